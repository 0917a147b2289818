package whittle.index.pointbased.proof;

import java.util.Arrays;
import java.util.List;
import whittle.numeric.Linear;
import whittle.numeric.PackedVectors;

/**
 * Makes mixtures as cheap as given values allow: the least sum of w[j] value[j] with the sum of w[j] point[j] on the
 * target. It is a revised simplex method that starts from the mixture as it is, which is usually a pivot or two away.
 */
public final class LowerHull {
    private static final double PIVOT = 1e-9;
    private static final double LARGEST_MISS = 1e-13;

    private final List<double[]> points;
    private final double[] values;
    private final int m;
    private final double worthwhile;
    private final PackedVectors lifted;
    private final double[][] inverse;
    private final double[] plane;
    private final double[] column;
    private final double[] weights;
    private final int[] basis;

    /** Multiplications so far. */
    long work;

    /** A point that would lower a value by less than is worthwhile stays out. */
    LowerHull(List<double[]> points, double[] values, double worthwhile) {
        this.points = points;
        this.values = values;
        this.worthwhile = worthwhile;
        m = points.get(0).length;
        double[] rows = new double[values.length * (m + 1)];
        for (int j = 0; j < values.length; j++) {
            System.arraycopy(points.get(j), 0, rows, j * (m + 1), m);
            rows[j * (m + 1) + m] = values[j];
        }
        lifted = new PackedVectors(rows, m + 1, values.length);
        inverse = new double[m][m];
        plane = new double[m + 1];
        column = new double[m];
        weights = new double[m];
        basis = new int[m];
    }

    void tighten(Mixture mixture) {
        if (!mixture.pinned && !(load(mixture.points, mixture.target) && descend(mixture))) {
            // The points were too nearly in one plane for the digits of a double.
            load(new Mixture(mixture.target).points, mixture.target);
            descend(mixture);
        }
    }

    /** Pivots the given points in, starting from the corners. */
    private boolean load(int[] start, double[] target) {
        for (int i = 0; i < m; i++) {
            Arrays.fill(inverse[i], 0);
            inverse[i][i] = 1;
            weights[i] = target[i];
            basis[i] = -1;
        }
        for (int point : start) {
            express(point);
            int place = -1;
            for (int i = 0; i < m; i++) {
                place = basis[i] < 0 && (place < 0 || Math.abs(column[i]) > Math.abs(column[place])) ? i : place;
            }
            if (Math.abs(column[place]) < PIVOT) {
                return false;
            }
            pivot(place, point);
        }
        return true;
    }

    private boolean descend(Mixture mixture) {
        for (int pivots = 0; pivots < 20 * m; pivots++) {
            // The plane through the basis. The point farthest below it enters.
            Arrays.fill(plane, 0);
            for (int k = 0; k < m; k++) {
                for (int i = 0; i < m; i++) {
                    plane[i] += values[basis[k]] * inverse[k][i];
                }
            }
            plane[m] = -1;
            int entering = lifted.best(plane);
            work += (long) (m + 1) * (values.length + 64);
            if (lifted.product(plane, entering) <= worthwhile) {
                break;
            }
            express(entering);
            int leaving = -1;
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < m; k++) {
                if (column[k] > PIVOT && Math.max(0, weights[k]) / column[k] < least) {
                    least = Math.max(0, weights[k]) / column[k];
                    leaving = k;
                }
            }
            if (leaving < 0 || basis[leaving] == entering) {
                break;
            }
            pivot(leaving, entering);
        }
        return store(mixture);
    }

    private void express(int point) {
        for (int k = 0; k < m; k++) {
            column[k] = Linear.dot(inverse[k], points.get(point));
        }
    }

    private void pivot(int place, int point) {
        weights[place] /= column[place];
        for (int i = 0; i < m; i++) {
            inverse[place][i] /= column[place];
        }
        for (int k = 0; k < m; k++) {
            if (k != place) {
                weights[k] -= column[k] * weights[place];
                Linear.addMultiple(inverse[k], -column[k], inverse[place]);
            }
        }
        basis[place] = point;
    }

    /** Keeps the answer only if it really adds up to the target, since a proof rests on it. */
    private boolean store(Mixture mixture) {
        System.arraycopy(mixture.target, 0, column, 0, m);
        for (int k = 0; k < m; k++) {
            weights[k] = Math.max(0, weights[k]);
            Linear.addMultiple(column, -weights[k], points.get(basis[k]));
        }
        double miss = 0;
        for (double difference : column) {
            miss += Math.abs(difference);
        }
        if (!(miss <= LARGEST_MISS)) {
            return false;
        }
        System.arraycopy(basis, 0, mixture.points, 0, m);
        System.arraycopy(weights, 0, mixture.weights, 0, m);
        mixture.miss = miss;
        return true;
    }
}
