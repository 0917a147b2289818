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
                    (arm.hasActions() ? Action.key(0) + "." : "") + Part.TRANSITION.key(),
                    m < 1 ? "is missing or empty" : "has " + m + " states, and the limit is " + most);
            return found;
        }
        names("states", arm.states(), m);
        if (arm.hasActions()) {
            listedArm(m);
            return found;
        }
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

    private void listedArm(int m) {
        if (arm.actionCount() < 2 || arm.actionCount() > Limits.ACTIONS) {
            add("actions", "must list from 2 to " + Limits.ACTIONS + " actions, of which the first is the rest");
            return;
        }
        for (Part part : Part.values()) {
            if (part != Part.INITIAL_BELIEF
                    && arm.find(part).or(() -> arm.findTruth(part)).isPresent()) {
                add(
                        arm.find(part).isPresent() ? part.key() : part.truthKey(),
                        "belongs to an action, since this arm lists its actions");
            }
        }
        if (arm.feedback() != FeedbackKind.OBSERVATION && arm.feedback() != FeedbackKind.LABELS) {
            add(Part.FEEDBACK.key(), "belongs to an action, since this arm lists its actions");
        }
        if (!arm.observations().isEmpty()
                && arm.actions().stream()
                        .noneMatch(action ->
                                action.observationCount() == arm.observations().size())) {
            add(
                    "observations",
                    "has " + arm.observations().size() + " names, but no action has that many observations");
        }
        for (int action = 0; action < arm.actionCount(); action++) {
            checkCost(action);
            Arm matrices = arm.actions().get(action).matrices();
            ArmValidator own = new ArmValidator(entry, matrices, variables);
            own.action(m, arm.kind(), arm.actions().get(action).rewardsByState());
            adopt(Action.key(action) + ".", own);
            ArmValidator truth = new ArmValidator(entry, matrices.asTrue(), variables);
            if (matrices.findTruth(Part.TRANSITION).isPresent()) {
                truth.check(Part.TRANSITION, true, m, m);
            }
            if (matrices.findTruth(Part.OBSERVATION).isPresent()) {
                if (matrices.observationCount() == 0) {
                    truth.add(Part.OBSERVATION.key(), "does not apply to an action that has no observation");
                } else {
                    truth.check(Part.OBSERVATION, true, m, matrices.observationCount());
                }
            }
            adopt("truth." + Action.key(action) + ".", truth);
        }
        listedStart(m);
    }

    private void listedStart(int m) {
        ArmValidator truth = new ArmValidator(entry, arm.asTrue(), variables);
        boolean trueStart = arm.findTruth(Part.INITIAL_BELIEF).isPresent();
        if (arm.kind() == ArmKind.OBSERVED) {
            observedStart(m);
            if (trueStart) {
                truth.add(Part.INITIAL_BELIEF.key(), "does not apply to a fully observed arm");
            }
        } else {
            check(Part.INITIAL_BELIEF, false, 1, m);
            if (trueStart) {
                truth.check(Part.INITIAL_BELIEF, true, 1, m);
            }
            if (found.isEmpty()) {
                requireStart();
            }
            if (found.isEmpty()) {
                truth.requireStart();
            }
        }
        adopt("truth.", truth);
    }

    private void checkCost(int action) {
        double cost = arm.cost(action);
        String formula = arm.actions().get(action).costFormula().orElse(null);
        String fault = formula == null ? fault(Part.REWARD, cost) : fault(Part.REWARD, cost, formula);
        if (fault == null && action == 0 && cost != 0) {
            fault = "must be 0, since the first action is the rest, not " + Numbers.exact(cost);
        } else if (fault == null && action > 0 && cost < arm.cost(action - 1)) {
            fault = Numbers.exact(cost) + " is less than the " + Numbers.exact(arm.cost(action - 1))
                    + " of the action before. List the actions by rising cost";
        }
        if (fault != null) {
            add(Action.key(action) + ".cost", fault);
        }
    }

    /** Checks the matrices of one action, which stand in for the arm here. */
    private void action(int m, ArmKind kind, boolean rewardsByState) {
        check(Part.TRANSITION, true, m, m);
        int o = arm.observationCount();
        if (arm.find(Part.OBSERVATION).isEmpty() || kind == ArmKind.OBSERVED) {
            String fault = kind == ArmKind.OBSERVED
                    ? "does not apply to a fully observed arm"
                    : "does not apply to an action that has no observation";
            arm.find(Part.OBSERVATION).ifPresent(given -> add(Part.OBSERVATION.key(), fault));
            if (arm.feedback() != FeedbackKind.OBSERVATION) {
                add(Part.FEEDBACK.key(), fault);
            }
            if (!arm.observations().isEmpty()) {
                add("observations", fault);
            }
            check(Part.REWARD, true, 1, m);
        } else if (hasObservations()) {
            names("observations", arm.observations(), o);
            check(Part.OBSERVATION, true, m, o);
            check(Part.REWARD, true, rewardsByState ? 1 : m, rewardsByState ? m : o);
            check(Part.FEEDBACK, arm.feedback() == FeedbackKind.LABELS, m, o);
        }
    }

    /** Takes over what another validator found, under keys with this prefix. */
    private void adopt(String prefix, ArmValidator other) {
        other.found.forEach(problem -> found.add(new Problem(
                entry, arm.name(), prefix + problem.key(), problem.row(), problem.column(), problem.message())));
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
        adopt("truth.", truth);
    }

    private void observedArm(int m) {
        check(Part.REWARD, true, 1, m);
        refuseOnObserved(Part.OBSERVATION);
        refuseOnObserved(Part.FEEDBACK);
        observedStart(m);
    }

    private void refuseOnObserved(Part part) {
        if (arm.find(part).isPresent()) {
            add(part.key(), "does not apply to a fully observed arm");
        }
    }

    private void observedStart(int m) {
        refuseOnObserved(Part.INITIAL_BELIEF);
        if (arm.initialState() < 0 || arm.initialState() >= m) {
            add("initialState", "must be from 0 to " + (m - 1) + ", not " + arm.initialState());
        }
    }

    private boolean hasObservations() {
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

    private void hiddenArm(int m, boolean chainIsValid) {
        if (!hasObservations()) {
            return;
        }
        int o = arm.observationCount();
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
                && Stationary.of(arm.hasActions() ? arm.action(1).get(Part.TRANSITION) : arm.get(Part.TRANSITION))
                        .isEmpty()) {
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
