package whittle.io.importing.format;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import whittle.io.latex.Maths;

/** Rewrites a cell of LaTeX in the language of formulas: \frac{1-\alpha}{2} becomes (1-α)/2, and 2 p_{01} becomes 2*p01. */
final class LatexFormulas {
    private static final Pattern COMMAND = Pattern.compile("\\\\([A-Z]?[a-z]++)\\s*+");
    private static final Pattern FRACTION =
            Pattern.compile("\\\\[dt]?frac\\s*+(?:\\{([^{}]*+)\\}|(\\d))\\s*+(?:\\{([^{}]*+)\\}|(\\d))");
    private static final Pattern SUBSCRIPT = Pattern.compile("_(?:\\{([\\p{L}\\d, ]++)\\}|([\\p{L}\\d]))");
    private static final Pattern WORD = Pattern.compile("\\\\(?:math(?:rm|it|sf)|text(?:rm|it)?)\\{([^{}]*+)\\}");
    private static final Pattern POWER = Pattern.compile("\\^\\{([^{}]*+)\\}");

    /** The gap between two factors: after a name, number or bracket, and before a name or bracket. */
    private static final Pattern PRODUCT =
            Pattern.compile("(?<=[\\p{L}\\d)])\\s+(?=[\\p{L}(])|(?<=[\\p{L}\\d)])(?=\\()|(?<=\\))(?=[\\p{L}\\d])");

    private static final Pattern COEFFICIENT =
            Pattern.compile("(?<![\\p{L}\\d_.])([\\d.]++)(?![eE][-+]?\\d)(?=\\p{L})");
    private static final Pattern FUNCTION = Pattern.compile("\\\\(exp|ln|log|sqrt|min|max)\\*?");

    private LatexFormulas() {}

    /** What it does not know stays as it is, and then is no formula. */
    static String plain(String cell) {
        String text = WORD.matcher(cell).replaceAll(" $1").replaceAll("\\\\(?:left|right|[,;:! ]|hline)|[$~]", " ");
        text = COMMAND.matcher(text)
                .replaceAll(found -> Maths.greek(found.group(1))
                        .map(letter -> " " + letter + " ")
                        .orElse("$0"));
        text = SUBSCRIPT.matcher(text.replaceAll("\\s+_", "_")).replaceAll(found -> {
            String index = (found.group(1) == null ? found.group(2) : found.group(1)).replaceAll("[, ]", "");
            return Matcher.quoteReplacement((index.matches("\\d+") ? index : "_" + index) + " ");
        });
        text = POWER.matcher(text).replaceAll("^($1)").replaceAll("\\\\sqrt\\{([^{}]*+)\\}", "\\\\sqrt($1)");
        text = FRACTION.matcher(text).replaceAll("(($1$2)/($3$4))").replaceAll("\\\\(?:times|cdot)", "*");
        text = PRODUCT.matcher(COEFFICIENT.matcher(text.strip()).replaceAll("$1*"))
                .replaceAll("*");
        text = FUNCTION.matcher(text).replaceAll("$1").replaceAll("\\s+", "");
        // Brackets around a lone name or number, or around the whole cell, say nothing.
        return text.replaceAll("(?<![\\p{L}\\d])\\(([\\p{L}\\d_.]++)\\)", "$1")
                .replaceFirst("^\\(((?:[^()]++|\\([^()]*+\\))*+)\\)$", "$1");
    }
}
