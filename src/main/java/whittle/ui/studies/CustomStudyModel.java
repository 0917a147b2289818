package whittle.ui.studies;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import whittle.io.study.StudyFile;
import whittle.model.PolicyId;
import whittle.model.Project;
import whittle.simulation.Measure;
import whittle.study.custom.Axis;
import whittle.study.custom.CustomStudy;
import whittle.ui.core.Baseline;
import whittle.ui.core.Session;

/** A study of the user's own, on the open project, and its file. */
final class CustomStudyModel {
    private final Session session;
    private final ReadOnlyObjectWrapper<Optional<CustomStudy>> opened = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final Baseline baseline = new Baseline();

    CustomStudyModel(Session session) {
        this.session = session;
    }

    /** The study last read from a file. It is empty for a moment before each, so that reading one twice is heard. */
    ReadOnlyObjectProperty<Optional<CustomStudy>> opened() {
        return opened.getReadOnlyProperty();
    }

    /** The policies that a study would race. */
    List<PolicyId> policies() {
        Project project = session.project();
        return project.simulation().policyNames().stream()
                .map(name -> session.catalogue().id(project, name))
                .toList();
    }

    String baseline() {
        return baseline.in(session.project().simulation());
    }

    void chooseBaseline(String name) {
        baseline.choose(name);
    }

    CustomStudy definition(List<Axis> axes, Measure measure, boolean bound) {
        CustomStudy plain = CustomStudy.of(session.project(), axes)
                .withMeasure(measure)
                .withBound(bound)
                .withBaseline(baseline());
        // The form has no field for the title, and must not lose a file's.
        return opened.get()
                .filter(file -> file.axes().equals(axes)
                        && file.project()
                                .equals(
                                        file.generator() == null
                                                ? plain.project()
                                                : plain.project().withArms(List.of())))
                .map(file -> plain.withTitle(file.title()))
                .orElse(plain);
    }

    void save(CustomStudy study, Path file, Consumer<Path> saved) {
        session.jobs()
                .start(
                        "Saving the study",
                        job -> {
                            StudyFile.write(study, file);
                            return file;
                        },
                        saved);
    }

    /** The study's project takes the place of the open one, as a step of undo. */
    void open(Path file) {
        session.jobs()
                .start(
                        "Opening the study",
                        job -> StudyFile.read(
                                file,
                                warning -> session.jobs()
                                        .publish(job, () -> session.messages().warn(warning))),
                        read -> {
                            // A study on generated instances may have no arms of its own.
                            Project project = read.project().arms().isEmpty()
                                    ? read.project().withArms(session.project().arms())
                                    : read.project();
                            chooseBaseline(read.baseline());
                            session.document().edit("Open study", open -> project);
                            opened.set(Optional.empty());
                            opened.set(Optional.of(read));
                        });
    }
}
