package whittle.model.formula;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The formula in a cell of a matrix, such as {@code 1 - miss}. It reads only the project's variables.
 *
 * <p>Sums and products are worked out in decimal, so that the cell holds what the user would have typed: 1 - 0.9 is
 * 0.1, and 1 - 0.9 - 0.1 is 0 and not a negative probability.
 */
public final class CellFormula {
    /** A difference this small, relative to its terms, is what rounding leaves of 1 - 1/3 - 2/3. */
    private static final double CANCELLED = 1e-15;

    private final List<Name> names = new ArrayList<>();
    private final Term root;

    private CellFormula(String text) {
        root = Parser.parse(text, "1 - miss", this::read);
    }

    /**
     * Any name that a variable could have is accepted, whether or not one has it yet.
     *
     * @throws FormulaException at the first fault
     */
    public static CellFormula parse(String text) {
        return new CellFormula(text);
    }

    private Term read(Name name) {
        if (!Names.CONSTANTS.containsKey(name.word())) {
            Names.fault(name.word()).ifPresent(fault -> {
                throw name.error("a cell reads only variables, and none can be called " + name.word());
            });
        }
        names.add(name);
        return new Term.Read(names.size() - 1);
    }

    /** The names that are neither among these nor constants, each once. */
    public List<String> unknownNames(List<String> variables) {
        return names.stream()
                .map(Name::word)
                .filter(word -> !variables.contains(word) && !Names.CONSTANTS.containsKey(word))
                .distinct()
                .toList();
    }

    /**
     * Its value, which is NaN for 0/0 and its like.
     *
     * @throws FormulaException if a name is not a variable
     */
    public double value(Map<String, Double> variables) {
        double[] inputs = new double[names.size()];
        for (int place = 0; place < inputs.length; place++) {
            Name name = names.get(place);
            Double value = variables.getOrDefault(name.word(), Names.CONSTANTS.get(name.word()));
            if (value == null) {
                throw name.error(Spelling.noVariable(name.word(), List.copyOf(variables.keySet())));
            }
            inputs[place] = value;
        }
        // Adding 0 turns -0 into 0.
        return value(root, inputs) + 0.0;
    }

    private static double value(Term term, double[] inputs) {
        if (term instanceof Term.Applied applied) {
            double first = value(applied.first(), inputs);
            Operator operator = applied.operator();
            return apply(operator, first, operator.operands == 1 ? first : value(applied.second(), inputs));
        }
        if (term instanceof Term.Choice choice) {
            double condition = value(choice.condition(), inputs);
            return Double.isNaN(condition)
                    ? condition
                    : value(condition != 0 ? choice.whenTrue() : choice.whenFalse(), inputs);
        }
        return term instanceof Term.Read read ? inputs[read.input()] : ((Term.Constant) term).value();
    }

    private static double apply(Operator operator, double a, double b) {
        double binary = operator.apply(a, b);
        if (!(Double.isFinite(a) && Double.isFinite(b) && Double.isFinite(binary))) {
            return binary;
        }
        BigDecimal first = BigDecimal.valueOf(a);
        BigDecimal second = BigDecimal.valueOf(operator == Operator.MINUS ? -b : b);
        return switch (operator) {
            case PLUS, MINUS ->
                Math.abs(binary) < CANCELLED * Math.abs(a)
                        ? 0
                        : first.add(second, MathContext.DECIMAL128).doubleValue();
            case TIMES -> first.multiply(second).doubleValue();
            case OVER -> first.divide(second, MathContext.DECIMAL128).doubleValue();
            default -> binary;
        };
    }
}
