package whittle.ui.studies;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.beans.property.ReadOnlyBooleanProperty;
import whittle.io.study.StudyFolder;
import whittle.io.study.StudyKind;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.study.custom.CustomStudy;
import whittle.study.custom.KeptStudy;
import whittle.study.experiment.PointResult;
import whittle.study.experiment.PointStore;
import whittle.study.experiment.Shard;
import whittle.study.experiment.Study;
import whittle.study.experiment.StudyRunner;
import whittle.ui.core.Job;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Kept;
import whittle.ui.core.KeptItems;
import whittle.ui.core.Session;

/**
 * Computes one study at a time, as a kept item that grows. Each point also goes to the user's settings folder as soon as it
 * ends, so that none is lost even if the project is never saved.
 */
final class StudyRuns {
    private final Session session;
    private final KeptItems items;
    private final JobSlot slot;

    /** What becomes of the kept study that the tab shows. */
    enum Mode {
        /** It is continued if it is up to date. Otherwise it stays as it is, beside a new one. */
        RUN,
        /** The new results take its place and its name. */
        UPDATE,
        /** The same, and no stored point is used. */
        AFRESH
    }

    private record Prepared(Study study, KeptStudy empty) {}

    StudyRuns(Session session) {
        this.session = session;
        items = session.kept();
        slot = session.newJobSlot();
    }

    ReadOnlyBooleanProperty busy() {
        return slot.busy();
    }

    /** The points finished so far stay. */
    void stop() {
        slot.cancel();
    }

    Path folder() {
        return session.preferences().folder().resolve("studies");
    }

    Consumer<String> warnings(Job job) {
        return warning -> session.jobs().publish(job, () -> session.messages().say(warning));
    }

    /** The last argument hears which item holds the results. */
    void run(CustomStudy definition, Optional<Kept<KeptStudy>> shown, Mode mode, Consumer<Kept<KeptStudy>> begun) {
        PolicyCatalogue catalogue = session.catalogue();
        slot.start(
                "Study",
                job -> {
                    Study study = definition.study(catalogue);
                    return new Prepared(study, KeptStudy.of(definition, study, catalogue));
                },
                prepared -> {
                    Kept<KeptStudy> kept = itemFor(prepared.empty, shown.filter(items::contains), mode);
                    begun.accept(kept);
                    compute(
                            prepared.study,
                            kept.value().results(),
                            mode != Mode.AFRESH,
                            soFar -> items.update(kept, kept.value().withResults(soFar)),
                            () -> items.finish(kept, kept.value()));
                });
    }

    private Kept<KeptStudy> itemFor(KeptStudy empty, Optional<Kept<KeptStudy>> shown, Mode mode) {
        if (shown.isPresent() && mode != Mode.AFRESH && shown.get().value().sharesPointsWith(empty)) {
            if (isComplete(shown.get().value())) {
                session.messages().say("Every point of “" + shown.get().name() + "” is up to date.");
            }
            items.resume(shown.get(), slot::abandon);
            return shown.get();
        }
        Optional<Kept<KeptStudy>> replaced = shown.filter(kept -> mode != Mode.RUN);
        replaced.ifPresent(items::remove);
        String name = replaced.map(Kept::name).orElse(empty.definition().name());
        replaced.ifPresent(
                old -> session.messages().say("Edit > Undo brings back the earlier results of “" + name + "”."));
        return items.begin(StudyKind.STUDY, name, empty, slot::abandon);
    }

    private static boolean isComplete(KeptStudy kept) {
        return kept.results().stream()
                        .filter(result -> result.status() == PointResult.Status.DONE)
                        .count()
                == kept.definition().points();
    }

    void run(Exhibit.Paper paper, boolean resume, Consumer<List<PointResult>> grown) {
        Kept<Exhibit.Paper> listed =
                items.begin(Exhibit.Paper.RUNNING, paper.experiment().label(), paper, slot::abandon);
        compute(paper.study(), List.of(), resume, grown, () -> items.finish(listed, paper));
    }

    private void compute(
            Study study, List<PointResult> known, boolean resume, Consumer<List<PointResult>> grown, Runnable ended) {
        slot.start(
                "Study",
                job -> {
                    List<PointResult> soFar = new ArrayList<>();
                    PointStore store = new KnownFirst(
                            known.stream().collect(Collectors.toMap(PointResult::point, result -> result)),
                            new StudyFolder(folder(), warnings(job)));
                    return new StudyRunner(study, store).run(Shard.WHOLE, resume, job, (result, resumed) -> {
                        soFar.add(result);
                        if (!resumed) {
                            List<PointResult> copy = List.copyOf(soFar);
                            session.jobs().publish(job, () -> grown.accept(copy));
                        }
                    });
                },
                results -> {
                    grown.accept(results);
                    ended.run();
                },
                failure -> {
                    ended.run();
                    session.jobs().report(failure);
                });
    }

    /** A kept study's own points come before the folder's, which another machine may lack. */
    private record KnownFirst(Map<Integer, PointResult> known, PointStore folder) implements PointStore {
        @Override
        public void prepare(Study study) throws IOException {
            folder.prepare(study);
        }

        @Override
        public Optional<PointResult> read(Study study, int point) throws IOException {
            return known.containsKey(point) ? Optional.of(known.get(point)) : folder.read(study, point);
        }

        @Override
        public void write(Study study, PointResult result) throws IOException {
            folder.write(study, result);
        }
    }
}
