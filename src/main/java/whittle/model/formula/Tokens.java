package whittle.model.formula;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a formula one number, name or symbol at a time. */
final class Tokens {
    static final String NAME = "[\\p{L}_][\\p{L}0-9_]*";

    private static final Pattern TOKEN = Pattern.compile(
            "(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+]?[0-9]+)?|" + NAME + "|[<>=!]=|\\*\\*|&&|\\|\\||.",
            Pattern.DOTALL);

    /** As other languages and word processors write them. */
    private static final Map<String, String> SYNONYMS = Map.of(
            "**", "^", "&&", "and", "||", "or", "!", "not", "−", "-", "×", "*", "·", "*", "≤", "<=", "≥", ">=", "≠",
            "!=");

    private final String text;
    private int start;
    private int end;
    private String word = "";

    Tokens(String text) {
        this.text = text;
        advance();
    }

    /** The present token, which is empty at the end. */
    String word() {
        return word;
    }

    int start() {
        return start;
    }

    /** Moves on, and returns the token that was present. */
    String advance() {
        String before = word;
        start = end;
        while (start < text.length()
                && (Character.isWhitespace(text.charAt(start)) || Character.isSpaceChar(text.charAt(start)))) {
            start++;
        }
        Matcher matcher = TOKEN.matcher(text).region(start, text.length());
        end = matcher.lookingAt() ? matcher.end() : start;
        word = SYNONYMS.getOrDefault(text.substring(start, end), text.substring(start, end));
        return before;
    }

    boolean isAny(String... words) {
        return List.of(words).contains(word);
    }

    /** Moves past the present token if it is this one. */
    boolean skip(String wanted) {
        boolean found = word.equals(wanted);
        if (found) {
            advance();
        }
        return found;
    }

    boolean isNumber() {
        return word.matches("\\.?[0-9].*");
    }

    boolean isName() {
        return word.matches("[\\p{L}_].*") && !isAny("and", "or", "not");
    }

    /** A fault at the present token. */
    FormulaException error(String message) {
        return new FormulaException(start, end, message);
    }
}
