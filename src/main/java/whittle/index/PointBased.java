package whittle.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import whittle.belief.BeliefSpace;
import whittle.belief.Dynamics;
import whittle.belief.FiniteArm;
import whittle.belief.Parallel;
import whittle.model.IndexMethod;
import whittle.model.Progress;
import whittle.model.Values;

/**
 * The index of any belief without projection: alpha-vectors at many subsidies, backed up at a few hundred reachable
 * beliefs, and the root of the one-step advantage between them.
 */
public final class PointBased {
    static final int DEFAULT_POINTS = 250;

    private static final double RELATIVE_TOLERANCE = 1e-4;
    private static final int INTERVALS = 16;
    private static final int LEAST_HALVINGS = 2;
    private static final int MOST_HALVINGS = 8;

    private final PointBackups backups;
    private final double tolerance;
    private final int points;
    private final AlphaVectors[] ladder;
    private final double[] subsidies;
    private final double residual;
    private final double slack;

    private PointBased(Dynamics dynamics, double discount, int wanted, Kernels kernels, Progress progress) {
        int m = dynamics.states();

        double[][] beliefs = BackupPoints.of(dynamics, wanted);
        points = beliefs.length;
        double scale = FiniteArm.rewardScale(
                m, i -> dynamics.reward(true, i) - dynamics.reward(false, i), i -> dynamics.reward(false, i));
        // The points thin out as states are added, and finer subsidies would only resolve their noise.
        tolerance = RELATIVE_TOLERANCE * Math.max(1, m - 1) * scale;
        backups = new PointBackups(dynamics, kernels, discount, beliefs, tolerance / 10);

        double low =
                edge(Arrays.stream(beliefs).mapToDouble(dynamics::gain).min().orElseThrow(), -scale, progress);
        double high =
                edge(Arrays.stream(beliefs).mapToDouble(dynamics::gain).max().orElseThrow(), scale, progress);
        PointBackups.Solution[] coarse = new PointBackups.Solution[INTERVALS + 1];
        Parallel.forEach(coarse.length, i -> {
            progress.step(0.2 * i / coarse.length, "Point-based backups");
            coarse[i] = backups.solve(low + (high - low) * i / INTERVALS, progress);
        });
        List<PointBackups.Solution> all = Collections.synchronizedList(new ArrayList<>(List.of(coarse)));
        Parallel.forEach(INTERVALS, i -> {
            progress.step(0.2 + 0.8 * i / INTERVALS, "Point-based backups");
            halve(coarse[i], coarse[i + 1], 1, all, progress);
        });
        all.sort(Comparator.comparingDouble(solution -> solution.vectors.subsidy()));
        ladder = all.stream().map(solution -> solution.vectors).toArray(AlphaVectors[]::new);
        subsidies = Arrays.stream(ladder).mapToDouble(AlphaVectors::subsidy).toArray();
        residual = all.stream().mapToDouble(solution -> solution.residual).max().orElseThrow();
        slack = all.stream().mapToDouble(solution -> solution.worstSlack).max().orElseThrow();
    }

    /** Backs up at about the given number of reachable beliefs. */
    public static PointBased solve(Dynamics dynamics, double discount, int points, Progress progress) {
        return new PointBased(dynamics, discount, points, Kernels.best(), progress);
    }

    static PointBased solve(Dynamics dynamics, double discount, int points, Kernels kernels) {
        return new PointBased(dynamics, discount, points, kernels, Progress.NONE);
    }

    /** A subsidy past the given one, in the direction of the step, at which every point prefers the same action. */
    private double edge(double gain, double step, Progress progress) {
        for (double reach = step / 100; ; reach *= 4) {
            if (Arrays.stream(backups.solve(gain + reach, progress).advantages)
                    .allMatch(advantage -> advantage * step < 0)) {
                return gain + reach;
            }
        }
    }

    private void halve(
            PointBackups.Solution low,
            PointBackups.Solution high,
            int level,
            List<PointBackups.Solution> all,
            Progress progress) {
        PointBackups.Solution middle = backups.between(low, high, progress);
        all.add(middle);
        double width = high.vectors.subsidy() - low.vectors.subsidy();
        double floor = Math.max(middle.residual, middle.slack / 8);
        boolean lowerInDoubt = level < LEAST_HALVINGS;
        boolean upperInDoubt = lowerInDoubt;
        for (int p = 0; p < points && width > 4 * tolerance && level < MOST_HALVINGS; p++) {
            double fall = low.advantages[p] - high.advantages[p];
            double bend = Math.abs(middle.advantages[p] - (low.advantages[p] + high.advantages[p]) / 2);
            // Points that cross nearby count too, since beliefs between the points are asked for as well.
            if (bend > 2 * floor && bend * width > tolerance * fall && Math.abs(middle.advantages[p]) < 2 * fall) {
                lowerInDoubt |= middle.advantages[p] < fall;
                upperInDoubt |= middle.advantages[p] > -fall;
            }
        }
        if (lowerInDoubt) {
            halve(low, middle, level + 1, all, progress);
        }
        if (upperInDoubt) {
            halve(middle, high, level + 1, all, progress);
        }
    }

    /** The index as a function of the belief, for one thread. */
    public ToDoubleFunction<double[]> index() {
        return new Finder()::root;
    }

    /** Finds roots on one thread. */
    private final class Finder {
        private final AlphaVectors.Scratch scratch = backups.scratch();
        private final PassivePath path = backups.path();

        /** At the last root. */
        private double marginalWork;

        double advantage(int rung) {
            return ladder[rung].advantageAlong(path, scratch);
        }

        double root(double[] belief) {
            path.startFrom(belief);
            int low = -1;
            int high = ladder.length;
            double atLow = 0;
            double atHigh = 0;
            while (high - low > 1) {
                int middle = (low + high) >>> 1;
                double advantage = advantage(middle);
                if (advantage > 0) {
                    low = middle;
                    atLow = advantage;
                } else {
                    high = middle;
                    atHigh = advantage;
                }
            }
            if (low < 0 || high == ladder.length) {
                // Beyond the ladder one action is best everywhere, so the advantage falls exactly as the subsidy rises.
                marginalWork = 1;
                return low < 0 ? subsidies[high] + atHigh : subsidies[low] + atLow;
            }
            marginalWork = (atLow - atHigh) / (subsidies[high] - subsidies[low]);
            return subsidies[low] + atLow / marginalWork;
        }
    }

    /** What acting earns over resting at a belief, interpolated between the subsidies solved. */
    double advantage(double[] belief, double subsidy) {
        Finder finder = new Finder();
        finder.path.startFrom(belief);
        int found = Arrays.binarySearch(subsidies, subsidy);
        int high = Math.max(1, Math.min(ladder.length - 1, found < 0 ? -found - 1 : found));
        double share = (subsidy - subsidies[high - 1]) / (subsidies[high] - subsidies[high - 1]);
        return (1 - share) * finder.advantage(high - 1) + share * finder.advantage(high);
    }

    /** The indices of a space. The verdict looks at its first few hundred beliefs, at every subsidy solved. */
    IndexResult result(BeliefSpace space, Progress progress) {
        int n = space.size();
        double[] indices = new double[n];
        double[] work = new double[n];
        int chunks = (n + 255) / 256;
        Parallel.forEach(chunks, chunk -> {
            progress.step((double) chunk / chunks, "Point-based indices");
            Finder finder = new Finder();
            for (int i = 256 * chunk; i < Math.min(n, 256 * (chunk + 1)); i++) {
                indices[i] = finder.root(space.belief(i));
                work[i] = finder.marginalWork;
            }
        });
        AlphaVectors.Scratch scratch = backups.scratch();
        SampledVerdict verdict = new SampledVerdict(Math.min(n, points));
        // Each subsidy has its own envelope, whose gaps differ a little from its neighbours'.
        verdict.observe(
                subsidies,
                (state, rung) -> ladder[rung].advantage(space.belief(state), scratch),
                Math.max(3 * (residual + slack), 10 * tolerance));
        return verdict.result(
                IndexMethod.POINT_BASED,
                Values.of(indices),
                Values.of(work),
                Math.max(residual, tolerance),
                residual <= tolerance);
    }
}
