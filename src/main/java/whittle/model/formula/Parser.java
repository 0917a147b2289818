package whittle.model.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Recursive descent, from the loosest binding to the tightest: or, and, not, comparisons, sums, products, signs, powers. */
final class Parser {
    private static final String[] COMPARISONS = {"<", "<=", ">", ">=", "==", "!="};

    private final Tokens tokens;
    private final Function<Name, Term> meanings;
    private int depth;

    private Parser(String text, Function<Name, Term> meanings) {
        tokens = new Tokens(text);
        this.meanings = meanings;
    }

    /**
     * The tree of a whole formula.
     *
     * @param example is suggested if the text is empty
     * @param meanings says what each name stands for, other than those of functions
     */
    static Term parse(String text, String example, Function<Name, Term> meanings) {
        if (text.length() > Formula.LONGEST) {
            throw new FormulaException(
                    Formula.LONGEST, text.length(), "a formula has at most " + Formula.LONGEST + " characters");
        }
        return new Parser(text, meanings).whole(example);
    }

    private Term whole(String example) {
        if (tokens.word().isEmpty()) {
            throw tokens.error("the formula is empty. Try " + example);
        }
        Term term = expression();
        if (!tokens.word().isEmpty()) {
            throw unexpected();
        }
        return term;
    }

    private FormulaException unexpected() {
        if (tokens.isNumber() || tokens.isName() || tokens.isAny("(")) {
            return tokens.error("an operator such as * is missing before " + tokens.word());
        }
        return tokens.error(
                switch (tokens.word()) {
                    case "" -> "a closing bracket is missing";
                    case ")" -> "this bracket closes nothing";
                    case "=" -> "write == to compare";
                    case "," -> "a comma goes only between a function's arguments. Decimals take a point";
                    case "?" -> "write if(condition, then, otherwise)";
                    default -> "'" + tokens.word() + "' has no meaning here";
                });
    }

    private Term nested(Supplier<Term> inner) {
        if (++depth > Formula.DEEPEST) {
            throw tokens.error("a formula may be nested at most " + Formula.DEEPEST + " deep");
        }
        Term term = inner.get();
        depth--;
        return term;
    }

    private Term expression() {
        return nested(() -> chain(() -> chain(this::negation, "and"), "or"));
    }

    private Term chain(Supplier<Term> operand, String... symbols) {
        Term term = operand.get();
        while (tokens.isAny(symbols)) {
            String symbol = tokens.advance();
            term = new Term.Applied(Operator.find(symbol).orElse(Operator.MOD), term, operand.get());
        }
        return term;
    }

    private Term negation() {
        return tokens.skip("not") ? unary(Operator.NOT, nested(this::negation)) : comparison();
    }

    private Term comparison() {
        Term term = sum();
        if (tokens.isAny(COMPARISONS)) {
            term = new Term.Applied(Operator.find(tokens.advance()).orElseThrow(), term, sum());
        }
        if (tokens.isAny(COMPARISONS)) {
            throw tokens.error("join two comparisons with and, as in 0 < p1 and p1 < 0.5");
        }
        return term;
    }

    private Term sum() {
        return chain(() -> chain(this::signed, "*", "/", "%"), "+", "-");
    }

    private Term signed() {
        if (tokens.isAny("-", "+")) {
            return tokens.advance().equals("-") ? unary(Operator.NEGATE, nested(this::signed)) : nested(this::signed);
        }
        Term base = operand();
        return tokens.skip("^") ? new Term.Applied(Operator.POW, base, nested(this::signed)) : base;
    }

    private static Term unary(Operator operator, Term operand) {
        return new Term.Applied(operator, operand, operand);
    }

    private Term operand() {
        if (tokens.isNumber()) {
            return new Term.Constant(Double.parseDouble(tokens.advance()));
        }
        if (tokens.skip("(")) {
            Term inner = expression();
            close();
            return inner;
        }
        if (!tokens.isName()) {
            throw tokens.error("a number or a name is missing "
                    + (tokens.word().isEmpty() ? "at the end" : "before '" + tokens.word() + "'"));
        }
        int start = tokens.start();
        Name name = new Name(tokens.advance(), start);
        List<String> functions =
                Stream.concat(Stream.of("if"), Operator.functions().stream()).toList();
        if (functions.contains(name.word())) {
            return call(name);
        }
        if (tokens.isAny("(")) {
            throw name.error(name.word() + " is not a function. To multiply, write " + name.word() + " * (…). "
                    + Spelling.advice(name.word(), functions).replaceFirst("\\.$", ""));
        }
        return meanings.apply(name);
    }

    private void close() {
        if (!tokens.skip(")")) {
            throw unexpected();
        }
    }

    private Term call(Name name) {
        List<Term> arguments = new ArrayList<>();
        if (tokens.skip("(")) {
            do {
                arguments.add(expression());
            } while (tokens.skip(","));
            close();
        }
        if (name.word().equals("if")) {
            if (arguments.size() != 3) {
                throw name.error("write if(condition, then, otherwise)");
            }
            return new Term.Choice(arguments.get(0), arguments.get(1), arguments.get(2));
        }
        Operator function = Operator.find(name.word()).orElseThrow();
        boolean takesMore = function == Operator.MIN || function == Operator.MAX;
        if (arguments.size() < function.operands || (arguments.size() > function.operands && !takesMore)) {
            throw name.error(
                    "write " + name.word() + (function.operands == 1 ? "(x)" : takesMore ? "(x, y, …)" : "(x, y)"));
        }
        return function.operands == 1
                ? unary(function, arguments.get(0))
                : arguments.stream()
                        .reduce((a, b) -> new Term.Applied(function, a, b))
                        .orElseThrow();
    }
}
