package whittle.index;

import java.util.Arrays;
import whittle.belief.Dynamics;
import whittle.model.Progress;

/**
 * Point-based value iteration (Pineau, Gordon and Thrun, 2003) at one subsidy at a time. Values rise from below, and a
 * point keeps its piece unless the backup beats it; without that rule the iteration cycles.
 */
final class PointBackups {
    private static final int MOST_STEPS = 1024;
    private static final int FIRST_WINDOW = 4;
    private static final int LONGEST_WINDOW = 64;

    private final Dynamics dynamics;
    private final Kernels kernels;
    private final double discount;
    private final double[][] points;
    private final double accuracy;

    /** The pieces at one subsidy, one for each point, and the advantages there. */
    static final class Solution {
        final AlphaVectors vectors;
        final double[][] pieces;
        final double[] advantages;
        /** How far the values may still move. */
        final double residual;

        /** By how much a backup commonly falls short of a kept piece, which shows how coarse the points are. */
        final double slack;

        final double worstSlack;

        Solution(
                AlphaVectors vectors,
                double[][] pieces,
                double[] advantages,
                double residual,
                double slack,
                double worstSlack) {
            this.worstSlack = worstSlack;
            this.vectors = vectors;
            this.pieces = pieces;
            this.advantages = advantages;
            this.residual = residual;
            this.slack = slack;
        }
    }

    PointBackups(Dynamics dynamics, Kernels kernels, double discount, double[][] points, double accuracy) {
        this.dynamics = dynamics;
        this.kernels = kernels;
        this.discount = discount;
        this.points = points;
        this.accuracy = accuracy;
    }

    PassivePath path() {
        return new PassivePath(dynamics, discount);
    }

    AlphaVectors.Scratch scratch() {
        return new AlphaVectors.Scratch(dynamics.states(), points.length);
    }

    Solution solve(double subsidy, Progress progress) {
        return iterate(subsidy, new double[points.length][dynamics.states()], progress);
    }

    /** Solves halfway between two solutions, starting from their mean. */
    Solution between(Solution low, Solution high, Progress progress) {
        double[][] pieces = new double[points.length][dynamics.states()];
        for (int p = 0; p < points.length; p++) {
            for (int i = 0; i < pieces[p].length; i++) {
                pieces[p][i] = (low.pieces[p][i] + high.pieces[p][i]) / 2;
            }
        }
        return iterate((low.vectors.subsidy() + high.vectors.subsidy()) / 2, pieces, progress);
    }

    // The true values are the pieces plus gain / (1 - beta). Raising the gain skips the long climb that a discount near
    // 1 needs.
    private Solution iterate(double subsidy, double[][] pieces, Progress progress) {
        AlphaVectors.Scratch scratch = scratch();
        int n = points.length;
        double[] advantages = new double[n];
        double[][] backups = new double[n][dynamics.states()];
        double[] changes = new double[n];
        double[] rises = new double[n];
        double gain = 0;
        int window = FIRST_WINDOW;
        int windowEnd = window;
        for (int steps = 1; ; steps++) {
            progress.checkCancelled();
            AlphaVectors vectors = new AlphaVectors(dynamics, kernels, discount, subsidy, pieces, gain);
            for (int p = 0; p < n; p++) {
                advantages[p] = vectors.advantage(points[p], scratch);
                System.arraycopy(
                        advantages[p] > 0 ? scratch.acting : scratch.resting, 0, backups[p], 0, backups[p].length);
                changes[p] = 0;
                for (int i = 0; i < backups[p].length; i++) {
                    changes[p] += points[p][i] * (backups[p][i] - pieces[p][i]);
                }
            }
            // The first gain is the highest at which no point falls.
            gain = steps == 1 ? Arrays.stream(changes).min().orElseThrow() : gain;
            for (int p = 0; p < n; p++) {
                if (changes[p] >= gain) {
                    rises[p] += changes[p] - gain;
                    for (int i = 0; i < backups[p].length; i++) {
                        pieces[p][i] = backups[p][i] - gain;
                    }
                }
            }
            if (steps == windowEnd) {
                Arrays.sort(rises);
                double residual = Math.min(discount / (1 - discount), 30) * rises[n - 1] / window;
                if (residual <= accuracy || steps >= MOST_STEPS) {

                    Arrays.sort(changes);
                    return new Solution(
                            vectors,
                            pieces,
                            advantages,
                            residual,
                            Math.max(0, gain - changes[n / 10]),
                            Math.max(0, gain - changes[0]));
                }
                // Most of MacQueen's lower bound over the window. Points that rise in bursts need a longer window. If
                // half rise alike even in the longest, the rest are only waiting to be overtaken.
                double common = window == LONGEST_WINDOW && rises[n / 2] > 0.7 * rises[n - 1] ? rises[n / 2] : rises[0];
                double fading = Math.pow(discount, window);
                gain += 0.7 * (1 - discount) * fading / (1 - fading) * common;
                window = common < 0.2 * rises[n - 1] && steps > 2 * window
                        ? Math.min(LONGEST_WINDOW, 2 * window)
                        : window;
                windowEnd += window;
                Arrays.fill(rises, 0);
            }
        }
    }
}
