package whittle.io.importing.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import whittle.io.importing.table.CellGrid;

/** A column of text in which each distinct cell is kept, and later parsed, once. */
final class CodedColumn {
    private static final Set<String> VOID = Set.of("", "na", "n/a", "#n/a", "nan", "<na>", "null", ".", "?");
    private static final Pattern CODE =
            Pattern.compile("\\.[A-Za-z_]|\\\\N|#NULL!|#DIV/0!|#VALUE!|[(<](?i:null)[)>]|NaT");

    private final Map<String, Integer> written = new HashMap<>();
    private final List<String> values = new ArrayList<>();
    private int[] codes = new int[16];
    private int size;

    /** Returns whether the text is new. */
    boolean add(String text) {
        Integer code = written.get(text);
        boolean fresh = code == null;
        if (code == null) {
            String tidy = CellGrid.label(text);
            code = written.computeIfAbsent(tidy, unknown -> values.size());
            if (code == values.size()) {
                values.add(tidy);
            }
            written.put(text, code);
        }
        codes = size < codes.length ? codes : Arrays.copyOf(codes, 2 * size);
        codes[size++] = code;
        return fresh;
    }

    /** By their codes, in the order in which they first stand. */
    List<String> values() {
        return values;
    }

    int size() {
        return size;
    }

    boolean isAllDifferent() {
        return values.size() == size;
    }

    int code(int row) {
        return codes[row];
    }

    String text(int row) {
        return values.get(codes[row]);
    }

    /** How many rows have each code. */
    int[] counts() {
        int[] counts = new int[values.size()];
        for (int row = 0; row < size; row++) {
            counts[codes[row]]++;
        }
        return counts;
    }

    int firstRow(int code) {
        return IntStream.range(0, size)
                .filter(row -> codes[row] == code)
                .findFirst()
                .orElseThrow();
    }

    /** Whether a cell is empty, or marked so by R, pandas, a database, a spreadsheet, SAS, Stata, SPSS or by hand. */
    static boolean isMissing(String text) {
        return isBlank(text)
                || (!Character.isDigit(text.charAt(0)) && CODE.matcher(text).matches());
    }

    /** Whether a cell of a wide log is no row at all. Sequence analysis pads a short history with %. */
    static boolean isVoid(String text) {
        return isBlank(text) || text.equals("%");
    }

    private static boolean isBlank(String text) {
        return text.length() <= 4 && VOID.contains(text.toLowerCase(Locale.ROOT));
    }
}
