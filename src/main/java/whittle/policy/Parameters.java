package whittle.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.formula.Spelling;
import whittle.model.settings.NumberParameter;
import whittle.model.settings.Section;
import whittle.model.settings.Setting;
import whittle.plugin.Parameter;
import whittle.plugin.PolicyProvider;

/** A provider's parameters as settings of a project, which keeps them under {@code simulation.parameters}. */
public final class Parameters {
    /** The standard of a parameter whose value the policy finds for itself, unless it is set. */
    public static final double AUTO = Double.NaN;

    private static final Parameter RUNS = new Parameter(
            "runs", "runs", "This policy's own number of runs, or auto for the race's.", AUTO, 1, Limits.RUNS, true);

    private Parameters() {}

    /** The key of a policy's own number of runs. */
    public static String runsKey(String policy) {
        return policy + "." + RUNS.key();
    }

    /** A policy's own number of runs. Every policy has it, but for a plug-in that gives the key another meaning. */
    public static Optional<Setting<Double>> runs(PolicyProvider provider) {
        return provider.parameters().stream()
                        .anyMatch(parameter -> parameter.key().equals(RUNS.key()))
                ? Optional.empty()
                : Optional.of(setting(provider, RUNS));
    }

    static List<Setting<?>> settings(PolicyProvider provider) {
        List<Setting<?>> settings = new ArrayList<>();
        provider.parameters().forEach(parameter -> settings.add(setting(provider, parameter)));
        return settings;
    }

    private static Setting<Double> setting(PolicyProvider provider, Parameter declared) {
        String key = provider.key() + "." + declared.key();
        NumberParameter number = new NumberParameter(
                key,
                provider.label() + " " + declared.label(),
                declared.description(),
                declared.standard(),
                declared.least(),
                declared.most(),
                declared.whole() ? 1 : 0);
        Function<Project, Double> value =
                project -> project.simulation().parameters().getOrDefault(key, declared.standard());
        return new Setting<>(
                Section.SIMULATION,
                Setting.PARAMETERS + "." + key,
                number.label(),
                number.help(),
                Setting.Source::number,
                value,
                (project, given) -> project.withSimulation(
                        Double.isNaN(given)
                                ? project.simulation().withoutParameter(key)
                                : project.simulation().withParameter(key, given)),
                project -> Double.isNaN(number.standard())
                                && !project.simulation().parameters().containsKey(key)
                        ? Optional.empty()
                        : number.fault(value.apply(project)));
    }

    /** Whether a setting is a parameter of this provider's that is either 0 or 1. */
    public static boolean isSwitch(PolicyProvider provider, Setting<?> setting) {
        return provider.parameters().stream()
                .filter(own -> own.whole() && own.least() == 0 && own.most() == 1 && !Double.isNaN(own.standard()))
                .anyMatch(own -> setting(provider, own).key().equals(setting.key()));
    }

    /** The value in a project of the provider's parameter of this key. */
    public static double value(PolicyProvider provider, String key, Project project) {
        for (Parameter parameter : provider.parameters()) {
            if (parameter.key().equals(key)) {
                return project.simulation().parameters().getOrDefault(provider.key() + "." + key, parameter.standard());
            }
        }
        throw new IllegalArgumentException("the provider declares no parameter " + key);
    }

    /** Refuses a value out of range, and a key of this provider's that it does not know. */
    public static void requireValid(PolicyProvider provider, Project project) {
        String prefix = provider.key() + ".";
        List<String> known = Stream.concat(provider.parameters().stream(), Stream.of(RUNS))
                .map(parameter -> prefix + parameter.key())
                .toList();
        List<Problem> problems = new ArrayList<>();
        for (String key : project.simulation().parameters().keySet()) {
            // After a further dot, the key is that of an own policy whose name begins like this one's.
            if (key.startsWith(prefix) && key.indexOf('.', prefix.length()) < 0 && !known.contains(key)) {
                problems.add(Problem.of(
                        "simulation.parameters",
                        provider.label() + " has no parameter \"" + key + "\". " + Spelling.advice(key, known)));
            }
        }
        settings(provider).forEach(setting -> setting.problem(project).ifPresent(problems::add));
        runs(provider).flatMap(setting -> setting.problem(project)).ifPresent(problems::add);
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
    }
}
