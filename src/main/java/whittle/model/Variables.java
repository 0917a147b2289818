package whittle.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import whittle.model.formula.CellFormula;
import whittle.model.formula.FormulaException;
import whittle.model.formula.Names;

/** The variables of a project at work: they give the cells that hold formulas their values. */
final class Variables {
    private static final String KEY = "variables";

    private final List<Variable> list;
    private final Map<String, Double> values = new LinkedHashMap<>();

    /** By the text of a formula, which many cells and arms often share. */
    private final Map<String, Outcome> outcomes = new HashMap<>();

    /** The value is NaN beside a fault. */
    private record Outcome(double value, Optional<String> fault) {}

    Variables(List<Variable> list) {
        this.list = list;
        list.forEach(variable -> values.putIfAbsent(variable.name(), variable.value()));
    }

    List<Arm> evaluate(List<Arm> arms) {
        for (Arm arm : arms) {
            if (!arm.isEvaluatedFor(list)) {
                return arms.stream()
                        .map(each -> each.evaluatedFor(list, this::evaluate))
                        .toList();
            }
        }
        return arms;
    }

    private Matrix evaluate(Matrix matrix) {
        return Matrix.of(
                        matrix.rows(),
                        matrix.columns(),
                        (i, j) -> matrix.formula(i, j)
                                .map(text -> outcome(text).value)
                                .orElse(matrix.get(i, j)))
                .withFormulas(matrix::formula);
    }

    /** Why a cell's formula has no value, if it has none. */
    Optional<String> fault(String formula) {
        return outcome(formula).fault;
    }

    private Outcome outcome(String formula) {
        return outcomes.computeIfAbsent(formula, text -> {
            try {
                double value = CellFormula.parse(text).value(values);
                return new Outcome(
                        value, Double.isNaN(value) ? Optional.of(text + " gives no number") : Optional.empty());
            } catch (FormulaException e) {
                String place = e.end() - e.start() == text.length() ? "" : "in " + text + ", ";
                return new Outcome(Double.NaN, Optional.of(place + e.getMessage()));
            }
        });
    }

    List<Problem> problems() {
        List<Problem> found = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Variable variable : list) {
            Names.fault(variable.name())
                    .or(() -> seen.add(variable.name())
                            ? numberFault(variable)
                            : Optional.of("two variables have this name; rename one"))
                    .ifPresent(fault -> found.add(Problem.of(KEY, "\"" + variable.name() + "\": " + fault)));
        }
        return found;
    }

    private static Optional<String> numberFault(Variable variable) {
        double least = variable.least().orElse(-Double.MAX_VALUE);
        double most = variable.most().orElse(Double.MAX_VALUE);
        if (!(Double.isFinite(variable.value()) && Double.isFinite(least) && Double.isFinite(most))) {
            return Optional.of("its value, and the ends of its slider, must be numbers");
        }
        return least < most ? Optional.empty() : Optional.of("least must be below most");
    }

    /** The value as it can stand anywhere in a formula. */
    static String text(Variable variable) {
        String number = Numbers.exact(variable.value());
        return variable.value() < 0 ? "(" + number + ")" : number;
    }

    /** The arm with a change made to each formula. One that it leaves without a name gives way to its number. */
    static Arm rewritten(Arm arm, UnaryOperator<String> change) {
        return arm.withFormulaMatrices(matrix -> matrix.withFormulas((i, j) -> matrix.formula(i, j)
                .flatMap(old -> Optional.of(change.apply(old))
                        .filter(now -> now.equals(old) || !Names.in(now).isEmpty()))));
    }

    /** The policies with a change made to each formula. */
    static List<CustomPolicy> rewritten(List<CustomPolicy> policies, UnaryOperator<String> change) {
        return policies.stream()
                .map(policy -> Optional.ofNullable(policy.formula())
                        .map(formula -> CustomPolicy.ofFormula(policy.name(), change.apply(formula)))
                        .orElse(policy))
                .toList();
    }
}
