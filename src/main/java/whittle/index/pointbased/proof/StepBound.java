package whittle.index.pointbased.proof;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import whittle.index.pointbased.steps.Lookahead;
import whittle.index.pointbased.steps.PlanSearch;
import whittle.index.pointbased.steps.Plans;
import whittle.index.truearm.ActionArm;
import whittle.model.Progress;

/** What {@link AdvantageBound} is for acting, for a step: the best action that costs at least so much, over the best cheaper one. */
final class StepBound implements Bound {
    private final ActionArm arm;
    private final double[] belief;
    private final boolean fromBelow;

    /** The actions whose values are taken from below. */
    private final int[] favoured;

    private final UpperValues upper;
    private Plans lower;
    private double residual;
    private long work;

    /** For an action that costs something. From below it can prove that the step is taken, and from above that it is not. */
    StepBound(ActionArm arm, double[] belief, int action, boolean fromBelow) {
        this.arm = arm;
        this.belief = belief;
        this.fromBelow = fromBelow;
        favoured = side(action, fromBelow);
        upper = new UpperValues(arm, belief, side(action, !fromBelow));
        lower = Plans.crude(arm, 0);
        residual = 1e-3 * arm.rewardScale() * (1 - arm.discount());
    }

    private int[] side(int action, boolean dearer) {
        return IntStream.range(0, arm.actions())
                .filter(other -> arm.cost(other) >= arm.cost(action) == dearer)
                .toArray();
    }

    @Override
    public double bound(double price, Progress progress) {
        double[] values = new Lookahead(arm).values(lower.at(price), belief);
        double below = Arrays.stream(favoured).mapToDouble(a -> values[a]).max().orElseThrow();
        double above = upper.solve(price, progress) + upper.rounding();
        return fromBelow ? below - above : above - below;
    }

    @Override
    public boolean tighten(double price, double upperPrice, Progress progress) {
        if (upper.isFull()) {
            return false;
        }
        residual = Math.max(0.6 * residual, 1e-12 * arm.rewardScale());
        PlanSearch.Goal goal = new PlanSearch.Goal(residual, 64 + upper.size() / 4, true);
        PlanSearch search = new PlanSearch(arm, new double[][] {belief}, List.of(belief), goal, progress);
        lower = search.improve(lower.at(price));
        work += search.work();
        upper.solve(upperPrice, progress);
        upper.grow(lower.at(upperPrice).vectors, progress);
        return true;
    }

    @Override
    public long work() {
        return work + upper.work;
    }
}
