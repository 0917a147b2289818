package whittle.index.sweep;

import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import whittle.belief.FiniteActions;
import whittle.belief.FiniteArm;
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

    /** Q(a) - Q(rest) at one state, by action and price. Under the long-run average it can be infinite. */
    public double[][] advantages(int state, Values prices, DoubleFunction<int[]> optimal, Progress progress) {
        double[][] advantages = new double[arm.actions()][prices.size()];
        Parallel.forEach(prices.size(), i -> {
            progress.step((double) i / prices.size(), "Solving the arm at each price");
            double price = prices.get(i);
            Progress quiet = Progress.until(progress::cancelled);
            FiniteArm chain = arm.following(optimal.apply(price), price);
            IntToDoubleFunction byAction =
                    discount == 1 ? average(state, price, chain, quiet) : discounted(state, price, chain, quiet);
            for (int action = 1; action < arm.actions(); action++) {
                advantages[action][i] = byAction.applyAsDouble(action);
            }
        });
        return advantages;
    }

    private IntToDoubleFunction discounted(int state, double price, FiniteArm chain, Progress progress) {
        double[] values = new SubsidyProblem(chain, discount).relativeValues(0, progress);
        return action ->
                arm.value(action, state, price, discount, values) - arm.value(0, state, price, discount, values);
    }

    private IntToDoubleFunction average(int state, double price, FiniteArm chain, Progress progress) {
        AverageProblem problem = new AverageProblem(chain, new double[arm.size()]);
        problem.converge(0, 1e-7 * arm.ordinaryScale(), progress);
        return action -> problem.advantage(arm, action, state, price);
    }
}
