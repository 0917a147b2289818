package whittle.model.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Keyed;
import whittle.model.Project;

/** Recursive descent, from the loosest binding to the tightest: or, and, not, comparisons, sums, products, signs, powers. */
final class Parser {
    private static final String[] COMPARISONS = {"<", "<=", ">", ">=", "==", "!="};

    final List<Formula.Input> inputs = new ArrayList<>();
    private final Tokens tokens;
    private final Project project;
    private int depth;

    Parser(String text, Project project) {
        tokens = new Tokens(text);
        this.project = project;
    }

    Term whole() {
        if (tokens.word().isEmpty()) {
            throw tokens.error("the formula is empty. Try myopic + 0.3 * entropy");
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
            term = Term.apply(Operator.find(symbol).orElse(Operator.MOD), term, operand.get());
        }
        return term;
    }

    private Term negation() {
        return tokens.skip("not") ? unary(Operator.NOT, nested(this::negation)) : comparison();
    }

    private Term comparison() {
        Term term = sum();
        if (tokens.isAny(COMPARISONS)) {
            term = Term.apply(Operator.find(tokens.advance()).orElseThrow(), term, sum());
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
        return tokens.skip("^") ? Term.apply(Operator.POW, base, nested(this::signed)) : base;
    }

    private static Term unary(Operator operator, Term operand) {
        return Term.apply(operator, operand, operand);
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
        return name.word.equals("if") || Operator.functions().contains(name.word) ? call(name) : value(name);
    }

    private void close() {
        if (!tokens.skip(")")) {
            throw unexpected();
        }
    }

    private record Name(String word, int start) {
        FormulaException error(String message) {
            return new FormulaException(start, start + word.length(), message);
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
        if (name.word.equals("if")) {
            if (arguments.size() != 3) {
                throw name.error("write if(condition, then, otherwise)");
            }
            return new Term.Choice(arguments.get(0), arguments.get(1), arguments.get(2));
        }
        Operator function = Operator.find(name.word).orElseThrow();
        boolean takesMore = function == Operator.MIN || function == Operator.MAX;
        if (arguments.size() < function.operands || (arguments.size() > function.operands && !takesMore)) {
            throw name.error(
                    "write " + name.word + (function.operands == 1 ? "(x)" : takesMore ? "(x, y, …)" : "(x, y)"));
        }
        return function.operands == 1
                ? unary(function, arguments.get(0))
                : arguments.stream()
                        .reduce((a, b) -> Term.apply(function, a, b))
                        .orElseThrow();
    }

    private Term value(Name name) {
        if (name.word.matches("p[0-9]{1,6}")) {
            return probability(name);
        }
        Optional<Variable> variable = Keyed.find(Variable.class, name.word);
        if (variable.isPresent()) {
            return variable(variable.get(), name);
        }
        return switch (name.word) {
            case "pi" -> new Term.Constant(Math.PI);
            case "e" -> new Term.Constant(Math.E);
            case "inf" -> new Term.Constant(Double.POSITIVE_INFINITY);
            default -> throw name.error("\"" + name.word + "\" is unknown. " + advice(name.word));
        };
    }

    private String advice(String word) {
        List<String> known = tokens.isAny("(")
                ? Stream.concat(Stream.of("if"), Operator.functions().stream()).toList()
                : Stream.concat(Stream.of(Variable.values()).map(Variable::key), Stream.of("p1", "p2"))
                        .toList();
        return Spelling.advice(word, known).replaceFirst("\\.$", "");
    }

    // A study's project may have no arms yet, so its states cannot be checked.
    private Term probability(Name name) {
        int state = Integer.parseInt(name.word.substring(1));
        int most = project.arms().stream().mapToInt(Arm::stateCount).max().orElse(Integer.MAX_VALUE);
        if (state < 1 || state > most) {
            throw name.error(
                    state < 1
                            ? "states count from 1, so the first is p1"
                            : "no arm has " + state + " states, so the last is p" + most);
        }
        return read(new Formula.Input(null, state - 1));
    }

    private Term variable(Variable variable, Name name) {
        if (variable == Variable.STATE && project.arms().stream().allMatch(arm -> arm.kind() == ArmKind.HIDDEN)) {
            throw name.error("every arm's state is hidden. Use its belief: p1, p2 and so on");
        }
        return switch (variable) {
            case HORIZON -> new Term.Constant(project.simulation().horizon());
            case DISCOUNT -> new Term.Constant(project.discount());
            default -> read(new Formula.Input(variable, 0));
        };
    }

    private Term read(Formula.Input input) {
        if (!inputs.contains(input)) {
            inputs.add(input);
        }
        return new Term.Read(inputs.indexOf(input));
    }
}
