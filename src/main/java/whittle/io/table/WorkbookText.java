package whittle.io.table;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Escapes and unescapes a workbook's text, in which _x0041_ stands for U+0041. The library does neither. */
public final class WorkbookText {
    private static final String NOT_IN_XML = "\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF";
    /** What XML cannot hold, and an underscore that would be taken for the start of an escape. */
    private static final Pattern TO_ESCAPE =
            Pattern.compile("[" + NOT_IN_XML + "]|_(?=x\\p{XDigit}{4}[_" + NOT_IN_XML + "])");

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private WorkbookText() {}

    static String escape(String text) {
        return TO_ESCAPE
                .matcher(text)
                .replaceAll(found -> String.format(
                        Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
    }

    public static String unescape(String stored) {
        return ESCAPE.matcher(stored)
                .replaceAll(
                        found -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
    }
}
