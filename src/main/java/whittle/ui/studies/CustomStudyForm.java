package whittle.ui.studies;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;
import whittle.io.text.NumberText;
import whittle.model.PolicyId;
import whittle.simulation.Measure;
import whittle.study.custom.CustomStudy;
import whittle.study.experiment.StudyParameter;
import whittle.study.generator.GeneratorSettings;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Field;
import whittle.ui.core.Session;

/** The form of a {@link CustomStudyModel}. */
final class CustomStudyForm {
    final VBox root;
    private final Session session;
    private final AxisForm first;
    private final AxisForm second;
    private final GeneratorForm generator = new GeneratorForm();
    private final CheckBox generated;
    private final CheckBox bound;
    private final DropDown<Measure> measure;
    private final DropDown<PolicyId> baseline;
    private final Field instances;
    private final CustomStudyModel model;

    CustomStudyForm(Session session, Runnable changed) {
        this.session = session;
        model = new CustomStudyModel(session);
        model.opened()
                .addListener((property, before, now) -> now.ifPresent(read -> {
                    show(read);
                    changed.run();
                }));
        first = new AxisForm(session.document(), "Vary", Optional.of(StudyParameter.DISCOUNT), changed);
        second = new AxisForm(session.document(), "And", Optional.empty(), changed);
        generated = Controls.check(
                "On generated instances",
                "Use random populations in place of this project's arms. States, stickiness and noise can vary only then.",
                on -> changed.run());
        bound = Controls.check(
                "With the upper bound",
                "Also report each policy's gap to the bound. A study of N at a fixed K/N always does.",
                on -> changed.run());
        measure = new DropDown<>(
                "Reward",
                "The reward that is charted and compared.",
                List.of(Measure.AVERAGE, Measure.DISCOUNTED),
                kind -> kind == Measure.AVERAGE ? "Average" : "Discounted",
                kind -> changed.run());
        measure.display(Measure.AVERAGE);
        baseline = Controls.named(
                new DropDown<>(
                        "Baseline", "The policy that gains are measured over.", List.of(), PolicyId::label, policy -> {
                            model.chooseBaseline(policy.key());
                            changed.run();
                        }),
                "study-baseline");
        session.document().onChange(this::showBaseline);
        session.plugins().catalogue().addListener((property, before, now) -> showBaseline());
        instances = Field.whole("Instances", "How many random populations to average over.", count -> changed.run());
        instances.display(3);
        generator.settings.addListener((property, before, now) -> changed.run());
        root = Controls.column(
                first.root,
                second.root,
                Controls.styled(Controls.form(measure, baseline), "aligned"),
                bound,
                generated,
                Controls.shownWhen(
                        Controls.column(Controls.form(instances), generator.root), generated.selectedProperty()),
                Controls.row(
                        Controls.button(
                                "Open…",
                                "Read a study file. Its project takes the place of the open one, as a step of undo.",
                                () -> session.prompts()
                                        .open("Open a study", List.of("json"), false)
                                        .forEach(model::open)),
                        Controls.button(
                                "Save…",
                                "Write this study with its project, for 'whittle study'.",
                                () -> save(file -> session.messages().say("Wrote " + file + ".")))));
    }

    /** Throws {@link InvalidInputException} if a field holds no number. */
    CustomStudy definition() {
        CustomStudy study = model.definition(
                Stream.concat(first.axis().stream(), second.axis().stream()).toList(),
                measure.getValue(),
                bound.isSelected());
        return generated.isSelected()
                ? study.withGenerator(generator.settings.get(), (int) NumberText.parse(instances.getText()))
                : study;
    }

    void save(Consumer<Path> saved) {
        CustomStudy study = definition();
        session.prompts()
                .save("Save the study", "study", List.of("json"))
                .ifPresent(file -> model.save(study, file, saved));
    }

    private void showBaseline() {
        List<PolicyId> policies = model.policies();
        policies.stream()
                .filter(policy -> policy.key().equals(model.baseline()))
                .findFirst()
                .ifPresent(policy -> baseline.display(policies, policy));
    }

    private void show(CustomStudy read) {
        GeneratorSettings settings = read.generator();
        first.show(read.axes().stream().findFirst());
        second.show(read.axes().stream().skip(1).findFirst());
        measure.display(read.measure());
        showBaseline();
        bound.setSelected(read.bound());
        generated.setSelected(settings != null);
        if (settings != null) {
            instances.display(read.instances());
            generator.settings.set(settings);
        }
    }
}
