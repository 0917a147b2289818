package whittle.ui.studies;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import whittle.io.study.SavedStudies;
import whittle.io.study.SavedStudy;
import whittle.io.study.StudyFolder;
import whittle.study.experiment.Chart;
import whittle.study.experiment.PointResult;
import whittle.study.experiment.Shard;
import whittle.study.experiment.Study;
import whittle.study.experiment.StudyRunner;
import whittle.study.experiment.StudyTable;
import whittle.ui.core.Job;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Jobs;
import whittle.ui.core.Session;

/** The chosen study and its finished points. They are kept on disk, so a study resumes wherever it stopped. */
final class StudiesModel {
    final ObjectProperty<Optional<Results>> findings = new SimpleObjectProperty<>(Optional.empty());
    final StringProperty failure = new SimpleStringProperty("");
    final JobSlot running;
    private final Session session;
    private final JobSlot choosing;

    /** A study's table and charts, from the points finished so far. The origin is empty unless it was only read. */
    record Results(Study study, int finished, StudyTable table, List<Chart> charts, String origin) {
        static Results of(Study study, List<PointResult> results) {
            return of(study, results, "");
        }

        static Results of(Study study, List<PointResult> results, String origin) {
            return new Results(study, results.size(), study.table(results), study.charts(results), origin);
        }
    }

    StudiesModel(Session session) {
        this.session = session;
        running = session.newJobSlot();
        choosing = session.newJobSlot();
    }

    private Path folder() {
        return session.preferences().folder().resolve("studies");
    }

    private Consumer<String> warnings(Job job) {
        return warning -> session.jobs().publish(job, () -> session.messages().say(warning));
    }

    private StudyRunner runner(Study study, Job job) {
        return new StudyRunner(study, new StudyFolder(folder(), warnings(job)));
    }

    /** Finds the studies that this window has kept, under any release. */
    void listSaved(Consumer<List<SavedStudies.Entry>> listed) {
        session.jobs().start("", job -> SavedStudies.list(folder()), listed);
    }

    void showSaved(Path saved) {
        choosing.start(
                "Reading the study",
                job -> {
                    SavedStudy read = SavedStudies.read(saved, warnings(job));
                    return Results.of(
                            read.study(),
                            read.results(),
                            read.study().title() + ", computed by release " + read.release());
                },
                this::adopt,
                this::refuse);
    }

    /** Shows what is stored of a study, and computes nothing. */
    void choose(Supplier<Study> maker) {
        choosing.start(
                "",
                job -> {
                    Study study = maker.get();
                    return Results.of(study, runner(study, job).stored());
                },
                this::adopt,
                this::refuse);
    }

    void run(Supplier<Study> maker, boolean resume) {
        choosing.abandon();
        running.start(
                "Study",
                job -> {
                    Study study = maker.get();
                    List<PointResult> soFar = new ArrayList<>();
                    publish(job, Results.of(study, soFar));
                    return Results.of(study, runner(study, job).run(Shard.WHOLE, resume, job, (result, resumed) -> {
                        soFar.add(result);
                        if (!resumed) {
                            publish(job, Results.of(study, soFar));
                        }
                    }));
                },
                this::adopt,
                failed -> failure.set(failed.message()));
    }

    private void publish(Job job, Results soFar) {
        session.jobs().publish(job, () -> adopt(soFar));
    }

    private void adopt(Results next) {
        failure.set("");
        findings.set(Optional.of(next));
    }

    void refuse(Jobs.Failure reason) {
        choosing.abandon();
        findings.set(Optional.empty());
        failure.set(reason.message());
    }
}
