package whittle.simulation;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whittle.belief.Dynamics;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.numeric.Linear;

/** What all copies of one arm share in a simulation: its rewards, and the tables from which its moves are drawn. */
public final class ArmType {
    /** By action. */
    final Sampler[] moving;

    /** By action, what draws the observation of a hidden arm. An observed arm shows its state. */
    final @Nullable Sampler[] observing;

    final @Nullable Dynamics dynamics;
    final boolean paidWhenPassive;
    final int states;

    /** By true state, what action 1 pays over resting. */
    final double[] gains;

    final double[] costs;
    private final Arm arm;

    /** By action: the expected reward in each state, and the reward by state and observation if it depends on both. */
    private final double[][] rewards;

    private final @Nullable Matrix[] rewardsByObservation;

    ArmType(Arm arm) {
        this.arm = arm;
        states = arm.stateCount();
        Dynamics hidden = arm.kind() == ArmKind.HIDDEN ? new Dynamics(arm) : null;
        dynamics = hidden;
        List<Action> actions = arm.listed().actions();
        costs = arm.costs();
        moving = new Sampler[costs.length];
        observing = new Sampler[costs.length];
        rewards = new double[costs.length][];
        rewardsByObservation = new Matrix[costs.length];
        for (int k = 0; k < costs.length; k++) {
            Action action = actions.get(k);
            Matrix transition = action.get(Part.TRANSITION);
            moving[k] = k > 0 && transition.equals(actions.get(0).get(Part.TRANSITION))
                    ? moving[0]
                    : new Sampler(transition);
            observing[k] = action.find(Part.OBSERVATION).map(Sampler::new).orElse(null);
            rewards[k] =
                    hidden == null ? action.get(Part.REWARD).row(0) : Linear.vector(states, hidden.action(k)::reward);
            rewardsByObservation[k] = action.rewardsByState() ? null : action.get(Part.REWARD);
        }
        gains = Linear.vector(states, state -> rewards[1][state] - rewards[0][state]);
        paidWhenPassive = Arrays.stream(rewards[0]).anyMatch(reward -> reward != 0);
    }

    /** A plain arm with two states, observations and feedbacks: the usual one in large populations, which has faster code. */
    boolean isBinary() {
        return dynamics != null && states == 2 && arm.observationCount() == 2 && dynamics.feedbacks() == 2;
    }

    /** Whether it is hidden, and shows something while it rests. */
    boolean signalsAtRest() {
        return observing[0] != null;
    }

    public Arm arm() {
        return arm;
    }

    /** Null for a fully observed arm. */
    public @Nullable Dynamics dynamics() {
        return dynamics;
    }

    /** The state after a move, for a uniform draw. */
    public int next(boolean active, int state, double draw) {
        return moving[active ? 1 : 0].draw(state, draw);
    }

    /** The reward that one epoch really pays. */
    double paid(int action, int state, int observation) {
        Matrix byObservation = rewardsByObservation[action];
        return byObservation == null ? rewards[action][state] : byObservation.get(state, observation);
    }

    /** The expected reward of one epoch in a true state. */
    public double reward(int action, int state) {
        return rewards[action][state];
    }

    public double reward(boolean active, int state) {
        return reward(active ? 1 : 0, state);
    }
}
