package whittle.index.greedy;

import java.util.BitSet;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import whittle.belief.Components;
import whittle.belief.FiniteArm;
import whittle.belief.Transitions;
import whittle.index.greedy.AchievableRegion.Point;
import whittle.model.Limits;

/**
 * The active time T and the reward R, from one start, of a policy that changes one state at a time.
 *
 * <p>They follow from the tableau, with no further solve. Let y be the discounted visits of resting for ever, and R0
 * its reward. For the active set S, with the marginal work A and reward W under S,
 *
 * <pre>T = the sum over S of y A        R = R0 + the sum over S of y W</pre>
 *
 * <p>Under the long-run average y is the stationary law of resting, and every policy must have one recurrent class.
 */
final class PolicyTrace {
    private final FiniteArm arm;
    private final boolean average;
    private final BitSet active = new BitSet();

    /** The states that resting for ever visits, and how often. */
    private final int[] visited;

    private final double[] visits;
    private final Point resting;

    /** The policy meets the states that it can reach from here: the start, or on average any recurrent state. */
    private int origin;

    private Point point;
    private boolean met;

    /** Under the long-run average, resting must have one recurrent class. */
    PolicyTrace(FiniteArm arm, int start, double discount) {
        this.arm = arm;
        average = discount == 1;
        origin = average ? recurrentState(arm.passive()) : start;
        visited = reached(origin, -1).stream().toArray();
        visits = restingVisits(discount);
        double reward = 0;
        for (int k = 0; k < visited.length; k++) {
            reward += visits[k] * arm.passiveReward().get(visited[k]);
        }
        resting = new Point(0, reward);
        point = resting;
    }

    private static int recurrentState(Transitions moves) {
        Components components = new Components(moves);
        return components.members(components.closed(moves)[0])[0];
    }

    /** Solves y (I - beta P0) = the start. With no discount, "y sums to 1" replaces the equation of the origin. */
    private double[] restingVisits(double discount) {
        int size = visited.length;
        Limits.requireMemory(16.0 * size * size, "The achievable region", "index.maxBeliefs", "Lower it.");
        int[] place = new int[arm.size()];
        for (int k = 0; k < size; k++) {
            place[visited[k]] = k;
        }
        Transitions moves = arm.passive();
        DMatrixRMaj system = CommonOps_DDRM.identity(size);
        for (int from : visited) {
            for (int k = moves.starts()[from]; k < moves.starts()[from + 1]; k++) {
                system.add(place[moves.targets()[k]], place[from], -discount * moves.probabilities()[k]);
            }
        }
        for (int k = 0; average && k < size; k++) {
            system.set(place[origin], k, 1);
        }
        DMatrixRMaj start = new DMatrixRMaj(size, 1);
        start.set(place[origin], 1);
        DMatrixRMaj solution = new DMatrixRMaj(size, 1);
        if (!CommonOps_DDRM.solve(system, start, solution)) {
            throw new IllegalStateException("The visits of resting have no solution.");
        }
        return solution.getData();
    }

    /** The states that the present policy reaches from one. The search ends early if it finds the target. */
    private BitSet reached(int from, int target) {
        BitSet seen = new BitSet(arm.size());
        int[] queue = new int[arm.size()];
        queue[0] = from;
        seen.set(from);
        for (int next = 0, end = 1; next < end && (target < 0 || !seen.get(target)); next++) {
            int state = queue[next];
            Transitions moves = active.get(state) ? arm.active() : arm.passive();
            for (int k = moves.starts()[state]; k < moves.starts()[state + 1]; k++) {
                if (!seen.get(moves.targets()[k])) {
                    seen.set(moves.targets()[k]);
                    queue[end++] = moves.targets()[k];
                }
            }
        }
        return seen;
    }

    /** The point of the policy that never acts. */
    Point resting() {
        return resting;
    }

    /** Whether the policy meets the state that changed last. If not, the change left its point where it was. */
    boolean met() {
        return met;
    }

    /**
     * Changes the action of a state, on which the tableau has just pivoted, and returns the new policy's point. It is
     * empty under the long-run average if that policy has a second recurrent class; the trace then cannot go on.
     */
    Optional<Point> flip(int state, Tableau tableau) {
        met = reached(origin, state).get(state);
        active.flip(state);
        if (!met) {
            return average && !reached(state, origin).get(origin) ? Optional.empty() : Optional.of(point);
        }
        origin = average ? state : origin;
        double time = 0;
        double gain = 0;
        for (int k = 0; k < visited.length; k++) {
            if (active.get(visited[k])) {
                time += visits[k] * tableau.work[visited[k]];
                gain += visits[k] * tableau.reward[visited[k]];
            }
        }
        point = new Point(time, resting.reward() + gain);
        return Optional.of(point);
    }
}
