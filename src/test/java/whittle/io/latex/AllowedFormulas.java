package whittle.io.latex;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Labels that between them use every allowed command, for the tests of each typesetter. */
public final class AllowedFormulas {
    private static final List<String> TOKENS = List.of(
            "x 1 { } { } ^ _ ' ( ] | , % # & ~ β − \\frac \\sqrt \\hat \\overline \\left( \\right. \\rm \\mathbf \\boldsymbol \\sum \\max \\, \\! \\text{a} \\text{} \\mathbb{E} \\binom"
                    .split(" ", -1));

    private AllowedFormulas() {}

    public static List<String> all() {
        Random random = new Random(1);
        return Stream.of(
                        MathsCommands.SYMBOLS.keySet().stream().map(name -> "\\alpha\\" + name + " x"),
                        Stream.of(
                                        MathsCommands.ACCENTS.keySet(),
                                        MathsCommands.FACES,
                                        MathsCommands.CAPITAL_FACES,
                                        MathsCommands.WORDS)
                                .flatMap(names -> names.stream().sorted())
                                .map(name -> "\\" + name + "{AB}"),
                        MathsCommands.FRACTIONS.stream().sorted().map(name -> "\\" + name + "12"),
                        MathsCommands.DELIMITERS.stream().sorted().map(sign -> "\\left" + sign + " x\\right" + sign),
                        // Whatever is accepted of a jumble must be typeset too.
                        Stream.generate(() -> random.ints(1 + random.nextInt(7), 0, TOKENS.size())
                                        .mapToObj(TOKENS::get)
                                        .collect(Collectors.joining(" ", "\\pi ", "")))
                                .filter(jumble ->
                                        Maths.problems("$" + jumble + "$").isEmpty())
                                .limit(600))
                .flatMap(formulas -> formulas)
                .map(formula -> "$" + formula + "$")
                .toList();
    }
}
