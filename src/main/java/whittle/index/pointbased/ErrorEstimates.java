package whittle.index.pointbased;

import java.util.Arrays;
import java.util.stream.IntStream;
import whittle.model.Values;
import whittle.numeric.Linear;
import whittle.numeric.Places;

/**
 * How far indices are from the true arm's.
 *
 * <p>Plain ones are judged by how far they moved in their last pass. One move can be small by chance, so those of the
 * nearest indices count too, which come from the same solutions. Corrected ones are judged mainly by the size of their {@link
 * ResidualCorrection}. Each set of weights was fitted to cover 97% of the errors of generated arms with 2 to 9 states; for the second,
 * those of the seeds 11 to 16.
 *
 * <p>Weights that suit one kind of arm can fail on another, so a corrected index has a witness that needs none: the same reading
 * from the plans of the pass before, which had other points and other histories. The estimate is at least their distance.
 */
final class ErrorEstimates {
    private static final int NEIGHBOURS = 25;
    private static final double OWN = 0.5;
    private static final double BEND = 0.25;
    private static final double MEAN = 1;
    private static final double MEDIAN = 0.5;
    private static final double SHARED = 0.2;

    // After a correction.
    private static final double KINK_LEFT = 0.2;
    private static final double MOVE_LEFT = 0.05;
    private static final double BEND_LEFT = 0.1;
    private static final double TOLERANCE_LEFT = 0.5;
    private static final double RESIDUAL = 0.85;
    private static final double RESIDUAL_OVER_WORK = 0.15;
    private static final double LEAST_WORK = 0.1;

    private final double[] errors;
    private final double[] moves;
    private final double[] earlierMoves;

    /** How far each index is from the root of the chord between its solutions. */
    private final double[] bends;

    private final boolean[] fresh;
    private final double floor;
    private final double shared;

    ErrorEstimates(int size, double floor) {
        this.floor = floor;
        shared = SHARED;
        errors = new double[size];
        moves = new double[size];
        earlierMoves = new double[size];
        bends = new double[size];
        fresh = new boolean[size];
        Arrays.fill(errors, Double.POSITIVE_INFINITY);
    }

    /** Those of the same indices after a correction. They observe no pass. */
    ErrorEstimates(
            ErrorEstimates plain, ResidualCorrection correction, ResidualCorrection witness, double[] marginalWork) {
        floor = plain.floor;
        shared = SHARED / 2;
        moves = plain.moves;
        earlierMoves = plain.earlierMoves;
        bends = plain.bends;
        fresh = plain.fresh;
        errors = new double[moves.length];
        for (int i = 0; i < errors.length; i++) {
            double work = Math.max(LEAST_WORK, Math.min(1, Math.abs(marginalWork[i])));
            ResidualCorrection.Reading reading = correction.reading(i);
            errors[i] = reading.shift()
                    + (RESIDUAL + RESIDUAL_OVER_WORK / work) * reading.meanResidual()
                    + KINK_LEFT * reading.kink()
                    + MOVE_LEFT * moves[i]
                    + BEND_LEFT * bends[i]
                    + TOLERANCE_LEFT * reading.tolerance()
                    + floor;
        }
        Values indices = correction.indices();
        Values gaps = Values.of(
                errors.length, i -> Math.abs(indices.get(i) - witness.reading(i).index()));
        int[] order = Places.sorted(IntStream.range(0, errors.length), indices::get);
        for (int rank = 0; rank < order.length; rank++) {
            double near = Arrays.stream(neighbours(order, rank))
                    .mapToDouble(gaps::get)
                    .average()
                    .orElseThrow();
            errors[order[rank]] = Math.max(errors[order[rank]], (gaps.get(order[rank]) + near) / 2 + floor);
        }
    }

    /** The beliefs around a rank, itself included. */
    private static int[] neighbours(int[] order, int rank) {
        int count = Math.min(order.length, NEIGHBOURS);
        int first = Math.max(0, Math.min(order.length - count, rank - count / 2));
        return Arrays.copyOfRange(order, first, first + count);
    }

    /** Threads may observe different beliefs at once. */
    void observe(int belief, double move, double bend) {
        earlierMoves[belief] = moves[belief];
        moves[belief] = move;
        bends[belief] = bend;
        fresh[belief] = true;
    }

    /** Until the belief is observed again. */
    void doubt(int belief, double error) {
        errors[belief] = Math.max(errors[belief], error);
    }

    /** Estimates anew the beliefs observed since the last time. */
    void update(double[] indices) {
        int[] order = Places.sorted(IntStream.range(0, errors.length).filter(i -> fresh[i]), i -> indices[i]);
        for (int rank = 0; rank < order.length; rank++) {
            int[] around = neighbours(order, rank);
            double[] near = Linear.vector(around.length, k -> moves[around[k]]);
            double sum = Linear.sum(near);
            Arrays.sort(near);
            int i = order[rank];
            // With few neighbours, the pass before and the bend stand in for them.
            errors[i] = OWN * moves[i]
                    + BEND * bends[i]
                    + (MEAN * sum + earlierMoves[i] + bends[i]) / near.length
                    + MEDIAN * near[near.length / 2]
                    + floor;
            fresh[i] = false;
        }
    }

    /** Whether these beliefs' errors owe more to the spacing of the subsidies than to their moves. */
    boolean mostlyBend(int[] beliefs) {
        double excess = 0;
        for (int i : beliefs) {
            excess += BEND * bends[i] - moves[i];
        }
        return excess > 0;
    }

    int[] above(double error, int[] beliefs) {
        return Arrays.stream(beliefs).filter(i -> errors[i] > error).toArray();
    }

    double mean(int[] beliefs) {
        double sum = 0;
        for (int i : beliefs) {
            sum += errors[i];
        }
        return sum / Math.max(1, beliefs.length);
    }

    double mean() {
        return Linear.sum(errors) / errors.length;
    }

    double worst() {
        return Linear.norm(errors);
    }

    /** For users. Indices that all stood still by chance look exact, so each gets a share of the mean. It steers no pass. */
    Values values() {
        double share = shared * mean();
        return Values.of(errors.length, i -> errors[i] + share);
    }
}
