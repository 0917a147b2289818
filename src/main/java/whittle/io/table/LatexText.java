package whittle.io.table;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Spells any text in ASCII that pdfLaTeX sets without further packages. A letter it lacks is shown by its code. */
final class LatexText {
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
        spell(
                "$\\",
                "$",
                "αβγδεϵζηθικλμµνξπρσςτυφϕχψωΓΔΘΛΞΠΣΥΦΨΩ±×·≤≥≠≈→∞",
                "alpha beta gamma delta varepsilon epsilon zeta eta theta iota kappa lambda mu mu nu xi pi rho sigma"
                        + " varsigma tau upsilon varphi phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon"
                        + " Phi Psi Omega pm times cdot leq geq neq approx to infty");
        spell("", "", "ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "A B E Z H I K M N O P T X o");
        spell("$", "$", "−²³₀₁₂", "- ^2 ^3 _0 _1 _2");
    }

    private LatexText() {}

    private static void spell(String before, String after, String characters, String names) {
        String[] spelt = names.split(" ", -1);
        for (int k = 0; k < spelt.length; k++) {
            SPELLINGS.put((int) characters.charAt(k), before + spelt[k] + after);
        }
    }

    static String escape(String text) {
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
        if (parts.length() == 2 && Character.isLetter(parts.charAt(0)) && MARKS.indexOf(parts.charAt(1)) >= 0) {
            String base = parts.charAt(0) < 128 ? parts.substring(0, 1) : SPELLINGS.get((int) parts.charAt(0));
            if (base != null) {
                return "\\" + ACCENTS.charAt(MARKS.indexOf(parts.charAt(1))) + "{" + base + "}";
            }
        }
        return String.format(Locale.ROOT, "{[U+%04X]}", c);
    }
}
