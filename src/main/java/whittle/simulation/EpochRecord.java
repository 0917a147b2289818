package whittle.simulation;

import java.util.Arrays;
import java.util.stream.IntStream;
import whittle.belief.Dynamics;
import whittle.model.Arm;
import whittle.model.FeedbackKind;
import whittle.model.Part;
import whittle.plugin.Experience;
import whittle.plugin.Knowledge;

/** A copy of as much of an {@link Outcome} as a policy may be told. It holds only numbers, and so leads nowhere else. */
final class EpochRecord implements Experience {
    // By arm: whether its feedback includes its observation, and whether its reward can tell more than its feedback.
    private final boolean[] showsObservation;
    private final boolean[] activeRewardReveals;
    private final boolean[] passiveRewardReveals;
    private final boolean anyRewardReveals;

    private final int[] observations;
    private final double[] rewards;
    private double total;

    /** Whether the player has read, in this run, a reward that can tell more than the feedback. */
    boolean revealed;

    EpochRecord(Population truth) {
        int n = truth.size();
        showsObservation = new boolean[n];
        activeRewardReveals = new boolean[n];
        passiveRewardReveals = new boolean[n];
        observations = new int[n];
        rewards = new double[n];
        boolean any = false;
        for (int arm = 0; arm < n; arm++) {
            ArmType type = truth.typeAt(arm);
            Dynamics hidden = type.dynamics;
            FeedbackKind kind = type.arm().feedback();
            showsObservation[arm] =
                    hidden == null || kind == FeedbackKind.OBSERVATION || kind == FeedbackKind.OBSERVATION_AND_REWARD;
            activeRewardReveals[arm] = hidden != null && !feedbackGivesReward(type.arm(), hidden);
            passiveRewardReveals[arm] = hidden != null
                    && IntStream.range(1, type.states).anyMatch(i -> type.reward(false, i) != type.reward(false, 0));
            any |= activeRewardReveals[arm] || passiveRewardReveals[arm];
        }
        anyRewardReveals = any;
    }

    private static boolean feedbackGivesReward(Arm arm, Dynamics dynamics) {
        double[] paid = new double[dynamics.feedbacks()];
        Arrays.fill(paid, Double.NaN);
        for (int i = 0; i < arm.stateCount(); i++) {
            for (int j = 0; j < arm.observationCount(); j++) {
                if (arm.get(Part.OBSERVATION).get(i, j) > 0) {
                    int feedback = dynamics.feedbackOf(i, j);
                    double reward = arm.get(Part.REWARD).get(i, j);
                    if (!Double.isNaN(paid[feedback]) && paid[feedback] != reward) {
                        return false;
                    }
                    paid[feedback] = reward;
                }
            }
        }
        return true;
    }

    void copy(Outcome outcome) {
        double sum = 0;
        for (int arm = 0; arm < rewards.length; arm++) {
            double paid = outcome.reward(arm);
            sum += paid;
            rewards[arm] = passiveRewardReveals[arm] && !outcome.wasActive(arm) ? Double.NaN : paid;
            observations[arm] = showsObservation[arm] ? outcome.observation(arm) : Knowledge.NOTHING;
        }
        total = sum;
    }

    @Override
    public int observation(int arm) {
        return observations[arm];
    }

    @Override
    public double reward(int arm) {
        revealed |= activeRewardReveals[arm];
        return rewards[arm];
    }

    @Override
    public double reward() {
        revealed |= anyRewardReveals;
        return total;
    }
}
