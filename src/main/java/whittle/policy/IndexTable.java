package whittle.policy;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import whittle.belief.BeliefSpace;
import whittle.belief.Dynamics;
import whittle.belief.Projector;
import whittle.index.ArmSolution;
import whittle.index.PointBased;
import whittle.model.IndexMethod;
import whittle.model.Progress;
import whittle.model.Projection;
import whittle.model.Values;

/** The indices of one arm, arranged for millions of look-ups. The excess is the index less the myopic value. */
final class IndexTable {
    private final @Nullable BeliefSpace space;
    private final @Nullable PointBased pointBased;
    private final double[] indices;
    private final double[] excess;
    private final double largestExcess;

    /** Looks up beliefs on one thread. */
    interface Reader {
        double at(double[] belief, double gain);

        /** A cheap upper bound on {@link #at}, tighter if the given row is near the belief. */
        double ceiling(double[] belief, double gain, int row);

        default int lastRow() {
            return 0;
        }
    }

    IndexTable(ArmSolution solution, Progress progress) {
        space = solution.space().orElse(null);
        pointBased = solution.result().method() == IndexMethod.POINT_BASED ? solution.pointBased(progress) : null;
        indices = solution.result().indices().toArray();
        excess = new double[indices.length];
        double largest = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < indices.length; row++) {
            excess[row] = indices[row] - solution.myopic(row);
            // The slack covers rounding in the sums that are compared with this one.
            largest = Math.max(largest, excess[row] + 1e-12 * (Math.abs(indices[row]) + Math.abs(excess[row])));
        }
        largestExcess = largest;
    }

    double index(int row) {
        return indices[row];
    }

    /** Null for an observed arm, whose rows are read directly. */
    @Nullable
    Reader reader(int type, ExcessCache cache) {
        if (space == null) {
            return null;
        }
        Dynamics dynamics = space.dynamics();
        if (pointBased != null) {
            ToDoubleFunction<double[]> index = pointBased.index();
            return new Smooth(
                    cache,
                    type,
                    dynamics.states(),
                    belief -> index.applyAsDouble(belief) - dynamics.gain(belief),
                    Double.POSITIVE_INFINITY);
        }
        if (space.projection() == Projection.NEAREST) {
            return new Nearest(space);
        }
        Projector projector = space.projector();
        return new Smooth(
                cache, type, dynamics.states(), belief -> interpolatedExcess(projector, belief), largestExcess);
    }

    private double interpolatedExcess(Projector projector, double[] belief) {
        double sum = 0;
        for (int place = projector.project(belief) - 1; place >= 0; place--) {
            sum += projector.weight(place) * excess[projector.target(place)];
        }
        return sum;
    }

    /** The exact myopic value plus an excess that varies smoothly, and so can be remembered. */
    private static final class Smooth implements Reader {
        private final ExcessCache cache;
        private final int type;
        private final double[] centre;
        private final ToDoubleFunction<double[]> excessAt;
        private final double most;

        Smooth(ExcessCache cache, int type, int states, ToDoubleFunction<double[]> excessAt, double most) {
            this.cache = cache;
            this.type = type;
            this.excessAt = excessAt;
            this.most = most;
            centre = new double[states];
        }

        @Override
        public double at(double[] belief, double gain) {
            return gain + cache.get(type, belief, centre, excessAt);
        }

        @Override
        public double ceiling(double[] belief, double gain, int row) {
            return gain + most;
        }
    }

    private final class Nearest implements Reader {
        private final BeliefSpace beliefs;
        private final Projector projector;
        private final double gainSlope;
        private int lastRow;

        Nearest(BeliefSpace beliefs) {
            this.beliefs = beliefs;
            projector = beliefs.projector();
            Dynamics dynamics = beliefs.dynamics();
            Values gains =
                    Values.of(dynamics.states(), state -> dynamics.reward(true, state) - dynamics.reward(false, state));
            double mean = gains.stream().average().orElseThrow();
            gainSlope = Math.sqrt(
                    gains.stream().map(gain -> (gain - mean) * (gain - mean)).sum());
        }

        @Override
        public double at(double[] belief, double gain) {
            lastRow = projector.nearest(belief);
            return indices[lastRow];
        }

        // The nearest kept belief is no farther than the given one, which limits how much its myopic value can differ.
        @Override
        public double ceiling(double[] belief, double gain, int row) {
            return gain + gainSlope * beliefs.distance(row, belief) + largestExcess;
        }

        @Override
        public int lastRow() {
            return lastRow;
        }
    }
}
