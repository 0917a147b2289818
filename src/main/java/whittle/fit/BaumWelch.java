package whittle.fit;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import whittle.model.Progress;
import whittle.model.Values;

/**
 * Fits a Markov chain by Baum-Welch (expectation-maximisation), with a prior. After every two steps it
 * extrapolates along them (SQUAREM: Varadhan and Roland, 2008), and keeps the result only if its objective is higher.
 */
final class BaumWelch {
    /** The least probability. It keeps every history possible, and avoids slow subnormal numbers. */
    private static final double LEAST = 1e-30;

    private static final int QUIET_ROUNDS = 4;
    /** A climb that would need more rounds to catch up with another, at its present pace, is given up. */
    private static final int HOPELESS_ROUNDS = 100;

    private final ChainLayout shape;
    private final Likelihood passes;
    private final double[] prior;
    private final Progress progress;

    /** The prior is counts to add, in the chain's shape. */
    BaumWelch(ChainLayout shape, ObservationSequences histories, double[] prior, Progress progress) {
        this.shape = shape;
        this.prior = prior;
        this.progress = progress;
        passes = Likelihood.of(shape, histories);
    }

    FittedChain climb(double[] start, double tolerance, int mostPasses) {
        return chase(start, tolerance, mostPasses, Double.NEGATIVE_INFINITY);
    }

    /** The same, but it also stops once it has no hope of reaching an objective that is known to be possible. */
    FittedChain chase(double[] start, double tolerance, int mostPasses, double known) {
        return climb(start, tolerance, mostPasses, known, objective -> {});
    }

    /**
     * Goes on until some rounds in a row have each gained less than the tolerance.
     *
     * @param heights hears the objective at every point that is kept
     */
    FittedChain climb(double[] start, double tolerance, int mostPasses, double known, DoubleConsumer heights) {
        FittedChain here = evaluate(start);
        double reach = 4;
        int quiet = 0;
        int used = 1;
        for (; quiet < QUIET_ROUNDS && used < mostPasses; used += 3) {
            progress.step((double) used / mostPasses, "Fitting");
            FittedChain next = evaluate(improved(here));
            heights.accept(here.objective());
            heights.accept(next.objective());
            double[] third = improved(next);
            // The extrapolation works on square roots of probabilities, whose squares cannot become negative.
            Values root = Values.of(third.length, roots(here.probabilities()));
            IntToDoubleFunction second = roots(next.probabilities());
            Values step = Values.of(third.length, at -> second.applyAsDouble(at) - root.get(at));
            Values bend = Values.of(third.length, at -> Math.sqrt(third[at]) - second.applyAsDouble(at) - step.get(at));
            double length =
                    Math.max(1, Math.min(reach, Math.sqrt(squares(step) / (squares(bend) + Double.MIN_NORMAL))));
            double[] leap = new double[third.length];
            Arrays.setAll(leap, at -> {
                double moved = root.get(at) + 2 * length * step.get(at) + length * length * bend.get(at);
                return moved * moved;
            });
            FittedChain landed = evaluate(improved(evaluate(shape.normalised(leap, third))));
            boolean kept = landed.objective() >= next.objective();
            reach = !kept ? Math.max(1, length / 4) : length == reach ? 4 * reach : reach;
            FittedChain best = kept ? landed : next;
            double least = Math.max(tolerance, (known - best.objective()) / HOPELESS_ROUNDS);
            quiet = best.objective() - here.objective() < least ? quiet + 1 : 0;
            here = best;
        }
        heights.accept(here.objective());
        return new FittedChain(
                here.probabilities(),
                here.counts(),
                here.logLikelihood(),
                here.objective(),
                quiet == QUIET_ROUNDS,
                used);
    }

    private static IntToDoubleFunction roots(Values probabilities) {
        return at -> Math.sqrt(probabilities.get(at));
    }

    private static double squares(Values values) {
        double sum = 0;
        for (int at = 0; at < values.size(); at++) {
            sum += values.get(at) * values.get(at);
        }
        return sum;
    }

    private double[] improved(FittedChain chain) {
        return shape.normalised(
                ChainLayout.sum(chain.counts().toArray(), 1, prior),
                chain.probabilities().toArray());
    }

    FittedChain evaluate(double[] given) {
        double[] chain = new double[given.length];
        Arrays.setAll(chain, at -> Math.max(LEAST, given[at]));
        double[] counts = new double[chain.length];
        double logLikelihood = passes.pass(chain, counts);
        double objective = logLikelihood;
        for (int at = 0; at < chain.length; at++) {
            objective += prior[at] > 0 ? prior[at] * StrictMath.log(chain[at]) : 0;
        }
        return new FittedChain(Values.of(chain), Values.of(counts), logLikelihood, objective, false, 1);
    }
}
