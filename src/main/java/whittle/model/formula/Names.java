package whittle.model.formula;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import whittle.model.Keyed;

/** The names in formulas: which a variable may take, which a text holds, and replacing them. */
public final class Names {
    /** A variable may take the place of e or pi, since e is a natural name for a rate of errors. */
    static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "e", Math.E, "inf", Double.POSITIVE_INFINITY);

    private static final int LONGEST = 40;

    private Names() {}

    /** Why a variable cannot have this name, if it cannot. */
    public static Optional<String> fault(String name) {
        if (name.length() > LONGEST || !name.matches(Tokens.NAME)) {
            return Optional.of("a name starts with a letter, and has up to " + LONGEST + " letters, digits and _");
        }
        boolean taken = List.of("if", "and", "or", "not", "inf").contains(name)
                || Operator.functions().contains(name)
                || Keyed.find(Quantity.class, name)
                        .filter(quantity -> !quantity.isOfActions())
                        .isPresent();
        return taken ? Optional.of("formulas use " + name + " already; choose another name") : Optional.empty();
    }

    /** The names in a text, which need not be a valid formula, in their order. */
    public static Set<String> in(String text) {
        Set<String> names = new LinkedHashSet<>();
        for (Tokens tokens = new Tokens(text); !tokens.word().isEmpty(); tokens.advance()) {
            if (tokens.isName()) {
                names.add(tokens.word());
            }
        }
        return names;
    }

    /** The text with each of these names replaced, and all else as it was typed. */
    public static String replaced(String text, Map<String, String> replacements) {
        StringBuilder changed = new StringBuilder();
        int done = 0;
        for (Tokens tokens = new Tokens(text); !tokens.word().isEmpty(); tokens.advance()) {
            if (tokens.isName() && replacements.containsKey(tokens.word())) {
                changed.append(text, done, tokens.start()).append(replacements.get(tokens.word()));
                done = tokens.start() + tokens.word().length();
            }
        }
        return changed.append(text, done, text.length()).toString();
    }
}
