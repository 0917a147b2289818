package whittle.model;

import java.util.List;

/** Finds the problems of one arm. A list of actions is left to {@link ActionsValidator}. */
final class ArmValidator {
    private final Arm arm;
    private final ArmChecks checks;

    ArmValidator(int entry, Arm arm, Variables variables) {
        this.arm = arm;
        checks = new ArmChecks(entry, arm, variables);
    }

    List<Problem> problems() {
        if (arm.copies() < 1 || arm.copies() > Limits.ARMS) {
            checks.add("copies", "must be from 1 to " + Limits.ARMS + ", not " + arm.copies());
        }
        int m = arm.stateCount();
        int most = arm.kind() == ArmKind.HIDDEN ? Limits.HIDDEN_STATES : Limits.OBSERVED_STATES;
        if (m < 1 || m > most) {
            checks.add(
                    (arm.hasActions() ? Action.key(0) + "." : "") + Part.TRANSITION.key(),
                    m < 1 ? "is missing or empty" : "has " + m + " states, and the limit is " + most);
            return checks.found;
        }
        checks.names("states", arm.states(), m);
        if (arm.hasActions()) {
            new ActionsValidator(arm, checks).check(m);
            return checks.found;
        }
        boolean chainIsValid = checks.check(Part.TRANSITION, true, m, m);
        boolean observed = arm.kind() == ArmKind.OBSERVED;
        checks.check(Part.PASSIVE_TRANSITION, observed, m, m);
        checks.check(Part.PASSIVE_REWARD, observed, 1, m);
        if (observed) {
            observedArm(m);
        } else {
            hiddenArm(m, chainIsValid);
        }
        if (arm.hasTruth()) {
            checkTruth();
        }
        return checks.found;
    }

    // The true arm shares the other parts, whose problems are known already.
    private void checkTruth() {
        boolean ownStartIsKnown =
                checks.found.stream().noneMatch(problem -> problem.key().equals(Part.INITIAL_BELIEF.key()));
        ArmChecks truth = checks.of(arm.asTrue());
        for (Part part : Part.values()) {
            if (arm.findTruth(part).isEmpty()) {
                continue;
            }
            if (arm.kind() == ArmKind.OBSERVED && (part == Part.OBSERVATION || part == Part.INITIAL_BELIEF)) {
                truth.add(part.key(), ArmChecks.NOT_OF_OBSERVED);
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
        checks.adopt("truth.", truth);
    }

    private void observedArm(int m) {
        checks.check(Part.REWARD, true, 1, m);
        checks.refuseOnObserved(Part.OBSERVATION);
        checks.refuseOnObserved(Part.FEEDBACK);
        checks.observedStart(m);
    }

    private void hiddenArm(int m, boolean chainIsValid) {
        if (!checks.hasObservations()) {
            return;
        }
        int o = arm.observationCount();
        checks.names("observations", arm.observations(), o);
        checks.check(Part.OBSERVATION, true, m, o);
        checks.check(Part.REWARD, true, m, o);
        checks.check(Part.FEEDBACK, arm.feedback() == FeedbackKind.LABELS, m, o);
        checks.check(Part.INITIAL_BELIEF, false, 1, m);
        if (chainIsValid) {
            checks.requireStart();
        }
    }
}
