package whittle.io.importing.log;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses dates as people and programs write them. A time of day only orders a day's rows, and its zone is ignored. */
final class Dates {
    private static final String TIME =
            "(?:(?:T|,? +)(\\d{1,2}):(\\d\\d)(?::(\\d\\d))?[\\d.]* ?([AaPp][Mm])?[\\w :+-]*)?";
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d\\d?)(?:[-/.](\\d\\d?))?" + TIME);
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)" + TIME);
    private static final Pattern WORDED =
            Pattern.compile("(?:(\\d\\d?)\\.?[- ]?)?([A-Za-z]{3,9})\\.?[- ]?(?:(\\d\\d?),? )?(\\d{4}|\\d\\d)" + TIME);
    private static final Pattern WEEK = Pattern.compile("(\\d{4})-?W(\\d\\d)");
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)?");
    private static final Pattern CLOCK = Pattern.compile(".*?\\d" + TIME);
    /** A year of two digits is taken to be from 1970 to 2069. */
    private static final int PIVOT = 70;

    private Dates() {}

    static boolean looksLikeOne(String text) {
        return YEAR_LAST.matcher(text).matches()
                || (!COMPACT.matcher(text).matches()
                        && !text.matches("[A-Za-z]+ ?\\d\\d|\\d+\\.\\d+")
                        && read(text, DateOrder.DAY_FIRST).isPresent());
    }

    /** Whether a whole number could be a date or a month, such as 20260301 or 202603. */
    static boolean isCompact(String text) {
        return COMPACT.matcher(text).matches();
    }

    /** Whether the order of day and month changes what it means. */
    static boolean isAmbiguous(String text) {
        Matcher parts = YEAR_LAST.matcher(text);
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

    static Optional<LocalDate> read(String text, DateOrder order) {
        try {
            Matcher parts = (isCompact(text) ? COMPACT : YEAR_FIRST).matcher(text);
            if (parts.matches()) {
                return Optional.of(LocalDate.of(number(parts, 1), number(parts, 2), number(parts, 3)));
            }
            if (parts.usePattern(YEAR_LAST).matches()) {
                boolean dayFirst = order == DateOrder.DAY_FIRST;
                return Optional.of(LocalDate.of(
                        year(parts.group(4)), number(parts, dayFirst ? 3 : 1), number(parts, dayFirst ? 1 : 3)));
            }
            if (parts.usePattern(WEEK).matches()) {
                return Optional.of(LocalDate.of(number(parts, 1), 1, 4)
                        .with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, number(parts, 2))
                        .with(DayOfWeek.MONDAY));
            }
            return parts.usePattern(WORDED).matches() ? worded(parts) : Optional.empty();
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    private static Optional<LocalDate> worded(Matcher parts) {
        // "Mar-05" may be a day or a year.
        boolean noDay = parts.group(1) == null && parts.group(3) == null;
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(parts.group(2).toUpperCase(Locale.ROOT))
                        && !(noDay && parts.group(4).length() == 2))
                .findFirst()
                .map(month -> LocalDate.of(year(parts.group(4)), month, number(parts, parts.group(1) != null ? 1 : 3)));
    }

    /** The second of its day. */
    static int second(String text) {
        Matcher parts = CLOCK.matcher(text);
        if (text.indexOf(':') < 0 || !parts.matches() || parts.group(1) == null) {
            return 0;
        }
        int hour = parts.group(4) == null
                ? number(parts, 1)
                : number(parts, 1) % 12 + (parts.group(4).equalsIgnoreCase("pm") ? 12 : 0);
        return 3600 * hour + 60 * number(parts, 2) + (parts.group(3) == null ? 0 : number(parts, 3));
    }

    private static int number(Matcher parts, int group) {
        return parts.group(group) == null ? 1 : Integer.parseInt(parts.group(group));
    }

    private static int year(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() > 2 ? year : year + (year < PIVOT ? 2000 : 1900);
    }
}
