package whittle.model.family;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;
import whittle.model.Matrix;
import whittle.model.Project;
import whittle.model.Recipe;
import whittle.model.formula.Spelling;
import whittle.model.settings.NumberParameter;

/** A standard model, whose matrices follow from a few numbers. */
public abstract class Family implements Keyed {
    private final String key;
    private final String label;
    private final String sentence;
    private final String source;
    private final List<NumberParameter> parameters;

    Family(String key, String label, String sentence, String source, NumberParameter... parameters) {
        this.key = key;
        this.label = label;
        this.sentence = sentence;
        this.source = source;
        this.parameters = List.of(parameters);
    }

    /** A valid value for each parameter. */
    record ParameterValues(Recipe recipe) {
        double of(NumberParameter parameter) {
            return parameter.require(recipe.parameters().getOrDefault(parameter.key(), parameter.standard()));
        }

        int whole(NumberParameter parameter) {
            return (int) of(parameter);
        }
    }

    abstract Arm make(ParameterValues given);

    /** Short enough for a list of arms. */
    String armName() {
        return label;
    }

    /** A project that shows the family well. */
    abstract Project showing(Arm arm);

    /**
     * The index where it is known: of the chance of the second state for a hidden arm, and of the state, from 0, for an
     * observed one.
     */
    Optional<DoubleUnaryOperator> closedForm(ParameterValues given, double discount) {
        return Optional.empty();
    }

    @Override
    public final String key() {
        return key;
    }

    @Override
    public final String label() {
        return label;
    }

    /** What it models, and then where it is from. */
    public final String description() {
        return sentence + " After " + source + ".";
    }

    public final List<NumberParameter> parameters() {
        return parameters;
    }

    /**
     * A parameter by its key.
     *
     * @throws InvalidInputException if it has none of this name
     */
    public final NumberParameter parameter(String name) {
        return parameters.stream()
                .filter(parameter -> parameter.key().equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(key + " has no parameter \"" + name + "\". "
                        + (parameters.isEmpty()
                                ? "It has none at all."
                                : Spelling.advice(
                                        name,
                                        parameters.stream()
                                                .map(NumberParameter::key)
                                                .toList()))));
    }

    /** With the defaults for the parameters that are not given. */
    public final Arm arm(Map<String, Double> given) {
        given.keySet().forEach(this::parameter);
        Map<String, Double> all = new LinkedHashMap<>();
        parameters.forEach(
                parameter -> all.put(parameter.key(), given.getOrDefault(parameter.key(), parameter.standard()) + 0.0));
        Recipe recipe = new Recipe(key, all);
        return make(new ParameterValues(recipe)).withName(armName()).withRecipe(recipe);
    }

    /** With copies of one arm, and settings that suit the family. */
    public final Project project(Map<String, Double> given) {
        return showing(arm(given)).withName(label).withDescription(description());
    }

    static Project project(Arm arm, int copies, int activeArms, double discount, String... policies) {
        Project project = Project.of(discount, activeArms, List.of(arm.withCopies(copies)));
        return project.withSimulation(project.simulation().withPolicyNames(List.of(policies)));
    }

    /** Cells are cut to 15 digits, so that 1 - 0.8 is saved as 0.2. */
    static Matrix matrix(int rows, int columns, Matrix.Cells cells) {
        return Matrix.of(rows, columns, (i, j) -> {
            double cell = cells.at(i, j);
            return cell == Math.rint(cell) ? cell + 0.0 : new BigDecimal(cell, new MathContext(15)).doubleValue();
        });
    }

    static Matrix vector(int size, IntToDoubleFunction cells) {
        return matrix(1, size, (row, state) -> cells.applyAsDouble(state));
    }

    /** Two rows, with these chances of the second column. */
    static Matrix binary(double first, double second) {
        return matrix(
                2,
                2,
                (i, j) -> j == 1
                        ? (i == 0 ? first : second)
                        : BigDecimal.ONE
                                .subtract(BigDecimal.valueOf(i == 0 ? first : second))
                                .doubleValue());
    }

    /** Reads a level as one of its neighbours with this chance. */
    static Matrix blurred(int levels, double noise) {
        return matrix(
                levels,
                levels,
                (i, j) -> i == j ? 1 - noise : Math.abs(i - j) > 1 ? 0 : i == 0 || i == levels - 1 ? noise : noise / 2);
    }

    static List<String> names(int count, IntFunction<String> name) {
        return IntStream.range(0, count).mapToObj(name).toList();
    }
}
