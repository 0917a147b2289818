package whittle.io.importing.format;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.RoleName;
import whittle.io.importing.table.CellGrid;
import whittle.io.importing.table.LabelledRows;
import whittle.io.importing.table.Row;
import whittle.io.text.DecimalMark;
import whittle.model.InvalidInputException;

/** Splits CSV, TSV and spaced text into a grid, by the separator under which most of it reads as numbers. */
public final class DelimitedText {
    private static final String SEPARATORS = "\t,;| ";
    private static final int SAMPLE = 20_000;
    private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?\\R");
    private static final Pattern TOKEN = Pattern.compile("\"([^\"]*+)\"|[^\\s\\p{Z}]++(?: %(?!\\S))?");
    private static final Pattern COMMA_PAIR = Pattern.compile("\\s*[-−]?\\d+,\\d+%?\\s*");
    private static final Pattern PADDED_FRACTION = Pattern.compile(",0\\d");
    private static final Pattern BIT_PAIR = Pattern.compile("\\s*[01],[01]\\s*");

    private DelimitedText() {}

    /** In pasted text, decimal commas are told from separators more cautiously, since no shape is there to check. */
    static CellGrid read(String text, boolean pasted, ImportSource reading) {
        Matcher declared = DECLARED.matcher(text);
        boolean isDeclared = declared.lookingAt() && SEPARATORS.contains(declared.group(1));
        String cells = isDeclared ? "\n" + text.substring(declared.end()) : text;
        char separator = isDeclared ? declared.group(1).charAt(0) : separator(cells, pasted, reading);
        CellGrid grid = new CellGrid(
                reading,
                switch (separator) {
                    case '\t' -> CellGrid.Layout.TABS;
                    case ';' -> CellGrid.Layout.SEMICOLONS;
                    case ' ' -> CellGrid.Layout.SPACES;
                    default -> CellGrid.Layout.DELIMITED;
                },
                "");
        try {
            split(cells, separator, (fields, line) -> grid.addRow(line, tidy(fields, separator)));
        } catch (CsvParseException e) {
            throw misquoted(e, reading);
        }
        return grid;
    }

    /**
     * Hands over each line's cells as text, with the line's number, and returns the separator. A log is mostly words,
     * so the separator chosen is the one that gives the most rows of equal length.
     */
    static char rows(String text, ImportSource reading, ObjIntConsumer<List<String>> rows) {
        Matcher declared = DECLARED.matcher(text);
        boolean isDeclared = declared.lookingAt() && SEPARATORS.contains(declared.group(1));
        String cells = isDeclared ? "\n" + text.substring(declared.end()) : text;
        String sample = sample(cells);
        char separator = isDeclared
                ? declared.group(1).charAt(0)
                : (char) (int) SEPARATORS
                        .chars()
                        .boxed()
                        .max(Comparator.comparingDouble(candidate -> evenness(sample, (char) (int) candidate)))
                        .orElseThrow();
        try {
            split(cells, separator, rows);
            return separator;
        } catch (CsvParseException e) {
            throw misquoted(e, reading);
        }
    }

    /** How many lines have the commonest number of cells, if that is more than one. Spaces also stand within cells. */
    private static double evenness(String sample, char separator) {
        Map<Integer, Integer> lines = new HashMap<>();
        try {
            split(sample, separator, (fields, line) -> lines.merge(fields.size(), 1, Integer::sum));
        } catch (CsvParseException e) {
            return 0;
        }
        int even = lines.entrySet().stream()
                .filter(size -> size.getKey() > 1)
                .mapToInt(Map.Entry::getValue)
                .max()
                .orElse(0);
        // A single column, such as "dry" and "light rain", has many lines without a space.
        return separator != ' ' ? even : lines.getOrDefault(1, 0) > Math.max(2, even / 10) ? 0 : even / 4.0;
    }

    private static InvalidInputException misquoted(CsvParseException failure, ImportSource reading) {
        reading.checkCancelled();
        return failure.getCause() instanceof InvalidInputException clear
                ? clear
                : reading.error(
                        "a quote is misplaced or never closed, or a line has more than 16,384 cells. Check the quotes.");
    }

    private static char separator(String text, boolean pasted, ImportSource reading) {
        String sample = sample(text);
        List<String> lines = sample.lines()
                .filter(line -> line.chars().anyMatch(Character::isDigit))
                .toList();
        if (!lines.isEmpty()
                && lines.stream().allMatch(line -> COMMA_PAIR.matcher(line).matches())) {
            if (PADDED_FRACTION.matcher(sample).find() || (pasted && lines.size() == 1)) {
                return '\t';
            }
            if (pasted
                    && !lines.stream().allMatch(line -> BIT_PAIR.matcher(line).matches())) {
                throw reading.error("it is ambiguous: the commas may be decimal marks or separate two columns. Put a"
                        + " space after them for two columns, or use decimal points.");
            }
            // A spreadsheet drops a final zero after a decimal comma.
            if (lines.stream()
                    .noneMatch(line ->
                            line.strip().endsWith("0") || BIT_PAIR.matcher(line).matches())) {
                reading.note(
                        "the commas were taken to separate two columns. If they are decimal marks, end each line with a semicolon.");
            }
            return ',';
        }
        char best = '\t';
        long most = -1;
        for (int k = 0; k < SEPARATORS.length(); k++) {
            char separator = SEPARATORS.charAt(k);
            long digits = sample.indexOf(separator) < 0 ? -1 : digitsRead(sample, separator);
            if (digits > most) {
                most = digits;
                best = separator;
            }
        }
        return digitsRead(sample, '\t') > most ? '\t' : best;
    }

    /** The start of the text without its comments, which say nothing about the separator. */
    private static String sample(String text) {
        StringBuilder sample = new StringBuilder();
        text.lines()
                .filter(line -> !line.startsWith("# ") && !line.startsWith("% "))
                .takeWhile(line -> sample.length() < SAMPLE)
                .forEach(line ->
                        sample.append(line, 0, Math.min(line.length(), SAMPLE)).append('\n'));
        return sample.toString();
    }

    private static long digitsRead(String sample, char separator) {
        long[] digits = {0};
        try {
            split(sample, separator, (fields, line) -> {
                for (String field : fields) {
                    // Otherwise "1 200" would pass for one number in text that has no other separator.
                    boolean spaced = (separator == ',' || fields.size() == 1)
                            && field.strip().replace(" %", "").contains(" ");
                    if (!spaced && isNumber(field)) {
                        digits[0] += field.chars().filter(Character::isDigit).count();
                    }
                }
            });
        } catch (CsvParseException e) {
            return 0;
        }
        return digits[0];
    }

    private static boolean isNumber(String text) {
        return !Double.isNaN(DecimalMark.POINT.read(text)) || !Double.isNaN(DecimalMark.COMMA.read(text));
    }

    private static void split(String text, char separator, ObjIntConsumer<List<String>> rows) {
        if (separator == ' ') {
            int[] number = {0};
            text.lines().forEach(line -> {
                List<String> fields = new ArrayList<>();
                for (Matcher token = TOKEN.matcher(line); token.find(); ) {
                    fields.add(token.group(1) != null ? token.group(1) : token.group());
                }
                rows.accept(fields, ++number[0]);
            });
            return;
        }
        // Allowing spaces around quotes takes a slower parser.
        boolean padded = separator != '\t' && (text.contains(" \"") || text.contains("\" "));
        for (CsvRecord row : CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(padded)
                .ofCsvRecord(text)) {
            rows.accept(row.getFields(), (int) row.getStartingLineNumber());
        }
    }

    /** Keeps a comment or title in one cell, and in spaced text also the words of a row's label. */
    private static List<String> tidy(List<String> fields, char separator) {
        String first = fields.isEmpty() ? "" : fields.get(0).strip();
        boolean marked = first.startsWith("#") || first.startsWith("%");
        if (marked && (first.length() == 1 || first.charAt(1) == ' ')) {
            return List.of(String.join(String.valueOf(separator), fields).replaceAll("[,;]+$", ""));
        }
        if (separator != ' ') {
            return fields;
        }
        if (fields.size() >= 4
                && fields.stream().distinct().count() < fields.size()
                && fields.stream().filter(LabelledRows::isDirection).count() >= 2) {
            // A header such as "to good  to bad".
            return List.of(String.join("\t", fields)
                    .replaceAll("(?i)(?<=^|\t)(to|from)\t", "$1 ")
                    .split("\t", -1));
        }
        int words = 0;
        while (words < fields.size() && !isNumber(fields.get(words)) && !Row.isFailedNumber(fields.get(words))) {
            words++;
        }
        String label = String.join(" ", fields.subList(0, words));
        boolean title = marked
                || label.endsWith("=")
                || label.endsWith(":")
                || RoleName.exactly(label).isPresent()
                || label.contains("matrix");
        if (words < 2 || (words == fields.size() && !title)) {
            return fields;
        }
        List<String> joined = new ArrayList<>(fields.subList(words - 1, fields.size()));
        joined.set(0, label);
        return joined;
    }
}
