package whittle.belief;

import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Limits;
import whittle.model.Magnitudes;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.numeric.Linear;
import whittle.numeric.Parallel;

/** A two-action Markov chain on finitely many states: a fully observed arm, or a hidden one projected onto its space. */
public record FiniteArm(Transitions passive, Transitions active, Values passiveReward, Values activeReward) {
    /** From a valid arm of kind {@link ArmKind#OBSERVED}. */
    public static FiniteArm observed(Arm arm) {
        double cells = (double) arm.stateCount() * arm.stateCount();
        Limits.requireMemory(
                40 * cells, "An observed arm of " + arm.stateCount() + " states", "transition", "Use fewer states.");
        Transitions[] both = new Transitions[2];
        Parallel.forEach(2, a -> both[a] = Transitions.of(Dynamics.chain(arm, a == 1)));
        return new FiniteArm(
                both[0],
                both[1],
                Values.of(arm.get(Part.PASSIVE_REWARD).row(0)),
                Values.of(arm.get(Part.REWARD).row(0)));
    }

    /** One state for each kept belief of a plain arm, with every successor projected onto the space. */
    public static FiniteArm of(BeliefSpace space, Progress progress) {
        if (!space.dynamics().isPlain()) {
            throw new IllegalStateException("this arm has more to it than acting and silent rest");
        }
        return FiniteActions.of(space, progress).pair(1);
    }

    /** For a space that begins with this arm's: these states as they are, followed by the further beliefs. */
    public FiniteArm extended(BeliefSpace wider, Progress progress) {
        return FiniteActions.of(this).extended(wider, progress).pair(1);
    }

    public int size() {
        return passive.rows();
    }

    /** The transitions under both actions, as a measure of work. */
    public int entries() {
        return active.entries() + passive.entries();
    }

    public Transitions moves(boolean acting) {
        return acting ? active : passive;
    }

    public double reward(boolean acting, int state) {
        return (acting ? activeReward : passiveReward).get(state);
    }

    /** What resting is worth with a subsidy, given the values of the next epoch. */
    public double resting(int state, double subsidy, double discount, double[] later) {
        return passiveReward.get(state) + subsidy + discount * passive.expect(state, later);
    }

    /** By how much acting raises the next epoch's expected value: (P1 - P0) v. */
    public double effect(int state, double[] later) {
        return active.expect(state, later) - passive.expect(state, later);
    }

    /** What acting earns over resting in each state, given the values of the next epoch. */
    public double[] advantages(double[] later, double discount) {
        return Linear.vector(size(), state -> gain(state) + discount * effect(state, later));
    }

    /** The myopic value of a state. */
    public double gain(int state) {
        return activeReward.get(state) - passiveReward.get(state);
    }

    /** The size of the reward differences, to which tolerances are relative. It is positive. */
    public double rewardScale() {
        return rewardScale(size(), this::gain, passiveReward::get);
    }

    /** The same without outliers, so that a penalty does not set the accuracy of the states that it leaves alone. */
    public double ordinaryScale() {
        double base = passiveReward.stream()
                .reduce((a, b) -> Math.abs(b) < Math.abs(a) ? b : a)
                .orElseThrow();
        Values sizes = Values.of(size(), state -> {
            double size = Math.max(Math.abs(gain(state)), Math.abs(passiveReward.get(state) - base));
            // A difference far below the rewards themselves is rounding, and says nothing of their size.
            return size > 1e-6 * Math.abs(passiveReward.get(state)) ? size : Math.abs(passiveReward.get(state));
        });
        double ordinary = Magnitudes.ordinary(sizes.stream());
        return sizes.stream().anyMatch(size -> size > ordinary) ? ordinary : rewardScale();
    }

    /** The reward scale of any states with these myopic values and passive rewards. */
    public static double rewardScale(int states, IntToDoubleFunction gain, IntToDoubleFunction passiveReward) {
        double first = passiveReward.applyAsDouble(0);
        // Differences far below the rewards themselves are rounding.
        double scale = 1e-6 * Math.abs(first);
        for (int i = 0; i < states; i++) {
            scale = Math.max(
                    scale, Math.max(Math.abs(gain.applyAsDouble(i)), Math.abs(passiveReward.applyAsDouble(i) - first)));
        }
        return scale > 0 ? scale : 1;
    }

    /** Collects the states of a hidden arm's finite form, one for each belief. */
    static final class Builder {
        final Transitions.Builder passive;
        final Transitions.Builder active;
        private final Dynamics dynamics;
        private final DoubleStream.Builder passiveReward = DoubleStream.builder();
        private final DoubleStream.Builder activeReward = DoubleStream.builder();

        /** Shares a successor's chance among the states that stand for it. It is given the belief before the move too. */
        interface Placing {
            void add(double[] next, double[] before, boolean acting, double chance, Transitions.Builder row);
        }

        Builder(Dynamics dynamics, int size) {
            this.dynamics = dynamics;
            passive = new Transitions.Builder(size);
            active = new Transitions.Builder(size);
        }

        void addState(double[] belief, Placing placing) {
            double[] posterior = new double[belief.length];
            double[] next = new double[belief.length];
            dynamics.rest(belief, next);
            placing.add(next, belief, false, 1, passive);
            for (int feedback = 0; feedback < dynamics.feedbacks(); feedback++) {
                double chance = dynamics.act(belief, feedback, posterior, next);
                if (chance > 0) {
                    placing.add(next, posterior, true, chance, active);
                }
            }
            endState(belief);
        }

        /** Once its successors have been added. */
        void endState(double[] belief) {
            passive.endRow();
            active.endRow();
            passiveReward.add(dynamics.reward(false, belief));
            activeReward.add(dynamics.reward(true, belief));
        }

        FiniteArm build() {
            return new FiniteArm(
                    passive.build(),
                    active.build(),
                    Values.of(passiveReward.build().toArray()),
                    Values.of(activeReward.build().toArray()));
        }
    }
}
