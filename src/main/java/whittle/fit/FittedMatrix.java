package whittle.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import whittle.model.FitRecord;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.Values;

/**
 * One fitted matrix or vector, as it is reported.
 *
 * @param counts the data behind each row; empty where that means nothing
 * @param low with high, the 95% bootstrap interval of each entry; null if there is none
 */
public record FittedMatrix(
        String key,
        String title,
        List<String> rows,
        List<String> columns,
        Matrix estimate,
        Values counts,
        @Nullable Matrix low,
        @Nullable Matrix high) {
    private static final double TAIL = 0.025;

    /** With the percentiles of these draws, widened if need be to hold the estimate. */
    FittedMatrix within(List<Matrix> draws) {
        return new FittedMatrix(
                key, title, rows, columns, estimate, counts, percentile(draws, TAIL), percentile(draws, 1 - TAIL));
    }

    private Matrix percentile(List<Matrix> draws, double share) {
        return Matrix.of(estimate.rows(), estimate.columns(), (i, j) -> {
            double end = percentile(draws.stream().mapToDouble(draw -> draw.get(i, j)), share);
            return share < 0.5 ? Math.min(end, estimate.get(i, j)) : Math.max(end, estimate.get(i, j));
        });
    }

    /** The order statistic that leaves this share below it on average, rounded outwards. */
    static double percentile(DoubleStream values, double share) {
        double[] sorted = values.sorted().toArray();
        int fromEnd = Math.max(0, (int) (Math.min(share, 1 - share) * (sorted.length + 1) + 1e-9) - 1);
        return sorted[share < 0.5 ? fromEnd : sorted.length - 1 - fromEnd];
    }

    /** The widest interval among the rows that have data; 0 if there are no intervals. */
    double widest() {
        double widest = 0;
        for (int i = 0; low != null && high != null && i < estimate.rows(); i++) {
            for (int j = 0; counts.get(i) >= FitRecord.LEAST_DATA && j < estimate.columns(); j++) {
                widest = Math.max(widest, high.get(i, j) - low.get(i, j));
            }
        }
        return widest;
    }

    /** One entry's estimate. Probabilities have three decimals, and other numbers three digits or more. */
    public String text(int row, int column) {
        return text(estimate.get(row, column));
    }

    /** Empty if there is none. */
    public String interval(int row, int column) {
        return low == null || high == null ? "" : text(low.get(row, column)) + " to " + text(high.get(row, column));
    }

    private String text(double value) {
        double largest = Arrays.stream(estimate.toArray())
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        return counts.size() > 0
                ? Numbers.fixed(value, 3)
                : Numbers.significant(
                        Math.abs(value) < 1e-9 * Math.max(1e-3, largest) ? 0 : value, Math.abs(value) < 100 ? 3 : 5);
    }

    /** The count behind a row, which for a hidden chain is an expected one. */
    public String count(int row) {
        return counts.size() == 0 ? "" : String.format(Locale.ROOT, "%,.0f", counts.get(row));
    }
}
