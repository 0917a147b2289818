package whittle.index.truearm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.numeric.Linear;

/**
 * The exact indices of an arm whose feedback tells which row of P comes next, as a perfect sensor's does. A policy is
 * then one choice for each row: rest k epochs and act, or rest for ever. That is a semi-Markov problem with M states,
 * and policy iteration solves it to rounding. With values counted as in {@link TrueArm}, acting at the belief w is
 * worth w.q, where
 *
 * <pre>q[i] = g[i] - lambda + beta max(0, max over k of P[i] (beta P0)^k q)</pre>
 */
public final class PerfectSensor {
    /** The most numbers that the passive paths of all rows may take, which keeps a solution to about a second. */
    private static final int MOST_NUMBERS = 1_000_000;

    private static final int NEVER = -1;
    private static final int EVEN_SUBSIDIES = 48;
    private static final int MOST_SAMPLED_INDICES = 100;
    private static final int MOST_ROUNDS = 1000;
    private static final int MOST_NEWTON_STEPS = 100;

    private final TrueArm arm;
    private final int m;
    private final double[] passive;
    private final int longestRest;

    /** By row of P: its belief after 0, 1, 2... epochs of rest, one after another, each times its discount. */
    private final double[][] paths;

    /** A policy's rest for each row. Acting in state i is worth reward[i] - lambda time[i] under it. */
    @SuppressWarnings("ArrayRecordComponent") // Policies are never compared or changed.
    private record Policy(int[] rests, double[] reward, double[] time) {
        double[] worth(double subsidy) {
            double[] worth = reward.clone();
            Linear.addMultiple(worth, -subsidy, time);
            return worth;
        }
    }

    /** What acting now earns over the best rest at one subsidy, and how fast that falls with the subsidy. */
    private record Lead(double advantage, double marginalWork) {}

    /** The highest subsidy at which each belief is active, and the advantages that were sampled to find it. */
    public record Solution(Values indices, Values marginalWork, AdvantageScan scan) {}

    private PerfectSensor(TrueArm arm, double[] passive, int longestRest) {
        this.arm = arm;
        this.passive = passive;
        this.longestRest = longestRest;
        m = arm.states;
        paths = IntStream.range(0, m)
                .mapToObj(i -> path(arm.dynamics.row(true, i)))
                .toArray(double[][]::new);
    }

    /** Empty if the sensor is not perfect, or if the passive chain takes too long to settle at this discount. */
    public static Optional<PerfectSensor> of(TrueArm arm) {
        if (!Arrays.stream(arm.likelihood).allMatch(likelihood -> tellsRow(arm, likelihood))) {
            return Optional.empty();
        }
        int m = arm.states;
        double[] passive = arm.dynamics.matrix(false, 1);
        // The change that an epoch of rest makes never grows, so a rest that is longer still gains under 1e-10.
        double negligible = Math.max(1e-14, 1e-10 * (1 - arm.discount));
        double[] change = passive.clone();
        for (int i = 0; i < m; i++) {
            change[i * m + i] -= 1;
        }
        double discount = 1;
        for (int rest = 1; (long) rest * m * m <= MOST_NUMBERS; rest++) {
            if (discount * Linear.norm(change) <= negligible) {
                return Optional.of(new PerfectSensor(arm, passive, rest));
            }
            change = Linear.product(change, passive, m);
            discount *= arm.discount;
        }
        return Optional.empty();
    }

    private static boolean tellsRow(TrueArm arm, double[] likelihood) {
        double[][] rows = IntStream.range(0, arm.states)
                .filter(i -> likelihood[i] > 0)
                .mapToObj(i -> arm.dynamics.row(true, i))
                .toArray(double[][]::new);
        return Arrays.stream(rows).allMatch(row -> Arrays.equals(row, rows[0]));
    }

    private double[] path(double[] belief) {
        double[] path = Arrays.copyOf(belief, (longestRest + 1) * m);
        for (int at = 0; at < longestRest * m; at += m) {
            for (int i = 0; i < m; i++) {
                double mass = arm.discount * path[at + i];
                for (int j = 0; mass > Double.MIN_NORMAL && j < m; j++) {
                    path[at + m + j] += mass * passive[i * m + j];
                }
            }
        }
        return path;
    }

    /** A first round of even subsidies finds the indices. The second samples at them too, where the policy changes most. */
    public Solution solve(double[][] beliefs, Progress progress) {
        double[] even =
                Linear.vector(EVEN_SUBSIDIES + 1, k -> arm.lowest + (arm.highest - arm.lowest) * k / EVEN_SUBSIDIES);
        double[][] some = Arrays.copyOf(beliefs, Math.min(beliefs.length, MOST_SAMPLED_INDICES));
        double[] sorted = solve(some, even, progress.stage(0, 0.3)).indices.stream()
                .sorted()
                .toArray();
        DoubleStream between = IntStream.range(1, sorted.length).mapToDouble(k -> (sorted[k - 1] + sorted[k]) / 2);
        double[] subsidies = DoubleStream.concat(Arrays.stream(even), between)
                .sorted()
                .distinct()
                .toArray();
        return solve(beliefs, subsidies, progress.stage(0.3, 1));
    }

    private Solution solve(double[][] beliefs, double[] subsidies, Progress progress) {
        Policy[] policies = new Policy[subsidies.length];
        int[] never = new int[m];
        Arrays.fill(never, NEVER);
        Policy policy = evaluate(never);
        for (int k = subsidies.length - 1; k >= 0; k--) {
            progress.checkCancelled();
            policy = optimise(policy, subsidies[k]);
            policies[k] = policy;
        }
        double[] indices = new double[beliefs.length];
        double[] marginalWork = new double[beliefs.length];
        List<double[]> advantages = new ArrayList<>();
        for (int i = 0; i < beliefs.length; i++) {
            progress.step((double) i / beliefs.length, "Indexing");
            double[] path = path(beliefs[i]);
            double[] row = Linear.vector(subsidies.length, k -> lead(policies[k], subsidies[k], path).advantage);
            advantages.add(row);
            int below = subsidies.length - 2;
            while (below > 0 && row[below] <= 0) {
                below--;
            }
            indices[i] = root(policies[below + 1], path, subsidies[below], subsidies[below + 1]);
            double above = indices[i] + arm.rounding();
            marginalWork[i] = lead(optimise(policies[below + 1], above), above, path).marginalWork;
        }
        return new Solution(Values.of(indices), Values.of(marginalWork), new AdvantageScan(subsidies, advantages));
    }

    /** Newton's method, kept within a bracket. The advantage is piecewise linear, so its last step is exact. */
    private double root(Policy start, double[] path, double active, double passiveAt) {
        double low = active;
        double high = passiveAt;
        double subsidy = high;
        Policy policy = start;
        for (int step = 0; step < MOST_NEWTON_STEPS && high - low > arm.rounding() / 100; step++) {
            policy = optimise(policy, subsidy);
            Lead lead = lead(policy, subsidy, path);
            low = lead.advantage > 0 ? subsidy : low;
            high = lead.advantage > 0 ? high : subsidy;
            double next = subsidy + lead.advantage / lead.marginalWork;
            if (lead.marginalWork > 0 && Math.abs(next - subsidy) <= arm.rounding() / 100) {
                return next;
            }
            subsidy = next > low && next < high && step < MOST_NEWTON_STEPS / 4 ? next : (low + high) / 2;
        }
        return subsidy;
    }

    private Lead lead(Policy policy, double subsidy, double[] path) {
        double[] worth = policy.worth(subsidy);
        int rest = bestRest(path, worth, 1);
        return new Lead(
                after(path, 0, worth) - after(path, rest, worth),
                after(path, 0, policy.time) - after(path, rest, policy.time));
    }

    private double after(double[] path, int rest, double[] byState) {
        return rest == NEVER ? 0 : Linear.dot(byState, path, rest * m);
    }

    private int bestRest(double[] path, double[] worth, int shortest) {
        int best = NEVER;
        double most = 0;
        for (int rest = shortest; rest <= longestRest; rest++) {
            double value = Linear.dot(worth, path, rest * m);
            if (value > most) {
                most = value;
                best = rest;
            }
        }
        return best;
    }

    /** Policy iteration. It takes a few rounds, unless rounding makes it circle among policies that tie. */
    private Policy optimise(Policy start, double subsidy) {
        Policy policy = start;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] worth = policy.worth(subsidy);
            double noise = 1e-14 * m * (Linear.norm(policy.reward) + Math.abs(subsidy) * Linear.norm(policy.time));
            int[] rests = policy.rests.clone();
            for (int i = 0; i < m; i++) {
                int best = bestRest(paths[i], worth, 0);
                rests[i] = after(paths[i], best, worth) > after(paths[i], rests[i], worth) + noise ? best : rests[i];
            }
            if (Arrays.equals(rests, policy.rests)) {
                break;
            }
            policy = evaluate(rests);
        }
        return policy;
    }

    /** Solves (I - beta B) x = g and 1, where row i of B is the discounted belief at which row i acts next. */
    private Policy evaluate(int[] rests) {
        DMatrixRMaj system = CommonOps_DDRM.identity(m);
        DMatrixRMaj paid = new DMatrixRMaj(m, 2);
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < m && rests[i] != NEVER; j++) {
                system.add(i, j, -arm.discount * paths[i][rests[i] * m + j]);
            }
            paid.set(i, 0, arm.gain[i]);
            paid.set(i, 1, 1);
        }
        DMatrixRMaj totals = new DMatrixRMaj(m, 2);
        CommonOps_DDRM.solve(system, paid, totals);
        return new Policy(rests, Linear.vector(m, i -> totals.get(i, 0)), Linear.vector(m, i -> totals.get(i, 1)));
    }
}
