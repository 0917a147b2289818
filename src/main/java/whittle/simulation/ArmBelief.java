package whittle.simulation;

import whittle.belief.Dynamics;
import whittle.plugin.Knowledge;

/** What is known of one tracked arm in one run: the exact belief about a hidden arm, or the state of an observed one. */
sealed class ArmBelief permits TwoStateBelief {
    final ArmType type;

    /** Empty for an observed arm. */
    final double[] belief;

    int state = Knowledge.NOTHING;
    int feedback;

    static ArmBelief of(ArmType type) {
        return type.isBinary() ? new TwoStateBelief(type) : new ArmBelief(type);
    }

    ArmBelief(ArmType type) {
        this.type = type;
        belief = new double[type.dynamics == null ? 0 : type.dynamics.states()];
    }

    final void believe(double[] other) {
        System.arraycopy(other, 0, belief, 0, belief.length);
    }

    /** What acting is expected to gain in this epoch. */
    double myopic() {
        Dynamics dynamics = type.dynamics;
        return dynamics == null ? type.reward(true, state) - type.reward(false, state) : dynamics.gain(belief);
    }

    /** Bayes' rule and the move of an active epoch, by {@link Dynamics#act}. If the belief rules the feedback out, it returns false and changes nothing. */
    boolean update(int received, double[] scratch) {
        Dynamics dynamics = type.dynamics;
        return dynamics == null
                || (received != Knowledge.NOTHING && dynamics.act(belief, received, scratch, belief) > 0);
    }

    /** Moves the belief through an active epoch in which nothing was seen. */
    final void actUnseen(double[] scratch) {
        Dynamics dynamics = type.dynamics;
        if (dynamics != null) {
            System.arraycopy(belief, 0, scratch, 0, belief.length);
            dynamics.actUnseen(scratch, belief);
        }
    }

    void rest(double[] scratch) {
        Dynamics dynamics = type.dynamics;
        if (dynamics != null) {
            dynamics.restInPlace(belief, scratch);
        }
    }
}
