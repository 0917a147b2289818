package whittle.index.truearm;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import whittle.numeric.Linear;

/**
 * How a plan begins: one epoch of an action, or a <em>repeat</em> of it for many epochs in which the feedback is ignored. Without
 * repeats, a belief that moves by less than the gaps between a solver's points would be led back to where it began.
 */
public final class Move {
    public final int action;

    /** The discounted gain in each state, and the discounted cost. */
    public final double[] gain;

    public final double cost;

    /** By feedback and then state. */
    public final double[][] likelihood;

    /** The discounted transition, by rows. */
    public final double[] matrix;

    Move(int action, double[] gain, double cost, double[][] likelihood, double[] matrix) {
        this.action = action;
        this.gain = gain;
        this.cost = cost;
        this.likelihood = likelihood;
        this.matrix = matrix;
    }

    Move twiceUnseen() {
        int m = gain.length;
        double[] total = new double[m];
        Linear.times(matrix, gain, total, 0);
        Linear.addMultiple(total, 1, gain);
        double[][] certain = {Linear.vector(m, i -> 1)};
        return new Move(action, total, cost * (1 + Linear.sum(matrix) / m), certain, Linear.product(matrix, matrix, m));
    }

    /** The gain of making this move for ever, in each state. */
    public double[] forEver() {
        return TrueArm.valueOf(matrix, gain);
    }

    /** One for each feedback that can come, scaled by its chance and the discount. */
    static List<double[]> successors(double[] belief, double[][] likelihood, double[] matrix) {
        List<double[]> successors = new ArrayList<>();
        double[] weighed = new double[belief.length];
        for (double[] rho : likelihood) {
            if (Linear.weigh(belief, rho, weighed) > 0) {
                double[] next = new double[belief.length];
                Linear.rowTimes(weighed, matrix, next);
                successors.add(next);
            }
        }
        return successors;
    }

    /** A feedback, drawn by its chance or by the root of that. */
    static int draw(double[] belief, double[][] likelihood, boolean byRoot, SplittableRandom random) {
        int feedback = 0;
        double total = 0;
        for (int f = 0; f < likelihood.length; f++) {
            double chance = Linear.dot(belief, likelihood[f]);
            double weight = byRoot ? Math.sqrt(chance) : chance;
            total += weight;
            feedback = random.nextDouble() * total < weight ? f : feedback;
        }
        return feedback;
    }
}
