package whittle.cli.option;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import whittle.io.importing.PriorityImport;
import whittle.io.text.NumberText;
import whittle.model.CustomPolicy;
import whittle.model.IndexSettings;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.settings.Setting;
import whittle.model.settings.Settings;

/** One flag for each setting of a project file. */
public final class SettingOptions {
    private static final Project DEFAULTS = Project.of(0, 1, List.of());

    /** Keyed by text, because the first call of a record's hashCode or equals costs a command 20 ms. */
    private final Map<String, OptionSpec> flags = new HashMap<>();

    @Option(
            names = "--as-published",
            description = "The paper's approximation: nearest, T = 6, epsilon = 0.001, no limit on the beliefs.")
    private boolean asPublished;

    @Option(
            names = "--set",
            paramLabel = "NAME=X",
            description = "Give a variable of the project another value. Repeatable.")
    private List<String> variables = new ArrayList<>();

    @Option(
            names = "--formula",
            paramLabel = "NAME=FORMULA",
            description = "Add a policy that ranks by a formula, and race it. Repeatable.")
    private List<String> formulas = new ArrayList<>();

    @Option(
            names = "--table",
            paramLabel = "NAME=CSV",
            description = "Add a policy that ranks by a table of priorities, and race it. Repeatable.")
    private List<String> tables = new ArrayList<>();

    @Option(
            names = "--parameter",
            paramLabel = "POLICY.KEY=X",
            description =
                    "Set a parameter of a policy, such as its own runs in rollout.runs=100, or leave it to the policy with auto. Repeatable.")
    private Map<String, String> parameters = new LinkedHashMap<>();

    @Spec
    void addFlags(CommandSpec spec) {
        for (Setting<?> setting : Settings.ALL) {
            Object sample = setting.of(DEFAULTS);
            OptionSpec.Builder flag = OptionSpec.builder(setting.flag())
                    .description(setting.help().replace("%", "%%"));
            if (sample instanceof List) {
                flag.type(List.class)
                        .auxiliaryTypes(String.class)
                        .splitRegex(",")
                        .paramLabel("NAME");
            } else {
                flag.type(String.class)
                        .paramLabel(sample instanceof Keyed ? "NAME" : sample instanceof Double ? "X" : "N");
            }
            OptionSpec option = flag.build();
            flags.put(setting.key(), option);
            spec.addOption(option);
        }
    }

    boolean gives(Setting<?> setting) {
        OptionSpec option = flags.get(setting.key());
        return option != null && option.getValue() != null;
    }

    /** Whether any of these flags is given. */
    public boolean givesAny() {
        return asPublished
                || !parameters.isEmpty()
                || Stream.of(variables, formulas, tables).anyMatch(given -> !given.isEmpty())
                || Settings.ALL.stream().anyMatch(this::gives);
    }

    /** The project with the flags applied. {@code notes} hears what was assumed in reading a table. */
    public Project apply(Project given, Consumer<String> notes) {
        if (gives(Settings.BUDGET) && gives(Settings.ACTIVE_ARMS)) {
            throw new InvalidInputException("give --budget or --active-arms, not both.");
        }
        Project project = asPublished ? given.withIndex(IndexSettings.AS_PUBLISHED) : given;
        project = withVariables(project);
        Set<String> named = new HashSet<>();
        for (String formula : formulas) {
            String[] parts = split("--formula", formula, "a formula");
            if (!named.add(parts[0])) {
                throw new InvalidInputException(Problem.of("--formula", parts[0] + " is given twice"));
            }
            CustomPolicy policy = CustomPolicy.ofFormula(parts[0], parts[1]);
            project = project.withRacedPolicy(policy);
            Validator.fault(project, policy).ifPresent(fault -> {
                throw new InvalidInputException(Problem.of("--formula", "\"" + policy.name() + "\": " + fault));
            });
        }
        for (String table : tables) {
            String[] parts = split("--table", table, "a file");
            project = project.withRacedPolicy(PriorityImport.read(Path.of(parts[1]), project, parts[0], notes));
        }
        for (Map.Entry<String, String> parameter : parameters.entrySet()) {
            project = withParameter(project, parameter.getKey(), parameter.getValue());
        }
        for (Setting<?> setting : Settings.ALL) {
            project = read(setting, project);
        }
        for (String key : parameters.keySet()) {
            if (project.simulation().policyNames().stream().noneMatch(name -> key.startsWith(name + "."))) {
                notes.accept("--parameter " + key + " belongs to no policy that is raced.");
            }
        }
        for (String name : named) {
            if (!project.simulation().policyNames().contains(name)) {
                notes.accept(name + " is not raced, since --policies leaves it out.");
            }
        }
        return project;
    }

    private Project withVariables(Project given) {
        Project project = given;
        for (String assignment : variables) {
            String[] parts = assignment.split("=", 2);
            try {
                if (parts.length < 2) {
                    throw new InvalidInputException("write a name and a number, as in miss=0.1");
                }
                project = project.withVariable(parts[0].strip(), NumberText.parse(parts[1]));
            } catch (InvalidInputException e) {
                throw new InvalidInputException("--set " + assignment + ": " + e.getMessage(), e);
            }
        }
        return project;
    }

    private static Project withParameter(Project project, String key, String text) {
        try {
            return project.withSimulation(
                    text.equals(Setting.AUTO)
                            ? project.simulation().withoutParameter(key)
                            : project.simulation().withParameter(key, Double.parseDouble(text)));
        } catch (NumberFormatException e) {
            throw new InvalidInputException("--parameter " + key + ": '" + text + "' is neither a number nor auto", e);
        }
    }

    /** The seed that is given, or else the default. */
    public long seed() {
        return read(Settings.SEED, DEFAULTS).simulation().seed();
    }

    private Project read(Setting<?> setting, Project project) {
        Object value = Objects.requireNonNull(flags.get(setting.key())).getValue();
        try {
            return value == null ? project : setting.read(project, new Words(setting.flag(), value));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Splits NAME=VALUE at the first equals sign, and refuses one that is part of a comparison. */
    private static String[] split(String flag, String text, String wanted) {
        String[] parts = text.split("=", 2);
        if (parts.length < 2 || parts[0].matches(".*[<>!]") || parts[1].startsWith("=")) {
            throw new InvalidInputException(
                    Problem.of(flag, "write a name and " + wanted + ", as in 'mine=" + text + "'"));
        }
        return new String[] {parts[0].strip(), parts[1]};
    }

    /** What follows a flag: a text, or a list of them. */
    private record Words(String flag, Object value) implements Setting.Source {
        @Override
        public double number() {
            double number = parse(Double::valueOf, "a number");
            if (Double.isNaN(number)) {
                throw new InvalidInputException(flag + ": '" + value + "' is not a number");
            }
            return number;
        }

        @Override
        public int integer() {
            return parse(Integer::valueOf, "a whole number below 2^31");
        }

        @Override
        public long seed() {
            return parse(Long::valueOf, "a whole number of up to 18 digits");
        }

        private <T> T parse(Function<String, T> parser, String wanted) {
            try {
                return parser.apply(value.toString());
            } catch (NumberFormatException e) {
                throw new InvalidInputException(flag + ": '" + value + "' is not " + wanted, e);
            }
        }

        @Override
        public <E extends Enum<E> & Keyed> E choice(Class<E> type) {
            return SettingOptions.choice(flag, type, value.toString());
        }

        @Override
        public List<String> texts() {
            List<String> texts = new ArrayList<>();
            ((List<?>) value).forEach(text -> texts.add(text.toString().strip()));
            return texts;
        }
    }

    public static <T> T or(@Nullable T flag, T setting) {
        return flag != null ? flag : setting;
    }

    /** The constant that a flag names. */
    public static <E extends Enum<E> & Keyed> E choice(String flag, Class<E> type, String key) {
        return Keyed.require(flag, type, key);
    }
}
