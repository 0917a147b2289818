package whittle.ui.studies;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.SimpleStringProperty;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Control;
import javafx.scene.layout.VBox;
import whittle.model.Arm;
import whittle.model.Project;
import whittle.simulation.Measure;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Field;
import whittle.ui.control.Fold;
import whittle.ui.core.Document;
import whittle.ui.core.Session;

/** The controls of a {@link StudyDraft}: what to vary and what to chart, with the rest folded away. */
final class StudyForm {
    final VBox root;
    private final Session session;
    private final StudiesModel model;
    private final AxisForm first;
    private final AxisForm second;
    private final DropDown<StudyDraft.Output> output;
    private final DropDown<Integer> arm;
    private final DropDown<Integer> action;
    private final Node step;
    private final Field spots;
    private final DropDown<Measure> measure;
    private final DropDown<String> baseline;
    private final CheckBox bound;
    private final CheckBox fairness;
    private final CheckBox generated;
    private final Field instances;
    private final GeneratorForm generator = new GeneratorForm();
    private final Node index;
    private final Node race;
    private final Node random;
    private final Fold more;
    private boolean unusual;

    StudyForm(Session session, StudiesModel model) {
        this.session = session;
        this.model = model;
        Document document = session.document();
        first = new AxisForm(document, model, true);
        second = new AxisForm(document, model, false);
        output = new DropDown<>(
                "Chart",
                "Rewards need a race at each point. An arm's index and its verdict need none.",
                List.of(StudyDraft.Output.values()),
                option -> option.label,
                chosen -> model.edit(draft -> {
                    draft.output = chosen;
                    draft.chooseArm(document.project(), draft.arm);
                }));
        output.setId("study-output");
        arm = arms(
                document,
                "Of arm",
                "The arm whose index and verdict are charted.",
                entry -> model.edit(draft -> draft.chooseArm(document.project(), entry)));
        action = new DropDown<>(
                "Step to",
                "The action whose step index is charted.",
                List.of(),
                k -> charted()
                        .filter(own -> k >= 0 && k < own.actionCount())
                        .map(own -> own.actionName(k))
                        .orElse("Action " + k),
                k -> model.edit(draft -> draft.action = k));
        step = aligned(action);
        spots = new Field(
                StudyDraft.AT,
                "Where the index is read: beliefs such as 0.3 0.7, states by name or number, or initial. Semicolons separate them.",
                text -> model.edit(draft -> draft.spots = text));
        spots.setId("study-at");
        measure = new DropDown<>(
                "Reward",
                "The reward that is charted and compared.",
                List.of(Measure.AVERAGE, Measure.DISCOUNTED),
                kind -> kind == Measure.AVERAGE ? "Average" : "Discounted",
                kind -> model.edit(draft -> draft.measure = kind));
        baseline = new DropDown<>(
                "Gain over",
                "The policy that gains are measured over.",
                List.of(),
                name -> session.catalogue().id(session.project(), name).label(),
                name -> model.edit(draft -> draft.baseline.choose(name)));
        baseline.setId("study-baseline");
        bound = Controls.check(
                "Show the upper bound",
                "Also report each policy's gap to the bound. A study of N at a fixed K/N always does.",
                on -> model.edit(draft -> draft.bound = on));
        fairness = Controls.check(
                "Chart fairness",
                "Also chart each policy's longest rest, evenness and worst-off arm. A study with rules or a budget always does.",
                on -> model.edit(draft -> draft.fairness = on));
        generated = Controls.check(
                "Use random arms",
                "Draw random populations in place of this project's arms. Their states and stickiness can then vary too.",
                on -> model.edit(draft -> draft.generated = on));
        instances = Field.whole(
                StudyDraft.INSTANCES,
                "How many random populations to average over.",
                count -> model.edit(draft -> draft.instances = count));
        generator.settings.addListener((property, before, now) -> {
            if (!now.equals(model.draft().generator)) {
                model.edit(draft -> draft.generator = now);
            }
        });
        index = aligned(arm, spots);
        race = Controls.column(aligned(measure, baseline), bound, fairness);
        random = Controls.column(
                aligned(instances), generator.root, Field.complaints(new SimpleStringProperty(""), instances));
        more = new Fold(
                "More",
                "A second thing to vary, the kind of reward, and random arms.",
                Controls.column(second.root, race, generated, random));
        root = Controls.column(first.root, aligned(output), index, step, more);
        model.onChange(this::refresh);
        session.plugins().catalogue().addListener((property, before, now) -> refresh());
    }

    private void refresh() {
        StudyDraft draft = model.draft();
        Project project = session.project();
        first.refresh();
        second.refresh();
        output.display(draft.output);
        if (draft.output != StudyDraft.Output.REWARDS) {
            display(arm, upTo(project.arms().size()), draft.arm);
        }
        int actions = charted().map(Arm::actionCount).orElse(2);
        display(action, IntStream.range(1, actions).boxed().toList(), draft.action);
        Controls.show(step, draft.output != StudyDraft.Output.REWARDS && (actions > 2 || draft.action != 1));
        fairness.setSelected(draft.fairness);
        spots.display(draft.spots);
        measure.display(draft.measure);
        String over = draft.baseline.in(project.simulation());
        display(baseline, project.simulation().policyNames(), over);
        bound.setSelected(draft.bound);
        generated.setSelected(draft.generated);
        instances.display(draft.instances);
        generator.settings.set(draft.generator);
        boolean races = draft.output != StudyDraft.Output.INDEX;
        Controls.show(index, draft.output != StudyDraft.Output.REWARDS);
        Controls.show(race, races);
        Controls.show(generated, draft.generated || draft.output == StudyDraft.Output.REWARDS);
        Controls.show(random, draft.generated);
        first.values.flag(isBlamed(StudyDraft.VALUES));
        second.values.flag(isBlamed(StudyDraft.SECOND_VALUES));
        spots.flag(isBlamed(StudyDraft.AT));
        instances.flag(isBlamed(StudyDraft.INSTANCES));

        // A study that is opened must show all that sets it apart.
        boolean before = unusual;
        unusual = draft.second.isPresent()
                || draft.generated
                || (races
                        && (draft.bound
                                || draft.fairness
                                || draft.measure != Measure.AVERAGE
                                || !over.equals(project.simulation().defaultBaseline())));
        more.mark(unusual ? "changed" : "");
        if (unusual && !before) {
            more.open();
        }
    }

    private Optional<Arm> charted() {
        List<Arm> arms = session.project().arms();
        return Optional.of(model.draft().arm)
                .filter(entry -> entry >= 0 && entry < arms.size())
                .map(arms::get);
    }

    private boolean isBlamed(String field) {
        return model.problems().stream().anyMatch(problem -> problem.key().equals(field));
    }

    static Node aligned(Control... controls) {
        Stream.of(controls).forEach(control -> control.setPrefWidth(100));
        return Controls.styled(Controls.form(controls), "aligned");
    }

    static DropDown<Integer> arms(Document document, String name, String help, Consumer<Integer> chosen) {
        return new DropDown<>(
                name,
                help,
                List.of(),
                entry -> entry >= 0 && entry < document.project().arms().size()
                        ? document.project().armName(entry)
                        : "Arm " + (entry + 1),
                chosen);
    }

    static List<Integer> upTo(int count) {
        return IntStream.range(0, count).boxed().toList();
    }

    /** Shows a choice even if the project no longer offers it, since the study's problems then explain it. */
    static <T> void display(DropDown<T> list, List<T> options, T chosen) {
        list.display(
                Stream.concat(options.stream(), Stream.of(chosen)).distinct().toList(), chosen);
    }
}
