package whittle.index.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.belief.FiniteArm;
import whittle.index.IndexResult;
import whittle.index.greedy.AdaptiveGreedy;
import whittle.model.IndexMethod;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Numbers;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.numeric.Kernels;
import whittle.numeric.Parallel;
import whittle.numeric.Places;

/**
 * Indices from the subsidy problem itself, in time and memory linear in the number of states: the index of a state is
 * the highest subsidy at which its advantage changes sign. An interval of subsidies is divided further while the
 * curvature of some advantage that crosses zero in it leaves that root in doubt.
 *
 * <p>Where a penalty dwarfs the other rewards, tolerances and spacings grow with the size of the subsidy, from the scale
 * of the ordinary rewards up to that of the penalty.
 */
public final class Sweep {
    private static final double RELATIVE_TOLERANCE = 4e-5;
    private static final int SMALL = 3000;

    /** States times transitions. */
    private static final double MOST_EVALUATION = 5e5;

    /** In tolerances, the widest spacing at which a root is accepted. */
    private static final double COARSEST = 25;

    private static final int LANES = SubsidyBatch.LANES;

    // The outermost lanes lie beyond the interval, so that every part of it has a neighbour on both sides.
    private static final int PARTS = LANES - 3;
    private static final int LEVELS = 6;

    /** How many subsidies the verdict sees at least, between zero and any subsidy of ordinary size or above. */
    private static final int SAMPLES = 50;

    private final FiniteArm arm;
    private final double discount;
    private final Kernels kernels;
    private final Progress progress;
    private final double relative;
    private final double leastWork;
    private final double ordinaryScale;
    private final double fullScale;
    private final @Nullable SampledVerdict verdict;
    private final double[] indices;
    private final double[] work;
    private final double[] errors;
    private final AtomicInteger settled = new AtomicInteger();

    private Sweep(
            FiniteArm arm,
            double discount,
            Kernels kernels,
            double relative,
            double leastWork,
            boolean judge,
            Progress progress) {
        this.arm = arm;
        this.discount = discount;
        this.kernels = kernels;
        this.relative = relative;
        this.leastWork = leastWork;
        this.progress = progress;
        ordinaryScale = arm.ordinaryScale();
        fullScale = Math.max(ordinaryScale, arm.rewardScale());
        verdict = judge ? new SampledVerdict(arm.size()) : null;
        indices = new double[arm.size()];
        work = new double[arm.size()];
        errors = new double[arm.size()];
    }

    public static IndexResult solve(FiniteArm arm, double discount, Progress progress) {
        return solve(arm, discount, Kernels.forWork(1e4 * LANES * arm.active().entries()), progress);
    }

    public static IndexResult solve(FiniteArm arm, double discount, Kernels kernels, Progress progress) {
        // A small arm can afford another digit.
        double relative = arm.active().entries() <= SMALL ? RELATIVE_TOLERANCE / 10 : RELATIVE_TOLERANCE;
        Sweep sweep = run(arm, discount, kernels, IntStream.range(0, arm.size()).toArray(), relative, progress);
        Values indices = Values.of(sweep.indices);
        Values tolerances =
                Values.of(arm.size(), state -> Math.max(sweep.errors[state], sweep.tolerance(indices.get(state))));
        boolean converged = AdaptiveGreedy.within(relative, indices, tolerances, sweep.ordinaryScale);
        SampledVerdict verdict = Objects.requireNonNull(sweep.verdict);
        IndexResult sloped = verdict.result(IndexMethod.SWEEP, indices, Values.of(sweep.work), tolerances, converged);
        return (double) arm.size() * arm.entries() > MOST_EVALUATION
                ? sloped
                : verdict.result(IndexMethod.SWEEP, indices, sweep.evaluatedWork(sloped), tolerances, converged);
    }

    /** A slope has only the digits that the noise leaves it. A small arm can afford to evaluate a policy for each state. */
    private Values evaluatedWork(IndexResult result) {
        PolicyIteration evaluation = new PolicyIteration(arm, discount);
        return Values.of(arm.size(), state -> {
            progress.checkCancelled();
            BitSet policy =
                    result.activeAt(indices[state] + 2 * result.tolerances().get(state));
            double found = evaluation.marginalWork(state, policy);
            return Double.isNaN(found) ? work[state] : found;
        });
    }

    /** The index of one state, without a verdict. */
    public static double index(FiniteArm arm, double discount, int state, Progress progress) {
        Sweep sweep = run(arm, discount, Kernels.best(), new int[] {state}, RELATIVE_TOLERANCE / 50, progress);
        if (sweep.errors[state] > 100 * sweep.tolerance(sweep.indices[state])) {
            throw new InvalidInputException(Problem.of(
                    "discount",
                    "is too close to 1: the index at this belief is known only to within "
                            + Numbers.significant(sweep.errors[state], 2) + ". Lower it."));
        }
        return sweep.indices[state];
    }

    private static Sweep run(
            FiniteArm arm, double discount, Kernels kernels, int[] states, double relative, Progress progress) {
        boolean judge = states.length == arm.size();
        Sweep sweep = new Sweep(arm, discount, kernels, relative, 0.2, judge, progress);
        sweep.locate(states);
        if (sweep.missesTolerance()) {
            sweep = new Sweep(arm, discount, kernels, relative, 0.1 * (1 - discount), judge, progress);
            sweep.locate(states);
        }
        return sweep;
    }

    private boolean missesTolerance() {
        return IntStream.range(0, errors.length).anyMatch(state -> errors[state] > tolerance(indices[state]));
    }

    private double tolerance(double subsidy) {
        return relative * Math.max(ordinaryScale, Math.min(fullScale, Math.abs(subsidy)));
    }

    /** An error in an advantage moves its root by that error over the marginal work. */
    private double accuracy(SubsidyBatch batch) {
        double spacing = batch.subsidies[1] - batch.subsidies[0];
        return tolerance(Math.max(spacing, distanceFromZero(batch, 0, LANES - 1))) * leastWork / 2;
    }

    private static double distanceFromZero(SubsidyBatch batch, int fromLane, int toLane) {
        return Math.max(0, Math.max(batch.subsidies[fromLane], -batch.subsidies[toLane]));
    }

    /** Whether a penalty has stretched a part so far that the verdict would see too little of it. */
    private boolean stretched(SubsidyBatch batch, int part, double spacing) {
        return verdict != null
                && ordinaryScale < fullScale
                && SAMPLES * spacing > Math.max(ordinaryScale, distanceFromZero(batch, part, part + 1));
    }

    private void locate(int[] states) {
        double bytes = SubsidyBatch.bytes(arm);
        double fixed = 12.0 * arm.entries() + bytes;
        double levels = LEVELS + Math.log(fullScale / ordinaryScale) / Math.log(PARTS);
        Limits.requireMemory(
                fixed + levels * bytes,
                "A sweep over " + arm.size() + " states",
                "index.maxBeliefs",
                "Lower it, or raise index.epsilon.");
        int threads = (int) Math.min(Parallel.CORES, (Limits.usableHeap() - fixed) / (levels * bytes));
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
                    divide(top, part, crossing[part], batches, 0, states.length, true);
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
            double noise = Math.max(accuracy(batch), batch.solve(accuracy(batch), progress));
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
        return Places.grouped(states, LANES, state -> {
            int part = PARTS;
            while (part > 1 && batch.advantage(state, part) <= 0) {
                part--;
            }
            return part;
        });
    }

    private void divide(
            SubsidyBatch coarse,
            int lane,
            int[] states,
            List<SubsidyBatch> batches,
            int level,
            int total,
            boolean judge) {
        if (batches.size() == level) {
            batches.add(new SubsidyBatch(arm, discount, kernels));
        }
        SubsidyBatch batch = batches.get(level);
        double spacing = (coarse.subsidies[lane + 1] - coarse.subsidies[lane]) / PARTS;
        batch.zoom(coarse, lane, coarse.subsidies[lane] - spacing, spacing);
        double noise = batch.solve(accuracy(batch), progress);
        if (verdict != null && judge) {
            verdict.observe(batch.subsidies, batch::advantage, Math.max(accuracy(batch), noise));
        }
        int[][] crossing = byPart(batch, states);
        for (int part = 1; part <= PARTS; part++) {
            boolean stretched = stretched(batch, part, spacing);
            int doubtful = 0;
            for (int state : crossing[part]) {
                // On a coarse grid, two opposite kinks can hide each other.
                if (!settle(batch, part, state, spacing, noise) || spacing > COARSEST * tolerance(indices[state])) {
                    crossing[part][doubtful++] = state;
                }
            }
            progress.step((double) settled.addAndGet(crossing[part].length - doubtful) / total, "Sweeping the subsidy");
            if (doubtful > 0 || stretched) {
                divide(batch, part, Arrays.copyOf(crossing[part], doubtful), batches, level + 1, total, stretched);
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
        double tolerance = tolerance(indices[state]);
        // The advantage has a kink at its own root, and the marginal work is its slope above that.
        work[state] = fallAfter / spacing;
        // A kink anywhere in the part keeps the advantage within a quarter of the change in slope from its chord.
        double bend = (Math.abs(fallBefore - fall) + Math.abs(fallAfter - fall)) / 4;
        double gentlest = Math.min(fall, Math.min(fallBefore, fallAfter));
        double fromBend = gentlest > 0 ? spacing * Math.min(1, bend / gentlest) : spacing;
        // Noise at a coarser level can send a state to a part that just misses its root.
        double miss = Math.max(0, Math.max(-above, above - fall));
        double fromNoise = noise + miss == 0
                ? 0
                : Math.min(fullScale / (1 - discount), Math.max(noise, miss) * spacing / Math.abs(fall));
        errors[state] = fromBend + fromNoise;
        return errors[state] <= tolerance || fromBend <= tolerance / 2;
    }
}
