package whittle.ui.variables;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.Variable;
import whittle.model.formula.CellFormula;
import whittle.model.formula.FormulaException;
import whittle.model.formula.Names;
import whittle.model.settings.NumberParameter;

/** What the window decides about variables: which are wanted, where a new one starts, and the range of its slider. */
public final class VariableEdits {
    /** Small enough for several to fit into one row. */
    private static final double FIRST_CHANCE = 0.1;

    private VariableEdits() {}

    /**
     * One row of a matrix that has formulas, or the cost of an action.
     *
     * @param key as a problem names it
     */
    private record Row(String key, boolean holdsProbabilities, Matrix matrix, int number) {
        static Stream<Row> allOf(Arm arm) {
            return Stream.concat(
                    of("", arm::find, arm::findTruth),
                    IntStream.range(0, arm.actions().size())
                            .boxed()
                            .flatMap(number ->
                                    of(Action.key(number) + ".", arm.actions().get(number))));
        }

        private static Stream<Row> of(String place, Action action) {
            return Stream.concat(
                    of(place, action::find, action::findTruth),
                    action
                            .costFormula()
                            .map(formula -> new Row(
                                    place + "cost", false, Matrix.vector(0).withFormula(0, 0, formula), 0))
                            .stream());
        }

        private static Stream<Row> of(
                String place, Function<Part, Optional<Matrix>> own, Function<Part, Optional<Matrix>> truth) {
            return Stream.of(Part.values())
                    .flatMap(part -> Stream.concat(of(place, part, own), of("truth." + place, part, truth)));
        }

        private static Stream<Row> of(String place, Part part, Function<Part, Optional<Matrix>> holder) {
            return holder.apply(part).filter(Matrix::hasFormulas).stream()
                    .flatMap(matrix -> IntStream.range(0, matrix.rows())
                            .mapToObj(i -> new Row(place + part.key(), part.holdsProbabilities(), matrix, i)));
        }

        Stream<String> formulas() {
            return IntStream.range(0, matrix.columns()).boxed().flatMap(j -> matrix.formula(number, j).stream());
        }

        boolean reads(String name) {
            return formulas().anyMatch(formula -> Names.in(formula).contains(name));
        }
    }

    /** The names in an arm's cells that are not variables yet. */
    public static List<String> unknownNames(Arm arm, List<Variable> variables) {
        List<String> known = variables.stream().map(Variable::name).toList();
        return Row.allOf(arm)
                .flatMap(Row::formulas)
                .distinct()
                .flatMap(formula -> unknownNames(formula, known).stream())
                .distinct()
                .toList();
    }

    private static List<String> unknownNames(String formula, List<String> known) {
        try {
            return CellFormula.parse(formula).unknownNames(known);
        } catch (FormulaException shownAtItsCell) {
            return List.of();
        }
    }

    /** Makes a variable of each unknown name in an entry, with a value that suits its cells. */
    public static Project withUnknownNames(Project given, int entry) {
        List<String> names = unknownNames(given.arms().get(entry), given.variables());
        Project project = given;
        for (String name : names) {
            project = project.withVariable(
                    Variable.of(name, chanceRow(given, entry, name).isPresent() ? FIRST_CHANCE : 1));
        }
        for (String name : names) {
            project = completing(project, entry, name);
        }
        return project;
    }

    /** A name that was typed over a probability takes the value that its row now lacks. */
    private static Project completing(Project project, int entry, String name) {
        double atZero = rowSum(project.withVariable(name, 0), entry, name);
        double atOne = rowSum(project.withVariable(name, 1), entry, name);
        double value = (1 - atZero) / (atOne - atZero);
        return Math.abs(atOne - atZero) > 1e-9 && value >= 0 && value <= 1
                ? project.withVariable(name, Double.parseDouble(Numbers.fixed(value, 12)))
                : project;
    }

    private static double rowSum(Project project, int entry, String name) {
        return chanceRow(project, entry, name)
                .map(row -> row.matrix.rowSum(row.number))
                .orElse(Double.NaN);
    }

    private static Optional<Row> chanceRow(Project project, int entry, String name) {
        return Row.allOf(project.arms().get(entry))
                .filter(row -> row.holdsProbabilities && row.reads(name))
                .findFirst();
    }

    /** With one more variable, under a name that is free. */
    public static Project withNew(Project project) {
        String name = Stream.iterate(1, k -> k + 1)
                .map(k -> k == 1 ? "x" : "x" + k)
                .filter(free -> project.variable(free).isEmpty())
                .findFirst()
                .orElseThrow();
        return project.withVariable(Variable.of(name, FIRST_CHANCE));
    }

    /** From 0 to the next power of ten, unless the variable gives its ends. It always reaches the value. */
    public static NumberParameter slider(Variable variable) {
        double value = Double.isFinite(variable.value()) ? variable.value() : 0;
        double round = Math.pow(10, Math.ceil(Math.log10(Math.max(1, Math.abs(value)))));
        double least = Math.min(value, variable.least().orElse(value < 0 ? -round : 0));
        double most = Math.max(value, variable.most().orElse(round));
        double width = most > least && Double.isFinite(most - least) ? most - least : 1;
        double step = Double.parseDouble("1e" + ((int) Math.floor(Math.log10(width / 50))));
        String help = "A variable of the project. Every cell and policy that reads it follows.";
        return new NumberParameter(
                variable.name(), variable.name(), help, value, least, Math.max(most, least + step), step);
    }

    /** With another value. A slider whose ends followed from the old value keeps them, or it would jump under the hand. */
    static Project moved(Project project, String name, double value) {
        Variable old = project.variable(name).orElseThrow();
        NumberParameter before = slider(old);
        NumberParameter after = slider(old.withValue(value));
        boolean jumps = value >= before.least()
                && value <= before.most()
                && (after.least() != before.least() || after.most() != before.most());
        return project.withVariable((jumps ? old.withRange(before.least(), before.most()) : old).withValue(value));
    }

    /** The names that are read where a problem lies: in its cell, or in its row if the sum is wrong. */
    static Set<String> namesAt(Project project, Problem problem) {
        Set<String> names = new LinkedHashSet<>();
        if (problem.arm() != Problem.NONE) {
            int number = problem.key().endsWith(".cost") ? 0 : problem.row();
            Row.allOf(project.arms().get(problem.arm()))
                    .filter(row -> row.number == number && row.key.equals(problem.key()))
                    .flatMap(row -> problem.column() == Problem.NONE
                            ? row.formulas()
                            : row.matrix.formula(number, problem.column()).stream())
                    .forEach(formula -> names.addAll(Names.in(formula)));
        }
        return names;
    }
}
