package whittle.ui.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.io.text.ValueList;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Part;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.Variable;
import whittle.model.family.Gallery;
import whittle.model.settings.NumberParameter;
import whittle.model.settings.Settings;
import whittle.model.slot.Slot;
import whittle.simulation.Budget;
import whittle.study.custom.Axis;
import whittle.study.experiment.StudyParameter;
import whittle.ui.variables.VariableEdits;

/**
 * One axis as the form holds it.
 *
 * @param subject what varies, as an axis with no values
 * @param values as typed
 */
record AxisDraft(Axis subject, String values) {
    /** Stands for every cell in the list of what can vary. */
    private static final Axis ANY_CELL =
            new Axis(StudyParameter.ENTRY, List.of(), new Axis.Cell(0, Part.TRANSITION, false, 0, 0));

    static AxisDraft of(Axis axis) {
        return new AxisDraft(axis.withValues(List.of()), ValueList.text(axis.values()));
    }

    /** What can vary: the project's variables, the parameters of its models, and then the rest. */
    static List<Axis> subjects(Project project, int selectedArm, boolean generated) {
        List<Axis> subjects = new ArrayList<>();
        project.variables().forEach(variable -> subjects.add(Axis.ofVariable(variable.name(), List.of())));
        project.arms().stream()
                .flatMap(AxisDraft::parameters)
                .forEach(known -> subjects.add(ofFamily(known, OptionalInt.empty())));
        if (project.arms().size() > 1) {
            parameters(project.arms().get(selectedArm))
                    .forEach(known -> subjects.add(ofFamily(known, OptionalInt.of(selectedArm))));
        }
        Stream.of(StudyParameter.values())
                .filter(parameter -> parameter != StudyParameter.VARIABLE && parameter != StudyParameter.FAMILY)
                .forEach(parameter -> subjects.add(parameter == StudyParameter.ENTRY ? ANY_CELL : Axis.of(parameter)));
        return subjects.stream()
                .filter(subject -> subject.parameter().appliesTo(generated))
                .filter(subject -> subject.parameter()
                        != (project.budget().isPresent() ? StudyParameter.ACTIVE_ARMS : StudyParameter.BUDGET))
                .filter(subject -> subject.parameter() != StudyParameter.TRUST || Settings.usesLearning(project))
                .distinct()
                .toList();
    }

    /** Its entry among the {@link #subjects}. */
    Axis listed() {
        return subject.cell() == null ? subject : ANY_CELL;
    }

    /** A ready-made arm's parameter also gets the name that its slider has. */
    static String label(Axis subject, Project project) {
        return subject.cell() != null
                ? "One cell of a matrix"
                : parameter(subject, project)
                        .filter(known -> !known.label().equalsIgnoreCase(known.key()))
                        .map(known -> known.label() + " (" + subject.label() + ")")
                        .orElse(subject.label());
    }

    private static Optional<NumberParameter> parameter(Axis subject, Project project) {
        Axis.Target target = subject.target();
        return target == null || subject.parameter() != StudyParameter.FAMILY
                ? Optional.empty()
                : IntStream.range(0, project.arms().size())
                        .filter(entry -> target.arm().orElse(entry) == entry)
                        .mapToObj(project.arms()::get)
                        .flatMap(AxisDraft::parameters)
                        .filter(known -> known.key().equals(target.name()))
                        .findFirst();
    }

    static Axis ofFamily(NumberParameter parameter, OptionalInt arm) {
        return new Axis(StudyParameter.FAMILY, List.of(), null, new Axis.Target(parameter.key(), arm));
    }

    private static Stream<NumberParameter> parameters(Arm arm) {
        return Gallery.recipeFamily(arm).stream().flatMap(family -> family.parameters().stream());
    }

    /** With values that suit the subject. */
    static AxisDraft suggested(Axis subject, Project project) {
        String name =
                Optional.ofNullable(subject.target()).map(Axis.Target::name).orElse("");
        int arms = Math.max(1, project.armCount());
        Axis.Cell cell = subject.cell();
        return new AxisDraft(
                cell != null && cell.arm() < project.arms().size()
                        ? new Axis(StudyParameter.ENTRY, List.of(), inArm(cell, cell.arm(), project))
                        : subject,
                switch (subject.parameter()) {
                    case VARIABLE ->
                        project.variable(name).map(AxisDraft::alongSlider).orElse("");
                    case FAMILY ->
                        parameter(subject, project).map(AxisDraft::within).orElse("");
                    case DISCOUNT -> "0.5:0.1:0.9 0.95";
                    case ACTIVE_ARMS -> ValueList.text(ValueList.spread(1, Math.max(1, arms - 1), true));
                    case BUDGET ->
                        multiples(
                                project.budget().orElse(0) > 0
                                        ? project.budget().getAsDouble()
                                        : 1,
                                0.5,
                                1,
                                1.5,
                                2);
                    case LEAST_REST -> "0:1:4";
                    case MOST_REST -> multiples(round(project), 1, 2, 3, 5);
                    case ARMS -> "4 8 16";
                    case POPULATION -> multiples(arms, 1, 3, 10, 30);
                    case DEPTH -> "1 2 4 8";
                    case EPSILON -> "0.1 0.03 0.01";
                    case MAX_BELIEFS -> "50 200 1000";
                    case HORIZON -> "10 50 200";
                    case TRUST -> "0 10 100";
                    case STATES -> "2 3 4";
                    case NOISE, TRUE_NOISE -> "0:0.1:0.5";
                    case STICKINESS, ENTRY -> "0.1:0.2:0.9";
                });
    }

    private static String multiples(double unit, double... factors) {
        return ValueList.text(
                DoubleStream.of(factors).mapToObj(factor -> factor * unit).toList());
    }

    /** About the epochs that it takes to activate every arm once. */
    private static double round(Project project) {
        double cost = project.arms().stream()
                .mapToDouble(arm -> arm.copies() * arm.cost(arm.actionCount() > 1 ? 1 : 0))
                .sum();
        double epochs = Math.ceil(cost / Budget.of(project).limit());
        return Double.isFinite(epochs) ? Math.max(1, epochs) : 1;
    }

    private static String alongSlider(Variable variable) {
        NumberParameter slider = VariableEdits.slider(variable);
        return Double.isFinite(slider.most() - slider.least())
                ? ValueList.text(ValueList.spread(slider.least(), slider.most(), false))
                : "";
    }

    // The very ends of a parameter's range often make a degenerate arm.
    private static String within(NumberParameter parameter) {
        return ValueList.text(IntStream.rangeClosed(1, 4)
                .mapToObj(k -> parameter.snapped(parameter.least() + k * (parameter.most() - parameter.least()) / 5))
                .distinct()
                .toList());
    }

    /** The same cell in another arm. If only one of the two lists its actions, it is that of the acting transition. */
    static Axis.Cell inArm(Axis.Cell cell, int entry, Project project) {
        boolean lists = project.arms().get(entry).hasActions();
        return lists == (cell.action() != Slot.OWN)
                ? new Axis.Cell(entry, cell.action(), cell.part(), cell.truth(), cell.row(), cell.column())
                : new Axis.Cell(entry, lists ? 1 : Slot.OWN, Part.TRANSITION, cell.truth(), cell.row(), cell.column());
    }

    AxisDraft withValues(String text) {
        return new AxisDraft(subject, text);
    }

    AxisDraft withCell(Axis.Cell cell) {
        return new AxisDraft(new Axis(StudyParameter.ENTRY, List.of(), cell), values);
    }

    AxisDraft withRenamedVariable(String old, String name) {
        return subject.variable().equals(Optional.of(old))
                ? new AxisDraft(Axis.ofVariable(name, List.of()), values)
                : this;
    }

    /**
     * The axis that it means.
     *
     * @throws InvalidInputException under the given key, if the values are at fault
     */
    Axis axis(String key) {
        List<String> faults;
        Axis axis = subject;
        try {
            axis = subject.withValues(ValueList.parse(values));
            faults = axis.valueFaults();
        } catch (InvalidInputException e) {
            faults = List.of(String.valueOf(e.getMessage()));
        }
        if (!faults.isEmpty()) {
            throw new InvalidInputException(Problem.of(key, faults.get(0)));
        }
        return axis;
    }
}
