package whittle.study.custom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.Variable;
import whittle.model.family.Gallery;
import whittle.model.formula.Spelling;
import whittle.model.settings.NumberParameter;
import whittle.model.slot.Slot;
import whittle.study.experiment.Dimension;
import whittle.study.experiment.StudyParameter;

/**
 * A parameter and the values that a study gives it. It may be invalid until checked.
 *
 * @param cell for {@link StudyParameter#ENTRY}, and null for any other
 * @param target for {@link StudyParameter#VARIABLE} and {@link StudyParameter#FAMILY}, and null for any other
 */
public record Axis(
        StudyParameter parameter,
        List<Double> values,
        @Nullable Cell cell,
        @Nullable Target target) {
    /** Those that need a name or a place besides. */
    private static final Set<StudyParameter> QUALIFIED =
            Set.of(StudyParameter.VARIABLE, StudyParameter.FAMILY, StudyParameter.ENTRY);

    public Axis {
        // Adding 0 turns -0 into 0, which would otherwise count as another value.
        values = values.stream().map(value -> value + 0.0).toList();
    }

    /**
     * A place in a project, with positions counted from 0. A vector has one row.
     *
     * @param action whose matrix it is, or {@link Slot#OWN}
     * @param truth whether it is the world's matrix that varies, while the policies go on believing the arm's own
     */
    public record Cell(int arm, int action, Part part, boolean truth, int row, int column) {
        public Cell(int arm, Part part, boolean truth, int row, int column) {
            this(arm, Slot.OWN, part, truth, row, column);
        }

        public Cell at(int otherRow, int otherColumn) {
            return new Cell(arm, action, part, truth, otherRow, otherColumn);
        }

        private Slot slot() {
            return new Slot(part, action);
        }

        /** As a study file names the part. */
        public String partKey() {
            return slot().key(truth);
        }

        /** The project with another matrix in this place. */
        Project with(Project project, Matrix matrix) {
            Arm own = project.arms().get(arm);
            return project.withArm(arm, truth ? slot().withTruth(own, matrix) : slot().with(own, matrix));
        }

        /** The matrix as it stands. The world follows P while it rests, unless it has a P0. */
        public Optional<Matrix> matrix(Project project) {
            Arm own = truth ? project.arms().get(arm).asTrue() : project.arms().get(arm);
            boolean restsByP = truth && action == Slot.OWN && part == Part.PASSIVE_TRANSITION;
            return slot().find(own).or(() -> restsByP ? own.find(Part.TRANSITION) : Optional.empty());
        }
    }

    public Axis(StudyParameter parameter, List<Double> values, @Nullable Cell cell) {
        this(parameter, values, cell, null);
    }

    /**
     * A variable, or a parameter of a family.
     *
     * @param arm the entry that a family's parameter varies in, from 0; or empty for all that have it
     */
    public record Target(String name, OptionalInt arm) {
        List<Integer> entries(Project project) {
            return IntStream.range(0, project.arms().size())
                    .filter(entry -> arm.orElse(entry) == entry)
                    .filter(entry -> Gallery.familyOf(project.arms().get(entry)).stream()
                            .flatMap(family -> family.parameters().stream())
                            .anyMatch(known -> known.key().equals(name)))
                    .boxed()
                    .toList();
        }

        private List<String> parameters(Project project) {
            return IntStream.range(0, project.arms().size())
                    .filter(entry -> arm.orElse(entry) == entry)
                    .mapToObj(project.arms()::get)
                    .flatMap(own -> Gallery.familyOf(own).stream())
                    .flatMap(family -> family.parameters().stream())
                    .map(NumberParameter::key)
                    .distinct()
                    .toList();
        }

        private String fault(Project project) {
            List<String> known = parameters(project);
            return (arm.isPresent() ? "arm " + (arm.getAsInt() + 1) + " has no" : "no arm has a") + " parameter \""
                    + name + "\". "
                    + (known.isEmpty()
                            ? "Only an arm made from a model has parameters, and only until a cell of it is edited."
                            : Spelling.advice(name, known));
        }
    }

    public static Axis of(StudyParameter parameter, double... values) {
        return new Axis(parameter, Arrays.stream(values).boxed().toList(), null);
    }

    public static Axis ofVariable(String name, List<Double> values) {
        return new Axis(StudyParameter.VARIABLE, values, null, new Target(name, OptionalInt.empty()));
    }

    /** The axis that a name stands for: a variable, or else a parameter by its key, or else a parameter of a family. */
    public static Axis named(String name, List<Double> values, Project project) {
        List<String> variables = variables(project);
        if (variables.contains(name)) {
            return ofVariable(name, values);
        }
        List<String> keys = Stream.of(StudyParameter.values())
                .filter(known -> known.appliesTo(false) && !QUALIFIED.contains(known))
                .map(StudyParameter::key)
                .toList();
        if (keys.contains(name)) {
            return new Axis(Keyed.find(StudyParameter.class, name).orElseThrow(), values, null);
        }
        Target target = new Target(name, OptionalInt.empty());
        if (target.entries(project).isEmpty()) {
            List<String> known = Stream.of(variables, target.parameters(project), keys)
                    .flatMap(List::stream)
                    .toList();
            throw new InvalidInputException("nothing is called \"" + name + "\". " + Spelling.advice(name, known));
        }
        return new Axis(StudyParameter.FAMILY, values, null, target);
    }

    private static List<String> variables(Project project) {
        return project.variables().stream().map(Variable::name).toList();
    }

    public Axis withValues(List<Double> others) {
        return new Axis(parameter, others, cell, target);
    }

    /** The name of the variable that it varies, if it varies one. */
    public Optional<String> variable() {
        return Optional.ofNullable(target)
                .filter(named -> parameter == StudyParameter.VARIABLE)
                .map(Target::name);
    }

    String key() {
        if (target != null) {
            return (target.arm.isPresent() ? "arm" + (target.arm.getAsInt() + 1) : parameter.key()) + "." + target.name;
        }
        return cell == null
                ? parameter.key()
                : "arm" + (cell.arm + 1) + "." + cell.partKey() + "." + (cell.row + 1) + "." + (cell.column + 1);
    }

    /** What it varies, in words. */
    public String label() {
        return target != null
                ? target.name + (target.arm.isPresent() ? " of arm " + (target.arm.getAsInt() + 1) : "")
                : cell == null
                        ? parameter.label()
                        : (cell.truth ? cell.part.truthLabel() : cell.part.label()) + "[" + (cell.row + 1) + ", "
                                + (cell.column + 1) + "] of "
                                + (cell.action == Slot.OWN ? "" : "action " + cell.action + " of ") + "arm "
                                + (cell.arm + 1);
    }

    Dimension dimension() {
        return Dimension.of(
                parameter,
                key(),
                label(),
                values.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** A value that the model does not allow is no problem of the axis: its points are refused. */
    List<Problem> problems(String place, Project project, boolean generated) {
        List<String> faults = new ArrayList<>();
        if (!parameter.appliesTo(generated)) {
            faults.add(parameter.key() + " can be varied only over "
                    + (generated ? "a given project" : "generated instances"));
        } else if ((parameter == StudyParameter.ENTRY) != (cell != null)) {
            faults.add("arm, part, row and column go with the parameter entry, and only with it");
        } else if ((parameter == StudyParameter.FAMILY || parameter == StudyParameter.VARIABLE) != (target != null)) {
            faults.add("name goes with the parameters variable and family, and only with them");
        } else if (target != null && parameter == StudyParameter.VARIABLE) {
            checkVariable(target, variables(project), faults);
        } else if (target != null && target.entries(project).isEmpty()) {
            faults.add(target.fault(project));
        } else if (cell != null) {
            checkCell(cell, project, faults);
        }
        faults.addAll(valueFaults());
        return faults.stream().map(fault -> Problem.of(place, fault)).toList();
    }

    /** What is wrong with its values, whatever the project. */
    public List<String> valueFaults() {
        List<String> faults = new ArrayList<>();
        if (values.isEmpty()) {
            faults.add("give at least one value");
        } else if (Set.copyOf(values).size() < values.size()) {
            faults.add("a value is listed twice");
        }
        values.stream()
                .filter(value -> parameter.isWhole() ? value != value.intValue() : !Double.isFinite(value))
                .findFirst()
                .ifPresent(value -> faults.add(parameter.key() + " must be "
                        + (parameter.isWhole() ? "a whole number below 2^31" : "a number") + ", not "
                        + Numbers.exact(value)));
        return faults;
    }

    private static void checkVariable(Target target, List<String> known, List<String> faults) {
        if (target.arm.isPresent()) {
            faults.add("a variable varies in every arm that uses it, so it takes no arm");
        } else if (!known.contains(target.name)) {
            faults.add(Spelling.noVariable(target.name, known));
        }
    }

    private static void checkCell(Cell cell, Project project, List<String> faults) {
        if (cell.arm < 0 || cell.arm >= project.arms().size()) {
            faults.add("arm must be from 1 to " + project.arms().size() + ", not " + (cell.arm + 1));
            return;
        }
        Matrix matrix = cell.matrix(project).orElse(null);
        if (cell.truth && !cell.part.holdsProbabilities()) {
            faults.add("only probabilities can differ in the truth, and " + cell.part.key() + " cannot");
        } else if (cell.action == Slot.OWN
                && project.arms().get(cell.arm).hasActions()
                && cell.part != Part.INITIAL_BELIEF) {
            faults.add(project.armName(cell.arm) + " lists its actions, so name a matrix of one, such as "
                    + Action.key(1) + ".transition");
        } else if (matrix == null) {
            faults.add(project.armName(cell.arm) + " has no "
                    + (cell.action == Slot.OWN ? cell.part.key() : cell.partKey()) + ". Add it to the project first.");
        } else if (cell.row < 0 || cell.row >= matrix.rows() || cell.column < 0 || cell.column >= matrix.columns()) {
            faults.add("row " + (cell.row + 1) + ", column " + (cell.column + 1) + " is outside " + cell.part.key()
                    + ", which is " + matrix.rows() + " by " + matrix.columns());
        }
    }
}
