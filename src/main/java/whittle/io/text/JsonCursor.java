package whittle.io.text;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;
import whittle.model.Limits;
import whittle.model.Matrix;
import whittle.model.Problem;
import whittle.model.Values;
import whittle.model.formula.Spelling;
import whittle.model.settings.Setting;

/** Reads typed values from a stream of JSON. It tracks the arm, key and line, so that an error can name its place. */
public final class JsonCursor implements Setting.Source {
    private final JsonParser parser;
    private final String source;
    private final double heap = Limits.usableHeap();
    private double bytesHeld;
    private double[] buffer = new double[16];
    private int arm = Problem.NONE;
    private String armName = "";
    private String key = "";
    private @Nullable InvalidInputException firstFormula;

    public JsonCursor(JsonParser parser, String source) {
        this.parser = parser;
        this.source = source;
    }

    public void inArm(int entry, String name) {
        arm = entry;
        armName = name;
    }

    public void atKey(String value) {
        key = value;
    }

    public boolean is(JsonToken token) {
        return parser.currentToken() == token;
    }

    public void require(JsonToken token, String wanted) throws IOException {
        if (!is(token)) {
            throw wrongType(wanted, Problem.NONE, Problem.NONE);
        }
    }

    /** Moves to the next item of a list, if there is one. */
    public boolean nextItem() throws IOException {
        return parser.nextToken() != JsonToken.END_ARRAY;
    }

    /** Moves to the value of the object's next key and returns that key, or null at the end. */
    @Nullable
    public String nextKey(String prefix, List<String> known, Set<String> seen) throws IOException {
        if (parser.nextToken() == JsonToken.END_OBJECT) {
            return null;
        }
        String name = parser.currentName();
        if (!known.contains(name)) {
            key = prefix;
            throw error("unknown key " + Excerpt.of(name), Spelling.advice(name, known));
        }
        key = prefix.isEmpty() ? name : prefix + "." + name;
        if (!seen.add(name)) {
            throw error("the key appears twice", "Remove one of them.");
        }
        parser.nextToken();
        return name;
    }

    public String text() throws IOException {
        require(JsonToken.VALUE_STRING, "text in double quotes");
        hold(64 + 2.0 * parser.getTextLength());
        return parser.getText();
    }

    @Override
    public List<String> texts() throws IOException {
        require(JsonToken.START_ARRAY, "a list of names");
        List<String> texts = new ArrayList<>();
        while (nextItem()) {
            texts.add(text());
        }
        return texts;
    }

    @Override
    public <E extends Enum<E> & Keyed> E choice(Class<E> type) throws IOException {
        String text = text();
        List<String> keys = new ArrayList<>();
        for (E constant : type.getEnumConstants()) {
            if (constant.key().equals(text)) {
                return constant;
            }
            keys.add(constant.key());
        }
        throw error("unknown value " + Excerpt.of(text), Spelling.advice(text, keys));
    }

    @Override
    public double number() throws IOException {
        return number(Problem.NONE, Problem.NONE);
    }

    /** A number that may not be left empty. */
    public double finiteNumber() throws IOException {
        double number = number();
        if (!Double.isFinite(number)) {
            throw wrongType("a number", Problem.NONE, Problem.NONE);
        }
        return number;
    }

    public boolean flag() throws IOException {
        if (!is(JsonToken.VALUE_TRUE)) {
            require(JsonToken.VALUE_FALSE, "true or false");
        }
        return parser.getBooleanValue();
    }

    private double number(int row, int column) throws IOException {
        if (is(JsonToken.VALUE_NUMBER_FLOAT) || is(JsonToken.VALUE_NUMBER_INT)) {
            return parser.getDoubleValue();
        }
        if (is(JsonToken.VALUE_NULL)) {
            return Double.NaN;
        }
        throw wrongType("a number", row, column);
    }

    @Override
    public long seed() throws IOException {
        return whole(Long.MAX_VALUE);
    }

    @Override
    public int integer() throws IOException {
        return (int) whole(Integer.MAX_VALUE);
    }

    /** A whole number, which may be written as 1000.0 or 1e3. */
    private long whole(long most) throws IOException {
        if (is(JsonToken.VALUE_NUMBER_INT) && parser.getTextLength() < 10) {
            return parser.getIntValue();
        }
        if (!is(JsonToken.VALUE_NUMBER_INT)) {
            require(JsonToken.VALUE_NUMBER_FLOAT, "a whole number");
        }
        try {
            BigDecimal value = new BigDecimal(parser.getText());
            if (value.stripTrailingZeros().scale() > 0) {
                throw wrongType("a whole number", Problem.NONE, Problem.NONE);
            }
            if (value.compareTo(BigDecimal.valueOf(most)) <= 0 && value.compareTo(BigDecimal.valueOf(-most - 1)) >= 0) {
                return value.longValue();
            }
        } catch (NumberFormatException | ArithmeticException e) {
            throw wrongType("a whole number", Problem.NONE, Problem.NONE);
        }
        throw error(Excerpt.of(parser.getText()) + " is too large", "Use a number of at most " + most + " in size.");
    }

    /** A matrix whose cells may also be formulas, in quotes. */
    public Matrix formulaMatrix(boolean vectorAllowed) throws IOException {
        Map<List<Integer>, String> found = new HashMap<>();
        Matrix matrix = matrix(vectorAllowed, found);
        return found.isEmpty() ? matrix : matrix.withFormulas((i, j) -> Optional.ofNullable(found.get(List.of(i, j))));
    }

    /** The refusal of the first formula that was read, for a file whose format turns out to have none. */
    public Optional<InvalidInputException> firstFormula() {
        return Optional.ofNullable(firstFormula);
    }

    /** A list of rows or, where a vector is allowed, a list of numbers. */
    public Matrix matrix(boolean vectorAllowed) throws IOException {
        return matrix(vectorAllowed, null);
    }

    /** Formulas are put into the map by their row and column. Without a map, they are refused. */
    private Matrix matrix(boolean vectorAllowed, @Nullable Map<List<Integer>, String> formulas) throws IOException {
        require(JsonToken.START_ARRAY, vectorAllowed ? "a list in square brackets" : "a list of rows");
        List<double[]> rows = new ArrayList<>();
        double before = bytesHeld;
        boolean more = nextItem();
        if (more && vectorAllowed && !is(JsonToken.START_ARRAY)) {
            rows.add(restOfRow(0, formulas));
            more = false;
        }
        for (; more; more = nextItem()) {
            int i = rows.size();
            if (!is(JsonToken.START_ARRAY)) {
                throw wrongType("a list of numbers in square brackets", i, Problem.NONE);
            }
            parser.nextToken();
            double[] row = restOfRow(i, formulas);
            if (i > 0 && row.length != rows.get(0).length) {
                throw error(
                        "has " + row.length + (row.length == 1 ? " number" : " numbers") + ", but row 1 has "
                                + rows.get(0).length,
                        "Make the rows equally long.",
                        i,
                        Problem.NONE);
            }
            rows.add(row);
        }
        // Each row was counted twice, for the copy that the matrix makes.
        bytesHeld = (before + bytesHeld) / 2;
        return Matrix.of(rows.toArray(new double[0][]));
    }

    public Values numbers() throws IOException {
        require(JsonToken.START_ARRAY, "a list of numbers");
        parser.nextToken();
        return Values.of(restOfRow(Problem.NONE, null));
    }

    /** An object with any keys, and numbers for values. */
    public Map<String, Double> numbersByName() throws IOException {
        require(JsonToken.START_OBJECT, "an object in braces");
        Map<String, Double> numbers = new LinkedHashMap<>();
        for (String name; (name = parser.nextFieldName()) != null; ) {
            parser.nextToken();
            hold(128 + 2.0 * name.length());
            if (numbers.put(name, number()) != null) {
                throw error(Excerpt.of(name) + " appears twice", "Remove one of them.");
            }
        }
        return numbers;
    }

    private double[] restOfRow(int row, @Nullable Map<List<Integer>, String> formulas) throws IOException {
        int count = 0;
        for (; !is(JsonToken.END_ARRAY); parser.nextToken()) {
            if (count == buffer.length) {
                hold(32.0 * count);
                buffer = Arrays.copyOf(buffer, 2 * count);
            }
            if (formulas != null && is(JsonToken.VALUE_STRING)) {
                formulas.put(List.of(row, count), formula(row, count));
                buffer[count] = Double.NaN;
            } else {
                buffer[count] = number(row, count);
            }
            count++;
        }
        hold(2 * (32 + 8.0 * count));
        return Arrays.copyOf(buffer, count);
    }

    private String formula(int row, int column) throws IOException {
        hold(512);
        String text = text();
        if (firstFormula == null) {
            firstFormula = error(
                    "must be a number, not the text " + Excerpt.of(text),
                    "A formula needs \"formatVersion\": 3.",
                    row,
                    column);
        }
        return text;
    }

    /** Counts memory that the project will keep, so that a huge file is refused before the heap runs out. */
    public void hold(double bytes) {
        bytesHeld += bytes;
        if (bytesHeld > heap) {
            throw error(
                    "the project is too large for the " + Math.round(heap / 1e6) + " MB of memory available",
                    "Use a smaller model, or give Java more memory with -Xmx.");
        }
    }

    private InvalidInputException wrongType(String wanted, int row, int column) throws IOException {
        String found = is(JsonToken.START_ARRAY)
                ? "a list"
                : is(JsonToken.START_OBJECT)
                        ? "an object"
                        : is(JsonToken.VALUE_STRING) ? "the text " + Excerpt.of(parser.getText()) : parser.getText();
        return error("must be " + wanted + ", not " + found, "", row, column);
    }

    /** Requires that the object just read, which messages call by this place, had the given keys. */
    public void requireKeys(String place, Set<String> seen, String... wanted) {
        key = place;
        for (String name : wanted) {
            if (!seen.contains(name)) {
                throw error("the key \"" + name + "\" is missing", "Add it.");
            }
        }
    }

    public InvalidInputException error(String fault, String advice) {
        return error(fault, advice, Problem.NONE, Problem.NONE);
    }

    private InvalidInputException error(String fault, String advice, int row, int column) {
        String line = " (" + source + ", line " + parser.currentTokenLocation().getLineNr() + "). ";
        return new InvalidInputException(new Problem(arm, armName, key, row, column, (fault + line + advice).strip()));
    }
}
