package whittle.io.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import whittle.io.table.PaperColumn.Mean;
import whittle.io.table.Span.Face;
import whittle.model.NumberColumn;

/**
 * Rounds the numbers of a column, and pads them so that, set flush right, their decimal points and ± signs line up.
 * They share one last place, unless they differ so much in size that a quarter of them would lose every digit.
 */
final class RoundedColumn {
    private static final int USUAL_DIGITS = 4;
    /** A column of numbers with no more digits than this was typed, and a discount of 0.99999 is not 1. */
    private static final int TYPED_DIGITS = 7;

    private static final int MOST_SHARED_DIGITS = 8;
    private static final String PLUS_MINUS = "\u2009±\u2009";

    private final PaperColumn column;
    private final int digits;
    private final boolean typed;
    private final boolean hasTiny;
    private final boolean byMargin;
    private final boolean sharesPlace;
    /** The powers of ten of the last digit, and of the unit that the heading names. */
    private final int lastPlace;

    private final int unit;

    /** A number as it is printed. */
    private record Parts(String whole, String fraction, String margin, Face face) {}

    RoundedColumn(PaperColumn column, OptionalInt chosen) {
        this.column = column;
        digits = chosen.orElse(USUAL_DIGITS);
        double[] sizes = positive(RoundedColumn::size).sorted().toArray();
        DoubleSummaryStatistics margins =
                positive(cell -> cell instanceof Mean mean ? mean.margin() : 0).summaryStatistics();
        int top = sizes.length == 0 ? 0 : power(sizes[sizes.length - 1]);
        hasTiny = sizes.length > 0 && sizes[0] < 1 && isExtreme(power(sizes[0]));
        byMargin = chosen.isEmpty() && margins.getCount() > 0;
        lastPlace = byMargin ? Math.min(power(margins.getMax()) - 1, power(margins.getMin())) : top - digits + 1;
        typed = chosen.isEmpty()
                && column.cells().stream()
                        .allMatch(cell -> !(cell instanceof Mean) && (!isRounded(cell) || isTyped((Number) cell)));
        boolean alike = byMargin
                ? top - lastPlace <= MOST_SHARED_DIGITS
                : sizes.length == 0 || power(sizes[sizes.length / 4]) > top - Math.max(digits, USUAL_DIGITS);
        sharesPlace = !typed && alike && column.cells().stream().noneMatch(RoundedColumn::isError);
        unit = sharesPlace && isExtreme(top) ? top : 0;
    }

    private DoubleStream positive(ToDoubleFunction<Object> size) {
        return column.cells().stream().mapToDouble(size).filter(x -> x > 0 && Double.isFinite(x));
    }

    private static double size(Object cell) {
        if (cell instanceof Mean mean) {
            return Math.max(Math.abs(mean.value()), mean.margin());
        }
        return isRounded(cell) ? Math.abs(((Number) cell).doubleValue()) : 0;
    }

    private static boolean isRounded(Object cell) {
        return cell instanceof Double || cell instanceof EstimateCell;
    }

    private static boolean isError(Object cell) {
        return cell instanceof EstimateCell estimate && estimate.error() == estimate.doubleValue();
    }

    private static boolean isTyped(Number number) {
        double value = number.doubleValue();
        return !Double.isFinite(value)
                || (value == Math.rint(value) && Math.abs(value) < 1e9)
                || (number instanceof Double
                        && BigDecimal.valueOf(value).stripTrailingZeros().precision() <= TYPED_DIGITS);
    }

    private static int power(double size) {
        return power(BigDecimal.valueOf(size));
    }

    private static int power(BigDecimal number) {
        return number.signum() == 0 ? 0 : number.precision() - number.scale() - 1;
    }

    private static boolean isExtreme(int power) {
        return power < -4 || power > 6;
    }

    /** Small numbers are written alike, if one of them needs an exponent. */
    private boolean hasExponent(int power) {
        return isExtreme(power) || (hasTiny && power < -1);
    }

    String heading() {
        return column.heading() + (unit == 0 ? "" : " (in $10^{" + unit + "}$)");
    }

    List<List<Span>> cells() {
        List<Parts> all = column.cells().stream().map(this::parts).toList();
        String fraction = longest(all, Parts::fraction);
        String margin = longest(all, Parts::margin);
        List<List<Span>> cells = new ArrayList<>();
        for (Parts parts : all) {
            List<Span> spans = new ArrayList<>();
            if (!parts.whole.isEmpty()) {
                spans.add(new Span(parts.whole + parts.fraction, parts.face));
                spans.add(new Span(padding(parts.fraction, fraction), Face.BLANK));
                spans.add(
                        new Span(margin.isEmpty() ? "" : PLUS_MINUS, parts.margin.isEmpty() ? Face.BLANK : Face.PLAIN));
                spans.add(new Span(
                        parts.margin.isEmpty()
                                ? margin
                                : margin.contains("$") ? "" : "0".repeat(margin.length() - parts.margin.length()),
                        Face.BLANK));
                spans.add(Span.plain(parts.margin));
                spans.removeIf(span -> span.text().isEmpty());
            }
            cells.add(spans);
        }
        return cells;
    }

    private static String longest(List<Parts> all, Function<Parts, String> part) {
        return all.stream()
                .map(part)
                .max(Comparator.comparing((String text) -> text.contains("$")).thenComparing(String::length))
                .orElse("");
    }

    /** A column with exponents is only set flush right. */
    private static String padding(String fraction, String longest) {
        return longest.contains("$") ? "" : longest.substring(fraction.length());
    }

    private Parts parts(Object cell) {
        if (cell instanceof Mean mean && Double.isFinite(mean.value() + mean.margin())) {
            int last = sharesPlace
                    ? lastPlace
                    : byMargin && mean.margin() > 0 ? power(mean.margin()) - 1 : power(mean.value()) - digits + 1;
            // A margin is never rounded to nothing.
            BigDecimal margin = rounded(mean.margin(), last).max(BigDecimal.ONE.scaleByPowerOfTen(last));
            Face face = switch (mean.standing()) {
                case BEST -> Face.BOLD;
                case NOT_WORSE -> Face.UNDERLINED;
                case UNMARKED -> Face.PLAIN;
            };
            return parts(text(rounded(mean.value(), last)), mean.margin() > 0 ? text(margin) : "", face);
        }
        if (cell instanceof Mean mean) {
            return parts(mean.value());
        }
        if (!(cell instanceof Number number)) {
            return new Parts(cell.toString(), "", "", Face.PLAIN);
        }
        double value = number.doubleValue();
        if (!Double.isFinite(value)) {
            return new Parts(Double.isNaN(value) ? "" : value > 0 ? "∞" : "−∞", "", "", Face.PLAIN);
        }
        return parts(
                isRounded(cell) || cell instanceof BigDecimal
                        ? text(rounded(number))
                        : String.format(Locale.ROOT, "%d", number.longValue()),
                "",
                Face.PLAIN);
    }

    private static Parts parts(String number, String margin, Face face) {
        String text = number.replaceFirst("^-", "−");
        int end = text.replaceFirst("[.$].*", "").length();
        return new Parts(text.substring(0, end), text.substring(end), margin, face);
    }

    private BigDecimal rounded(Number number) {
        double value = number.doubleValue();
        if (typed || number instanceof BigDecimal) {
            return BigDecimal.valueOf(value).stripTrailingZeros();
        }
        int last = sharesPlace ? lastPlace : power(new BigDecimal(value, new MathContext(digits))) - digits + 1;
        if (number instanceof EstimateCell estimate) {
            BigDecimal error = new BigDecimal(NumberColumn.error(estimate.error()));
            return isError(estimate) ? error : rounded(value, Math.max(last, power(error)));
        }
        return value == 0 && !sharesPlace ? BigDecimal.ZERO : rounded(value, last);
    }

    /** Digits before the point are all kept, unless there are so many that they get an exponent. */
    private BigDecimal rounded(double value, int last) {
        return new BigDecimal(value)
                .setScale(unit != 0 || isExtreme(power(value)) ? -last : Math.max(0, -last), RoundingMode.HALF_EVEN);
    }

    private String text(BigDecimal number) {
        int power = sharesPlace ? unit : hasExponent(power(number)) ? power(number) : 0;
        return number.scaleByPowerOfTen(-power).toPlainString()
                + (sharesPlace || power == 0 ? "" : "${\\times}10^{" + power + "}$");
    }
}
