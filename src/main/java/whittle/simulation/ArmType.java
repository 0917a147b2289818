package whittle.simulation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import whittle.belief.Dynamics;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Part;

/** What all copies of one arm share in a simulation: its rewards, and the tables from which its moves are drawn. */
public final class ArmType {
    final Sampler acting;
    final Sampler resting;

    /** Draws the observation of a hidden arm. An observed arm shows its state. */
    final @Nullable Sampler observing;

    final @Nullable Dynamics dynamics;
    final boolean paidWhenPassive;
    final int states;
    private final Arm arm;
    private final double[] passiveReward;
    private final double[] activeReward;

    ArmType(Arm arm) {
        this.arm = arm;
        states = arm.stateCount();
        boolean hidden = arm.kind() == ArmKind.HIDDEN;
        acting = new Sampler(arm.get(Part.TRANSITION));
        resting = arm.find(Part.PASSIVE_TRANSITION).map(Sampler::new).orElse(acting);
        observing = hidden ? new Sampler(arm.get(Part.OBSERVATION)) : null;
        dynamics = hidden ? new Dynamics(arm) : null;
        passiveReward = arm.find(Part.PASSIVE_REWARD).map(r -> r.row(0)).orElse(new double[arm.stateCount()]);
        activeReward = hidden ? new double[0] : arm.get(Part.REWARD).row(0);
        paidWhenPassive = Arrays.stream(passiveReward).anyMatch(reward -> reward != 0);
    }

    /** Two states, observations and feedbacks: the usual arm in large populations, which has faster code. */
    boolean isBinary() {
        return dynamics != null && states == 2 && dynamics.feedbacks() == 2 && arm.observationCount() == 2;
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
        return (active ? acting : resting).draw(state, draw);
    }

    /** The reward that one epoch really pays. Only an active hidden arm's depends on the observation. */
    double paid(boolean active, int state, int observation) {
        return active && dynamics != null ? arm.get(Part.REWARD).get(state, observation) : reward(active, state);
    }

    /** The expected reward of one epoch in a true state. */
    public double reward(boolean active, int state) {
        if (!active) {
            return passiveReward[state];
        }
        return dynamics == null ? activeReward[state] : dynamics.reward(true, state);
    }
}
