package whittle.index.pointbased;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.index.truearm.AdvantageScan;
import whittle.index.truearm.TrueArm;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.numeric.Linear;
import whittle.numeric.Parallel;
import whittle.numeric.Places;

/**
 * The true arm's indices at given beliefs, made sharper pass by pass. A pass doubles the points at the subsidies beside the indices
 * that are still in doubt, and halves the intervals of subsidies that are too wide for them. It about halves the error, at four times the
 * cost. The same beliefs give the same digits on any number of threads.
 */
public final class PointBasedSolver {
    private static final int INTERVALS = 12;
    private static final int CHUNK = 64;
    private static final double MOST_SCAN_WORK = 1e9;
    private static final int FEWEST_SCANNED = 16;

    private final TrueArm arm;
    private final double[][] beliefs;

    /** The number of each belief. */
    private final int[] all;

    private final Effort effort;
    private final double[] indices;
    private final double[] marginalWork;
    private final ErrorEstimates errors;

    /** What the last pass added to the value of acting at each belief, and what the width of its interval leaves open. */
    private final double[] rises;

    private final double[] gaps;
    private final AtomicLong work = new AtomicLong();
    private SubsidySolution[] solutions;
    private @Nullable Corrected corrected;
    private int passes;
    private boolean crossesAgain;

    /** A solution of the next pass. It is solved for its sources, and left as it is if it has none. */
    @SuppressWarnings("ArrayRecordComponent") // Orders are never compared or shared.
    private record Order(SubsidySolution from, int level, int[] sources) {}

    private record Corrected(Values indices, ErrorEstimates errors) {}

    /** A first answer, from a few vectors at a few subsidies. It has no error estimate yet. */
    public PointBasedSolver(TrueArm arm, double[][] beliefs, Progress progress) {
        this(arm, beliefs, Effort.FULL, progress);
    }

    public PointBasedSolver(TrueArm arm, double[][] beliefs, Effort effort, Progress progress) {
        this.effort = effort;
        this.arm = arm;
        this.beliefs = beliefs;
        int n = beliefs.length;
        indices = new double[n];
        marginalWork = new double[n];
        errors = new ErrorEstimates(n, arm.leastError());
        rises = new double[n];
        gaps = new double[n];
        Arrays.fill(gaps, Double.POSITIVE_INFINITY);
        all = IntStream.range(0, n).toArray();
        List<Order> orders = new ArrayList<>();
        for (int k = 0; k <= INTERVALS; k++) {
            double subsidy = arm.lowest + (arm.highest - arm.lowest) * k / INTERVALS;
            // Acting for ever is optimal at the lowest subsidy and resting for ever at the highest, so those need no
            // solving.
            orders.add(new Order(
                    new SubsidySolution(AlphaVectorSet.crude(arm, subsidy), 0),
                    0,
                    k % INTERVALS == 0 ? new int[0] : all));
        }
        solutions = solve(orders, progress);
        Parallel.forEach((n + CHUNK - 1) / CHUNK, chunk -> {
            progress.checkCancelled();
            IndexSearch root = new IndexSearch(arm);
            SubsidyGrid grid = new SubsidyGrid(arm, solutions, 1);
            for (int i = chunk * CHUNK; i < Math.min(n, (chunk + 1) * CHUNK); i++) {
                indices[i] = root.find(grid, beliefs[i]);
            }
        });
    }

    private SubsidySolution[] solve(List<Order> orders, Progress progress) {
        SubsidySolution[] solved = new SubsidySolution[orders.size()];
        Parallel.forEach(solved.length, k -> {
            Order order = orders.get(k);
            if (order.sources.length == 0) {
                solved[k] = order.from;
                return;
            }
            progress.step((double) k / solved.length, "Refining the indices");
            double[][] sources =
                    Arrays.stream(order.sources).mapToObj(i -> beliefs[i]).toArray(double[][]::new);
            Backup backup = new Backup(arm);
            solved[k] = SubsidySolution.solve(arm, order.from.values, sources, order.level, effort, backup, progress);
            work.addAndGet(backup.work);
        });
        return solved;
    }

    /** One more pass for every belief. */
    public void sharpen(Progress progress) {
        sharpen(0, 0, progress);
    }

    /** One more pass, where the estimated errors exceed the worst or the mean that is wanted. */
    public void sharpen(double worst, double mean, Progress progress) {
        int[][] doubtful = members();
        ErrorEstimates known = estimates();
        boolean meanReached = known.mean() <= mean;
        for (int k = 0; k < doubtful.length; k++) {
            if (meanReached || known.mean(doubtful[k]) <= mean) {
                doubtful[k] = known.above(worst, doubtful[k]);
            }
        }
        corrected = null;
        List<Order> orders = new ArrayList<>();
        int[] places = new int[solutions.length];
        for (int k = 0; k < solutions.length; k++) {
            places[k] = orders.size();
            int[] sources = k > 0 && k < doubtful.length
                    ? IntStream.concat(Arrays.stream(doubtful[k - 1]), Arrays.stream(doubtful[k]))
                            .toArray()
                    : new int[0];
            orders.add(new Order(solutions[k], solutions[k].level + Math.min(1, sources.length), sources));
            if (k < doubtful.length && tooWide(k, doubtful[k])) {
                SubsidySolution middle =
                        solutionAt((solutions[k].values.subsidy + solutions[k + 1].values.subsidy) / 2);
                orders.add(new Order(middle, middle.level + 1, doubtful[k]));
            }
        }
        SubsidySolution[] before = solutions;
        solutions = solve(orders, progress);
        Parallel.forEach(doubtful.length, k -> {
            IndexSearch root = new IndexSearch(arm);
            SubsidyGrid chords = new SubsidyGrid(arm, solutions, 1);
            SubsidyGrid grid = new SubsidyGrid(arm, solutions, effort.steps);
            for (int i : doubtful[k]) {
                progress.checkCancelled();
                read(i, root, chords, grid);
                rises[i] = rise(root.backup, i, before[k], solutions[places[k]]) / 2
                        + rise(root.backup, i, before[k + 1], solutions[places[k + 1]]) / 2;
            }
            work.addAndGet(root.backup.work);
        });
        errors.update(indices);
        passes++;
    }

    /** Makes a {@link ResidualCorrection} of the last pass, whose indices and errors are given out until the next one. */
    public void correct(double largeShift, Progress progress) {
        ResidualCorrection correction =
                new ResidualCorrection(arm, solutions, effort.steps, beliefs, indices, members(), largeShift, progress);
        SubsidySolution[] coarser = Arrays.stream(solutions)
                .map(interval -> new SubsidySolution(interval.guide, 0))
                .toArray(SubsidySolution[]::new);
        ResidualCorrection witness =
                new ResidualCorrection(arm, coarser, effort.steps, beliefs, indices, members(), largeShift, progress);
        work.addAndGet(correction.work() + witness.work());
        corrected = new Corrected(correction.indices(), new ErrorEstimates(errors, correction, witness, marginalWork));
    }

    /** Roughly the multiplications that {@link #correct} would take. */
    public double correctionWork() {
        return 1.5 * ResidualCorrection.expectedWork(arm, solutions, members());
    }

    public boolean isCorrected() {
        return corrected != null;
    }

    private ErrorEstimates estimates() {
        return corrected == null ? errors : corrected.errors;
    }

    /**
     * Looks for further roots. The priority of a belief that has several is the highest, so the next pass goes on from
     * there.
     *
     * @param margin by how much an advantage must clear zero
     */
    public AdvantageScan scan(double margin, Progress progress) {
        AdvantageScan scan = advantages(new SubsidyGrid(arm, solutions, beliefs.length == 1 ? 8 : 2), progress);
        for (int i = 0; i < scan.size(); i++) {
            double higher = scan.activeAgainAt(i, margin);
            crossesAgain |= !Double.isNaN(higher);
            if (higher > indices[i]) {
                errors.doubt(i, arm.rewardScale() / 10);
                indices[i] = higher;
                corrected = null;
            }
        }
        return scan;
    }

    /** At every step, for as many beliefs as a fraction of a second allows, from the first. */
    private AdvantageScan advantages(SubsidyGrid grid, Progress progress) {
        double[] subsidies = Linear.vector(grid.top() + 1, step -> grid.get(step).subsidy);
        IndexSearch root = new IndexSearch(arm);
        List<double[]> advantages = new ArrayList<>();
        for (int i = 0; i < beliefs.length && (i < FEWEST_SCANNED || root.backup.work < MOST_SCAN_WORK); i++) {
            progress.checkCancelled();
            double[] row = new double[subsidies.length];
            for (int step = 0; step < row.length; step++) {
                row[step] = root.advantage(grid.get(step), beliefs[i]);
            }
            advantages.add(row);
        }
        return new AdvantageScan(subsidies, advantages);
    }

    /** Whether a {@link #scan} has found a belief with several roots. */
    public boolean crossesAgain() {
        return crossesAgain;
    }

    private boolean tooWide(int interval, int[] doubtful) {
        double width = solutions[interval + 1].values.subsidy - solutions[interval].values.subsidy;
        double open = 0;
        for (int i : doubtful) {
            open += gaps[i] / 2 - rises[i];
        }
        return width > 10 * arm.rounding() && (open > 0 || errors.mostlyBend(doubtful));
    }

    private void read(int i, IndexSearch root, SubsidyGrid chords, SubsidyGrid grid) {
        double[] belief = beliefs[i];
        double chord = root.near(chords, belief, indices[i]);
        double index = root.near(grid, belief, passes == 0 ? chord : indices[i]);
        errors.observe(i, Math.abs(index - indices[i]), Math.abs(index - chord));
        indices[i] = index;
        marginalWork[i] = root.marginalWork(grid, belief);
        // The value is convex in the subsidy, so it lies between the chord and the plans of the two ends.
        int interval = SubsidyGrid.interval(solutions, index);
        gaps[i] =
                (root.backup.act(chords.get(interval), belief) + root.backup.act(chords.get(interval + 1), belief)) / 2
                        - root.backup.act(grid.get(interval * effort.steps + effort.steps / 2), belief);
    }

    private double rise(Backup backup, int i, SubsidySolution before, SubsidySolution after) {
        return Math.abs(backup.act(after.values, beliefs[i]) - backup.act(before.values, beliefs[i]));
    }

    /** The beliefs whose index lies in each interval. */
    private int[][] members() {
        return Places.grouped(all, solutions.length - 1, i -> SubsidyGrid.interval(solutions, indices[i]));
    }

    /** The plans of the solutions on either side of a subsidy. */
    public SubsidySolution solutionAt(double subsidy) {
        return SubsidyGrid.solutionAt(arm, solutions, subsidy);
    }

    public Values indices() {
        return corrected == null ? Values.of(indices) : corrected.indices;
    }

    /** How fast each advantage falls with the subsidy, at the index. It is 0 before the first pass. */
    public Values marginalWork() {
        return Values.of(marginalWork);
    }

    /** The estimated distance of each index from the true arm's. It is infinite before the first pass. */
    public Values errors() {
        return estimates().values();
    }

    public double meanError() {
        return estimates().mean();
    }

    public double worstError() {
        return estimates().worst();
    }

    /** Roughly the multiplications so far, as a measure of work that no clock disturbs. */
    public long work() {
        return work.get();
    }

    public int passes() {
        return passes;
    }

    /** For any belief, from the solutions as they are now. It is as accurate as the given ones only where it is like them. */
    public IndexReader reader(int stepsPerInterval) {
        return new IndexReader(arm, solutions, stepsPerInterval, crossesAgain);
    }
}
