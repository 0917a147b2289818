package whittle.index;

import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import whittle.belief.FiniteArm;
import whittle.belief.Transitions;
import whittle.model.Values;

/** The subsidy problem solved from scratch with dense linear algebra, as the oracle for the fast methods. */
public final class Definition {
    private final FiniteArm arm;
    private final double discount;
    private final int n;

    public Definition(FiniteArm arm, double discount) {
        this.arm = arm;
        this.discount = discount;
        n = arm.size();
    }

    public double[] evaluate(boolean[] active, IntToDoubleFunction reward) {
        DMatrixRMaj system = CommonOps_DDRM.identity(n);
        for (int i = 0; i < n; i++) {
            Transitions moves = active[i] ? arm.active() : arm.passive();
            for (int k = moves.starts()[i]; k < moves.starts()[i + 1]; k++) {
                system.add(i, moves.targets()[k], -discount * moves.probabilities()[k]);
            }
        }
        DMatrixRMaj values = new DMatrixRMaj(n, 1);
        CommonOps_DDRM.solve(system, new DMatrixRMaj(Values.of(n, reward).toArray()), values);
        return values.data;
    }

    public double change(int state, double[] values) {
        return discount * (arm.active().expect(state, values) - arm.passive().expect(state, values));
    }

    public double[] values(double subsidy) {
        boolean[] active = new boolean[n];
        while (true) {
            double[] values = evaluate(
                    active,
                    i -> active[i]
                            ? arm.activeReward().get(i)
                            : arm.passiveReward().get(i) + subsidy);
            boolean changed = false;
            for (int i = 0; i < n; i++) {
                double advantage = arm.gain(i) - subsidy + change(i, values);
                if (active[i] ? advantage < -1e-10 : advantage > 1e-10) {
                    active[i] = !active[i];
                    changed = true;
                }
            }
            if (!changed) {
                return values;
            }
        }
    }

    public double advantage(int state, double subsidy) {
        return arm.gain(state) - subsidy + change(state, values(subsidy));
    }

    /** By bisection on the subsidy. */
    public double index(int state) {
        double low = -100;
        double high = 100;
        while (high - low > 1e-9) {
            double middle = (low + high) / 2;
            if (advantage(state, middle) > 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Liu and Zhao (2010), Theorem 2, for a positively correlated channel. */
    public static double gilbertElliott(double w, double p01, double p11, double beta) {
        double stationary = p01 / (1 + p01 - p11);
        if (w <= p01 || w >= p11) {
            return w;
        }
        if (w >= stationary) {
            return w / (1 - beta * p11 + beta * w);
        }
        int wait = 0;
        double reached = p01;
        for (; reached <= w; wait++) {
            reached = reached * p11 + (1 - reached) * p01;
        }
        double denominator =
                (1 - beta * p11) * (1 - Math.pow(beta, wait + 1)) + (1 - beta) * Math.pow(beta, wait + 1) * reached;
        double c1 = (1 - beta * p11) * (1 - Math.pow(beta, wait)) / denominator;
        double c2 = Math.pow(beta, wait) * reached / denominator;
        double drift = w - beta * (w * p11 + (1 - w) * p01);
        double weight = beta * (1 - beta * p11) - beta * drift;
        return (drift + c2 * (1 - beta) * weight) / (1 - beta * p11 - c1 * weight);
    }
}
