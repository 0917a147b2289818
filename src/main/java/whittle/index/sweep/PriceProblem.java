package whittle.index.sweep;

import java.util.function.DoubleFunction;
import whittle.belief.FiniteActions;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.numeric.Parallel;

/** The values of a finite arm with a list of actions, whose optimal policy at each price is known. */
public final class PriceProblem {
    private final FiniteActions arm;
    private final double discount;

    public PriceProblem(FiniteActions arm, double discount) {
        this.arm = arm;
        this.discount = discount;
    }

    /** Q(a) - Q(rest) at one state, by action and price. */
    public double[][] advantages(int state, Values prices, DoubleFunction<int[]> optimal, Progress progress) {
        double[][] advantages = new double[arm.actions()][prices.size()];
        Parallel.forEach(prices.size(), i -> {
            progress.step((double) i / prices.size(), "Solving the arm at each price");
            double price = prices.get(i);
            int[] policy = optimal.apply(price);
            double[] values = new SubsidyProblem(arm.between(policy, policy, price), discount)
                    .relativeValues(0, Progress.until(progress::cancelled));
            double resting = arm.value(0, state, price, discount, values);
            for (int action = 1; action < arm.actions(); action++) {
                advantages[action][i] = arm.value(action, state, price, discount, values) - resting;
            }
        });
        return advantages;
    }
}
