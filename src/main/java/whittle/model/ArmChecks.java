package whittle.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks single parts of an arm, or of an action or a truth that stands in for one, and collects their problems. */
final class ArmChecks {
    static final String NOT_OF_OBSERVED = "does not apply to a fully observed arm";

    // A huge matrix that is wrong everywhere must not fill the heap with its problems.
    private static final int MOST_PROBLEMS = 1000;

    final List<Problem> found = new ArrayList<>();
    private final int entry;
    private final Arm arm;
    private final Variables variables;

    ArmChecks(int entry, Arm arm, Variables variables) {
        this.entry = entry;
        this.arm = arm;
        this.variables = variables;
    }

    /** For other matrices of the same entry, whose problems it may then {@link #adopt}. */
    ArmChecks of(Arm other) {
        return new ArmChecks(entry, other, variables);
    }

    void refuseOnObserved(Part part) {
        if (arm.find(part).isPresent()) {
            add(part.key(), NOT_OF_OBSERVED);
        }
    }

    void observedStart(int m) {
        refuseOnObserved(Part.INITIAL_BELIEF);
        if (arm.initialState() < 0 || arm.initialState() >= m) {
            add("initialState", "must be from 0 to " + (m - 1) + ", not " + arm.initialState());
        }
    }

    boolean hasObservations() {
        int o = arm.observationCount();
        if (o < 1 || o > Limits.OBSERVATIONS) {
            add(
                    Part.OBSERVATION.key(),
                    o < 1
                            ? "is missing or empty"
                            : "has " + o + " observations, and the limit is " + Limits.OBSERVATIONS);
            return false;
        }
        return true;
    }

    /** Takes over what another validator found, under keys with this prefix. */
    void adopt(String prefix, ArmChecks other) {
        other.found.forEach(problem -> found.add(new Problem(
                entry, arm.name(), prefix + problem.key(), problem.row(), problem.column(), problem.message())));
    }

    void requireStart() {
        if (arm.find(Part.INITIAL_BELIEF).isEmpty()
                && Stationary.of(arm.hasActions() ? arm.action(1).get(Part.TRANSITION) : arm.get(Part.TRANSITION))
                        .isEmpty()) {
            add(
                    Part.INITIAL_BELIEF.key(),
                    "must be given, because the transition matrix has no unique stationary belief to start from");
        }
    }

    void names(String key, List<String> names, int expected) {
        if (!names.isEmpty() && names.size() != expected) {
            add(key, "must have as many names as the matrices have " + key + ": " + expected + ", not " + names.size());
        }
    }

    /** Returns whether the part is there and has no problem. */
    boolean check(Part part, boolean required, int rows, int columns) {
        Matrix matrix = arm.find(part).orElse(null);
        if (matrix == null) {
            if (required) {
                add(part.key(), "is missing");
            }
            return false;
        }
        boolean vector = part.isVector(arm.kind()) || (rows == 1 && columns > 1 && arm.stateCount() != 1);
        if (matrix.rows() != rows || matrix.columns() != columns) {
            add(
                    part.key(),
                    vector && matrix.rows() == 1
                            ? "must have " + columns + " numbers, one for each state, but has " + matrix.columns()
                            : "must be " + rows + " by " + columns + ", but is " + matrix.rows() + " by "
                                    + matrix.columns());
            return false;
        }
        int before = found.size();
        for (int i = 0; i < rows && found.size() < MOST_PROBLEMS; i++) {
            checkRow(part, matrix, i);
        }
        return found.size() == before;
    }

    private void checkRow(Part part, Matrix matrix, int row) {
        int before = found.size();
        for (int j = 0; j < matrix.columns(); j++) {
            String fault =
                    fault(part, matrix.get(row, j), matrix.formula(row, j).orElse(null));
            if (fault != null) {
                found.add(new Problem(entry, arm.name(), part.key(), row, j, fault));
            }
        }
        double sum = matrix.rowSum(row);
        // The slack admits a sum that is at the tolerance in decimal and just past it in binary.
        if (found.size() == before && part.holdsProbabilities() && Math.abs(sum - 1) > Limits.SUM_TOLERANCE + 1e-12) {
            found.add(new Problem(
                    entry,
                    arm.name(),
                    part.key(),
                    row,
                    Problem.NONE,
                    "sums to " + Numbers.significant(sum, 8) + ", but probabilities must sum to 1"));
        }
    }

    /** What is wrong with a cell's number, which may come from a formula. */
    @Nullable
    String fault(Part part, double value, @Nullable String formula) {
        String fault = fault(part, value);
        if (fault == null || formula == null) {
            return fault;
        }
        return variables
                .fault(formula)
                .orElse(part.holdsProbabilities() ? formula + " = " + fault : fault + ", from " + formula);
    }

    private static @Nullable String fault(Part part, double value) {
        if (Double.isNaN(value)) {
            return "is empty; enter a number";
        }
        if (part.holdsProbabilities()) {
            return value < 0 || value > 1 + Limits.SUM_TOLERANCE
                    ? Numbers.exact(value) + " is not a probability between 0 and 1"
                    : null;
        }
        if (Math.abs(value) > Limits.REWARD) {
            return "is larger than the limit of " + Numbers.exact(Limits.REWARD);
        }
        return part == Part.FEEDBACK && value != Math.rint(value)
                ? "labels must be whole numbers, not " + Numbers.exact(value)
                : null;
    }

    void add(String key, String message) {
        found.add(new Problem(entry, arm.name(), key, Problem.NONE, Problem.NONE, message));
    }
}
