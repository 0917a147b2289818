package whittle.index;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import whittle.belief.Dynamics;
import whittle.model.Values;

/** A value function at one subsidy, as the upper envelope of linear pieces, ready for a one-step look-ahead. */
final class AlphaVectors {
    private final Dynamics dynamics;
    private final Kernels kernels;
    private final double discount;
    private final double subsidy;
    /** The true values are the pieces plus this over 1 - beta. */
    private final double gain;

    private final int count;

    // P alpha and P0 alpha, by hidden state and then by piece.
    private final double[][] afterActing;
    private final double[][] afterResting;

    AlphaVectors(Dynamics dynamics, Kernels kernels, double discount, double subsidy, double[][] pieces, double gain) {
        this.gain = gain;
        this.dynamics = dynamics;
        this.kernels = kernels;
        this.discount = discount;
        this.subsidy = subsidy;
        Set<Values> seen = new HashSet<>();
        List<double[]> distinct = new ArrayList<>();
        for (double[] piece : pieces) {
            if (seen.add(Values.of(piece))) {
                distinct.add(piece);
            }
        }
        count = Kernels.padded(distinct.size());
        afterActing = moved(distinct, true);
        afterResting = dynamics.actingChangesChain() ? moved(distinct, false) : afterActing;
    }

    private double[][] moved(List<double[]> pieces, boolean acting) {
        int m = dynamics.states();
        double[][] moved = new double[m][count];
        for (int k = 0; k < count; k++) {
            double[] piece = pieces.get(k < pieces.size() ? k : 0);
            for (int i = 0; i < m; i++) {
                double sum = 0;
                for (int j = 0; j < m; j++) {
                    sum += dynamics.transition(acting, i, j) * piece[j];
                }
                moved[i][k] = sum;
            }
        }
        return moved;
    }

    double subsidy() {
        return subsidy;
    }

    /** The work arrays of one thread. After a look-ahead they hold the piece for each action. */
    static final class Scratch {
        final double[] acting;
        final double[] resting;
        private final double[] weights;
        private final double[] products;

        Scratch(int states, int mostPieces) {
            acting = new double[states];
            resting = new double[states];
            weights = new double[states];
            products = new double[Kernels.padded(mostPieces)];
        }
    }

    /**
     * The same with the passive path followed exactly: resting is worth the best of several waits, each ended by a
     * look-ahead. Both sides then rest on look-aheads of one kind, and their errors largely cancel.
     */
    double advantageAlong(PassivePath path, Scratch scratch) {
        double best = Double.NEGATIVE_INFINITY;
        double acting = 0;
        for (int stop = 0; stop < path.stops(); stop++) {
            double[] belief = path.belief(stop);
            double advantage = advantage(belief, scratch);
            double resting = 0;
            for (int i = 0; i < belief.length; i++) {
                resting += belief[i] * scratch.resting[i];
            }
            if (stop == 0) {
                acting = resting + advantage;
                best = resting;
            } else {
                best = Math.max(
                        best,
                        path.earned(stop, subsidy - gain)
                                + path.weight(stop) * (resting + Math.max(0, advantage) - gain)
                                + gain);
            }
        }
        return acting - best;
    }

    /** What acting earns over resting at a belief, when this value function holds from the next epoch on. */
    double advantage(double[] belief, Scratch scratch) {
        int m = belief.length;
        int best = kernels.largestProduct(afterResting, count, belief, scratch.products);
        for (int i = 0; i < m; i++) {
            scratch.resting[i] = dynamics.reward(false, i) + subsidy + discount * afterResting[i][best];
            scratch.acting[i] = dynamics.reward(true, i);
        }
        for (int feedback = 0; feedback < dynamics.feedbacks(); feedback++) {
            for (int i = 0; i < m; i++) {
                scratch.weights[i] = belief[i] * dynamics.likelihood(i, feedback);
            }
            best = kernels.largestProduct(afterActing, count, scratch.weights, scratch.products);
            for (int i = 0; i < m; i++) {
                scratch.acting[i] += discount * dynamics.likelihood(i, feedback) * afterActing[i][best];
            }
        }
        double advantage = 0;
        for (int i = 0; i < m; i++) {
            advantage += belief[i] * (scratch.acting[i] - scratch.resting[i]);
        }
        return advantage;
    }
}
