package whittle.index.pointbased;

import java.util.Arrays;
import java.util.SplittableRandom;
import whittle.index.truearm.TrueArm;
import whittle.numeric.Linear;

/**
 * A backup that also counts what the plans leave out. Each thread needs its own.
 *
 * <p>Plans are best only at their points. Elsewhere one more look-ahead finds more, by the <em>residual</em> TV - V, and the
 * policy that looks ahead earns V plus the discounted sum of the residuals that it meets. That of its first act is
 * taken exactly. Every later act is credited the mean residual, which is as if acting cost that much less:
 *
 * <pre>Q(w, lambda + mean) = the plans' Q(w, lambda) + the expected first residual - mean</pre>
 *
 * So an index is the root that this backup gives, plus the mean.
 */
final class ResidualBackup extends Backup {
    private static final int LONGEST_HISTORY = 64;
    private static final double LEAST_WEIGHT = 0.05;

    private final TrueArm arm;
    private final double[] weighed;
    private final double[] rested;
    private double likely = Double.POSITIVE_INFINITY;
    private double mean;

    ResidualBackup(TrueArm arm) {
        super(arm);
        this.arm = arm;
        weighed = new double[arm.states];
        rested = new double[arm.states];
    }

    /** From now on, the residual of a later act is taken exactly too if its chance, times its discount, is above this. */
    void followAbove(double chance) {
        likely = chance;
    }

    @Override
    public double act(AlphaVectorSet values, double[] belief) {
        // The plain backup comes last, since it leaves its plan behind.
        return beyondMean(values, belief, LONGEST_HISTORY) + super.act(values, belief);
    }

    private double beyondMean(AlphaVectorSet values, double[] belief, int acts) {
        double sum = -mean * Linear.sum(belief);
        double[] next = new double[belief.length];
        for (int f = 0; f < arm.likelihood.length; f++) {
            sum += residual(values, belief, f, next);
            if (acts > 1 && Linear.sum(next) > likely) {
                sum += beyondMean(values, next, acts - 1);
            }
        }
        return sum;
    }

    /** Finds and keeps the mean residual, from about so many acts, in histories from some of the beliefs, each at its own index. */
    double findMean(SubsidyGrid grid, double[][] beliefs, double[] indices, int[] some, int acts) {
        SplittableRandom random = new SplittableRandom(some[0]);
        double sum = 0;
        double total = 0;
        for (int done = 0; done < acts; ) {
            int source = some[random.nextInt(some.length)];
            AlphaVectorSet values = grid.get(grid.stepBelow(indices[source]) + random.nextInt(2));
            double[] belief = beliefs[source].clone();
            double weight = 1;
            for (int act = 0; act < LONGEST_HISTORY && weight > LEAST_WEIGHT; act++, done++) {
                int feedback = arm.drawFeedback(belief, false, random);
                double chance = Linear.dot(belief, arm.likelihood[feedback]);
                double residual = residual(values, belief, feedback, belief) / chance;
                sum += act == 0 ? 0 : weight * residual;
                total += act == 0 ? 0 : weight;
                weight *= Linear.sum(belief) / chance;
                Linear.normalise(belief);
            }
        }
        mean = total > 0 ? sum / total : 0;
        return mean;
    }

    /**
     * The residual after acting and a feedback, times its chance and the discount.
     *
     * @param next gets the belief at which the policy acts next, times the chance and the discount of getting there. It may
     *     be the belief itself
     */
    private double residual(AlphaVectorSet values, double[] belief, int feedback, double[] next) {
        Linear.weigh(belief, arm.likelihood[feedback], weighed);
        Linear.rowTimes(weighed, arm.move, next);
        if (Linear.sum(next) == 0) {
            return 0;
        }
        double planned = values.afterActing.largest(weighed);
        double acting = super.act(values, next);
        double resting = rest(values, next, false);
        if (stop == NEVER) {
            Arrays.fill(rested, 0);
        } else {
            arm.rests.advance(next, stop, rested);
            resting = Math.max(resting, super.act(values, rested));
        }
        if (resting >= acting) {
            System.arraycopy(rested, 0, next, 0, next.length);
        }
        return Math.max(0, Math.max(acting, resting) - planned);
    }
}
