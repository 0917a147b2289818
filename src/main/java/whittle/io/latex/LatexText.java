package whittle.io.latex;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Spells a label in ASCII that pdfLaTeX sets: its text as text, and its formulas. A letter it lacks is shown by its code. */
public final class LatexText {
    private static final String MARKS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327";
    private static final String ACCENTS = "`'^~=u.\"rHvc";
    private static final Map<Integer, String> SPELLINGS = new HashMap<>();

    static {
        spell("\\", "", "&%$#_{}", "& % $ # _ { }");
        // Braces keep a leading [ or * from being taken as an argument of the \\ before it.
        spell("{", "}", "[]*", "[ ] *");
        spell(
                "\\",
                "{}",
                "\\~^<>|–—‘’“”…ßæÆœŒøØłŁ°§£€",
                "textbackslash textasciitilde textasciicircum textless textgreater textbar textendash textemdash"
                        + " textquoteleft textquoteright textquotedblleft textquotedblright dots ss ae AE oe OE o O l L"
                        + " textdegree S pounds texteuro");
        spell("\\texttt{\\char", "}", "\"`", "34 18");
        spell("", "", "ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "A B E Z H I K M N O P T X o");
        spell("$^", "$", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0 1 2 3 4 5 6 7 8 9 + -");
        spell("$_", "$", "₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₙₜ", "0 1 2 3 4 5 6 7 8 9 i j k n t");
        spell("\\", "", "\u2009", ",");
    }

    private LatexText() {}

    private static void spell(String before, String after, String characters, String names) {
        String[] spelt = names.split(" ", -1);
        for (int k = 0; k < spelt.length; k++) {
            SPELLINGS.put((int) characters.charAt(k), before + spelt[k] + after);
        }
    }

    public static String of(String label) {
        StringBuilder out = new StringBuilder();
        for (Maths.Piece piece : Maths.pieces(label)) {
            Formula formula = piece.formula();
            out.append(formula == null ? escape(piece.text()) : "$" + formula.tex() + "$");
        }
        return out.toString();
    }

    /** With a question mark for a letter that LaTeX lacks, since a picture has no room for its code. */
    public static String inPicture(String label) {
        return of(label).replaceAll("\\{\\[U\\+\\w+]}", "?");
    }

    /** The comments that begin a file: what made it, and the packages that its body needs. */
    public static String header(List<String> provenance, String packages, String body) {
        StringBuilder out = new StringBuilder();
        provenance.forEach(line -> out.append("% " + line.replaceAll("\\R|\\p{Cntrl}", " ") + "\n"));
        return out + "% Needs \\usepackage{" + packages
                + (MathsCommands.OF_AMS.matcher(body).find() ? ",amsmath,amssymb" : "") + "}\n";
    }

    /** A sentence for each formula in this text that is not typeset, and one for the letters that LaTeX lacks. */
    public static List<String> problems(String text) {
        List<String> problems = new ArrayList<>(Maths.problems(text));
        String lacking = text.codePoints()
                .filter(c -> c > 127 && !Character.isISOControl(c))
                .distinct()
                .mapToObj(Character::toString)
                .filter(letter -> escape(letter).contains("[U+") && !MARKS.contains(letter))
                .limit(10)
                .collect(Collectors.joining(" "));
        if (!lacking.isEmpty()) {
            problems.add("pdfLaTeX has no " + lacking + ", so the file has a stand-in for each.");
        }
        return problems;
    }

    private static String escape(String text) {
        StringBuilder out = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().forEach(c -> {
            // Two hyphens would be set as a dash.
            out.append(c == '-' && !out.isEmpty() && out.charAt(out.length() - 1) == '-' ? "{}" : "");
            out.append(SPELLINGS.containsKey(c) ? SPELLINGS.get(c) : letter(c));
        });
        return out.toString();
    }

    private static String letter(int c) {
        if (Character.isISOControl(c) || Character.isSpaceChar(c)) {
            return " ";
        }
        String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD);
        if (c < 128) {
            return parts;
        }
        if (!MathsCommands.spelling(c).isEmpty()) {
            return "$" + MathsCommands.spelling(c) + "$";
        }
        if (parts.length() == 2 && Character.isLetter(parts.charAt(0)) && MARKS.indexOf(parts.charAt(1)) >= 0) {
            String base = escape(parts.substring(0, 1));
            if (!base.contains("[U+")) {
                return "\\" + ACCENTS.charAt(MARKS.indexOf(parts.charAt(1))) + "{" + base + "}";
            }
        }
        return String.format(Locale.ROOT, "{[U+%04X]}", c);
    }
}
