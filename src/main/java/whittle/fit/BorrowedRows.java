package whittle.fit;

import java.util.Arrays;

/**
 * What an action does in general, which is the centre of the prior for each of its rows in an observed chain. One small
 * model is fitted to all the moves under that action. In it a move either goes to a state that does not depend on where
 * it began, as a repair does, or is a step: it stays, or goes to the state before or after, as wear does.
 */
final class BorrowedRows {
    private static final int STEPS = 3;
    private static final int ROUNDS = 200;

    private final int m;
    /** The moves from i to j, at i m + j. */
    private final double[] moves;

    private final double total;

    private BorrowedRows(ChainLayout shape, double[] counts, int start) {
        m = shape.states();
        moves = new double[m * m];
        Arrays.setAll(moves, at -> shape.isAbsorbing(at / m) ? 0 : counts[start + at]);
        total = Arrays.stream(moves).sum();
    }

    /**
     * A whole chain of such rows. An action that was never taken has even ones.
     *
     * @param evenMoves how many moves to add, spread evenly, so that none is impossible
     */
    static double[] of(ChainLayout shape, double[] counts, double evenMoves) {
        double[] rows = Arrays.copyOf(Arrays.copyOf(counts, shape.states()), shape.size());
        for (int start = shape.states(); start < shape.emission(); start += shape.states() * shape.states()) {
            BorrowedRows action = new BorrowedRows(shape, counts, start);
            double[] shares = action.bestShares();
            for (int at = 0; action.total > 0 && at < action.moves.length; at++) {
                rows[start + at] = action.total * action.chance(shares, at / action.m, at % action.m);
            }
        }
        return shape.normalised(ChainLayout.sum(rows, evenMoves, shape.uniform()), shape.uniform());
    }

    /** Steps are allowed only if they explain more than chance would, by Akaike's criterion. */
    private double[] bestShares() {
        double[] plain = shares(false);
        double[] stepping = shares(true);
        return logLikelihood(stepping) - logLikelihood(plain) > STEPS ? stepping : plain;
    }

    /** By EM, the share of the moves that go to each state, and then of those that step down, stay and step up. */
    private double[] shares(boolean stepping) {
        double[] shares = new double[m + STEPS];
        Arrays.fill(shares, 0, stepping ? shares.length : m, 1);
        for (int round = 0; round < (stepping ? ROUNDS : 1); round++) {
            double[] next = new double[shares.length];
            for (int at = 0; at < moves.length; at++) {
                if (moves[at] > 0) {
                    double scale = moves[at] / total / chance(shares, at / m, at % m);
                    next[at % m] += scale * shares[at % m];
                    for (int step = 0; step < STEPS; step++) {
                        next[m + step] += stepped(at / m, step) == at % m ? scale * shares[m + step] : 0;
                    }
                }
            }
            shares = next;
        }
        return shares;
    }

    private int stepped(int from, int step) {
        return Math.max(0, Math.min(m - 1, from + step - 1));
    }

    private double chance(double[] shares, int from, int to) {
        double chance = shares[to];
        for (int step = 0; step < STEPS; step++) {
            chance += stepped(from, step) == to ? shares[m + step] : 0;
        }
        return chance;
    }

    private double logLikelihood(double[] shares) {
        double sum = 0;
        for (int at = 0; at < moves.length; at++) {
            sum += moves[at] > 0 ? moves[at] * StrictMath.log(chance(shares, at / m, at % m)) : 0;
        }
        return sum;
    }
}
