package whittle.ui.core;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import whittle.model.InvalidInputException;
import whittle.model.Part;
import whittle.model.Problem;
import whittle.model.settings.FigureOption;
import whittle.model.settings.Settings;

/** Rewords the engine's problems for the window, with the names of controls in place of the keys of the file. */
public final class ProblemText {
    private static final Map<String, String> LABELS = labels();
    /** Finds keys in a message. Only dotted or camel-case words count, since others may be ordinary words. */
    private static final Pattern KEY = Pattern.compile(
            "(?<![\\w\"/.])(?:(?:index|simulation|rules|truth)\\.[a-zA-Z]+|[a-z]+[A-Z][a-zA-Z]+)(?![\\w\"/])");

    private static final Pattern OF_ACTION = Pattern.compile("(truth\\.|)actions\\[(\\d+)]\\.(\\w+)");

    private ProblemText() {}

    private static Map<String, String> labels() {
        Map<String, String> labels = new HashMap<>(Map.of(
                "copies",
                "Copies",
                "states",
                "States",
                "observations",
                "Observations",
                "initialState",
                "Initial state",
                "actions",
                "Actions",
                "cost",
                "Cost",
                "arms",
                "Arms",
                "variables",
                "Variables",
                "customPolicies",
                "Own policies"));
        labels.put("name", "Name");
        Settings.ALL.forEach(setting -> labels.put(setting.path(), setting.label()));
        for (Part part : Part.values()) {
            labels.put(part.key(), part.label());
            labels.put(part.truthKey(), part.truthLabel());
        }
        for (FigureOption option : FigureOption.values()) {
            labels.put("--" + option.key(), option.label());
        }
        return Map.copyOf(labels);
    }

    public static String label(String key) {
        Matcher listed = OF_ACTION.matcher(key);
        if (listed.matches()) {
            return label(listed.group(1) + listed.group(3))
                    + (listed.group(2).equals("0") ? " of the rest" : " of action " + listed.group(2));
        }
        return LABELS.getOrDefault(key, key);
    }

    public static Problem of(Problem problem) {
        // A problem with no key quotes a file, whose keys are the right words.
        return problem.key().isEmpty()
                ? problem
                : new Problem(
                        problem.arm(),
                        problem.armName(),
                        label(problem.key()),
                        problem.row(),
                        problem.column(),
                        of(problem.message()));
    }

    /** For a problem of which only the text was kept. */
    public static String of(String message) {
        return KEY.matcher(message).replaceAll(key -> Matcher.quoteReplacement(label(key.group())));
    }

    public static String of(InvalidInputException failure) {
        return String.valueOf(new InvalidInputException(
                        failure.problems().stream().map(ProblemText::of).toList())
                .getMessage());
    }
}
