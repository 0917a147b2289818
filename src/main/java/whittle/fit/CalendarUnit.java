package whittle.fit;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Optional;
import whittle.model.Keyed;

/** The length of one epoch in a log with dates, such as a day or a week. Weeks begin on Monday. */
public enum CalendarUnit implements Keyed {
    DAY("day", "Day"),
    WEEK("week", "Week"),
    MONTH("month", "Month");

    /** Day 0 of the calendar, 1 January 1970, was this many days after a Monday. */
    private static final int AFTER_MONDAY = 3;

    private final String key;
    private final String label;

    CalendarUnit(String key, String label) {
        this.key = key;
        this.label = label;
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    public String label() {
        return label;
    }

    public long epochOf(LocalDate date) {
        return switch (this) {
            case DAY -> date.toEpochDay();
            case WEEK -> Math.floorDiv(date.toEpochDay() + AFTER_MONDAY, 7);
            case MONTH -> 12L * date.getYear() + date.getMonthValue() - 1;
        };
    }

    /** What the notes of a fitted project say, which is all that records the length of its epoch. */
    String sentence() {
        return "An epoch is a " + key + ".";
    }

    public static Optional<CalendarUnit> statedIn(String notes) {
        return Arrays.stream(values())
                .filter(bin -> notes.contains(bin.sentence()))
                .findFirst();
    }

    /** An epoch in words. */
    public String name(long epoch) {
        return switch (this) {
            case DAY -> LocalDate.ofEpochDay(epoch).toString();
            case WEEK -> "week of " + LocalDate.ofEpochDay(7 * epoch - AFTER_MONDAY);
            case MONTH ->
                YearMonth.of((int) (epoch / 12), (int) (epoch % 12) + 1).toString();
        };
    }
}
