package whittle.simulation;

import java.util.Arrays;
import whittle.model.Values;

/** Running means and variances of a fixed list of quantities, by Welford's update and Chan's merge. */
final class Moments {
    private final double[] means;
    private final double[] squares;
    private int count;

    Moments(int size) {
        means = new double[size];
        squares = new double[size];
    }

    void clear() {
        Arrays.fill(means, 0);
        Arrays.fill(squares, 0);
        count = 0;
    }

    void add(double[] values) {
        // Up to a thousand runs, each is a batch of its own.
        if (count++ == 0) {
            System.arraycopy(values, 0, means, 0, means.length);
            return;
        }
        double share = 1.0 / count;
        for (int i = 0; i < means.length; i++) {
            double deviation = values[i] - means[i];
            means[i] += deviation * share;
            squares[i] += deviation * deviation * (1 - share);
        }
    }

    void add(Moments other) {
        double share = (double) other.count / (count + other.count);
        double weight = count * share;
        for (int i = 0; i < means.length; i++) {
            double deviation = other.means[i] - means[i];
            means[i] += deviation * share;
            squares[i] += other.squares[i] + deviation * deviation * weight;
        }
        count += other.count;
    }

    Values sums(int[] places) {
        return Values.of(places.length, at -> means[places[at]] * count);
    }

    int count() {
        return count;
    }

    Estimate estimate(int i) {
        return new Estimate(means[i], standardError(i), count);
    }

    private double standardError(int i) {
        return count < 2 ? 0 : Math.sqrt(squares[i] / (count - 1) / count);
    }

    Curve curve(int from, int size) {
        return new Curve(Values.of(size, i -> means[from + i]), Values.of(size, i -> standardError(from + i)), count);
    }
}
