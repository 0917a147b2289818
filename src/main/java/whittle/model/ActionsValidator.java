package whittle.model;

/** Finds the problems of an arm that lists its actions. */
final class ActionsValidator {
    private static final String NOT_OF_SILENT = "does not apply to an action that has no observation";

    private final Arm arm;
    private final ArmChecks checks;

    ActionsValidator(Arm arm, ArmChecks checks) {
        this.arm = arm;
        this.checks = checks;
    }

    /** For an arm of m states. */
    void check(int m) {
        if (arm.actionCount() < 2 || arm.actionCount() > Limits.ACTIONS) {
            checks.add("actions", "must list from 2 to " + Limits.ACTIONS + " actions, of which the first is the rest");
            return;
        }
        for (Part part : Part.values()) {
            if (part != Part.INITIAL_BELIEF
                    && arm.find(part).or(() -> arm.findTruth(part)).isPresent()) {
                checks.add(
                        arm.find(part).isPresent() ? part.key() : part.truthKey(),
                        "belongs to an action, since this arm lists its actions");
            }
        }
        if (arm.feedback() != FeedbackKind.OBSERVATION && arm.feedback() != FeedbackKind.LABELS) {
            checks.add(Part.FEEDBACK.key(), "belongs to an action, since this arm lists its actions");
        }
        if (!arm.observations().isEmpty()
                && arm.actions().stream()
                        .noneMatch(action ->
                                action.observationCount() == arm.observations().size())) {
            checks.add(
                    "observations",
                    "has " + arm.observations().size() + " names, but no action has that many observations");
        }
        for (int action = 0; action < arm.actionCount(); action++) {
            checkName(action);
            checkCost(action);
            checkMatrices(action, m);
            checkTruth(action, m);
        }
        checkStart(m);
    }

    private void checkStart(int m) {
        ArmChecks truth = checks.of(arm.asTrue());
        boolean trueStart = arm.findTruth(Part.INITIAL_BELIEF).isPresent();
        if (arm.kind() == ArmKind.OBSERVED) {
            checks.observedStart(m);
            if (trueStart) {
                truth.add(Part.INITIAL_BELIEF.key(), ArmChecks.NOT_OF_OBSERVED);
            }
        } else {
            checks.check(Part.INITIAL_BELIEF, false, 1, m);
            if (trueStart) {
                truth.check(Part.INITIAL_BELIEF, true, 1, m);
            }
            if (checks.found.isEmpty()) {
                checks.requireStart();
            }
            if (checks.found.isEmpty()) {
                truth.requireStart();
            }
        }
        checks.adopt("truth.", truth);
    }

    // A log's actions are matched whatever their case.
    private void checkName(int action) {
        String name = arm.actionName(action).strip();
        for (int other = 0; other < action; other++) {
            if (arm.actionName(other).strip().equalsIgnoreCase(name)) {
                checks.add(
                        Action.key(action) + ".name",
                        "\"" + name + "\" is also the name of " + (other == 0 ? "the rest" : "action " + other)
                                + ". Give each action a name of its own");
                return;
            }
        }
    }

    private void checkCost(int action) {
        double cost = arm.cost(action);
        String fault = checks.fault(
                Part.REWARD, cost, arm.actions().get(action).costFormula().orElse(null));
        if (fault == null && action == 0 && cost != 0) {
            fault = "must be 0, since the first action is the rest, not " + Numbers.exact(cost);
        } else if (fault == null && cost < 0) {
            fault = "must be 0 or more, not " + Numbers.exact(cost);
        } else if (fault == null && action > 0 && cost < arm.cost(action - 1)) {
            fault = Numbers.exact(cost) + " is less than the " + Numbers.exact(arm.cost(action - 1))
                    + " of the action before. List the actions by rising cost";
        }
        if (fault != null) {
            checks.add(Action.key(action) + ".cost", fault);
        }
    }

    private void checkMatrices(int action, int m) {
        Arm matrices = arm.actions().get(action).matrices();
        boolean rewardsByState = arm.actions().get(action).rewardsByState();
        ArmChecks own = checks.of(matrices);
        own.check(Part.TRANSITION, true, m, m);
        int o = matrices.observationCount();
        if (matrices.find(Part.OBSERVATION).isEmpty() || arm.kind() == ArmKind.OBSERVED) {
            String fault = arm.kind() == ArmKind.OBSERVED ? ArmChecks.NOT_OF_OBSERVED : NOT_OF_SILENT;
            matrices.find(Part.OBSERVATION).ifPresent(given -> own.add(Part.OBSERVATION.key(), fault));
            if (matrices.feedback() != FeedbackKind.OBSERVATION) {
                own.add(Part.FEEDBACK.key(), fault);
            }
            if (!matrices.observations().isEmpty()) {
                own.add("observations", fault);
            }
            own.check(Part.REWARD, true, 1, m);
        } else if (own.hasObservations()) {
            own.names("observations", matrices.observations(), o);
            own.check(Part.OBSERVATION, true, m, o);
            own.check(Part.REWARD, true, rewardsByState ? 1 : m, rewardsByState ? m : o);
            own.check(Part.FEEDBACK, matrices.feedback() == FeedbackKind.LABELS, m, o);
        }
        checks.adopt(Action.key(action) + ".", own);
    }

    private void checkTruth(int action, int m) {
        Arm matrices = arm.actions().get(action).matrices();
        ArmChecks truth = checks.of(matrices.asTrue());
        if (matrices.findTruth(Part.TRANSITION).isPresent()) {
            truth.check(Part.TRANSITION, true, m, m);
        }
        if (matrices.findTruth(Part.OBSERVATION).isPresent()) {
            if (matrices.observationCount() == 0) {
                truth.add(Part.OBSERVATION.key(), NOT_OF_SILENT);
            } else {
                truth.check(Part.OBSERVATION, true, m, matrices.observationCount());
            }
        }
        checks.adopt("truth." + Action.key(action) + ".", truth);
    }
}
