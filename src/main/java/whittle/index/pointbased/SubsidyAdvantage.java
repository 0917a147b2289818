package whittle.index.pointbased;

import java.util.function.ToDoubleFunction;
import whittle.index.truearm.RaceBeliefs;
import whittle.index.truearm.TrueArm;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.numeric.Linear;

/** What acting earns over resting at any belief of the true arm, at one subsidy and with that left out. It is safe to share. */
public final class SubsidyAdvantage {
    /** With 64 plans. */
    private static final int LEVEL = 3;

    private final TrueArm arm;
    private final AlphaVectorSet values;

    public SubsidyAdvantage(TrueArm arm, double subsidy, Progress progress) {
        this(arm, subsidy, RaceBeliefs.spread(arm, 64), LEVEL, progress);
    }

    /** Solved where these beliefs lead, with up to 8 plans times 2 to the power of the level. */
    public SubsidyAdvantage(TrueArm arm, double subsidy, double[][] beliefs, int finest, Progress progress) {
        this.arm = arm;
        values = SubsidySolution.crude(arm, subsidy).sharpenedTo(finest, arm, beliefs, progress).values;
    }

    /**
     * The best plan at a belief.
     *
     * @param worth its value in each state, over that of resting for ever
     */
    public record Plan(boolean acts, Values worth) {}

    public Plan planAt(double[] belief) {
        AlphaVector best = new Backup(arm).improve(values, belief, true);
        return new Plan(best.acts, Values.of(best.value));
    }

    /** The value of resting for ever in each state, with the subsidy. */
    public Values restingForEver() {
        return Values.of(arm.valueOf(
                false, Linear.vector(arm.states, i -> arm.dynamics.reward(false, i) + values.subsidy)));
    }

    /** For one thread. */
    public ToDoubleFunction<double[]> reader() {
        IndexSearch root = new IndexSearch(arm);
        return belief -> root.advantage(values, belief) + values.subsidy;
    }
}
