package whittle.io.importing.log;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.fit.Log;
import whittle.io.importing.log.Dates.Stamp;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;

/** When each row of a log happened: at a date and time, or at a plain number. Each distinct cell is parsed once. */
final class Times {
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,19}([.,]\\d{1,30})?|\\.\\d{1,30})([eE][-+]?\\d\\d?)?");
    /** Seconds since 1970 pass this in 1973, and milliseconds a thousand times this. */
    private static final double LEAST_UNIX = 1e8;

    private static final int SHEET_1970 = 25_569;
    private static final double MOST_NUMBER = 9e18;

    private final LogCells cells;
    private final CodedColumn column;
    private final Stamp[] stamps;
    private final IntUnaryOperator code;
    private final IntFunction<Stamp> tieBreak;
    private final String heading;
    private boolean dated = true;
    private int decimals;
    private Optional<DateOrder> order;

    /** The last argument is the order of day and month that is known from elsewhere. */
    Times(LongLog log, LogLayout layout, Optional<DateOrder> known, List<String> notes) {
        this(
                log.cells(),
                log.column(LogOption.EPOCH),
                log.headings().getOrDefault(LogOption.EPOCH, ""),
                log.find(LogOption.TIME),
                log.headings().getOrDefault(LogOption.TIME, ""),
                layout,
                known,
                notes);
    }

    private Times(
            LogCells cells,
            CodedColumn column,
            String heading,
            Optional<CodedColumn> clocks,
            String clockHeading,
            LogLayout layout,
            Optional<DateOrder> known,
            List<String> notes) {
        this.cells = cells;
        this.column = column;
        this.heading = heading;
        order = Keyed.find(DateOrder.class, layout.text(LogOption.DATES));
        Stamp[] written = parse(layout, known, notes);
        List<String> times = clocks.map(CodedColumn::values).orElse(List.of()).stream()
                .map(text -> CodedColumn.isMissing(text)
                        ? ""
                        : clockHeading.equalsIgnoreCase("hour") && text.matches("\\d\\d?") ? text + ":00" : text)
                .toList();
        boolean ofDay = times.stream().allMatch(text -> text.isEmpty() || Dates.isClock(text));
        if (clocks.isPresent() && ofDay) {
            CodedColumn clock = clocks.get();
            IntFunction<Optional<Stamp>> at = row ->
                    Dates.at(dated ? written[column.code(row)].date() : LocalDate.EPOCH, times.get(clock.code(row)));
            Stamp[] timed = IntStream.range(0, cells.size())
                    .mapToObj(row -> at.apply(row).orElse(written[column.code(row)]))
                    .toArray(Stamp[]::new);
            stamps = dated ? timed : written;
            code = dated ? row -> row : column::code;
            tieBreak = row -> timed[row];
            if (times.contains("")) {
                notes.add(SuspectCells.at(
                        cells,
                        clock.firstRow(times.indexOf("")),
                        "the time of day is empty, so the order of such a row within its day is not known."));
            }
        } else {
            stamps = written;
            code = column::code;
            tieBreak = clocks.<IntFunction<Stamp>>map(other ->
                            new Times(cells, other, "", Optional.empty(), "", LogLayout.LONG, order, notes)::stamp)
                    .orElse(this::stamp);
        }
        List<String> zones = stamps().map(Stamp::zone).distinct().toList();
        if ((zones.size() > 1 && zones.contains(Stamp.UNKNOWN_ZONE))
                || (zones.contains("") && stamps().anyMatch(stamp -> stamp.offset() != 0))) {
            notes.add(Log.Source.doubt(
                    "the time zones",
                    "some times have none, or one that is not known. They are ordered as if in UTC."));
        }
    }

    private Stamp[] parse(LogLayout layout, Optional<DateOrder> known, List<String> notes) {
        List<String> texts = column.values();
        Optional<CalendarUnit> unit = Keyed.find(CalendarUnit.class, layout.text(LogOption.BIN));
        if (countsWeeks(texts, unit)) {
            return dates(text -> text.substring(0, 4) + "W" + text.substring(4), DateOrder.DAY_FIRST);
        }
        if (texts.stream().allMatch(Dates::isCompact)) {
            return dates(text -> text, DateOrder.DAY_FIRST);
        }
        if (NUMBER.matcher(texts.get(0)).matches()) {
            return numbers(layout, unit, notes);
        }
        if (namesMonths(texts)) {
            return texts.stream()
                    .map(text -> Stamp.of(Dates.month(text).orElseThrow().atDay(1)))
                    .toArray(Stamp[]::new);
        }
        order = order.or(() -> settledOrder(known, notes));
        return dates(text -> NUMBER.matcher(text).matches() ? "" : text, order.orElse(DateOrder.DAY_FIRST));
    }

    /** Whether numbers such as 202447 are a year and its week. Counted plainly, each new year would skip 48 epochs. */
    private static boolean countsWeeks(List<String> texts, Optional<CalendarUnit> unit) {
        return texts.stream().allMatch(text -> text.matches("(19|20)\\d\\d(0[1-9]|[1-4]\\d|5[0-3])"))
                && (unit.equals(Optional.of(CalendarUnit.WEEK))
                        || (!texts.stream().allMatch(Dates::isCompact)
                                && texts.stream()
                                                .map(text -> text.substring(0, 4))
                                                .distinct()
                                                .count()
                                        > 1));
    }

    /** Mar-05 may be a day. It is a month if some number is too large for a day, or if the months then run evenly. */
    private static boolean namesMonths(List<String> texts) {
        if (!texts.stream().allMatch(text -> Dates.month(text).isPresent())) {
            return false;
        }
        List<YearMonth> months = texts.stream()
                .map(text -> Dates.month(text).orElseThrow())
                .sorted()
                .toList();
        List<Long> steps = IntStream.range(1, months.size())
                .mapToObj(k -> months.get(k - 1).until(months.get(k), ChronoUnit.MONTHS))
                .distinct()
                .toList();
        return months.stream().anyMatch(month -> month.getYear() <= 2000 || month.getYear() > 2031)
                || steps.equals(List.of(1L))
                || steps.equals(List.of(3L));
    }

    private Stamp[] dates(Function<String, String> spelling, DateOrder by) {
        List<String> texts = column.values();
        return IntStream.range(0, texts.size())
                .mapToObj(k -> {
                    String text = spelling.apply(texts.get(k));
                    return Dates.read(text, by)
                            .orElseThrow(() -> unreadable(
                                    k,
                                    !Dates.fault(text).isEmpty()
                                            ? "a date" + Dates.fault(text)
                                            : Dates.looksLikeOne(text)
                                                    ? "a date when read "
                                                            + by.label().toLowerCase(Locale.ROOT)
                                                    : (k == 0 ? "a number or " : "") + "a date, such as 2026-03-31"));
                })
                .toArray(Stamp[]::new);
    }

    private Stamp[] numbers(LogLayout layout, Optional<CalendarUnit> unit, List<String> notes) {
        List<String> texts = column.values();
        List<BigDecimal> numbers =
                IntStream.range(0, texts.size()).mapToObj(this::number).toList();
        decimals = numbers.stream()
                .mapToInt(number -> number.stripTrailingZeros().scale())
                .reduce(0, Math::max);
        double least =
                numbers.stream().mapToDouble(BigDecimal::doubleValue).min().orElseThrow();
        double most =
                numbers.stream().mapToDouble(BigDecimal::doubleValue).max().orElseThrow();
        // Numbers that follow one another closely count epochs, however large they are.
        boolean counting = decimals == 0 && most - least < 2.0 * numbers.size();
        if (least >= LEAST_UNIX && (unit.isPresent() || (!layout.isGiven(LogOption.BIN) && !counting))) {
            int thousands = (int) (Math.log10(least / LEAST_UNIX) / 3);
            notes.add("The epochs are taken to be Unix times: "
                    + List.of("", "milli", "micro", "nano").get(thousands) + "seconds since 1970, in UTC.");
            return numbers.stream()
                    .map(number -> stamp(number.movePointLeft(3 * thousands)))
                    .toArray(Stamp[]::new);
        }
        if (least > 20_000 && most < 70_000 && heading.matches("(?i)(.*[\\s_.])?date(time)?")) {
            notes.add("The dates are taken to be a spreadsheet's: days since the end of 1899.");
            return numbers.stream()
                    .map(number -> new Stamp(Math.round((number.doubleValue() - SHEET_1970) * Stamp.DAY), 0, 0, ""))
                    .toArray(Stamp[]::new);
        }
        if (least >= 1800 && most < 2200 && unit.isPresent() && (decimals > 0 || unit.get() == CalendarUnit.YEAR)) {
            double[] years =
                    numbers.stream().mapToDouble(BigDecimal::doubleValue).toArray();
            boolean months = isOnGrid(Arrays.stream(years), 1.0 / 12);
            notes.add("The epochs are taken to be years" + (decimals > 0 ? " and their fractions." : "."));
            return Arrays.stream(years)
                    .mapToObj(year -> Stamp.of(
                            months
                                    ? LocalDate.of(0, 1, 1).plusMonths(Math.round(12 * year))
                                    : Year.of((int) year)
                                            .atDay(1
                                                    + (int) Math.min(
                                                            364.5,
                                                            (year % 1 + 1e-4)
                                                                    * Year.of((int) year)
                                                                            .length()))))
                    .toArray(Stamp[]::new);
        }
        dated = false;
        return numbers.stream().map(Times::stamp).toArray(Stamp[]::new);
    }

    private BigDecimal number(int k) {
        String text = column.values().get(k);
        if (!NUMBER.matcher(text).matches()) {
            throw unreadable(k, "a number, as the first is");
        }
        if (text.matches("[1-9]\\d{0,2},\\d{3}") && !cells.hasSemicolons()) {
            throw unreadable(k, "clear: its comma may be a decimal mark or group thousands");
        }
        BigDecimal number = new BigDecimal(text.replace(',', '.'));
        if (Math.abs(number.doubleValue()) > MOST_NUMBER) {
            throw unreadable(k, "a number of at most 18 digits");
        }
        return number;
    }

    private static Stamp stamp(BigDecimal number) {
        BigDecimal rounded = number.setScale(9, RoundingMode.HALF_EVEN);
        BigDecimal whole = rounded.setScale(0, RoundingMode.FLOOR);
        return new Stamp(
                whole.longValue(), rounded.subtract(whole).movePointRight(9).intValue(), 0, "");
    }

    /** Whether numbers with decimals are all multiples of a length, but for their rounding, as 0.08 and 0.17 are of 1/12. */
    boolean isOnGrid(DoubleStream numbers, double length) {
        double slack = Math.min(0.1, 0.01 + Math.pow(10, -decimals) / 2 / length);
        return numbers.allMatch(number -> Math.abs(number / length - Math.rint(number / length)) <= slack);
    }

    InvalidInputException unreadable(int k, String wanted) {
        String text = column.values().get(k);
        return cells.error(
                column.firstRow(k),
                text.isEmpty() ? "the epoch is empty." : "the epoch " + Excerpt.of(text) + " is not " + wanted + ".");
    }

    /** One date with a day past the 12th decides the order of day and month for all. */
    private Optional<DateOrder> settledOrder(Optional<DateOrder> known, List<String> notes) {
        List<String> ambiguous =
                column.values().stream().filter(Dates::isAmbiguous).toList();
        for (String text : ambiguous) {
            Optional<DateOrder> shown = Dates.orderOf(text);
            if (shown.isPresent()) {
                notes.add("The dates are read " + shown.get().label().toLowerCase(Locale.ROOT) + ", as "
                        + Excerpt.of(text) + " shows.");
                return shown;
            }
        }
        for (String text : ambiguous) {
            if (known.isEmpty() && Dates.read(text, DateOrder.DAY_FIRST).isPresent()) {
                throw cells.error(
                        column.firstRow(column.values().indexOf(text)),
                        "the date " + Excerpt.of(text)
                                + " is ambiguous, and no other settles it. Say whether the day or the month comes first"
                                + LogOption.DATES.hint() + ".");
            }
        }
        return known;
    }

    Stamp stamp(int row) {
        return stamps[code.applyAsInt(row)];
    }

    /** Every time that some row has. */
    Stream<Stamp> stamps() {
        return Arrays.stream(stamps);
    }

    /** The value of a function for each row, worked out once for each time. */
    IntToLongFunction map(ToLongFunction<Stamp> function) {
        long[] values = stamps().mapToLong(function).toArray();
        return row -> values[code.applyAsInt(row)];
    }

    /** Which of two rows happened first; 0 if the log does not say. */
    int compare(int row, int other) {
        int first = stamp(row).compareTo(stamp(other));
        return first != 0 ? first : tieBreak.apply(row).compareTo(tieBreak.apply(other));
    }

    boolean isDated() {
        return dated;
    }

    boolean isWhole() {
        return decimals == 0;
    }

    /** The order of day and month, if that was given or mattered. */
    Optional<DateOrder> order() {
        return order;
    }
}
