package whittle.index.greedy;

/**
 * The marginal work A and marginal reward W of every state under a policy that changes one state at a time, in some
 * arithmetic. It begins with every state passive. With X = beta (P1 - P0) (I - beta P)^-1 for the policy's P, and a sign
 * of +1 to activate s or -1 to rest it:
 *
 * <pre>c = sign X[.][s] / (1 - sign X[s][s]);   A += A[s] c;   W += W[s] c;   X += c X[s][.]</pre>
 *
 * <p>For a {@link PricePath} it has a row for each action that a state does not take, and "state" below means row.
 */
abstract class Tableau {
    /** A and W by state, rounded. They follow every pivot. */
    final double[] work;

    final double[] reward;

    Tableau(double[] work, double[] reward) {
        this.work = work;
        this.reward = reward;
    }

    /** The relative error of one operation; 0 if there is none. */
    abstract double roundoff();

    /** Before any pivot: the norm of each row of the part of X that has gone into W. Nothing if it does not matter. */
    double[] initialNorms() {
        return new double[0];
    }

    /** Whether W/A is larger at the first state than at the second. Their rounded ratios are too close to tell. */
    abstract boolean crossesAbove(int first, int second);

    /** Moves the subsidy to W/A of a state, and returns it rounded. */
    abstract double moveTo(int state);

    /** W - subsidy A, rounded only after the subtraction. */
    abstract double advantage(int state);

    /** A tableau at the same policy and subsidy, to be used before this one pivots again. */
    abstract Tableau fork();

    /** Changes the action of a state. Returns c up to signs, to be read before the next call; nothing if exact. */
    abstract double[] pivot(int state, boolean activate);
}
