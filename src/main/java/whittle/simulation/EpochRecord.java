package whittle.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.belief.ActionDynamics;
import whittle.model.Action;
import whittle.model.FeedbackKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.plugin.Experience;
import whittle.plugin.Knowledge;

/** A copy of as much of an {@link Outcome} as a policy may be told. Nothing in it leads to the world. */
final class EpochRecord implements Experience {
    private final Population told;
    private final Beliefs known;
    private final int[] hiddenArms;

    /** By hidden arm and action, whether the feedback includes the observation. */
    private final boolean[][] showsObservation;

    // By hidden arm, whether the reward of an activation, or of the rest, can tell more than the feedback.
    private final boolean[] activeRewardReveals;
    private final boolean[] passiveRewardReveals;
    private final boolean anyRewardReveals;

    private final int[] observations;
    private final double[] rewards;
    private final int[] statesBefore;
    private double hiddenTotal;

    /** Whether the player has read, in this run, a reward that can tell more than the feedback. */
    boolean revealed;

    EpochRecord(Scenario scenario, Beliefs known) {
        this.known = known;
        told = scenario.believed();
        int n = told.size();
        hiddenArms = IntStream.range(0, n)
                .filter(arm -> told.typeAt(arm).dynamics != null)
                .toArray();
        statesBefore = new int[n];
        showsObservation = new boolean[n][];
        activeRewardReveals = new boolean[n];
        passiveRewardReveals = new boolean[n];
        observations = new int[n];
        rewards = new double[n];
        boolean any = false;
        for (int arm : hiddenArms) {
            ArmType type = scenario.truth().typeAt(arm);
            List<Action> actions = type.arm().listed().actions();
            showsObservation[arm] = new boolean[actions.size()];
            for (int k = 0; k < actions.size(); k++) {
                FeedbackKind kind = actions.get(k).feedback();
                showsObservation[arm][k] =
                        kind == FeedbackKind.OBSERVATION || kind == FeedbackKind.OBSERVATION_AND_REWARD;
                (k == 0 ? passiveRewardReveals : activeRewardReveals)[arm] |= !feedbackGivesReward(
                        actions.get(k), Objects.requireNonNull(type.dynamics).action(k));
            }
            any |= activeRewardReveals[arm] || passiveRewardReveals[arm];
        }
        anyRewardReveals = any;
    }

    private static boolean feedbackGivesReward(Action action, ActionDynamics dynamics) {
        Optional<Matrix> observation = action.find(Part.OBSERVATION);
        double[] paid = new double[dynamics.feedbacks()];
        Arrays.fill(paid, Double.NaN);
        for (int i = 0; i < action.get(Part.TRANSITION).rows(); i++) {
            for (int j = 0; j < Math.max(1, action.observationCount()); j++) {
                if (observation.isEmpty() || observation.get().get(i, j) > 0) {
                    int feedback = dynamics.feedbackOf(i, j);
                    double reward = action.reward(i, j);
                    if (!Double.isNaN(paid[feedback]) && paid[feedback] != reward) {
                        return false;
                    }
                    paid[feedback] = reward;
                }
            }
        }
        return true;
    }

    /** An observed arm's reward follows from what the policy knows, so it is worked out only if it is asked for. */
    void copy(Outcome outcome) {
        for (int arm : told.observedArms) {
            statesBefore[arm] = known.epoch() == 1 ? told.typeAt(arm).arm().initialState() : observations[arm];
            observations[arm] = known.state(arm);
        }
        hiddenTotal = 0;
        for (int arm : hiddenArms) {
            double paid = outcome.reward(arm);
            hiddenTotal += paid;
            rewards[arm] = passiveRewardReveals[arm] && !outcome.wasActive(arm) ? Double.NaN : paid;
            observations[arm] =
                    showsObservation[arm][outcome.action(arm)] ? outcome.observation(arm) : Knowledge.NOTHING;
        }
    }

    @Override
    public int observation(int arm) {
        return observations[arm];
    }

    @Override
    public double reward(int arm) {
        if (known.state(arm) != Knowledge.NOTHING) {
            return told.typeAt(arm).reward(known.lastAction(arm), statesBefore[arm]);
        }
        revealed |= activeRewardReveals[arm];
        return rewards[arm];
    }

    @Override
    public double reward() {
        revealed |= anyRewardReveals;
        double total = hiddenTotal;
        for (int arm : told.observedArms) {
            total += reward(arm);
        }
        return total;
    }
}
