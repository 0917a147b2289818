package whittle.index.truearm;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import whittle.belief.ActionDynamics;
import whittle.belief.Dynamics;
import whittle.belief.FiniteArm;
import whittle.model.Matrix;
import whittle.numeric.Linear;

/**
 * A hidden arm at one discount, with values counted over those of resting for ever. Resting then earns nothing, and
 * the Bellman equation at the subsidy lambda is
 *
 * <pre>
 * V(w) = max(Q(w), beta V(w P0))
 * Q(w) = w.g - lambda + beta sum over f of V((w o rho_f) P)
 * g    = r - r0 + beta (P - P0) (I - beta P0)^-1 r0
 * </pre>
 *
 * where V of a belief scaled by p is p times its V, which takes the place of Bayes' division.
 */
public final class TrueArm implements BeliefArm {
    public final Dynamics dynamics;
    public final int states;

    /** The discount at which it is solved, which is below 1. */
    public final double discount;

    public final double[] gain;

    /** By feedback and then state. */
    public final double[][] likelihood;

    /** beta P, by rows. */
    public final double[] move;

    public final RestLengths rests;

    /** The value of acting for ever, at the subsidy 0. */
    public final double[] alwaysActing;

    /** Every belief is active at the lowest subsidy, and passive at the highest. */
    public final double lowest;

    public final double highest;

    private final double scale;
    private final double largestGain;

    /** 0 unless it stands for the long-run average. */
    private final double forgetting;

    /** A discount of 1 is the long-run average, for which one that is {@link VanishingDiscount} stands. */
    public TrueArm(Dynamics dynamics, double discount) {
        this(dynamics, discount == 1 ? VanishingDiscount.of(dynamics) : new VanishingDiscount(discount, 0));
    }

    private TrueArm(Dynamics dynamics, VanishingDiscount vanishing) {
        this.dynamics = dynamics;
        discount = vanishing.discount();
        forgetting = vanishing.forgetting();
        int m = dynamics.states();
        states = m;
        move = dynamics.matrix(true, discount);
        gain = Linear.vector(m, dynamics::gain);
        likelihood = Matrix.of(dynamics.feedbacks(), m, (f, i) -> dynamics.likelihood(i, f))
                .toArray();
        scale = rewardScale(dynamics);
        double[] passiveReward = Linear.vector(m, i -> dynamics.reward(false, i) - dynamics.reward(false, 0));
        addEffectOfActing(gain, valueOf(false, passiveReward));
        largestGain = Math.max(scale, Linear.norm(gain));
        alwaysActing = valueOf(true, gain);
        double[] advantageIfAlwaysActing = gain.clone();
        addEffectOfActing(advantageIfAlwaysActing, alwaysActing);
        double low = Arrays.stream(advantageIfAlwaysActing).min().orElseThrow();
        double high = Arrays.stream(gain).max().orElseThrow();
        lowest = Math.min(low, high) - 1e-3 * scale;
        highest = high + 1e-3 * scale;
        rests = new RestLengths(dynamics, discount);
    }

    /** What remains of an index's error however well it is solved: rounding, and the distance from the discount 1. */
    public double leastError() {
        return rounding() + drift();
    }

    /** Whether it stands for the long-run average, of which nothing can be proved. */
    public boolean isAverage() {
        return forgetting > 0;
    }

    /** Whether the limit of its indices can be judged only by {@link #fartherFromOne}. */
    public boolean neverForgets() {
        return Double.isInfinite(forgetting);
    }

    /** The same arm at a discount ten times as far from 1. */
    public TrueArm fartherFromOne() {
        return new TrueArm(dynamics, 1 - 10 * (1 - discount));
    }

    /** How far its indices may be from those of the long-run average, where that is known. */
    private double drift() {
        return neverForgets() ? 0 : (1 - discount) * forgetting * largestGain;
    }

    /** (I - beta P)^-1 reward, for the chain of one action. */
    public double[] valueOf(boolean acting, double[] reward) {
        return valueOf(dynamics.matrix(acting, discount), reward);
    }

    /** (I - chain)^-1 reward, for a discounted chain by rows. */
    static double[] valueOf(double[] chain, double[] reward) {
        DMatrixRMaj system = CommonOps_DDRM.identity(reward.length);
        Linear.addMultiple(system.data, -1, chain);
        DMatrixRMaj values = new DMatrixRMaj(reward.length, 1);
        CommonOps_DDRM.solve(system, new DMatrixRMaj(reward), values);
        return values.data;
    }

    private void addEffectOfActing(double[] sum, double[] values) {
        addEffect(dynamics.action(1), dynamics.action(0), discount, values, sum);
    }

    /** sum += beta (P - P0) values. */
    static void addEffect(ActionDynamics action, ActionDynamics rest, double discount, double[] values, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            for (int j = 0; j < sum.length; j++) {
                double change = action.transition(i, j) - rest.transition(i, j);
                sum[i] += discount * change * (values[j] - values[0]);
            }
        }
    }

    /** The belief after the rest at a stop, or as it is if the discount leaves nothing of that. */
    public double[] rested(double[] belief, int stop) {
        double[] next = new double[states];
        rests.advance(belief, stop, next);
        return Linear.norm(next) > 0 ? Linear.normalise(next) : belief;
    }

    /** The belief after acting, with a feedback from {@link #drawFeedback}. */
    public double[] observed(double[] belief, boolean byRoot, SplittableRandom random) {
        double[] next = new double[states];
        dynamics.act(belief, drawFeedback(belief, byRoot, random), new double[states], next);
        return next;
    }

    /** A feedback that acting can give, drawn by its chance or by the root of that. */
    public int drawFeedback(double[] belief, boolean byRoot, SplittableRandom random) {
        return Move.draw(belief, likelihood, byRoot, random);
    }

    @Override
    public int states() {
        return states;
    }

    @Override
    public int actions() {
        return 2;
    }

    @Override
    public double discount() {
        return discount;
    }

    @Override
    public double reward(double[] belief, int action, double subsidy) {
        return action == 0 ? 0 : Linear.dot(belief, gain) - subsidy;
    }

    @Override
    public List<double[]> successors(double[] belief, int action) {
        if (action > 0) {
            return Move.successors(belief, likelihood, move);
        }
        double[] next = new double[states];
        rests.advance(belief, 0, next);
        return List.of(next);
    }

    @Override
    public double largestValue(double subsidy) {
        return (largestGain + Math.abs(subsidy)) / (1 - discount);
    }

    /** Roughly what rounding alone may cost an advantage or an index. */
    public double rounding() {
        return 1e-8 * scale + 1e-12 * largestValue(0);
    }

    public static double rewardScale(Dynamics dynamics) {
        ActionDynamics rest = dynamics.action(0);
        return FiniteArm.rewardScale(
                dynamics.states(),
                i -> dynamics.actions().stream()
                        .mapToDouble(action -> Math.abs(action.reward(i) - rest.reward(i)))
                        .max()
                        .orElseThrow(),
                rest::reward);
    }

    @Override
    public double rewardScale() {
        return scale;
    }
}
