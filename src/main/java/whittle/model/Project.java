package whittle.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A restless bandit and the settings to study it with.
 *
 * @param name may be empty
 * @param description free text, which may be empty
 * @param discount from 0 to 1, where 1 means the long-run average
 * @param activeArms K, the arms activated in each epoch
 * @param customPolicies its own formulas and tables, which are raced if the simulation settings name them
 * @param figures the author's choices for each figure, under the names of their flags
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
        Map<String, Map<String, String>> figures) {
    public Project {
        arms = List.copyOf(arms);
        customPolicies = List.copyOf(customPolicies);
        Map<String, Map<String, String>> sorted = new TreeMap<>();
        figures.forEach((figure, choices) -> sorted.put(figure, Collections.unmodifiableMap(new TreeMap<>(choices))));
        sorted.values().removeIf(Map::isEmpty);
        figures = Collections.unmodifiableMap(sorted);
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

    public Criterion criterion() {
        return new Criterion(discount);
    }

    /** This project without names, notes or policies that it does not race. Equal essences give equal results. */
    public Project essence() {
        return withName("")
                .withDescription("")
                .withFigures(Map.of())
                .withArms(arms.stream().map(Arm::unnamed).toList())
                .withCustomPolicies(customPolicies.stream()
                        .filter(policy -> simulation.policyNames().contains(policy.name()))
                        .toList());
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
        return new Project(
                value, description, discount, activeArms, arms, index, simulation, customPolicies, activation, figures);
    }

    public Project withDescription(String value) {
        return new Project(
                name, value, discount, activeArms, arms, index, simulation, customPolicies, activation, figures);
    }

    public Project withDiscount(double value) {
        return new Project(
                name, description, value, activeArms, arms, index, simulation, customPolicies, activation, figures);
    }

    public Project withActiveArms(int value) {
        return new Project(
                name, description, discount, value, arms, index, simulation, customPolicies, activation, figures);
    }

    public Project withActivation(Activation value) {
        return new Project(
                name, description, discount, activeArms, arms, index, simulation, customPolicies, value, figures);
    }

    public Project withArms(List<Arm> value) {
        return new Project(
                name, description, discount, activeArms, value, index, simulation, customPolicies, activation, figures);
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
        return new Project(
                name, description, discount, activeArms, arms, index, simulation, customPolicies, activation, value);
    }

    public Project withCustomPolicies(List<CustomPolicy> value) {
        return new Project(
                name, description, discount, activeArms, arms, index, simulation, value, activation, figures);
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
        return new Project(
                name, description, discount, activeArms, arms, value, simulation, customPolicies, activation, figures);
    }

    public Project withSimulation(SimulationSettings value) {
        return new Project(
                name, description, discount, activeArms, arms, index, value, customPolicies, activation, figures);
    }
}
