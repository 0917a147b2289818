package whittle.io.latex;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The commands that a formula may use. Each only sets a symbol, and both LaTeX and JLaTeXMath know it. */
final class MathsCommands {
    /** Commands without an argument, each with its look in plain text. */
    static final Map<String, String> SYMBOLS = new LinkedHashMap<>();

    /** Accents, each with its combining mark. */
    static final Map<String, String> ACCENTS = Map.of(
            "hat",
            "\u0302",
            "widehat",
            "\u0302",
            "tilde",
            "\u0303",
            "widetilde",
            "\u0303",
            "bar",
            "\u0304",
            "overline",
            "\u0305",
            "dot",
            "\u0307",
            "ddot",
            "\u0308",
            "vec",
            "\u20D7",
            "underline",
            "\u0332");

    static final Set<String> FACES = Set.of("mathrm", "mathit", "mathbf", "mathsf", "mathtt", "boldsymbol");
    /** LaTeX has these faces for capitals only, and sets other characters as unrelated symbols. */
    static final Set<String> CAPITAL_FACES = Set.of("mathcal", "mathbb");

    static final Set<String> WORDS = Set.of("text", "textrm", "mbox", "operatorname");
    static final Set<String> FRACTIONS = Set.of("frac", "tfrac", "binom");
    static final Set<String> DELIMITERS =
            Set.of("( ) [ ] | . \\{ \\} \\| \\langle \\rangle \\lfloor \\rfloor \\lceil \\rceil".split(" ", -1));

    /** Finds the commands that need the AMS packages. */
    static final Pattern OF_AMS = Pattern.compile("\\\\(text|operatorname|binom|boldsymbol|mathbb)\\{");

    private static final Map<Integer, String> BY_CHARACTER = new HashMap<>();

    static {
        symbols(
                "αβγδεϵζηθϑικλμνξπρϱσςτυφϕχψωΓΔΘΛΞΠΣΥΦΨΩ",
                "alpha beta gamma delta varepsilon epsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi rho"
                        + " varrho sigma varsigma tau upsilon varphi phi chi psi omega Gamma Delta Theta Lambda Xi Pi"
                        + " Sigma Upsilon Phi Psi Omega");
        symbols(
                "±∓×÷·∗⋆∘•⊕⊗∪∩∖∧∨†",
                "pm mp times div cdot ast star circ bullet oplus otimes cup cap setminus wedge vee dagger");
        symbols(
                "≤≤≥≥≠≠≈∼≃≡∝≪≫≺≻⪯⪰∈∉⊂⊆⊃⊇∣⊥",
                "leq le geq ge neq ne approx sim simeq equiv propto ll gg prec succ preceq succeq in notin subset"
                        + " subseteq supset supseteq mid perp");
        symbols(
                "→→←↔⇒⇐⇔↦↑↓",
                "to rightarrow leftarrow leftrightarrow Rightarrow Leftarrow Leftrightarrow mapsto uparrow downarrow");
        symbols(
                "∞∂∇ℓ∅∀∃¬⊤′……⋯∑∏∫⟨⟩⌊⌋⌈⌉‖",
                "infty partial nabla ell emptyset forall exists neg top prime ldots dots cdots sum prod int langle"
                        + " rangle lfloor rfloor lceil rceil |");
        symbols("{}%$#&_", "{ } % $ # & _");
        for (String name : "arg cos det exp inf lim liminf limsup ln log max min Pr sin sup tan tanh".split(" ", -1)) {
            SYMBOLS.put(name, name + " ");
        }
        List.of(",", ":", ";", " ", "quad").forEach(space -> SYMBOLS.put(space, " "));
        SYMBOLS.put("!", "");
        BY_CHARACTER.put((int) 'µ', "\\mu");
        BY_CHARACTER.put((int) '−', "-");
    }

    private MathsCommands() {}

    private static void symbols(String characters, String names) {
        String[] each = names.split(" ", -1);
        for (int k = 0; k < each.length; k++) {
            SYMBOLS.put(each[k], characters.substring(k, k + 1));
            BY_CHARACTER.putIfAbsent((int) characters.charAt(k), "\\" + each[k]);
        }
    }

    /** The TeX that sets a character in a formula; empty if there is none. */
    static String spelling(int character) {
        return BY_CHARACTER.getOrDefault(character, "");
    }
}
