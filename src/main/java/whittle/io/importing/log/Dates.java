package whittle.io.importing.log;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses dates and times of day as people and programs write them. A longer period is read as its first day. */
final class Dates {
    private static final Pattern CLOCK = Pattern.compile(
            "(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9})\\d*)?)? ?(?:([AaPp])\\.?[Mm]\\.?)? ?([\\w +:/()\\[\\]-]*)");
    /** A spreadsheet keeps a time of day as one on its first date. */
    private static final Pattern SHEET_DAY = Pattern.compile("^(?:1899-12-3[01]|190[04]-01-01)T");

    private static final Pattern DAY_AND_CLOCK = Pattern.compile("(.*?\\d)(?:T|,? +|:)(\\d\\d?:\\d\\d.*)");
    private static final Pattern OFFSET = Pattern.compile("(?:UTC|GMT)? ?([-+])(\\d\\d?):?(\\d\\d)?(?:[ \\[].*)?");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.mM](\\d\\d?)(?:[-/.](\\d\\d?))?");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)");
    private static final Pattern WORDED =
            Pattern.compile("(?:(\\d\\d?)\\.?[- ]?)?([A-Za-z]{3,9})\\.?[- ]?(?:(\\d\\d?),? )?(\\d{4}|\\d\\d)");
    private static final Pattern MONTH =
            Pattern.compile("([A-Za-z]{3,9}|\\d\\d?(?=[-/]\\d{4}))[\\s_.'/-]*(\\d{4}|\\d\\d)");
    private static final Pattern WEEK = Pattern.compile("(\\d{4})[- ]?W(\\d\\d?)(?:-([1-7]))?");
    private static final Pattern QUARTER =
            Pattern.compile("(?i)(\\d{4})[\\s_.:/-]?Q([1-4])|Q([1-4])[\\s_./-]?(\\d{4})");
    private static final Pattern PERIOD = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)/\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern COMPACT = Pattern.compile(
            "((?:19|20)\\d\\d)(0[1-9]|1[0-2])(?:([0-3]\\d)(?:T?([01]\\d|2[0-3])([0-5]\\d)?([0-5]\\d)?)?)?");

    /** Hours ahead of UTC, for the abbreviations of North America and Europe that R and databases write. */
    private static final Map<String, Integer> ZONES = Map.ofEntries(
            Map.entry("Z", 0),
            Map.entry("UTC", 0),
            Map.entry("GMT", 0),
            Map.entry("BST", 1),
            Map.entry("CET", 1),
            Map.entry("CEST", 2),
            Map.entry("EET", 2),
            Map.entry("EEST", 3),
            Map.entry("EST", -5),
            Map.entry("EDT", -4),
            Map.entry("CST", -6),
            Map.entry("CDT", -5),
            Map.entry("MST", -7),
            Map.entry("MDT", -6),
            Map.entry("PST", -8),
            Map.entry("PDT", -7));

    /** A year of two digits is taken to be from 1970 to 2069. */
    private static final int PIVOT = 70;

    private Dates() {}

    /**
     * A point in time, or a plain number.
     *
     * @param local the seconds since 1970 on the clock that it was written by, or the whole part of the number
     * @param nano the billionths after that
     * @param offset the seconds by which that clock is ahead of UTC
     * @param zone as written; empty if there is none, and "?" if it is not known
     */
    record Stamp(long local, int nano, int offset, String zone) implements Comparable<Stamp> {
        static final int DAY = 86_400;
        static final String UNKNOWN_ZONE = "?";

        static Stamp of(LocalDate date) {
            return new Stamp(DAY * date.toEpochDay(), 0, 0, "");
        }

        long utc() {
            return local - offset;
        }

        long day() {
            return Math.floorDiv(local, DAY);
        }

        LocalDate date() {
            return LocalDate.ofEpochDay(day());
        }

        double number() {
            return local + nano / 1e9;
        }

        @Override
        public int compareTo(Stamp other) {
            return utc() != other.utc() ? Long.compare(utc(), other.utc()) : Integer.compare(nano, other.nano);
        }
    }

    static boolean looksLikeOne(String text) {
        return YEAR_LAST.matcher(dayOf(text)).matches()
                || (!text.matches("\\d+(\\.\\d+)?")
                        && read(text, DateOrder.DAY_FIRST).isPresent());
    }

    /** Whether a whole number could be a month, a date or a time, such as 202603, 20260301 or 202603011430. */
    static boolean isCompact(String text) {
        return COMPACT.matcher(text).matches();
    }

    /** Whether it is a period as pandas writes a week: its first day and its last. */
    static boolean isPeriod(String text) {
        return PERIOD.matcher(text).matches();
    }

    /** Whether it is a time of day with no date. */
    static boolean isClock(String text) {
        return text.indexOf(':') > 0 && at(LocalDate.EPOCH, text).isPresent();
    }

    static boolean isHour(String text) {
        return text.matches("[01]?\\d|2[0-4]") || isClock(text);
    }

    /** Whether the order of day and month changes what it means. */
    static boolean isAmbiguous(String text) {
        Matcher parts = YEAR_LAST.matcher(dayOf(text));
        return parts.matches()
                && !parts.group(2).equals(".")
                && Integer.parseInt(parts.group(1)) != Integer.parseInt(parts.group(3));
    }

    /** The only order under which it is a date, if there is just one. */
    static Optional<DateOrder> orderOf(String text) {
        List<DateOrder> possible = Arrays.stream(DateOrder.values())
                .filter(order -> read(text, order).isPresent())
                .toList();
        return possible.size() == 1 ? Optional.of(possible.get(0)) : Optional.empty();
    }

    /** Reads Jul.93 or 7/1993 as a month and a year. Whether Mar-05 is rather a day is for the caller to tell. */
    static Optional<YearMonth> month(String text) {
        Matcher parts = MONTH.matcher(text);
        return parts.matches()
                ? monthCalled(parts.group(1)).map(month -> YearMonth.of(year(parts.group(2)), month))
                : Optional.empty();
    }

    /** Why something that has the form of a date is none, or else nothing. */
    static String fault(String text) {
        Matcher parts = WEEK.matcher(text);
        return parts.matches() ? ": " + parts.group(1) + " has no week " + parts.group(2) + " by ISO 8601" : "";
    }

    static Optional<Stamp> read(String text, DateOrder order) {
        try {
            Matcher parts = COMPACT.matcher(text);
            if (parts.matches()) {
                LocalDate date = LocalDate.of(number(parts, 1, 0), number(parts, 2, 1), number(parts, 3, 1));
                long second = 3600L * number(parts, 4, 0) + 60L * number(parts, 5, 0) + number(parts, 6, 0);
                return Optional.of(new Stamp(Stamp.of(date).local + second, 0, 0, ""));
            }
            return text.indexOf(':') > 0 && parts.usePattern(DAY_AND_CLOCK).matches()
                    ? date(parts.group(1), order).flatMap(date -> at(date, parts.group(2)))
                    : date(text, order).map(Stamp::of);
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    private static String dayOf(String text) {
        Matcher parts = DAY_AND_CLOCK.matcher(text);
        return text.indexOf(':') > 0 && parts.matches() ? parts.group(1) : text;
    }

    private static Optional<LocalDate> date(String text, DateOrder order) {
        Matcher parts = (isCompact(text) ? COMPACT : YEAR_FIRST).matcher(text);
        if (parts.matches()) {
            return Optional.of(LocalDate.of(number(parts, 1, 0), number(parts, 2, 1), number(parts, 3, 1)));
        }
        if (parts.usePattern(YEAR_LAST).matches()) {
            boolean dayFirst = order == DateOrder.DAY_FIRST;
            return Optional.of(LocalDate.of(
                    year(parts.group(4)), number(parts, dayFirst ? 3 : 1, 1), number(parts, dayFirst ? 1 : 3, 1)));
        }
        if (parts.usePattern(WEEK).matches()) {
            int week = number(parts, 2, 1);
            // The 4th of January is always in the first week.
            return Optional.of(LocalDate.of(number(parts, 1, 0), 1, 4)
                            .plusWeeks(week - 1L)
                            .with(DayOfWeek.of(number(parts, 3, 1))))
                    .filter(date -> date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR) == week);
        }
        if (parts.usePattern(QUARTER).matches()) {
            int quarter = number(parts, 2, number(parts, 3, 0));
            return Optional.of(LocalDate.of(number(parts, 1, number(parts, 4, 0)), 3 * quarter - 2, 1));
        }
        if (parts.usePattern(PERIOD).matches()) {
            return Optional.of(LocalDate.parse(parts.group(1)));
        }
        if (parts.usePattern(WORDED).matches() && (parts.group(1) != null || parts.group(3) != null)) {
            return monthCalled(parts.group(2))
                    .map(month -> LocalDate.of(year(parts.group(4)), month, number(parts, 1, number(parts, 3, 1))));
        }
        return month(text).filter(month -> text.matches(".*\\d{4}")).map(month -> month.atDay(1));
    }

    private static Optional<Month> monthCalled(String word) {
        return Arrays.stream(Month.values())
                .filter(month ->
                        month.name().startsWith(word.toUpperCase(Locale.ROOT)) || word.matches("0?" + month.getValue()))
                .findFirst();
    }

    /** A time of day, with any zone, on a date. */
    static Optional<Stamp> at(LocalDate date, String clock) {
        Matcher parts = CLOCK.matcher(SHEET_DAY.matcher(clock).replaceFirst(""));
        if (!parts.matches() || number(parts, 1, 0) > 24 || number(parts, 2, 0) > 59 || number(parts, 3, 0) > 60) {
            return Optional.empty();
        }
        int hour = parts.group(5) == null
                ? number(parts, 1, 0)
                : number(parts, 1, 0) % 12 + (parts.group(5).equalsIgnoreCase("p") ? 12 : 0);
        // 24:00 and a leap second still belong to their day.
        int second = Math.min(Stamp.DAY - 1, 3600 * hour + 60 * number(parts, 2, 0) + number(parts, 3, 0));
        int nano = Integer.parseInt((Objects.requireNonNullElse(parts.group(4), "") + "000000000").substring(0, 9));
        String zone = parts.group(6).strip();
        Optional<Integer> offset =
                zone.isEmpty() ? Optional.of(0) : offset(zone, date.atTime(LocalTime.ofSecondOfDay(second)));
        return Optional.of(new Stamp(
                Stamp.of(date).local + second,
                nano,
                offset.orElse(0),
                offset.isPresent() ? zone.intern() : Stamp.UNKNOWN_ZONE));
    }

    private static Optional<Integer> offset(String zone, LocalDateTime time) {
        Matcher parts = OFFSET.matcher(zone);
        if (parts.matches()) {
            return Optional.of(
                    (parts.group(1).equals("-") ? -60 : 60) * (60 * number(parts, 2, 0) + number(parts, 3, 0)));
        }
        return Optional.ofNullable(ZONES.get(zone.toUpperCase(Locale.ROOT)))
                .map(hours -> 3600 * hours)
                .or(() -> zone.contains("/") ? regional(zone, time) : Optional.empty());
    }

    private static Optional<Integer> regional(String zone, LocalDateTime time) {
        try {
            return Optional.of(ZoneId.of(zone).getRules().getOffset(time).getTotalSeconds());
        } catch (DateTimeException noSuchZone) {
            return Optional.empty();
        }
    }

    private static int number(Matcher parts, int group, int absent) {
        return parts.group(group) == null ? absent : Integer.parseInt(parts.group(group));
    }

    private static int year(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() > 2 ? year : year + (year < PIVOT ? 2000 : 1900);
    }
}
