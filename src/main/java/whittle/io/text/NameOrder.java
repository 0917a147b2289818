package whittle.io.text;

import java.util.Locale;
import java.util.regex.Pattern;

/** Sorts names as people expect: without regard to capitals, and with numbers by their values. */
public final class NameOrder {
    private static final int DIGITS = 20;
    private static final Pattern NUMBER = Pattern.compile("\\d{1," + DIGITS + "}");

    private NameOrder() {}

    /** Sorts without regard to capitals, and with p2 before p10. */
    public static String sortKey(String name) {
        return NUMBER.matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(digits -> "0".repeat(DIGITS - digits.group().length()) + digits.group());
    }
}
