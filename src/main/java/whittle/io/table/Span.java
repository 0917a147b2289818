package whittle.io.table;

import java.util.List;
import java.util.Map;
import whittle.io.latex.LatexText;
import whittle.io.latex.Maths;

/** A stretch of one line of a printed table. Its text may hold maths. */
public record Span(String text, Face face) {
    private static final Map<String, Double> WIDTHS =
            Map.of("\u2009", 0.17, " .,:;'!ijl|[]", 0.33, "ftr()-I", 0.42, "mw%&@#+=<>", 0.86, "MW", 1.09, "—…", 1.3);

    /** How it is set. A blank one only takes up room, so that the numbers of a column line up. */
    public enum Face {
        PLAIN,
        BOLD,
        UNDERLINED,
        BLANK
    }

    static Span plain(String text) {
        return new Span(text, Face.PLAIN);
    }

    /** In ems, and rather too much than too little: about that of Computer Modern, which is wider than Times. */
    static double width(String text) {
        double width = 0;
        for (Maths.Piece piece : Maths.pieces(text)) {
            width += piece.formula() == null
                    ? piece.text().codePoints().mapToDouble(Span::width).sum()
                    : 0.2 + 0.8 * piece.formula().plain().length();
        }
        return width;
    }

    private static double width(int c) {
        for (Map.Entry<String, Double> group : WIDTHS.entrySet()) {
            if (group.getKey().indexOf(c) >= 0) {
                return group.getValue();
            }
        }
        if (c < 128) {
            return Character.isUpperCase(c) ? 0.86 : 0.56;
        }
        // A letter that LaTeX lacks is shown by its code.
        return LatexText.of(Character.toString(c)).contains("[U+") ? 5.2 : 0.86;
    }

    static double width(List<Span> line) {
        return line.stream()
                .mapToDouble(span -> (span.face == Face.BOLD ? 1.1 : 1) * width(span.text))
                .sum();
    }
}
