package whittle.index.truearm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.belief.BeliefLine;
import whittle.belief.FiniteArm;
import whittle.index.IndexResult;
import whittle.index.Switch;
import whittle.index.Witness;
import whittle.index.greedy.AdaptiveGreedy;
import whittle.model.IndexMethod;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.numeric.Places;

/**
 * The true indices of a two-state arm, whose beliefs lie on a line. Adaptive greedy solves the arm on a grid of that
 * line, so it weighs every policy and can miss no plan. The only error is that of interpolating between the points, and
 * it is estimated from the distance to a grid with half as many. The grid doubles until that is small enough.
 *
 * <p>A grid has a few evenly spaced points, the beliefs that are asked for, and the {@link GridPoints} that those lead to.
 */
public final class TwoStateGrid {
    private static final int FIRST_SIZE = 32;

    /** An error is estimated from three grids, so this is the smallest that can end the work. */
    private static final int LEAST_SIZE = 4 * FIRST_SIZE;

    /** A belief alone has no neighbours to show a chance agreement, and this still takes only milliseconds. */
    private static final int LEAST_SIZE_ALONE = 512;

    /** Adaptive greedy takes about a third of a second at this size, and eight times that at the next. */
    private static final int LAST_SIZE = 2048;

    /** Two grids can agree at one belief by chance, so this many neighbours on each side count too. */
    private static final int NEIGHBOURS = 3;

    /** A marginal work must be below minus this to refute PCL. */
    private static final double LEAST_WORK = 0.01;

    private final TrueArm arm;
    private final double[] asked;

    /** The places of the asked beliefs, from the lowest belief up. */
    private final int[] ascending;

    private final Accuracy accuracy;

    /** The indices at the points of a line. Where the best action changes several times, that is the highest change. */
    private record Grid(BeliefLine line, IndexResult result, Values indices) {
        double index(double chance) {
            return line.interpolate(indices, chance);
        }
    }

    /** The asked beliefs' indices, with the last two grids. */
    private record Answer(Grid grid, Grid coarse, Values indices, Values errors) {}

    private TwoStateGrid(TrueArm arm, double[] asked, Accuracy accuracy) {
        this.arm = arm;
        this.asked = asked;
        ascending = Places.sorted(IntStream.range(0, asked.length), i -> asked[i]);
        this.accuracy = accuracy;
    }

    /**
     * The result at the beliefs, with the failures of a verdict that the last two grids agree on.
     *
     * @param drafts hears of each result that falls short
     * @return empty if the arm has more states, or its discount is too close to 1 for adaptive greedy in doubles
     */
    public static Optional<IndexResult> solve(
            TrueArm arm, double[][] beliefs, double accuracy, Consumer<IndexResult> drafts, Progress progress) {
        if (arm.states != 2) {
            return Optional.empty();
        }
        double[] asked = Arrays.stream(beliefs).mapToDouble(belief -> belief[1]).toArray();
        TwoStateGrid solver = new TwoStateGrid(arm, asked, new Accuracy(accuracy * arm.rewardScale()));
        return solver.refine(draft -> drafts.accept(solver.result(draft)), progress.stage(0, 0.6))
                .map(answer -> solver.result(solver.focus(answer, progress.stage(0.6, 1))));
    }

    /** If the last grid falls short, the beliefs that are most in doubt get grids of their own. */
    private Answer focus(Answer all, Progress progress) {
        if (accuracy.isReached(all.errors)) {
            return all;
        }
        int[] worst = Arrays.copyOf(
                Places.sorted(IntStream.range(0, asked.length), i -> -all.errors.get(i)), asked.length / 8);
        double[] indices = all.indices.toArray();
        double[] errors = all.errors.toArray();
        double[] few = Arrays.stream(worst).mapToDouble(i -> asked[i]).toArray();
        Answer sharper = few.length == 0
                ? null
                : new TwoStateGrid(arm, few, accuracy)
                        .refine(draft -> {}, progress)
                        .orElse(null);
        for (int k = 0; sharper != null && k < few.length; k++) {
            if (sharper.errors.get(k) < errors[worst[k]]) {
                indices[worst[k]] = sharper.indices.get(k);
                errors[worst[k]] = sharper.errors.get(k);
            }
        }
        return new Answer(all.grid, all.coarse, Values.of(indices), Values.of(errors));
    }

    private Optional<Answer> refine(Consumer<Answer> drafts, Progress progress) {
        Grid coarse = solve(spread(FIRST_SIZE / 2, FIRST_SIZE / 2), progress.stage(0, 0));
        Values earlier = Values.of(asked.length, i -> 0);
        Values before = coarse == null ? earlier : read(coarse);
        int least = asked.length == 1 ? LEAST_SIZE_ALONE : LEAST_SIZE;
        double[] sources = asked;
        for (int size = 2 * FIRST_SIZE; coarse != null; size *= 2) {
            BeliefLine line =
                    GridPoints.visiting(arm, sources, coarse::index, size).added(spread(size / 8, size / 2), size);
            double share = (double) size / LAST_SIZE;
            Grid fine = solve(line, progress.stage(share / 2, share));
            if (fine == null) {
                break;
            }
            Values indices = read(fine);
            Values last = before;
            Values moves = Values.of(asked.length, i -> Math.abs(indices.get(i) - last.get(i)));
            Values errors = errors(indices, moves, earlier, fine);
            Answer result = new Answer(fine, coarse, indices, errors);
            if (size == LAST_SIZE || (size >= least && accuracy.isReached(errors))) {
                return Optional.of(result);
            }
            if (size >= LEAST_SIZE) {
                drafts.accept(result);
            }
            sources = inDoubt(errors);
            earlier = moves;
            before = indices;
            coarse = fine;
        }
        return Optional.empty();
    }

    /** The rows of P and P0, even cells over the range that the arm can reach, and some of the asked beliefs. */
    private BeliefLine spread(int cells, int mostAsked) {
        DoubleStream.Builder points = DoubleStream.builder();
        double low = asked[ascending[0]];
        double high = asked[ascending[asked.length - 1]];
        for (double[] row : arm.dynamics.rows()) {
            points.add(row[1]);
            low = Math.min(low, row[1]);
            high = Math.max(high, row[1]);
        }
        for (int k = 0; k <= cells; k++) {
            points.add(low + (high - low) * k / cells);
        }
        int taken = Math.min(asked.length, mostAsked);
        for (int k = 0; k < taken; k++) {
            points.add(asked[ascending[(int) ((long) k * asked.length / taken)]]);
        }
        return new BeliefLine(points.build().toArray());
    }

    /** Every asked belief, and up to ten times each of those whose error is large. */
    private double[] inDoubt(Values errors) {
        double worst = errors.stream().max().orElseThrow();
        return IntStream.range(0, asked.length)
                .flatMap(i -> IntStream.generate(() -> i).limit(1 + (long) (9 * errors.get(i) / worst)))
                .mapToDouble(i -> asked[i])
                .toArray();
    }

    /** Null if rounding would take a noticeable share of the accuracy. */
    private @Nullable Grid solve(BeliefLine line, Progress progress) {
        FiniteArm finite = line.project(arm.dynamics);
        BitSet listed = new BitSet();
        Arrays.stream(asked).filter(line::contains).mapToInt(line::nearest).forEach(listed::set);
        return AdaptiveGreedy.inDoubles(
                        finite, arm.isAverage() && !arm.neverForgets() ? 1 : arm.discount, listed::get, progress)
                .filter(result -> result.tolerance() <= accuracy.worst() / 10)
                .map(result -> new Grid(
                        line,
                        result,
                        Values.of(
                                line.size(),
                                place -> result.switchesOf(place).get(0).subsidy())))
                .orElse(null);
    }

    private Values read(Grid grid) {
        boolean blind = BlindPaths.applyTo(arm);
        return Values.of(
                asked.length, i -> blind ? BlindPaths.index(arm, grid::index, asked[i]) : grid.index(asked[i]));
    }

    /** Halving the cells removes between half and three quarters of the error, so a move is at least the error left. */
    private Values errors(Values indices, Values moves, Values earlier, Grid grid) {
        double[] errors = new double[asked.length];
        // Beliefs that all stood still by chance would look exact, so each gets a share of the mean move.
        double shared = moves.stream().average().orElseThrow() / 2;
        for (int rank = 0; rank < errors.length; rank++) {
            int first = Math.max(0, rank - NEIGHBOURS);
            int last = Math.min(errors.length - 1, rank + NEIGHBOURS);
            double near = 0;
            for (int other = first; other <= last; other++) {
                near += moves.get(ascending[other]) / (last - first + 1);
            }
            int i = ascending[rank];
            // Sums along paths are exact only if the grid's policy is, and its own index shows how rough that is.
            double doubt = Math.abs(indices.get(i) - grid.index(asked[i])) / 20;
            double rounding = grid.result.tolerances().get(grid.line.nearest(asked[i]));
            errors[i] = Math.max(moves.get(i), earlier.get(i) / 3)
                    + near
                    + shared
                    + doubt
                    + rounding
                    + 1e-8 * arm.rewardScale();
        }
        return Values.of(errors);
    }

    private IndexResult result(Answer answer) {
        Grid grid = answer.grid;
        Values errors = answer.errors;
        IndexResult found = grid.result;
        List<Switch> switches = new ArrayList<>();
        for (int i = 0; i < asked.length; i++) {
            List<Switch> own = found.switchesOf(grid.line.nearest(asked[i]));
            for (Switch change : own.size() > 1 ? own : List.<Switch>of()) {
                switches.add(new Switch(i, change.subsidy(), change.active()));
            }
        }
        return new IndexResult(
                IndexMethod.POINT_BASED,
                answer.indices,
                Values.of(asked.length, i -> grid.line.interpolate(found.marginalWork(), asked[i])),
                errors.stream().max().orElseThrow(),
                accuracy.isReached(errors),
                confirmed(found.pclWitness(), answer.coarse.result.pclWitness(), answer),
                confirmed(found.indexabilityWitness(), answer.coarse.result.indexabilityWitness(), answer),
                errors,
                switches,
                false,
                false,
                null,
                null);
    }

    /** A failure counts if the coarser grid has one too, and both stand clear of the error. */
    private @Nullable Witness confirmed(@Nullable Witness witness, @Nullable Witness coarser, Answer answer) {
        if (witness == null || coarser == null) {
            return null;
        }
        double point = answer.grid.line.point(witness.state());
        int nearest = Places.sorted(IntStream.range(0, asked.length), i -> Math.abs(asked[i] - point))[0];
        double noise = witness.fault() == Witness.Fault.MARGINAL_WORK ? LEAST_WORK : answer.errors.get(nearest);
        int step = (int) answer.indices.stream()
                .filter(index -> index > witness.subsidy())
                .count();
        return Math.max(witness.value(), coarser.value()) < -noise
                ? new Witness(witness.fault(), nearest, step, witness.subsidy(), witness.value())
                : null;
    }
}
