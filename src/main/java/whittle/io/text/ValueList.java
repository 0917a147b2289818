package whittle.io.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;

/**
 * Numbers and ranges as people type them, such as {@code 0:0.1:0.5 0.9}. A range is start:step:end. It is counted in
 * decimals, so that it holds 0.3 and not 0.30000000000000004.
 */
public final class ValueList {
    private static final int LONGEST_RANGE = 100_000;
    private static final int SHORTEST_WRITTEN_RANGE = 5;
    /** In steps. A step such as 1/3 is rounded, and must still reach its end. */
    private static final double SLACK = 1e-9;

    private ValueList() {}

    /**
     * Reads numbers and ranges that spaces, semicolons or commas separate.
     *
     * @throws InvalidInputException naming the first that is neither
     */
    public static List<Double> parse(String text) {
        String tight = text.strip().replaceAll("\\s*:\\s*", ":");
        // A comma is a decimal mark only where something else separates, as in "0,1 0,2".
        boolean decimalCommas = tight.matches("[^.]*[\\s;][^.]*") && !tight.matches("(?s).*,\\s.*");
        return Stream.of(tight.split(decimalCommas ? "[\\s;]+" : "[\\s;,]+", -1))
                .filter(word -> !word.isEmpty())
                .flatMap(word -> word.contains(":") ? range(word).stream() : Stream.of(NumberText.parse(word)))
                .toList();
    }

    private static List<Double> range(String word) {
        List<String> parts = List.of(word.split(":", -1));
        if (parts.size() > 3 || parts.contains("")) {
            throw notARange(word);
        }
        List<Double> numbers = parts.stream().map(NumberText::parse).toList();
        if (numbers.size() == 2 && numbers.stream().anyMatch(number -> number != Math.rint(number))) {
            throw notARange(word);
        }
        double start = numbers.get(0);
        double step = numbers.size() == 3 ? numbers.get(1) : 1;
        double end = numbers.get(numbers.size() - 1);
        BigDecimal span = decimal(end).subtract(decimal(start));
        double steps = step == 0
                ? -1
                : span.divide(decimal(step), MathContext.DECIMAL128).doubleValue();
        if (steps < 0) {
            throw new InvalidInputException(Excerpt.of(word) + " never reaches its end. A range is start:step:end.");
        }
        if (steps >= LONGEST_RANGE) {
            throw new InvalidInputException(
                    Excerpt.of(word) + " has more than " + LONGEST_RANGE + " values. Take a longer step.");
        }
        int count = (int) Math.floor(steps + SLACK);
        if (count == 0 && start != end) {
            throw new InvalidInputException(
                    Excerpt.of(word) + " passes its end in one step. A range is start:step:end.");
        }
        BigDecimal stride = count > 0 && steps - count < SLACK
                ? span.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128)
                : decimal(step);
        return IntStream.rangeClosed(0, count)
                .mapToObj(k -> term(start, stride, k))
                .toList();
    }

    private static InvalidInputException notARange(String word) {
        return new InvalidInputException(Excerpt.of(word) + " is not a range. Write start:step:end, like 0:0.1:0.5.");
    }

    private static double term(double start, BigDecimal stride, int k) {
        BigDecimal sum = decimal(start).add(stride.multiply(BigDecimal.valueOf(k)));
        // A rounded stride must not leave a trace where the range crosses 0.
        return k > 0 && Math.abs(sum.doubleValue()) < 1e-20 * Math.abs(stride.doubleValue()) ? 0 : sum.doubleValue();
    }

    private static BigDecimal decimal(double value) {
        return new BigDecimal(NumberText.format(value));
    }

    /** A text that reads back as these values, with evenly spaced runs as ranges. */
    public static String text(List<Double> values) {
        List<String> words = new ArrayList<>();
        int from = 0;
        while (from < values.size()) {
            double start = values.get(from);
            BigDecimal step =
                    decimal(values.get(Math.min(from + 1, values.size() - 1))).subtract(decimal(start));
            int length = 1;
            while (step.signum() != 0
                    && from + length < values.size()
                    && values.get(from + length) == term(start, step, length)) {
                length++;
            }
            String range = Numbers.exact(start) + ":" + Numbers.exact(step.doubleValue()) + ":"
                    + Numbers.exact(values.get(from + length - 1));
            boolean asRange = length >= SHORTEST_WRITTEN_RANGE
                    && length <= LONGEST_RANGE
                    && range(range).equals(values.subList(from, from + length));
            words.add(asRange ? range : Numbers.exact(start));
            from += asRange ? length : 1;
        }
        return String.join(" ", words);
    }

    /** From about five to ten round values between two ends, as a first suggestion. */
    public static List<Double> spread(double least, double most, boolean whole) {
        if (!(most > least)) {
            return List.of(least);
        }
        double span = decimal(most).subtract(decimal(least)).doubleValue();
        BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(span / 10)));
        BigDecimal step = IntStream.of(1, 2, 5, 10)
                .mapToObj(times -> power.multiply(BigDecimal.valueOf(times)))
                .filter(candidate -> span / candidate.doubleValue() <= 10 + SLACK)
                .findFirst()
                .orElseThrow();
        return range(NumberText.format(least) + ":" + (whole ? step.max(BigDecimal.ONE) : step).toPlainString() + ":"
                + NumberText.format(most));
    }
}
