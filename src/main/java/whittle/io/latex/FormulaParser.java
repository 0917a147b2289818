package whittle.io.latex;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import whittle.model.InvalidInputException;

/** Reads TeX's maths by recursive descent, and refuses whatever is not among the {@link MathsCommands}. */
final class FormulaParser {
    private static final int MOST_CHARACTERS = 300;
    private static final int MOST_DEPTH = 10;
    private static final Pattern TOKEN = Pattern.compile("(?s)\\\\[a-zA-Z]+|\\\\.|.");
    private static final Map<String, String> SWITCHES =
            Map.of("rm", "mathrm", "it", "mathit", "bf", "mathbf", "cal", "mathcal");
    private static final String[] RAISED = {"0123456789+−()inT∗*′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁱⁿᵀ**′"};
    private static final String[] LOWERED = {"0123456789+−()aehijklmnopstx", "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₐₑₕᵢⱼₖₗₘₙₒₚₛₜₓ"};

    private final Deque<String> tokens = new ArrayDeque<>();
    private int depth;

    private FormulaParser(String source) {
        // The named bars, such as \lVert, are read as the plain ones.
        TOKEN.matcher(source)
                .results()
                .map(MatchResult::group)
                .map(token -> token.replaceFirst("^\\\\[lr]?Vert$", "\\\\|").replaceFirst("^\\\\[lr]?vert$", "|"))
                .forEach(tokens::add);
    }

    /** Throws an {@link InvalidInputException} that says why a formula is not allowed. */
    static Formula parse(String source) {
        if (source.length() > MOST_CHARACTERS) {
            throw new InvalidInputException("it has more than " + MOST_CHARACTERS + " characters");
        }
        FormulaParser parser = new FormulaParser(source);
        Formula formula = parser.sequence();
        parser.expect("");
        return new Formula(
                formula.tex().isEmpty() ? "{}" : formula.tex(), formula.plain().strip());
    }

    /** The next token that is no blank; empty at the end. */
    private String peek() {
        while (!tokens.isEmpty() && tokens.getFirst().isBlank()) {
            tokens.removeFirst();
        }
        return tokens.isEmpty() ? "" : tokens.getFirst();
    }

    private String next() {
        return peek().isEmpty() ? "" : tokens.removeFirst();
    }

    private void expect(String wanted) {
        String found = next();
        if (!found.equals(wanted)) {
            throw new InvalidInputException(wanted.isEmpty() ? found + " closes nothing" : wanted + " is missing");
        }
    }

    private boolean atEnd() {
        return peek().isEmpty() || peek().equals("}") || peek().equals("\\right");
    }

    private boolean atScript() {
        return peek().equals("^") || peek().equals("_") || peek().equals("'");
    }

    private Formula sequence() {
        Formula all = Formula.EMPTY;
        while (!atEnd()) {
            all = all.then(atScript() ? new Formula("{}", "") : atom()).then(scripts());
        }
        return all;
    }

    private Formula scripts() {
        Formula primes = Formula.EMPTY;
        Formula above = null;
        Formula below = null;
        while (atScript()) {
            String sign = next();
            if (sign.equals("'")) {
                primes = primes.then(symbol("prime"));
            } else if (sign.equals("^") && above == null) {
                above = argument(sign);
            } else if (sign.equals("_") && below == null) {
                below = argument(sign);
            } else {
                throw new InvalidInputException("a second " + sign + " needs braces");
            }
        }
        return script("_", below == null ? Formula.EMPTY : below, LOWERED)
                .then(script("^", above == null ? primes : primes.then(above), RAISED));
    }

    private static Formula script(String sign, Formula content, String[] small) {
        if (content.tex().isEmpty()) {
            return Formula.EMPTY;
        }
        String plain = content.plain().strip();
        StringBuilder shifted = new StringBuilder();
        plain.chars().map(small[0]::indexOf).filter(k -> k >= 0).forEach(k -> shifted.append(small[1].charAt(k)));
        return new Formula(
                sign + "{" + content.tex() + "}",
                shifted.length() == plain.length() ? shifted.toString() : sign + bracketed(content));
    }

    private static String bracketed(Formula part) {
        String plain = part.plain().strip();
        return plain.matches("\\p{L}+|\\d+|.") ? plain : "(" + plain + ")";
    }

    private Formula argument(String of) {
        if (atEnd() || atScript()) {
            throw new InvalidInputException(of + " needs something after it");
        }
        boolean braced = peek().equals("{");
        Formula atom = atom();
        return braced ? new Formula(atom.tex().substring(1, atom.tex().length() - 1), atom.plain()) : atom;
    }

    private Formula atom() {
        if (++depth > MOST_DEPTH) {
            throw new InvalidInputException("it is nested too deeply");
        }
        String token = next();
        Formula atom;
        if (token.equals("{")) {
            Formula inner = sequence();
            expect("}");
            atom = new Formula("{" + inner.tex() + "}", inner.plain());
        } else {
            atom = token.startsWith("\\") ? command(token.substring(1)) : character(token);
        }
        depth--;
        return atom;
    }

    private static Formula character(String token) {
        if (token.matches("[a-zA-Z0-9+\\-*/=<>()\\[\\]|.,:;!?]")) {
            return new Formula(token, token.replace('-', '−'));
        }
        String spelling = token.equals("~") ? "\\ " : MathsCommands.spelling(token.codePointAt(0));
        if (spelling.isEmpty()) {
            throw new InvalidInputException(token + " belongs outside the dollar signs");
        }
        return new Formula(spelling, token.replace('~', ' '));
    }

    private static Formula symbol(String name) {
        String plain = MathsCommands.SYMBOLS.get(name);
        if (plain == null) {
            throw new InvalidInputException("\\" + name + " is not among the commands that are typeset");
        }
        return new Formula("\\" + name, plain);
    }

    private Formula command(String name) {
        String typed = "\\" + name;
        if (SWITCHES.containsKey(name)) {
            return face(SWITCHES.get(name), sequence());
        }
        if (MathsCommands.FACES.contains(name) || MathsCommands.CAPITAL_FACES.contains(name)) {
            return face(name, argument(typed));
        }
        if (MathsCommands.ACCENTS.containsKey(name)) {
            Formula base = argument(typed);
            return new Formula(typed + "{" + base.tex() + "}", base.plain() + MathsCommands.ACCENTS.get(name));
        }
        if (MathsCommands.FRACTIONS.contains(name)) {
            Formula top = argument(typed);
            Formula bottom = argument(typed);
            String both = "{" + top.tex() + "}{" + bottom.tex() + "}";
            return name.equals("binom")
                    ? new Formula(typed + both, "C(" + top.plain() + ", " + bottom.plain() + ")")
                    : new Formula("\\frac" + both, bracketed(top) + "/" + bracketed(bottom));
        }
        if (MathsCommands.WORDS.contains(name)) {
            return words(name);
        }
        if (name.equals("sqrt")) {
            if (peek().equals("[")) {
                throw new InvalidInputException("a higher root must be written as a power");
            }
            Formula base = argument(typed);
            return new Formula(typed + "{" + base.tex() + "}", "√" + bracketed(base));
        }
        if (name.equals("left")) {
            Formula opened = delimiter(typed).then(sequence());
            expect("\\right");
            return opened.then(delimiter("\\right"));
        }
        return symbol(name);
    }

    private static Formula face(String name, Formula content) {
        if (MathsCommands.CAPITAL_FACES.contains(name) && !content.tex().matches("[A-Z]+")) {
            throw new InvalidInputException("\\" + name + " takes only capital letters");
        }
        return new Formula("\\" + name + "{" + content.tex() + "}", content.plain());
    }

    private Formula words(String name) {
        expect("{");
        StringBuilder words = new StringBuilder();
        while (!tokens.isEmpty() && tokens.getFirst().matches("[a-zA-Z0-9 .,:;()/+=-]")) {
            words.append(tokens.removeFirst());
        }
        if (!next().equals("}")) {
            throw new InvalidInputException("\\" + name + " takes only plain words, in braces");
        }
        return new Formula(
                (name.equals("operatorname") ? "\\operatorname{" : "\\text{") + words + "}", words.toString());
    }

    private Formula delimiter(String side) {
        String token = next();
        if (!MathsCommands.DELIMITERS.contains(token)) {
            throw new InvalidInputException(side + " needs a bracket after it");
        }
        return new Formula(
                side + token,
                token.startsWith("\\") ? symbol(token.substring(1)).plain() : token.replace(".", ""));
    }
}
