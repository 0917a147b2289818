package whittle.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the problems of one arm. */
final class ArmValidator {
    // A huge matrix that is wrong everywhere must not fill the heap with its problems.
    private static final int MOST_PROBLEMS = 1000;

    private final int entry;
    private final Arm arm;
    private final Variables variables;
    private final List<Problem> found = new ArrayList<>();

    ArmValidator(int entry, Arm arm, Variables variables) {
        this.variables = variables;
        this.entry = entry;
        this.arm = arm;
    }

    List<Problem> problems() {
        if (arm.copies() < 1 || arm.copies() > Limits.ARMS) {
            add("copies", "must be from 1 to " + Limits.ARMS + ", not " + arm.copies());
        }
        int m = arm.stateCount();
        int most = arm.kind() == ArmKind.HIDDEN ? Limits.HIDDEN_STATES : Limits.OBSERVED_STATES;
        if (m < 1 || m > most) {
            add(
                    Part.TRANSITION.key(),
                    m < 1 ? "is missing or empty" : "has " + m + " states, and the limit is " + most);
            return found;
        }
        names("states", arm.states(), m);
        boolean chainIsValid = check(Part.TRANSITION, true, m, m);
        boolean observed = arm.kind() == ArmKind.OBSERVED;
        check(Part.PASSIVE_TRANSITION, observed, m, m);
        check(Part.PASSIVE_REWARD, observed, 1, m);
        if (observed) {
            observedArm(m);
        } else {
            hiddenArm(m, chainIsValid);
        }
        if (arm.hasTruth()) {
            checkTruth();
        }
        return found;
    }

    // The true arm shares the other parts, whose problems are known already.
    private void checkTruth() {
        boolean ownStartIsKnown =
                found.stream().noneMatch(problem -> problem.key().equals(Part.INITIAL_BELIEF.key()));
        ArmValidator truth = new ArmValidator(entry, arm.asTrue(), variables);
        for (Part part : Part.values()) {
            if (arm.findTruth(part).isEmpty()) {
                continue;
            }
            if (arm.kind() == ArmKind.OBSERVED && (part == Part.OBSERVATION || part == Part.INITIAL_BELIEF)) {
                truth.add(part.key(), "does not apply to a fully observed arm");
            } else if (truth.check(
                            part,
                            true,
                            part == Part.INITIAL_BELIEF ? 1 : arm.stateCount(),
                            part == Part.OBSERVATION ? arm.observationCount() : arm.stateCount())
                    && part == Part.TRANSITION
                    && arm.kind() == ArmKind.HIDDEN
                    && ownStartIsKnown) {
                truth.requireStart();
            }
        }
        truth.found.forEach(problem -> found.add(new Problem(
                entry, arm.name(), "truth." + problem.key(), problem.row(), problem.column(), problem.message())));
    }

    private void observedArm(int m) {
        check(Part.REWARD, true, 1, m);
        for (Part part : List.of(Part.OBSERVATION, Part.FEEDBACK, Part.INITIAL_BELIEF)) {
            if (arm.find(part).isPresent()) {
                add(part.key(), "does not apply to a fully observed arm");
            }
        }
        if (arm.initialState() < 0 || arm.initialState() >= m) {
            add("initialState", "must be from 0 to " + (m - 1) + ", not " + arm.initialState());
        }
    }

    private void hiddenArm(int m, boolean chainIsValid) {
        int o = arm.observationCount();
        if (o < 1 || o > Limits.OBSERVATIONS) {
            add(
                    Part.OBSERVATION.key(),
                    o < 1
                            ? "is missing or empty"
                            : "has " + o + " observations, and the limit is " + Limits.OBSERVATIONS);
            return;
        }
        names("observations", arm.observations(), o);
        check(Part.OBSERVATION, true, m, o);
        check(Part.REWARD, true, m, o);
        check(Part.FEEDBACK, arm.feedback() == FeedbackKind.LABELS, m, o);
        check(Part.INITIAL_BELIEF, false, 1, m);
        if (chainIsValid) {
            requireStart();
        }
    }

    private void requireStart() {
        if (arm.find(Part.INITIAL_BELIEF).isEmpty()
                && Stationary.of(arm.get(Part.TRANSITION)).isEmpty()) {
            add(
                    Part.INITIAL_BELIEF.key(),
                    "must be given, because the transition matrix has no unique stationary belief to start from");
        }
    }

    private void names(String key, List<String> names, int expected) {
        if (!names.isEmpty() && names.size() != expected) {
            add(key, "must have as many names as the matrices have " + key + ": " + expected + ", not " + names.size());
        }
    }

    /** Returns whether the part is there and has no problem. */
    private boolean check(Part part, boolean required, int rows, int columns) {
        Matrix matrix = arm.find(part).orElse(null);
        if (matrix == null) {
            if (required) {
                add(part.key(), "is missing");
            }
            return false;
        }
        boolean vector = part.isVector(arm.kind());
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
            String formula = matrix.formula(row, j).orElse(null);
            double value = matrix.get(row, j);
            String fault = formula == null ? fault(part, value) : fault(part, value, formula);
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

    private @Nullable String fault(Part part, double value, String formula) {
        String fault = fault(part, value);
        if (fault == null) {
            return null;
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

    private void add(String key, String message) {
        found.add(new Problem(entry, arm.name(), key, Problem.NONE, Problem.NONE, message));
    }
}
