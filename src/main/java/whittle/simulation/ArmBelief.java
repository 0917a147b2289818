package whittle.simulation;

import org.jspecify.annotations.Nullable;
import whittle.belief.ActionDynamics;
import whittle.belief.Dynamics;
import whittle.plugin.Knowledge;

/** The exact belief about one tracked arm in one run. An observed arm has none, and {@link Beliefs} holds its state. */
sealed class ArmBelief permits TwoStateBelief {
    final ArmType type;

    /** Empty for an observed arm. */
    final double[] belief;

    /** The rest of a hidden arm, if it shows nothing. Every tracked arm needs it in every epoch, so it is kept at hand. */
    private final @Nullable ActionDynamics silentRest;

    int feedback = Knowledge.NOTHING;

    static ArmBelief of(ArmType type) {
        return type.isBinary() ? new TwoStateBelief(type) : new ArmBelief(type);
    }

    ArmBelief(ArmType type) {
        this.type = type;
        belief = new double[type.dynamics == null ? 0 : type.dynamics.states()];
        silentRest = type.dynamics == null || type.signalsAtRest() ? null : type.dynamics.action(0);
    }

    final void believe(double[] other) {
        System.arraycopy(other, 0, belief, 0, belief.length);
    }

    /** What acting is expected to gain in this epoch. */
    double myopic() {
        Dynamics dynamics = type.dynamics;
        return dynamics == null ? Double.NaN : dynamics.gain(belief);
    }

    /** Bayes' rule and the move of an epoch. If the belief rules the feedback out, it returns false and changes nothing. */
    boolean update(int taken, int received, double[] scratch) {
        Dynamics dynamics = type.dynamics;
        if (dynamics == null || type.observing[taken] == null) {
            moveUnseen(taken, scratch);
            return true;
        }
        return received != Knowledge.NOTHING && dynamics.action(taken).update(belief, received, scratch, belief) > 0;
    }

    /** Moves the belief through an epoch in which nothing was seen. */
    final void moveUnseen(int taken, double[] scratch) {
        Dynamics dynamics = type.dynamics;
        if (dynamics != null) {
            dynamics.action(taken).moveInPlace(belief, scratch);
        }
    }

    /** Moves the belief through a rest, unless that shows something, which {@link #update} takes in. */
    void rest(double[] scratch) {
        if (silentRest != null) {
            silentRest.moveInPlace(belief, scratch);
        }
    }
}
