package whittle.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import whittle.model.formula.Names;
import whittle.model.formula.Spelling;

/**
 * A restless bandit and the settings to study it with.
 *
 * @param name may be empty
 * @param description free text, which may be empty
 * @param discount from 0 to 1, where 1 means the long-run average
 * @param activeArms K, the arms activated in each epoch; 0 under a budget
 * @param customPolicies its own formulas and tables, which are raced if the simulation settings name them
 * @param figures the author's choices for each figure, under the names of their flags
 * @param variables what formulas can read. The cells of the arms always hold the numbers that these give
 * @param reading how the log that it was fitted to was read, under the names of the flags
 * @param learning what the policies that learn begin with
 * @param budget the most that one epoch's actions may cost together, in place of K
 */
public record Project(
        String name,
        String description,
        double discount,
        int activeArms,
        List<Arm> arms,
        IndexSettings index,
        SimulationSettings simulation,
        List<CustomPolicy> customPolicies,
        Activation activation,
        Map<String, Map<String, String>> figures,
        List<Variable> variables,
        Map<String, String> reading,
        LearningSettings learning,
        OptionalDouble budget,
        Rules rules) {
    public Project {
        reading = Collections.unmodifiableMap(new TreeMap<>(reading));
        variables = List.copyOf(variables);
        arms = new Variables(variables).evaluate(List.copyOf(arms));
        customPolicies = List.copyOf(customPolicies);
        Map<String, Map<String, String>> sorted = new TreeMap<>();
        figures.forEach((figure, choices) -> sorted.put(figure, Collections.unmodifiableMap(new TreeMap<>(choices))));
        sorted.values().removeIf(Map::isEmpty);
        figures = Collections.unmodifiableMap(sorted);
    }

    /** With no variables. */
    public Project(
            String name,
            String description,
            double discount,
            int activeArms,
            List<Arm> arms,
            IndexSettings index,
            SimulationSettings simulation,
            List<CustomPolicy> customPolicies,
            Activation activation,
            Map<String, Map<String, String>> figures) {
        this(
                name,
                description,
                discount,
                activeArms,
                arms,
                index,
                simulation,
                customPolicies,
                activation,
                figures,
                List.of(),
                Map.of(),
                LearningSettings.DEFAULT,
                OptionalDouble.empty(),
                Rules.NONE);
    }

    /** With exactly K arms active, and no policies of its own. */
    public Project(
            String name,
            String description,
            double discount,
            int activeArms,
            List<Arm> arms,
            IndexSettings index,
            SimulationSettings simulation) {
        this(name, description, discount, activeArms, arms, index, simulation, List.of(), Activation.EXACTLY, Map.of());
    }

    /** An unnamed project with the default settings. */
    public static Project of(double discount, int activeArms, List<Arm> arms) {
        return new Project("", "", discount, activeArms, arms, IndexSettings.DEFAULT, SimulationSettings.DEFAULT);
    }

    /** N: the number of arms, copies counted. */
    public int armCount() {
        long count = 0;
        for (Arm arm : arms) {
            count += Math.max(0, arm.copies());
        }
        return (int) Math.min(count, Integer.MAX_VALUE);
    }

    /** Whether fewer than K arms may be active. */
    public boolean allowsFewer() {
        return activation == Activation.AT_MOST;
    }

    /** Whether a choice is no more than a set of K arms: there is no budget, and no arm lists its actions. */
    public boolean isPlain() {
        return budget.isEmpty() && arms.stream().noneMatch(Arm::hasActions);
    }

    public Criterion criterion() {
        return new Criterion(discount);
    }

    /**
     * This project without names, notes or policies that it does not race, and with numbers in place of its variables.
     * Equal essences give equal results.
     */
    public Project essence() {
        Map<String, String> numbers = new HashMap<>();
        variables.forEach(variable -> numbers.put(variable.name(), Variables.text(variable)));
        List<CustomPolicy> raced = customPolicies.stream()
                .filter(policy -> simulation.policyNames().contains(policy.name()))
                .toList();
        return edit(draft -> {
            draft.name = "";
            draft.description = "";
            draft.figures = Map.of();
            draft.reading = Map.of();
            draft.variables = List.of();
            draft.arms = arms.stream().map(Arm::unnamed).toList();
            draft.customPolicies = Variables.rewritten(raced, formula -> Names.replaced(formula, numbers));
        });
    }

    /** Whether the world differs from what the policies believe. */
    public boolean hasTruth() {
        return arms.stream().anyMatch(Arm::hasTruth);
    }

    /** This project without the arms' truths, which is all that a policy may know. */
    public Project asBelieved() {
        return hasTruth() ? withArms(arms.stream().map(Arm::asBelieved).toList()) : this;
    }

    /** This project with each arm's truth as its model: what the simulated world follows. */
    public Project asTrue() {
        return hasTruth() ? withArms(arms.stream().map(Arm::asTrue).toList()) : this;
    }

    public Optional<CustomPolicy> customPolicy(String policyName) {
        return customPolicies.stream()
                .filter(policy -> policy.name().equals(policyName))
                .findFirst();
    }

    /** The given name of an entry, or "Arm 1" for the first. */
    public String armName(int entry) {
        String given = arms.get(entry).name();
        return given.isBlank() ? "Arm " + (entry + 1) : given;
    }

    public Project withName(String value) {
        return edit(draft -> draft.name = value);
    }

    public Project withDescription(String value) {
        return edit(draft -> draft.description = value);
    }

    public Project withDiscount(double value) {
        return edit(draft -> draft.discount = value);
    }

    /** With K arms active, in place of any budget. */
    public Project withActiveArms(int value) {
        return edit(draft -> {
            draft.activeArms = value;
            draft.budget = OptionalDouble.empty();
        });
    }

    /** With a budget in place of K. It is a ceiling, so the activation is {@link Activation#AT_MOST}. */
    public Project withBudget(double value) {
        return edit(draft -> {
            draft.budget = OptionalDouble.of(value);
            draft.activeArms = 0;
            draft.activation = Activation.AT_MOST;
        });
    }

    public Project withRules(Rules value) {
        return edit(draft -> draft.rules = value);
    }

    public Project withActivation(Activation value) {
        return edit(draft -> draft.activation = value);
    }

    public Project withArms(List<Arm> value) {
        return edit(draft -> draft.arms = value);
    }

    /**
     * With other arms, which take along their tables in the project's own policies.
     *
     * @param origins for each new arm, the entry that it comes from, or -1
     */
    public Project withArms(List<Arm> value, List<Integer> origins) {
        return withArms(value)
                .withCustomPolicies(customPolicies.stream()
                        .map(policy -> policy.formula() != null
                                ? policy
                                : CustomPolicy.ofTables(
                                        policy.name(),
                                        origins.stream().map(policy::table).toList()))
                        .toList());
    }

    public Project withFigures(Map<String, Map<String, String>> value) {
        return edit(draft -> draft.figures = value);
    }

    public Project withReading(Map<String, String> value) {
        return edit(draft -> draft.reading = value);
    }

    public Project withCustomPolicies(List<CustomPolicy> value) {
        return edit(draft -> draft.customPolicies = value);
    }

    /** With one of its own policies added, or put in the place of its namesake, and named among those to race. */
    public Project withRacedPolicy(CustomPolicy policy) {
        List<CustomPolicy> policies = new ArrayList<>(customPolicies);
        policies.replaceAll(other -> other.name().equals(policy.name()) ? policy : other);
        if (!policies.contains(policy)) {
            policies.add(policy);
        }
        List<String> raced = Stream.concat(simulation.policyNames().stream(), Stream.of(policy.name()))
                .distinct()
                .toList();
        return withCustomPolicies(policies).withSimulation(simulation.withPolicyNames(raced));
    }

    public Project withArm(int entry, Arm arm) {
        List<Arm> changed = new ArrayList<>(arms);
        changed.set(entry, arm);
        return withArms(changed);
    }

    public Project withIndex(IndexSettings value) {
        return edit(draft -> draft.index = value);
    }

    public Project withSimulation(SimulationSettings value) {
        return edit(draft -> draft.simulation = value);
    }

    public Project withLearning(LearningSettings value) {
        return edit(draft -> draft.learning = value);
    }

    public Optional<Variable> variable(String variableName) {
        return variables.stream()
                .filter(variable -> variable.name().equals(variableName))
                .findFirst();
    }

    /** With these variables, and every cell that holds a formula worked out anew. */
    public Project withVariables(List<Variable> value) {
        return edit(draft -> draft.variables = value);
    }

    /** With a variable added, or put in the place of its namesake. */
    public Project withVariable(Variable variable) {
        List<Variable> changed = new ArrayList<>(variables);
        changed.replaceAll(other -> other.name().equals(variable.name()) ? variable : other);
        if (!changed.contains(variable)) {
            changed.add(variable);
        }
        return withVariables(changed);
    }

    /**
     * With another value for one of its variables.
     *
     * @throws InvalidInputException if it has no such variable
     */
    public Project withVariable(String variableName, double value) {
        return withVariable(requireVariable(variableName).withValue(value));
    }

    /**
     * With a variable renamed, in every formula too.
     *
     * @throws InvalidInputException if it has no such variable, or the new name is not free
     */
    public Project withRenamedVariable(String from, String to) {
        Variable old = requireVariable(from);
        Names.fault(to)
                .or(() ->
                        variable(to).filter(other -> !to.equals(from)).map(other -> "another variable is called " + to))
                .ifPresent(fault -> {
                    throw new InvalidInputException(fault);
                });
        UnaryOperator<String> rename = formula -> Names.replaced(formula, Map.of(from, to));
        Variable renamed = new Variable(to, old.value(), old.least(), old.most());
        return edit(draft -> {
            draft.variables = variables.stream()
                    .map(variable -> variable.equals(old) ? renamed : variable)
                    .toList();
            draft.arms =
                    arms.stream().map(arm -> Variables.rewritten(arm, rename)).toList();
            draft.customPolicies = Variables.rewritten(customPolicies, rename);
        });
    }

    /**
     * Without a variable, whose number takes its place in every formula.
     *
     * @throws InvalidInputException if it has no such variable
     */
    public Project withoutVariable(String variableName) {
        Variable old = requireVariable(variableName);
        UnaryOperator<String> fix = formula -> Names.replaced(formula, Map.of(variableName, Variables.text(old)));
        return edit(draft -> {
            draft.variables =
                    variables.stream().filter(variable -> !variable.equals(old)).toList();
            draft.arms = arms.stream().map(arm -> Variables.rewritten(arm, fix)).toList();
            draft.customPolicies = Variables.rewritten(customPolicies, fix);
        });
    }

    private Variable requireVariable(String variableName) {
        return variable(variableName)
                .orElseThrow(() -> new InvalidInputException(Spelling.noVariable(
                        variableName, variables.stream().map(Variable::name).toList())));
    }

    private Project edit(Consumer<Draft> change) {
        Draft draft = new Draft();
        change.accept(draft);
        return new Project(
                draft.name,
                draft.description,
                draft.discount,
                draft.activeArms,
                draft.arms,
                draft.index,
                draft.simulation,
                draft.customPolicies,
                draft.activation,
                draft.figures,
                draft.variables,
                draft.reading,
                draft.learning,
                draft.budget,
                draft.rules);
    }

    /** The components of this project while some are being changed. */
    private final class Draft {
        String name = name();
        String description = description();
        double discount = discount();
        int activeArms = activeArms();
        List<Arm> arms = arms();
        IndexSettings index = index();
        SimulationSettings simulation = simulation();
        List<CustomPolicy> customPolicies = customPolicies();
        Activation activation = activation();
        Map<String, Map<String, String>> figures = figures();
        List<Variable> variables = variables();
        Map<String, String> reading = reading();
        LearningSettings learning = learning();
        OptionalDouble budget = budget();
        Rules rules = rules();
    }
}
