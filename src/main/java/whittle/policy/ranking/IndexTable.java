package whittle.policy.ranking;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import whittle.belief.BeliefSpace;
import whittle.belief.Dynamics;
import whittle.belief.Projector;
import whittle.index.ArmSolution;
import whittle.model.Projection;
import whittle.model.Values;
import whittle.numeric.Linear;

/** The indices of one finite arm, arranged for millions of look-ups. The excess is the index less the myopic value. */
final class IndexTable {
    private static final int SMOOTH_CELLS = 1 << 13;

    // With more states, beliefs seldom fall into the same cell twice.
    private static final int MOST_STATES_ON_LATTICE = 4;

    private final @Nullable BeliefSpace space;
    private final double[] indices;
    private final double[] excess;
    private final double largestExcess;
    private final double largestIndex;

    /** Looks up beliefs on one thread. */
    interface Reader {
        double at(double[] belief, double gain);

        /** A cheap test that {@link #at} can reach a threshold, sharper if the given row is near the belief. */
        boolean mayReach(double threshold, double[] belief, double gain, int row);

        default int lastRow() {
            return 0;
        }
    }

    IndexTable(ArmSolution solution) {
        space = solution.space().orElse(null);
        indices = solution.result().indices().toArray();
        excess = new double[indices.length];
        double largest = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < indices.length; row++) {
            excess[row] = indices[row] - solution.myopic(row);
            // The slack covers rounding in the sums that are compared with this one.
            largest = Math.max(largest, excess[row] + 1e-12 * (Math.abs(indices[row]) + Math.abs(excess[row])));
        }
        largestExcess = largest;
        largestIndex = Arrays.stream(indices).max().orElseThrow();
    }

    double index(int row) {
        return indices[row];
    }

    /** Null for an observed arm, whose rows are read directly. */
    @Nullable
    Reader reader(int type, LatticeCache cache) {
        if (space == null) {
            return null;
        }
        if (space.projection() == Projection.NEAREST) {
            return new Nearest(space, cache, type);
        }
        Projector projector = space.projector();
        return new Smooth(cache, type, point -> projector.interpolate(Linear.normalise(point), excess), largestExcess);
    }

    /** The exact myopic value plus an excess that varies smoothly, and so can be remembered. */
    private record Smooth(LatticeCache cache, int type, ToDoubleFunction<double[]> excessAt, double most)
            implements Reader {

        @Override
        public double at(double[] belief, double gain) {
            return gain + cache.get(type, belief, SMOOTH_CELLS, excessAt);
        }

        @Override
        public boolean mayReach(double threshold, double[] belief, double gain, int row) {
            return gain + most >= threshold;
        }
    }

    /** The index of the nearest kept belief, exactly. The cache holds it for each cell whose points all have the same nearest. */
    private final class Nearest implements Reader {
        private final LatticeCache cache;
        private final int type;
        private final int cells;
        private final ToDoubleFunction<double[]> clearRow;
        private final BeliefSpace beliefs;
        private final Projector projector;
        private final double gainSlope;
        private int lastRow;

        Nearest(BeliefSpace beliefs, LatticeCache cache, int type) {
            this.beliefs = beliefs;
            this.cache = cache;
            this.type = type;
            projector = beliefs.projector();
            cells = (int) Math.min(SMOOTH_CELLS, Math.max(64, 16 / beliefs.epsilonUsed()));
            double radius = 0.51 * Math.sqrt(beliefs.states()) / cells;
            clearRow = point -> projector.nearestAround(point, radius);
            Dynamics dynamics = beliefs.dynamics();
            Values gains = Values.of(dynamics.states(), dynamics::gain);
            double mean = gains.stream().average().orElseThrow();
            gainSlope = Math.sqrt(
                    gains.stream().map(gain -> (gain - mean) * (gain - mean)).sum());
        }

        @Override
        public double at(double[] belief, double gain) {
            int row = belief.length <= MOST_STATES_ON_LATTICE ? (int) cache.get(type, belief, cells, clearRow) : -1;
            lastRow = row >= 0 ? row : projector.nearest(belief);
            return indices[lastRow];
        }

        // The nearest kept belief is no farther away than the given row's, so its myopic value differs from this
        // belief's
        // by at most that distance times the slope.
        @Override
        public boolean mayReach(double threshold, double[] belief, double gain, int row) {
            return largestIndex >= threshold
                    && gain + gainSlope * beliefs.distance(row, belief) + largestExcess >= threshold;
        }

        @Override
        public int lastRow() {
            return lastRow;
        }
    }
}
