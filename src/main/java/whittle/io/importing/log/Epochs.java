package whittle.io.importing.log;

import java.math.BigInteger;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.fit.CalendarUnit;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;

/** Works out the epoch of each row of a log, from whole numbers or from dates. */
final class Epochs {
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,15}(\\.0+)?");
    private static final int DAY_SECONDS = 86_400;

    private final CodedColumn column;
    private final long[] epochs;
    private final long[] instants;
    private final @Nullable CalendarUnit bin;

    Epochs(LogCells cells, CodedColumn column, CodedColumn arms, LogLayout layout, List<String> notes) {
        this.column = column;
        boolean weeks = countsWeeks(column.values(), layout.bin());
        List<String> texts = weeks
                ? column.values().stream()
                        .map(text -> text.substring(0, 4) + "W" + text.substring(4))
                        .toList()
                : column.values();
        boolean compact = texts.stream().allMatch(Dates::isCompact);
        if (!compact && WHOLE.matcher(texts.get(0)).matches()) {
            if (layout.bin() != null) {
                throw cells.error(
                        0,
                        "the epoch " + Excerpt.of(texts.get(0))
                                + " is a number, and only dates can be binned. Write it like 2026-03-31 or 2026-W14; in a spreadsheet, format it as a date.");
            }
            epochs = IntStream.range(0, texts.size())
                    .mapToLong(code -> {
                        if (!WHOLE.matcher(texts.get(code)).matches()) {
                            throw unreadable(cells, code, "a whole number, as the first is");
                        }
                        return (long) Double.parseDouble(texts.get(code));
                    })
                    .toArray();
            instants = epochs;
            bin = null;
            long step = Arrays.stream(epochs)
                    .mapToObj(epoch -> BigInteger.valueOf(epoch - epochs[0]))
                    .reduce(BigInteger.ZERO, BigInteger::gcd)
                    .longValue();
            if (step > 1) {
                notes.add(
                        "The epochs go in steps of " + step
                                + ", and those between count as passive and unseen. If they do not exist, number the epochs 1, 2, 3.");
            }
            return;
        }
        DateOrder order = layout.dates() != null ? layout.dates() : order(cells, notes);
        List<LocalDate> dates = IntStream.range(0, texts.size())
                .mapToObj(code -> Optional.of(texts.get(code))
                        .filter(text -> compact || !text.matches("[\\d]+(\\.\\d+)?"))
                        .flatMap(text -> Dates.read(text, order))
                        .orElseThrow(() -> unreadable(
                                cells,
                                code,
                                (code == 0 ? "a whole number or " : "") + "a date"
                                        + (layout.dates() == null && !Dates.looksLikeOne(texts.get(code))
                                                ? ", such as 2026-03-31"
                                                : " when read " + order.label().toLowerCase(Locale.ROOT)))))
                .toList();
        CalendarUnit chosen = layout.bin() != null ? layout.bin() : evidentBin(cells, dates, arms);
        if (layout.bin() == null) {
            notes.add("An epoch is taken to be a " + chosen.key() + ", as the dates suggest.");
        }
        bin = chosen;
        epochs = dates.stream().mapToLong(chosen::epochOf).toArray();
        instants = IntStream.range(0, texts.size())
                .mapToLong(code -> DAY_SECONDS * dates.get(code).toEpochDay() + Dates.second(texts.get(code)))
                .toArray();
    }

    /** Whether numbers such as 202447 are a year and its week. Counted plainly, each new year would skip 48 epochs. */
    private static boolean countsWeeks(List<String> texts, @Nullable CalendarUnit bin) {
        return texts.stream().allMatch(text -> text.matches("(19|20)\\d\\d(0[1-9]|[1-4]\\d|5[0-3])"))
                && (bin == CalendarUnit.WEEK
                        || (!texts.stream().allMatch(Dates::isCompact)
                                && texts.stream()
                                                .map(text -> text.substring(0, 4))
                                                .distinct()
                                                .count()
                                        > 1));
    }

    /** Those that have a row, in ascending order. */
    long[] distinct() {
        return Arrays.stream(epochs).distinct().sorted().toArray();
    }

    private InvalidInputException unreadable(LogCells cells, int code, String wanted) {
        String text = column.values().get(code);
        return cells.error(
                column.firstRow(code),
                text.isEmpty() ? "the epoch is empty." : "the epoch " + Excerpt.of(text) + " is not " + wanted + ".");
    }

    /** One date with a day past the 12th decides the order of day and month for all. */
    private DateOrder order(LogCells cells, List<String> notes) {
        List<String> texts = column.values();
        Optional<String> telling = texts.stream()
                .filter(text -> Dates.isAmbiguous(text) && Dates.orderOf(text).isPresent())
                .findFirst();
        if (telling.isPresent()) {
            DateOrder order = Dates.orderOf(telling.get()).orElseThrow();
            notes.add("The dates are read " + order.label().toLowerCase(Locale.ROOT) + ", as "
                    + Excerpt.of(telling.get()) + " shows.");
            return order;
        }
        for (int code = 0; code < texts.size(); code++) {
            if (Dates.isAmbiguous(texts.get(code))
                    && Dates.read(texts.get(code), DateOrder.DAY_FIRST).isPresent()) {
                throw cells.error(
                        column.firstRow(code),
                        "the date " + Excerpt.of(texts.get(code))
                                + " is ambiguous, and no other settles it. Say whether the day or the month comes first"
                                + LogReader.flag("--dates") + ".");
            }
        }
        return DateOrder.DAY_FIRST;
    }

    /** A wrong length of epoch would be a different model, so it is taken only where the dates leave no doubt. */
    private CalendarUnit evidentBin(LogCells cells, List<LocalDate> dates, CodedColumn arms) {
        LocalDate first = dates.get(0);
        if (dates.stream().allMatch(date -> date.getDayOfMonth() == first.getDayOfMonth())
                || dates.stream().allMatch(date -> date.getDayOfMonth() == date.lengthOfMonth())) {
            return CalendarUnit.MONTH;
        }
        if (dates.stream().allMatch(date -> date.getDayOfWeek() == first.getDayOfWeek())) {
            return CalendarUnit.WEEK;
        }
        long[] visits = IntStream.range(0, cells.size())
                .mapToLong(row -> ((long) arms.code(row) << Integer.SIZE)
                        + dates.get(column.code(row)).toEpochDay())
                .sorted()
                .toArray();
        long nextDay = IntStream.range(1, visits.length)
                .filter(k -> visits[k] - visits[k - 1] == 1)
                .count();
        if (2 * nextDay < visits.length - arms.values().size() || nextDay == 0) {
            throw cells.error("its dates do not show how long an epoch is. Say whether it is a day, a week or a month"
                    + LogReader.flag("--bin") + ".");
        }
        return CalendarUnit.DAY;
    }

    long of(int row) {
        return epochs[column.code(row)];
    }

    /** Orders the rows within an epoch too. */
    long instant(int row) {
        return instants[column.code(row)];
    }

    @Nullable
    CalendarUnit bin() {
        return bin;
    }

    String name(int row) {
        return bin == null ? "epoch " + of(row) : (bin == CalendarUnit.WEEK ? "the " : "") + bin.name(of(row));
    }
}
