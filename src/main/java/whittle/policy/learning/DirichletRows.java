package whittle.policy.learning;

import java.util.Arrays;
import java.util.List;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;

/**
 * A Dirichlet distribution for each row of some matrices of an arm. A <em>model</em> is one value of them all: their rows
 * end to end, in one array.
 */
final class DirichletRows {
    final int rows;
    final int columns;

    private final List<Part> parts;
    private final double[] prior;
    private final double priorTotal;

    /** The prior plus the counts, by cell and by row. */
    private final double[] weights;

    private final double[] totals;

    /** From an arm that holds the {@link Prior}'s mean. The matrices have one shape. */
    DirichletRows(Arm mean, List<Part> parts, double trust) {
        this.parts = parts;
        rows = parts.size() * mean.stateCount();
        columns = mean.get(parts.get(0)).columns();
        priorTotal = columns + trust;
        prior = Prior.weights(mean, parts, trust);
        weights = new double[prior.length];
        totals = new double[rows];
        forget();
    }

    void forget() {
        System.arraycopy(prior, 0, weights, 0, prior.length);
        Arrays.fill(totals, priorTotal);
    }

    void count(int row, int column) {
        weights[row * columns + column]++;
        totals[row]++;
    }

    /** The observations behind a row, the trust among them. */
    double observations(int row) {
        return totals[row] - columns;
    }

    double[] newModel() {
        return new double[prior.length];
    }

    void mean(double[] model) {
        for (int row = 0; row < rows; row++) {
            double share = 1 / totals[row];
            for (int cell = row * columns; cell < (row + 1) * columns; cell++) {
                model[cell] = weights[cell] * share;
            }
        }
    }

    /** The arm with the mean as its matrices. */
    Arm meanIn(Arm arm) {
        double[] model = newModel();
        mean(model);
        return putInto(arm, model);
    }

    /** A draw of a row is a gamma variate for each of its cells, over their sum. */
    void draw(RandomStream random, double[] model) {
        for (int first = 0; first < model.length; first += columns) {
            double sum = 0;
            for (int cell = first; cell < first + columns; cell++) {
                model[cell] = random.gamma(weights[cell]);
                sum += model[cell];
            }
            double share = 1 / sum;
            for (int cell = first; cell < first + columns; cell++) {
                model[cell] *= share;
            }
        }
    }

    /** The log of the prior's density, up to a constant. It is minus infinity unless every cell is positive. */
    double logPrior(double[] model) {
        double log = 0;
        for (int cell = 0; cell < model.length; cell++) {
            if (!(model[cell] > 0)) {
                return Double.NEGATIVE_INFINITY;
            }
            log += (prior[cell] - 1) * Math.log(model[cell]);
        }
        return log;
    }

    /** The arm with a model's matrices. */
    Arm putInto(Arm arm, double[] model) {
        Arm changed = arm;
        int states = arm.stateCount();
        for (int k = 0; k < parts.size(); k++) {
            int first = k * states * columns;
            changed = changed.with(parts.get(k), Matrix.of(states, columns, (i, j) -> model[first + i * columns + j]));
        }
        return changed;
    }
}
