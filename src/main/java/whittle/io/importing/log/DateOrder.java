package whittle.io.importing.log;

import whittle.model.Keyed;

/** How to read a date such as 03/04/2026. */
enum DateOrder implements Keyed {
    DAY_FIRST("day-first", "Day first"),
    MONTH_FIRST("month-first", "Month first");
    private final String key;
    private final String label;

    DateOrder(String key, String label) {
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
}
