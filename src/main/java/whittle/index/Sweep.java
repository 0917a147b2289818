package whittle.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.belief.FiniteArm;
import whittle.belief.Parallel;
import whittle.model.IndexMethod;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Numbers;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Values;

/**
 * Indices from the subsidy problem itself, in time and memory linear in the number of states: the index of a state is
 * the highest subsidy at which its advantage changes sign. An interval of subsidies is divided further while the
 * curvature of some advantage that crosses zero in it leaves that root in doubt.
 */
final class Sweep {
    private static final double RELATIVE_TOLERANCE = 4e-5;
    private static final int SMALL = 3000;

    /** In tolerances, the widest spacing at which a root is accepted. */
    private static final double COARSEST = 25;

    private static final int LANES = Kernels.LANES;

    // The outermost lanes lie beyond the interval, so that every part of it has a neighbour on both sides.
    private static final int PARTS = LANES - 3;
    private static final int LEVELS = 6;

    private final FiniteArm arm;
    private final double discount;
    private final Kernels kernels;
    private final Progress progress;
    private final double tolerance;
    private final double accuracy;
    private final @Nullable SampledVerdict verdict;
    private final double[] indices;
    private final double[] work;
    private final double[] errors;
    private final AtomicInteger settled = new AtomicInteger();

    private Sweep(
            FiniteArm arm,
            double discount,
            Kernels kernels,
            double tolerance,
            double leastWork,
            boolean judge,
            Progress progress) {
        this.arm = arm;
        this.discount = discount;
        this.kernels = kernels;
        this.tolerance = tolerance;
        this.progress = progress;
        // An error in an advantage moves its root by that error over the marginal work.
        accuracy = tolerance * leastWork / 2;
        verdict = judge ? new SampledVerdict(arm.size()) : null;
        indices = new double[arm.size()];
        work = new double[arm.size()];
        errors = new double[arm.size()];
    }

    static IndexResult solve(FiniteArm arm, double discount, Progress progress) {
        return solve(arm, discount, Kernels.forWork(1e4 * LANES * arm.active().entries()), progress);
    }

    static IndexResult solve(FiniteArm arm, double discount, Kernels kernels, Progress progress) {
        // A small arm can afford another digit.
        double relative = arm.active().entries() <= SMALL ? RELATIVE_TOLERANCE / 10 : RELATIVE_TOLERANCE;
        Sweep sweep = run(arm, discount, kernels, IntStream.range(0, arm.size()).toArray(), relative, progress);
        double reached = Math.max(sweep.tolerance, sweep.largestError());
        return Objects.requireNonNull(sweep.verdict)
                .result(
                        IndexMethod.SWEEP,
                        Values.of(sweep.indices),
                        Values.of(sweep.work),
                        reached,
                        reached <= sweep.tolerance);
    }

    /** The index of one state, without a verdict. */
    static double index(FiniteArm arm, double discount, int state, Progress progress) {
        Sweep sweep = run(arm, discount, Kernels.best(), new int[] {state}, RELATIVE_TOLERANCE / 50, progress);
        if (sweep.largestError() > 100 * sweep.tolerance) {
            throw new InvalidInputException(Problem.of(
                    "discount",
                    "is too close to 1: the index at this belief is known only to within "
                            + Numbers.significant(sweep.largestError(), 2) + ". Lower it."));
        }
        return sweep.indices[state];
    }

    private static Sweep run(
            FiniteArm arm, double discount, Kernels kernels, int[] states, double relative, Progress progress) {
        double tolerance = relative * arm.rewardScale();
        boolean judge = states.length == arm.size();
        Sweep sweep = new Sweep(arm, discount, kernels, tolerance, 0.2, judge, progress);
        sweep.locate(states);
        if (sweep.largestError() > tolerance) {
            sweep = new Sweep(arm, discount, kernels, tolerance, 0.1 * (1 - discount), judge, progress);
            sweep.locate(states);
        }
        return sweep;
    }

    private double largestError() {
        return Arrays.stream(errors).max().orElse(0);
    }

    private void locate(int[] states) {
        double bytes = SubsidyBatch.bytes(arm);
        double fixed = 12.0 * (arm.passive().entries() + arm.active().entries()) + bytes;
        Limits.requireMemory(
                fixed + LEVELS * bytes,
                "A sweep over " + arm.size() + " states",
                "index.maxBeliefs",
                "Lower it, or raise index.epsilon.");
        int threads = (int) Math.min(Parallel.CORES, (Limits.usableHeap() - fixed) / (LEVELS * bytes));
        progress.step(0, "Sweeping the subsidy");
        SubsidyBatch top = new SubsidyBatch(arm, discount, kernels);
        double noise = enclose(top, states);
        int[][] crossing = byPart(top, states);
        // The first level is always divided, so that the verdict rests on well over a hundred subsidies.
        AtomicInteger nextPart = new AtomicInteger(1);
        Parallel.forEach(threads, thread -> {
            List<SubsidyBatch> batches = new ArrayList<>();
            for (int part = nextPart.getAndIncrement(); part <= PARTS; part = nextPart.getAndIncrement()) {
                if (verdict != null || crossing[part].length > 0) {
                    divide(top, part, crossing[part], batches, 0, states.length);
                }
            }
        });
        if (verdict != null) {
            verdict.observe(top.subsidies, top::advantage, noise);
        }
    }

    /** Widens the range of subsidies until every state is active at its low end and passive at its high end. */
    private double enclose(SubsidyBatch batch, int[] states) {
        double margin = arm.rewardScale() / 50;
        double low = Arrays.stream(states).mapToDouble(arm::gain).min().orElseThrow() - margin;
        double high = Arrays.stream(states).mapToDouble(arm::gain).max().orElseThrow() + margin;
        for (double growth = arm.rewardScale() / 4; ; growth *= 3) {
            double spacing = (high - low) / PARTS;
            batch.reset(low - spacing, spacing);
            double noise = Math.max(accuracy, batch.solve(accuracy, progress));
            boolean lowEnough = Arrays.stream(states).allMatch(state -> batch.advantage(state, 1) > 0);
            boolean highEnough = Arrays.stream(states).allMatch(state -> batch.advantage(state, PARTS + 1) <= 0);
            if (lowEnough && highEnough) {
                return noise;
            }
            low -= lowEnough ? 0 : growth;
            high += highEnough ? 0 : growth;
        }
    }

    /** Groups states by the lane below their highest change of sign. */
    private static int[][] byPart(SubsidyBatch batch, int[] states) {
        int[] parts = new int[states.length];
        int[] counts = new int[LANES];
        for (int k = 0; k < states.length; k++) {
            int part = PARTS;
            while (part > 1 && batch.advantage(states[k], part) <= 0) {
                part--;
            }
            parts[k] = part;
            counts[part]++;
        }
        int[][] groups = new int[LANES][];
        Arrays.setAll(groups, part -> new int[counts[part]]);
        for (int k = 0; k < states.length; k++) {
            groups[parts[k]][--counts[parts[k]]] = states[k];
        }
        return groups;
    }

    private void divide(SubsidyBatch coarse, int lane, int[] states, List<SubsidyBatch> batches, int level, int total) {
        if (batches.size() == level) {
            batches.add(new SubsidyBatch(arm, discount, kernels));
        }
        SubsidyBatch batch = batches.get(level);
        double spacing = (coarse.subsidies[lane + 1] - coarse.subsidies[lane]) / PARTS;
        batch.zoom(coarse, lane, coarse.subsidies[lane] - spacing, spacing);
        double noise = batch.solve(accuracy, progress);
        if (verdict != null && level == 0) {
            verdict.observe(batch.subsidies, batch::advantage, Math.max(accuracy, noise));
        }
        int[][] crossing = byPart(batch, states);
        for (int part = 1; part <= PARTS; part++) {
            int doubtful = 0;
            for (int state : crossing[part]) {
                // On a coarse grid, two opposite kinks can hide each other.
                if (!settle(batch, part, state, spacing, noise) || spacing > COARSEST * tolerance) {
                    crossing[part][doubtful++] = state;
                }
            }
            progress.step((double) settled.addAndGet(crossing[part].length - doubtful) / total, "Sweeping the subsidy");
            if (doubtful > 0) {
                divide(batch, part, Arrays.copyOf(crossing[part], doubtful), batches, level + 1, total);
            }
        }
    }

    /** Estimates the root of a state within one part, and returns whether dividing the part would gain nothing. */
    private boolean settle(SubsidyBatch batch, int part, int state, double spacing, double noise) {
        double above = batch.advantage(state, part);
        double fall = above - batch.advantage(state, part + 1);
        double fallBefore = batch.advantage(state, part - 1) - above;
        double fallAfter = batch.advantage(state, part + 1) - batch.advantage(state, part + 2);
        double share = fall > 0 ? Math.max(0, Math.min(1, above / fall)) : 0.5;
        indices[state] = batch.subsidies[part] + share * spacing;
        work[state] = fall / spacing;
        // A kink anywhere in the part keeps the advantage within a quarter of the change in slope from its chord.
        double bend = (Math.abs(fallBefore - fall) + Math.abs(fallAfter - fall)) / 4;
        double gentlest = Math.min(fall, Math.min(fallBefore, fallAfter));
        double fromBend = gentlest > 0 ? spacing * Math.min(1, bend / gentlest) : spacing;
        double fromNoise = noise == 0
                ? 0
                : Math.min(arm.size() * tolerance / RELATIVE_TOLERANCE, noise * spacing / Math.abs(fall));
        errors[state] = fromBend + fromNoise;
        return errors[state] <= tolerance || fromBend <= tolerance / 2;
    }
}
