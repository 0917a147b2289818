package whittle.io.importing.log;

import java.util.Locale;
import whittle.model.Keyed;

/** A length of epoch in a log with dates. It is a whole number of hours, or else of months. */
enum CalendarUnit implements Keyed {
    HOUR(1, 0),
    DAY(24, 0),
    WEEK(7 * 24, 0),
    FORTNIGHT(14 * 24, 0),
    MONTH(0, 1),
    QUARTER(0, 3),
    YEAR(0, 12);

    final int hours;
    final int months;

    CalendarUnit(int hours, int months) {
        this.hours = hours;
        this.months = months;
    }

    @Override
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String label() {
        return (this == HOUR ? "an " : "a ") + key();
    }
}
