package whittle.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns a plain arm, which rests in silence or acts at a cost of 1, into the same arm with a list of actions, and back. */
final class TwoActions {
    private TwoActions() {}

    static List<Action> of(Arm arm) {
        Action rest = Action.of(
                0,
                arm.find(Part.PASSIVE_TRANSITION).orElse(arm.get(Part.TRANSITION)),
                arm.find(Part.PASSIVE_REWARD).orElse(Matrix.vector(new double[arm.stateCount()])));
        // Without a P0 of its own, an arm rests by P in the world too.
        Optional<Matrix> trueRest = arm.findTruth(Part.PASSIVE_TRANSITION)
                .or(() -> arm.findTruth(Part.TRANSITION)
                        .filter(truth -> arm.find(Part.PASSIVE_TRANSITION).isEmpty()));
        Action act = Action.costing(1).withObservations(arm.observations()).withFeedback(arm.feedback());
        for (Part part : Action.PARTS) {
            act = arm.find(part).isPresent() ? act.with(part, arm.get(part)) : act;
            act = arm.findTruth(part).isPresent()
                    ? act.withTruth(part, arm.findTruth(part).get())
                    : act;
        }
        rest = trueRest.isPresent() ? rest.withTruth(Part.TRANSITION, trueRest.get()) : rest;
        FitRecord fit = arm.fitted().orElse(null);
        if (fit == null) {
            return List.of(rest, act);
        }
        Map<Part, Values> acting = new HashMap<>(fit.counts());
        acting.keySet().retainAll(Action.PARTS);
        Part resting = arm.find(Part.PASSIVE_TRANSITION).isPresent() ? Part.PASSIVE_TRANSITION : Part.TRANSITION;
        Map<Part, Values> passive = new HashMap<>();
        copy(fit, resting, passive, Part.TRANSITION);
        copy(fit, Part.PASSIVE_REWARD, passive, Part.REWARD);
        return List.of(rest.withFit(fit.withCounts(passive)), act.withFit(fit.withCounts(acting)));
    }

    private static void copy(FitRecord fit, Part from, Map<Part, Values> counts, Part to) {
        Optional.ofNullable(fit.counts().get(from)).ifPresent(known -> counts.put(to, known));
    }

    static Optional<Arm> plain(Arm listed) {
        if (listed.actionCount() != 2) {
            return Optional.empty();
        }
        Action rest = listed.action(0);
        Action act = listed.action(1);
        if (rest.cost() != 0
                || act.cost() != 1
                || rest.find(Part.OBSERVATION).isPresent()
                || rest.costFormula().or(act::costFormula).isPresent()) {
            return Optional.empty();
        }
        Arm arm = listed.withActions(List.of())
                .withObservations(act.observations())
                .withFeedback(act.feedback())
                .with(Part.PASSIVE_TRANSITION, rest.get(Part.TRANSITION))
                .with(Part.PASSIVE_REWARD, rest.get(Part.REWARD));
        for (Part part : Action.PARTS) {
            arm = act.find(part).isPresent() ? arm.with(part, act.get(part)) : arm;
            arm = act.findTruth(part).isPresent()
                    ? arm.withTruth(part, act.findTruth(part).get())
                    : arm;
        }
        if (rest.findTruth(Part.TRANSITION).isPresent()) {
            arm = arm.withTruth(
                    Part.PASSIVE_TRANSITION, rest.findTruth(Part.TRANSITION).get());
        }
        arm = listed.kind() == ArmKind.HIDDEN && act.rewardsByState() ? byObservation(arm) : arm;
        FitRecord fit = act.fitted().orElse(null);
        if (fit == null) {
            return Optional.of(arm);
        }
        Map<Part, Values> counts = new HashMap<>(fit.counts());
        rest.fitted().ifPresent(resting -> {
            // A hidden arm's P0 has counts only if it was fitted apart from P.
            if (fit.ownPassive() || listed.kind() == ArmKind.OBSERVED) {
                copy(resting, Part.TRANSITION, counts, Part.PASSIVE_TRANSITION);
            }
            copy(resting, Part.REWARD, counts, Part.PASSIVE_REWARD);
        });
        return Optional.of(arm.withFit(fit.withCounts(counts)));
    }

    /** A plain hidden arm needs an E, and a reward for each state and observation. */
    private static Arm byObservation(Arm arm) {
        Matrix observation = arm.find(Part.OBSERVATION).orElse(Matrix.of(arm.stateCount(), 1, (i, j) -> 1));
        Matrix byState = arm.get(Part.REWARD);
        return arm.with(Part.OBSERVATION, observation)
                .with(
                        Part.REWARD,
                        Matrix.ofCells(byState.columns(), observation.columns(), (i, j) -> byState.cell(0, i)));
    }
}
