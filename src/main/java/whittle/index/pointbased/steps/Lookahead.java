package whittle.index.pointbased.steps;

import java.util.Arrays;
import whittle.index.pointbased.AlphaVector;
import whittle.index.truearm.ActionArm;
import whittle.index.truearm.Move;
import whittle.numeric.Linear;

/** Bellman backups: the best move from a belief, followed by the best of some plans. Each thread needs its own. */
public final class Lookahead {
    /** Multiplications so far. */
    long work;

    private final ActionArm arm;
    private final double[] weighed;
    private final double[] next;

    /** A move, with the vector that follows each feedback, and what that is worth and costs at one belief. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    record Choice(Move move, int[] links, double worth, double cost) {}

    public Lookahead(ActionArm arm) {
        this.arm = arm;
        weighed = new double[arm.states()];
        next = new double[arm.states()];
    }

    /** Q of each action, from below. */
    public double[] values(Plans plans, double[] belief) {
        return Arrays.stream(byAction(plans, belief)).mapToDouble(Choice::worth).toArray();
    }

    /** The best choice that begins with each action. */
    Choice[] byAction(Plans plans, double[] belief) {
        Choice[] best = new Choice[arm.actions()];
        for (Move move : arm.moves) {
            Choice choice = choose(plans, belief, move);
            if (best[move.action] == null || choice.worth > best[move.action].worth) {
                best[move.action] = choice;
            }
        }
        return best;
    }

    Choice best(Plans plans, double[] belief) {
        Choice[] choices = byAction(plans, belief);
        Choice best = choices[0];
        for (Choice choice : choices) {
            best = choice.worth > best.worth ? choice : best;
        }
        return best;
    }

    /** What looking one epoch further would add to the worth of an action. */
    double residual(Plans plans, double[] belief, int action) {
        double sum = 0;
        for (double[] successor : arm.successors(belief, action)) {
            double weight = Linear.sum(successor);
            if (weight > 0) {
                double[] later = Linear.normalise(successor);
                sum += weight * Math.max(0, best(plans, later).worth - plans.pieces.largest(later) - plans.drift);
            }
        }
        return sum;
    }

    Choice choose(Plans plans, double[] belief, Move move) {
        int[] links = new int[move.likelihood.length];
        double worth = Linear.dot(belief, move.gain) - plans.price * move.cost;
        double cost = move.cost;
        for (int f = 0; f < links.length; f++) {
            boolean possible = Linear.weigh(belief, move.likelihood[f], weighed) > 0;
            // A feedback that cannot happen here still needs a sensible plan, for the beliefs where it can.
            Linear.rowTimes(possible ? weighed : move.likelihood[f], move.matrix, next);
            links[f] = plans.pieces.best(next);
            if (possible) {
                worth += plans.pieces.product(next, links[f]);
                cost += Linear.dot(next, plans.vectors[links[f]].time);
            }
        }
        work += (long) links.length * next.length * (plans.vectors.length + 4 * next.length + 32);
        return new Choice(move, links, worth, cost);
    }

    /** The plan of a choice, in every state. */
    AlphaVector vector(Plans plans, double[] belief, Choice choice) {
        Move move = choice.move;
        double[] value = new double[next.length];
        double[] cost = new double[next.length];
        for (int i = 0; i < value.length; i++) {
            value[i] = move.gain[i] - plans.price * move.cost;
            cost[i] = move.cost;
        }
        double costError = 0;
        for (int f = 0; f < choice.links.length; f++) {
            AlphaVector later = plans.vectors[choice.links[f]];
            addBranch(move, f, later.value, value, 0);
            addBranch(move, f, later.time, cost, 0);
            costError = Math.max(costError, later.timeError);
        }
        return new AlphaVector(belief, value, cost, arm.discount() * costError, move.action > 0);
    }

    /** Adds what a vector is worth in each state when it follows one feedback of a move. */
    void addBranch(Move move, int feedback, double[] later, double[] sum, int at) {
        Linear.times(move.matrix, later, next, 0);
        double[] rho = move.likelihood[feedback];
        for (int i = 0; i < rho.length; i++) {
            sum[at + i] += rho[i] * next[i];
        }
    }
}
