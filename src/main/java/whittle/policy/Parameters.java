package whittle.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.formula.Spelling;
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

    private static Setting<Double> setting(PolicyProvider provider, Parameter parameter) {
        String key = provider.key() + "." + parameter.key();
        return new Setting<>(
                Section.SIMULATION,
                Setting.PARAMETERS + "." + key,
                provider.label() + " " + parameter.label(),
                parameter.description(),
                Setting.Source::number,
                project -> value(provider, parameter, project),
                (project, value) -> project.withSimulation(
                        Double.isNaN(value)
                                ? project.simulation().withoutParameter(key)
                                : project.simulation().withParameter(key, value)),
                project -> Optional.of(value(provider, parameter, project))
                        .filter(value -> !Double.isNaN(value)
                                || project.simulation().parameters().containsKey(key))
                        .filter(value -> !(value >= parameter.least() && value <= parameter.most()))
                        .map(value -> "must be from " + Numbers.exact(parameter.least()) + " to "
                                + Numbers.exact(parameter.most()) + ", not " + Numbers.exact(value)));
    }

    public static double value(PolicyProvider provider, Parameter parameter, Project project) {
        return project.simulation()
                .parameters()
                .getOrDefault(provider.key() + "." + parameter.key(), parameter.standard());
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
