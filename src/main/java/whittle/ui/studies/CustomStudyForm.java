package whittle.ui.studies;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;
import whittle.io.NumberText;
import whittle.io.study.StudyFile;
import whittle.model.Project;
import whittle.simulation.Measure;
import whittle.study.experiment.CustomStudy;
import whittle.study.experiment.Parameter;
import whittle.study.generator.GeneratorSettings;
import whittle.ui.core.Choice;
import whittle.ui.core.Controls;
import whittle.ui.core.Field;
import whittle.ui.core.Session;

/** Defines a study of the user's own, on the open project or on generated instances. */
final class CustomStudyForm {
    final VBox root;
    private final Session session;
    private final AxisForm first;
    private final AxisForm second;
    private final GeneratorForm generator = new GeneratorForm();
    private final CheckBox generated;
    private final CheckBox bound;
    private final Choice<Measure> measure;
    private final Field instances;
    private Optional<CustomStudy> opened = Optional.empty();

    CustomStudyForm(Session session, Runnable changed) {
        this.session = session;
        first = new AxisForm("Vary", Optional.of(Parameter.DISCOUNT), changed);
        second = new AxisForm("And", Optional.empty(), changed);
        generated = Controls.check(
                "On generated instances",
                "Use random populations in place of this project's arms. States, stickiness and noise can vary only then.",
                on -> changed.run());
        bound = Controls.check(
                "With the upper bound", "Also report each policy's gap to the bound.", on -> changed.run());
        measure = new Choice<>(
                "Reward",
                "The reward that is charted and compared.",
                List.of(Measure.AVERAGE, Measure.DISCOUNTED),
                kind -> kind == Measure.AVERAGE ? "Average" : "Discounted",
                kind -> changed.run());
        measure.display(Measure.AVERAGE);
        instances = Field.whole("Instances", "How many random populations to average over.", count -> changed.run());
        instances.display(3);
        generator.settings.addListener((property, before, now) -> changed.run());
        root = Controls.column(
                first.root,
                second.root,
                Controls.form(measure),
                bound,
                generated,
                Controls.shownWhen(
                        Controls.column(Controls.form(instances), generator.root), generated.selectedProperty()),
                Controls.row(
                        Controls.button(
                                "Open…",
                                "Read a study file. Its project takes the place of the open one, as a step of undo.",
                                () -> open(changed)),
                        Controls.button(
                                "Save…",
                                "Write this study with its project, for 'whittle study'.",
                                () -> save(file -> session.messages().say("Wrote " + file + ".")))));
    }

    /** Throws {@link InvalidInputException} if a field holds no number. */
    CustomStudy definition() {
        CustomStudy plain = CustomStudy.of(
                        session.project(),
                        Stream.concat(first.axis().stream(), second.axis().stream())
                                .toList())
                .withMeasure(measure.getValue())
                .withBound(bound.isSelected());
        // The form has no fields for these two, and must not lose what a file gave.
        CustomStudy study = opened.filter(file ->
                        file.axes().equals(plain.axes()) && file.project().equals(plain.project()))
                .map(file -> plain.withTitle(file.title()).withBaseline(file.baseline()))
                .orElse(plain);
        return generated.isSelected()
                ? study.withGenerator(generator.settings.get(), (int) NumberText.parse(instances.getText()))
                : study;
    }

    void save(Consumer<Path> saved) {
        CustomStudy study = definition();
        session.prompts()
                .save("Save the study", "study", List.of("json"))
                .ifPresent(file -> session.jobs()
                        .start(
                                "Saving the study",
                                job -> {
                                    StudyFile.write(study, file);
                                    return file;
                                },
                                saved));
    }

    private void open(Runnable changed) {
        session.prompts()
                .open("Open a study", List.of("json"), false)
                .forEach(file -> session.jobs()
                        .start(
                                "Opening the study",
                                job -> StudyFile.read(
                                        file,
                                        warning -> session.jobs()
                                                .publish(
                                                        job,
                                                        () -> session.messages().warn(warning))),
                                read -> {
                                    GeneratorSettings settings = read.generator();
                                    // A study on generated instances may have no arms of its own.
                                    Project project = read.project().arms().isEmpty()
                                            ? read.project()
                                                    .withArms(session.project().arms())
                                            : read.project();
                                    opened = Optional.of(read);
                                    first.show(read.axes().stream().findFirst());
                                    second.show(read.axes().stream().skip(1).findFirst());
                                    measure.display(read.measure());
                                    bound.setSelected(read.bound());
                                    generated.setSelected(settings != null);
                                    if (settings != null) {
                                        instances.display(read.instances());
                                        generator.settings.set(settings);
                                    }
                                    session.document().edit("Open study", open -> project);
                                    changed.run();
                                }));
    }
}
