package whittle.io.importing.log;

import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import whittle.fit.Log;
import whittle.io.importing.log.Dates.Stamp;
import whittle.io.text.DecimalMark;
import whittle.model.Keyed;
import whittle.model.Numbers;

/**
 * Turns times into epochs. A wrong length of epoch would be a different model, so one that is not given is taken only
 * where the times leave no doubt.
 *
 * @param key the length as it can be typed; empty if the times are whole numbers that count the epochs
 * @param name an epoch in words
 */
record EpochScale(String key, ToLongFunction<Stamp> epochOf, LongFunction<String> name) {
    private static final int HOUR = 3600;
    private static final String ASK =
            "Give the length of an epoch, or make each row an event" + LogOption.BIN.hint() + ".";

    static EpochScale of(LongLog log, Times times, LogLayout layout, List<String> notes) {
        String given = layout.text(LogOption.BIN);
        Optional<CalendarUnit> unit = Keyed.find(CalendarUnit.class, given);
        if (times.isDated()) {
            if (given.isEmpty()) {
                unit = Optional.of(evidentUnit(log, times, layout));
                notes.add("An epoch is taken to be " + unit.get().label()
                        + ", as the dates suggest, unless you give a length" + LogOption.BIN.hint() + ".");
            }
            return unit.isPresent() ? calendar(log, times, unit.get()) : days(times, given, notes);
        }
        if (unit.isPresent()) {
            String heading = log.headings().getOrDefault(LogOption.EPOCH, "");
            if (unit.get().months > 0 && heading.matches("(?i)(.*[\\s_.(])?(years?|yrs?|age)\\)?")) {
                return lengths(times, given, unit.get().months / 12.0, notes);
            }
            if (!layout.isKept(LogOption.BIN)) {
                throw times.unreadable(
                        0,
                        "a date, so the length of an epoch must be a number too" + LogOption.BIN.hint()
                                + ". Or write it like 2026-03-31 or 2026-W14; in a spreadsheet, format it as a date");
            }
        } else if (!given.isEmpty()) {
            return lengths(times, given, DecimalMark.POINT.read(given), notes);
        }
        if (!times.isWhole()) {
            double length = evidentLength(log, times);
            return lengths(times, Numbers.exact(length), length, notes);
        }
        long step = commonStep(times.stamps().mapToLong(Stamp::local));
        if (step > 1) {
            notes.add(Log.Source.doubt(
                    "the epochs",
                    "they go in steps of " + step
                            + ", and those between count as epochs too. If they are none, make an epoch " + step
                            + " long" + LogOption.BIN.hint() + "."));
        }
        return new EpochScale("", Stamp::local, epoch -> "epoch " + epoch);
    }

    /** The greatest common divisor of the differences; 0 if there are none. */
    private static long commonStep(LongStream values) {
        long[] all = values.toArray();
        return Arrays.stream(all)
                .mapToObj(value -> BigInteger.valueOf(value - all[0]))
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .longValue();
    }

    /** Plain numbers, in stretches of one length that begin at 0. */
    private static EpochScale lengths(Times times, String key, double length, List<String> notes) {
        boolean rounded = !times.isWhole() && times.isOnGrid(times.stamps().mapToDouble(Stamp::number), length);
        notes.add("An epoch is " + Numbers.significant(length, 6) + " long"
                + (rounded ? "." : ", and begins at a multiple of that.") + " Give another length if it has one"
                + LogOption.BIN.hint() + ".");
        return new EpochScale(
                key,
                stamp -> (long) Math.floor(stamp.number() / length + (rounded ? 0.5 : 1e-9)),
                epoch -> "epoch from " + Numbers.exact(Math.rint(epoch * length * 1e6) / 1e6));
    }

    /** The smallest step between the numbers, or the fraction of 1 that it was rounded from, if most rows follow at it. */
    private static double evidentLength(LongLog log, Times times) {
        double[] numbers =
                times.stamps().mapToDouble(Stamp::number).distinct().sorted().toArray();
        double step = IntStream.range(1, numbers.length)
                .mapToDouble(k -> numbers[k] - numbers[k - 1])
                .min()
                .orElse(0);
        for (double length : new double[] {1 / Math.rint(1 / step), Math.rint(step * 1e6) / 1e6, 1.0 / 12}) {
            if (numbers.length > 2
                    && length > 0
                    && Double.isFinite(length)
                    && times.isOnGrid(Arrays.stream(numbers), length)
                    && mostlyFollow(log, times, stamp -> Math.round(stamp.number() / length), true)) {
                return length;
            }
        }
        CodedColumn column = log.column(LogOption.EPOCH);
        int row = IntStream.range(0, log.size())
                .filter(at -> times.stamp(at).nano() != 0)
                .findFirst()
                .orElse(0);
        throw times.unreadable(column.code(row), "a whole number. " + ASK.substring(0, ASK.length() - 1));
    }

    /** Whether at least half of the rows that follow another of their arm do so in the very next epoch. */
    private static boolean mostlyFollow(LongLog log, Times times, ToLongFunction<Stamp> epochOf, boolean singly) {
        CodedColumn arms = log.column(LogOption.ARM);
        long[] visits = IntStream.range(0, log.size())
                .mapToLong(row -> ((long) arms.code(row) << 38) + epochOf.applyAsLong(times.stamp(row)))
                .sorted()
                .toArray();
        long[] steps = IntStream.range(1, visits.length)
                .mapToLong(k -> visits[k] - visits[k - 1])
                .toArray();
        long next = Arrays.stream(steps).filter(step -> step == 1).count();
        return next > 0
                && 2 * next >= visits.length - arms.values().size()
                && (!singly || Arrays.stream(steps).noneMatch(step -> step == 0));
    }

    private static CalendarUnit evidentUnit(LongLog log, Times times, LogLayout layout) {
        Stamp first = times.stamp(0);
        if (times.stamps().anyMatch(stamp -> (stamp.utc() - first.utc()) % Stamp.DAY != 0)
                && times.stamps().allMatch(stamp -> (stamp.utc() - first.utc()) % HOUR == 0)
                && mostlyFollow(log, times, stamp -> Math.floorDiv(stamp.utc(), HOUR), false)) {
            return CalendarUnit.HOUR;
        }
        List<LocalDate> dates = times.stamps().map(Stamp::date).distinct().toList();
        boolean oneDay = dates.size() == 1
                && layout.mergeRule().isEmpty()
                && log.size() > log.column(LogOption.ARM).values().size();
        if (!oneDay
                && (dates.stream()
                                .allMatch(date ->
                                        date.getDayOfMonth() == first.date().getDayOfMonth())
                        || dates.stream().allMatch(date -> date.getDayOfMonth() == date.lengthOfMonth()))) {
            long step = commonStep(dates.stream().mapToLong(EpochScale::month));
            return step == 0 || step % 3 != 0
                    ? CalendarUnit.MONTH
                    : step % 12 == 0 ? CalendarUnit.YEAR : CalendarUnit.QUARTER;
        }
        long step = commonStep(dates.stream().mapToLong(LocalDate::toEpochDay));
        if (step > 0 && step % 7 == 0) {
            return step % 14 == 0 && dates.size() > 2 ? CalendarUnit.FORTNIGHT : CalendarUnit.WEEK;
        }
        if (!mostlyFollow(log, times, Stamp::day, false)) {
            throw log.cells().error("its dates do not show how long an epoch is. " + ASK);
        }
        return CalendarUnit.DAY;
    }

    private static long month(LocalDate date) {
        return 12L * date.getYear() + date.getMonthValue() - 1;
    }

    /** A day is the one that is written, whatever the zone. Hours go by UTC, so that a change of the clocks skips none. */
    private static EpochScale calendar(LongLog log, Times times, CalendarUnit unit) {
        if (unit.months > 0) {
            return new EpochScale(unit.key(), stamp -> month(stamp.date()) / unit.months, epoch -> switch (unit) {
                case YEAR -> String.valueOf(epoch);
                case QUARTER -> epoch / 4 + "-Q" + (epoch % 4 + 1);
                default ->
                    YearMonth.of((int) (epoch / 12), (int) (epoch % 12) + 1).toString();
            });
        }
        if (unit == CalendarUnit.HOUR) {
            int offset = times.stamps().mapToInt(Stamp::offset).min().orElseThrow();
            String zone = times.stamps().allMatch(stamp -> stamp.offset() == offset)
                    ? ""
                    : ZoneOffset.ofTotalSeconds(offset % (18 * HOUR)).getId();
            return new EpochScale(
                    unit.key(),
                    stamp -> Math.floorDiv(stamp.utc() + offset, HOUR),
                    epoch -> LocalDateTime.ofEpochSecond(epoch * HOUR, 0, ZoneOffset.UTC)
                                    .toString()
                                    .replace('T', ' ')
                            + zone);
        }
        LocalDate first =
                LocalDate.ofEpochDay(times.stamps().mapToLong(Stamp::day).min().orElseThrow());
        // Weeks begin on Monday, unless the log names its own. Fortnights begin with the log's first week.
        long origin = (Dates.isPeriod(log.column(LogOption.EPOCH).text(0)) ? first : first.with(DayOfWeek.MONDAY))
                .toEpochDay();
        long days = unit.hours / 24;
        return new EpochScale(
                unit.key(),
                stamp -> Math.floorDiv(stamp.day() - origin, days),
                epoch -> (days == 1 ? "" : unit.key() + " of ") + LocalDate.ofEpochDay(origin + days * epoch));
    }

    /** Dates, in stretches of so many days from the first. */
    private static EpochScale days(Times times, String key, List<String> notes) {
        double length = DecimalMark.POINT.read(key) * Stamp.DAY;
        long origin = Stamp.DAY * times.stamps().mapToLong(Stamp::day).min().orElseThrow();
        notes.add("An epoch is " + key + " days long, counted from the log's first day.");
        return new EpochScale(
                key,
                stamp -> (long) Math.floor((stamp.local() - origin) / length + 1e-9),
                epoch -> "epoch from "
                        + LocalDateTime.ofEpochSecond(
                                        origin + Math.round(Math.min(1e12, epoch * length)), 0, ZoneOffset.UTC)
                                .toString()
                                .replace("T00:00", "")
                                .replace('T', ' '));
    }
}
