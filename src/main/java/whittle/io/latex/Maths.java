package whittle.io.latex;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;

/**
 * Finds the maths in a label. It stands between two dollar signs, unless they look like those of prices. {@code \$} is
 * always a dollar sign. A formula that is not allowed stays text, and {@link #problems} says why.
 */
public final class Maths {
    private static final Pattern DOLLAR = Pattern.compile("(?<!\\\\)\\$");

    /**
     * A stretch of a label.
     *
     * @param text as it is shown, or for a formula as it was typed
     * @param problem why this is text although it was meant as a formula; otherwise empty
     */
    public record Piece(String text, @Nullable Formula formula, String problem) {}

    private Maths() {}

    /** A quick test. A text that fails it is shown just as it is. */
    public static boolean mayBeIn(String text) {
        return text.indexOf('$') >= 0;
    }

    public static List<Piece> pieces(String text) {
        List<Piece> pieces = new ArrayList<>();
        int[] dollars =
                DOLLAR.matcher(text).results().mapToInt(found -> found.start()).toArray();
        int done = 0;
        for (int k = 0; k + 1 < dollars.length; k++) {
            if (dollars[k] >= done && enclosesMaths(text, dollars[k], dollars[k + 1])) {
                addText(pieces, text.substring(done, dollars[k]));
                done = dollars[k + 1] + 1;
                pieces.add(formula(text.substring(dollars[k], done)));
            }
        }
        addText(pieces, text.substring(done));
        return pieces;
    }

    private static void addText(List<Piece> pieces, String text) {
        if (!text.isEmpty()) {
            pieces.add(new Piece(text.replace("\\$", "$"), null, ""));
        }
    }

    private static boolean enclosesMaths(String text, int open, int close) {
        String inside = text.substring(open + 1, close);
        if (inside.isBlank() || inside.contains("\n")) {
            return false;
        }
        if (inside.matches("(?s).*\\\\[a-zA-Z].*") || inside.matches("[_^].+")) {
            return true;
        }
        // Prices and units: $5 to $10, $5-$10, 5$-10$, and cost ($) or gain ($/h).
        return inside.equals(inside.strip())
                && ")]/,;:".indexOf(inside.charAt(0)) < 0
                && !(open > 0 && Character.isDigit(text.charAt(open - 1)))
                && !(close + 1 < text.length() && Character.isDigit(text.charAt(close + 1)));
    }

    private static Piece formula(String typed) {
        try {
            return new Piece(typed, FormulaParser.parse(typed.substring(1, typed.length() - 1)), "");
        } catch (InvalidInputException e) {
            return new Piece(typed, null, Excerpt.of(typed) + " is shown as typed: " + e.getMessage() + ".");
        }
    }

    /** A sentence for each formula that is not typeset. */
    public static List<String> problems(String text) {
        return pieces(text).stream()
                .map(Piece::problem)
                .filter(problem -> !problem.isEmpty())
                .distinct()
                .toList();
    }

    /** With its formulas in Unicode, for a control that cannot typeset: {@code $\Delta R_t$} becomes ΔRₜ. */
    public static String plain(String text) {
        return !mayBeIn(text)
                ? text
                : pieces(text).stream()
                        .map(piece -> piece.formula == null ? piece.text : piece.formula.plain())
                        .collect(Collectors.joining());
    }

    /** The characters and whole formulas of a label. Any run of them, joined, is shown as it is in the label. */
    public static List<String> units(String text) {
        List<String> units = new ArrayList<>();
        for (Piece piece : pieces(text)) {
            if (piece.formula != null) {
                units.add(piece.text);
            } else {
                piece.text.codePoints().forEach(c -> units.add(c == '$' ? "\\$" : Character.toString(c)));
            }
        }
        return units;
    }

    /** The Greek letter of a command such as "alpha". Its variant shapes, as of "varphi", are the same letter. */
    public static Optional<String> greek(String command) {
        return Optional.ofNullable(MathsCommands.SYMBOLS.get(command))
                .or(() -> Optional.ofNullable(MathsCommands.SYMBOLS.get(command.replaceFirst("^var", ""))))
                .filter(symbol -> symbol.matches("\\p{IsGreek}"))
                .map(letter -> Normalizer.normalize(letter, Normalizer.Form.NFKC));
    }
}
