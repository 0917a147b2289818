package whittle.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import whittle.model.InvalidInputException;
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

    private Parameters() {}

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
                0);
        return new Setting<>(
                Section.SIMULATION,
                Setting.PARAMETERS + "." + key,
                number.label(),
                number.help(),
                Setting.Source::number,
                project -> value(provider, declared.key(), project),
                (project, value) -> project.withSimulation(
                        Double.isNaN(value)
                                ? project.simulation().withoutParameter(key)
                                : project.simulation().withParameter(key, value)),
                project -> Double.isNaN(number.standard())
                                && !project.simulation().parameters().containsKey(key)
                        ? Optional.empty()
                        : number.fault(value(provider, declared.key(), project)));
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
        List<String> known = provider.parameters().stream()
                .map(parameter -> prefix + parameter.key())
                .toList();
        List<Problem> problems = new ArrayList<>();
        for (String key : project.simulation().parameters().keySet()) {
            if (key.startsWith(prefix) && !known.contains(key)) {
                problems.add(Problem.of(
                        "simulation.parameters",
                        provider.label() + " has no parameter \"" + key + "\". "
                                + (known.isEmpty() ? "Remove it." : Spelling.advice(key, known))));
            }
        }
        settings(provider).forEach(setting -> setting.problem(project).ifPresent(problems::add));
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
    }
}
