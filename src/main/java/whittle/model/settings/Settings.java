package whittle.model.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import whittle.model.Activation;
import whittle.model.CustomPolicy;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Keyed;
import whittle.model.LearningSettings;
import whittle.model.Limits;
import whittle.model.Numbers;
import whittle.model.PolicyKind;
import whittle.model.Project;
import whittle.model.Projection;
import whittle.model.Rules;

/** Every setting of a project. A new one needs an entry here, a component in its record, and a place in a form. */
public final class Settings {

    public static final Setting<Double> DISCOUNT = new Setting<>(
            Section.MODEL,
            "discount",
            "Discount β",
            "How much the next epoch counts against this one. From 0 to 1, where 1 means the long-run average reward.",
            Setting.Source::number,
            Project::discount,
            Project::withDiscount,
            project -> unless(project.discount() >= 0 && project.discount() <= 1, "from 0 to 1", project.discount()));

    public static final Setting<Integer> ACTIVE_ARMS = new Setting<>(
            Section.MODEL,
            "activeArms",
            "Active arms K",
            "How many arms are activated in each epoch.",
            Setting.Source::integer,
            Project::activeArms,
            Project::withActiveArms,
            project -> unless(
                    project.budget().isPresent()
                            || (project.activeArms() >= 1 && project.activeArms() <= project.armCount()),
                    "from 1 to the number of arms (" + project.armCount() + ", copies counted)",
                    project.activeArms()));

    public static final Setting<Activation> ACTIVATION = new Setting<>(
            Section.MODEL,
            "activation",
            "Activation",
            "Whether K is a number to meet, or only a ceiling. Under at most K, a policy that ranks arms activates only those of positive priority.",
            source -> source.choice(Activation.class),
            Project::activation,
            Project::withActivation,
            project -> project.budget().isPresent() && !project.allowsFewer()
                    ? Optional.of("cannot be exactly under a budget, which is a ceiling")
                    : Optional.empty());

    public static final Setting<Double> BUDGET = new Setting<>(
            Section.MODEL,
            "budget",
            "Budget B",
            "The most that one epoch's actions may cost together, in place of K active arms.",
            Setting.Source::number,
            project -> project.budget().orElse(Double.NaN),
            Project::withBudget,
            Settings::budgetFault);

    public static final Setting<Integer> LEAST_REST = whole(
            Section.RULES,
            "leastRest",
            "Least rest",
            "The fewest epochs that an arm must rest between two activations.",
            0,
            Limits.HORIZON,
            project -> project.rules().leastRest(),
            (project, value) -> project.withRules(project.rules().withLeastRest(value)));

    public static final Setting<Integer> MOST_REST = new Setting<>(
            Section.RULES,
            "mostRest",
            "Most rest",
            "The most epochs in a row that an arm may rest.",
            Setting.Source::integer,
            project -> project.rules().mostRest(),
            (project, value) -> project.withRules(project.rules().withMostRest(value)),
            project -> {
                Rules rules = project.rules();
                return unless(
                        !rules.limitsRest()
                                || (rules.mostRest() >= Math.max(0, rules.leastRest())
                                        && rules.mostRest() <= Limits.HORIZON),
                        "from " + (rules.leastRest() > 0 ? "the least rest (" + rules.leastRest() + ")" : "0") + " to "
                                + Limits.HORIZON,
                        rules.mostRest());
            });

    public static final Setting<IndexMethod> METHOD = new Setting<>(
            Section.INDEX,
            "method",
            "Method",
            "Auto solves the true arm to the accuracy, and runs greedy beside it. Point-based solves only the true arm. Greedy is exact on the belief space, and sweep handles large spaces; neither checks the space's error.",
            source -> source.choice(IndexMethod.class),
            project -> project.index().method(),
            (project, value) -> project.withIndex(project.index().withMethod(value)),
            project -> project.index().method() == IndexMethod.SWEEP
                            && project.criterion().isAverage()
                    ? Optional.of(
                            "sweep bounds its error through the discount, so it needs one below 1. Choose auto or greedy")
                    : Optional.empty());

    public static final Setting<Projection> PROJECTION = new Setting<>(
            Section.INDEX,
            "projection",
            "Projection",
            "How a belief outside the space is mapped onto it. Interpolate is the more accurate; nearest is the paper's.",
            source -> source.choice(Projection.class),
            project -> project.index().projection(),
            (project, value) -> project.withIndex(project.index().withProjection(value)),
            project -> Optional.empty());

    public static final Setting<Integer> DEPTH = whole(
            Section.INDEX,
            "depth",
            "Depth T",
            "How many epochs ahead of the initial belief the space is explored.",
            0,
            Limits.DEPTH,
            project -> project.index().depth(),
            (project, value) -> project.withIndex(project.index().withDepth(value)));

    public static final Setting<Double> EPSILON = notNegative(
            Section.INDEX,
            "epsilon",
            "Spacing ε",
            "A belief this close to a kept one is not kept. Smaller is finer and slower.",
            project -> project.index().epsilon(),
            (project, value) -> project.withIndex(project.index().withEpsilon(value)));

    public static final Setting<Integer> MAX_BELIEFS = whole(
            Section.INDEX,
            "maxBeliefs",
            "Most beliefs",
            "If an arm's space would grow past this, its spacing is raised until it fits.",
            1,
            Limits.BELIEFS,
            project -> project.index().maxBeliefs(),
            (project, value) -> project.withIndex(project.index().withMaxBeliefs(value)));

    public static final Setting<Double> ACCURACY = new Setting<>(
            Section.INDEX,
            "accuracy",
            "Accuracy",
            "How far from the true arm's an index may be, as a share of the reward scale; a tenth of that on average. Smaller is slower, and 0 is off. It applies to auto with interpolate, and to point-based.",
            Setting.Source::number,
            project -> project.index().accuracy(),
            (project, value) -> project.withIndex(project.index().withAccuracy(value)),
            Settings::accuracyFault);

    public static final Setting<Integer> RUNS = whole(
            Section.SIMULATION,
            "runs",
            "Runs",
            "How many independent episodes to average. A policy can have its own number: its parameter runs, or a right click on its button.",
            1,
            Limits.RUNS,
            project -> project.simulation().runs(),
            (project, value) -> project.withSimulation(project.simulation().withRuns(value)));

    public static final Setting<Integer> HORIZON = whole(
            Section.SIMULATION,
            "horizon",
            "Horizon",
            "The epochs in each episode.",
            1,
            Limits.HORIZON,
            project -> project.simulation().horizon(),
            (project, value) -> project.withSimulation(project.simulation().withHorizon(value)));

    public static final Setting<Long> SEED = new Setting<>(
            Section.SIMULATION,
            "seed",
            "Seed",
            "The same seed gives the same digits.",
            Setting.Source::seed,
            project -> project.simulation().seed(),
            (project, value) -> project.withSimulation(project.simulation().withSeed(value)),
            project -> Optional.empty());

    public static final Setting<List<String>> POLICIES = new Setting<>(
            Section.SIMULATION,
            "policies",
            "Policies",
            "The policies to race. 'whittle policies' lists them.",
            Setting.Source::texts,
            project -> project.simulation().policyNames(),
            (project, value) -> project.withSimulation(project.simulation().withPolicyNames(value)),
            Settings::policiesFault);

    public static final Setting<Double> PRECISION = notNegative(
            Section.SIMULATION,
            "precision",
            "Target precision",
            "Stop a policy early once the 95% interval of its average reward is this narrow on each side. 0 is off.",
            project -> project.simulation().precision(),
            (project, value) -> project.withSimulation(project.simulation().withPrecision(value)));

    public static final Setting<Integer> ROLLOUT_SAMPLES = whole(
            Section.SIMULATION,
            "rolloutSamples",
            "Rollout samples",
            "The futures on which rollout values each choice.",
            1,
            Limits.ROLLOUT,
            project -> project.simulation().rolloutSamples(),
            (project, value) -> project.withSimulation(
                    project.simulation().withRollout(value, project.simulation().rolloutDepth())));

    public static final Setting<Integer> ROLLOUT_DEPTH = whole(
            Section.SIMULATION,
            "rolloutDepth",
            "Rollout depth",
            "The epochs in each of those futures.",
            1,
            Limits.ROLLOUT,
            project -> project.simulation().rolloutDepth(),
            (project, value) -> project.withSimulation(
                    project.simulation().withRollout(project.simulation().rolloutSamples(), value)));

    public static final Setting<LearningSettings.Share> SHARE = new Setting<>(
            Section.LEARNING,
            "share",
            "Counts",
            "Whether a learner keeps counts for each arm, or pools them over the copies of an entry.",
            source -> source.choice(LearningSettings.Share.class),
            project -> project.learning().share(),
            (project, value) -> project.withLearning(project.learning().withShare(value)),
            project -> Optional.empty());

    public static final Setting<Double> TRUST = new Setting<>(
            Section.LEARNING,
            "trust",
            "Trust",
            "How many observations each of an arm's own rows is worth to a learner as it starts. At 0 it knows nothing of them.",
            Setting.Source::number,
            project -> project.learning().trust(),
            (project, value) -> project.withLearning(project.learning().withTrust(value)),
            project -> {
                double trust = project.learning().trust();
                return unless(trust >= 0 && trust <= 1e9, "from 0 to 1e9", trust);
            });

    public static final Setting<LearningSettings.Unknown> UNKNOWN = new Setting<>(
            Section.LEARNING,
            "unknown",
            "Unknown",
            "What a learner must learn: the transitions, or with transitions+observation also a hidden arm's E.",
            source -> source.choice(LearningSettings.Unknown.class),
            project -> project.learning().unknown(),
            (project, value) -> project.withLearning(project.learning().withUnknown(value)),
            project -> Optional.empty());

    /** The policies that came with format 3. Plug-ins and own policies may have had these names before, and keep them. */
    public static final List<String> LEARNING_POLICIES =
            List.of("oracle", "thompson", "posterior-mean", "optimistic", "q-learning");

    /** In the order of a project file. */
    public static final List<Setting<?>> ALL = List.of(
            DISCOUNT,
            ACTIVE_ARMS,
            ACTIVATION,
            BUDGET,
            LEAST_REST,
            MOST_REST,
            METHOD,
            PROJECTION,
            DEPTH,
            EPSILON,
            MAX_BELIEFS,
            ACCURACY,
            RUNS,
            HORIZON,
            SEED,
            POLICIES,
            PRECISION,
            ROLLOUT_SAMPLES,
            ROLLOUT_DEPTH,
            SHARE,
            TRUST,
            UNKNOWN);

    private Settings() {}

    /** Whether a setting that format 1 lacks has the value that format 1 implies, so that a file can leave it out. */
    public static boolean isImplied(Setting<?> setting, Project project) {
        if (!isSet(setting, project)) {
            return true;
        }
        return setting.equals(ACCURACY)
                ? project.index().accuracy() == IndexSettings.DEFAULT.accuracy()
                : setting.equals(ACTIVATION) && !project.allowsFewer();
    }

    /** False for K under a budget, for a budget that is not given, and for a rule that is not. */
    public static boolean isSet(Setting<?> setting, Project project) {
        if (setting.section() == Section.RULES) {
            return setting.equals(MOST_REST)
                    ? project.rules().limitsRest()
                    : project.rules().leastRest() != 0;
        }
        return setting.section() != Section.MODEL
                || setting.equals(DISCOUNT)
                || setting.equals(BUDGET) == project.budget().isPresent();
    }

    /** Whether a project has learning settings of its own, or races a learner or the oracle. */
    public static boolean usesLearning(Project project) {
        return !project.learning().isDefault()
                || project.simulation().policyNames().stream()
                        .anyMatch(name -> LEARNING_POLICIES.contains(name)
                                && project.customPolicy(name).isEmpty());
    }

    /** All that are set, but for those of learning in a project that has no use for them. */
    public static List<Setting<?>> inUse(Project project) {
        List<Setting<?>> settings = new ArrayList<>(ALL);
        settings.removeIf(setting -> !isSet(setting, project));
        if (!usesLearning(project)) {
            settings.removeIf(setting -> setting.section() == Section.LEARNING);
        }
        return settings;
    }

    /** Those that a project's file and provenance hold. Rules and learning are left out while they have their defaults. */
    public static List<Section> sections(Project project) {
        List<Section> sections = new ArrayList<>(List.of(Section.values()));
        sections.removeIf(section -> section == Section.LEARNING
                ? project.learning().isDefault()
                : section == Section.RULES && !project.rules().any());
        return sections;
    }

    public static List<Setting<?>> of(Section section) {
        List<Setting<?>> settings = new ArrayList<>(ALL);
        settings.removeIf(setting -> setting.section() != section);
        return settings;
    }

    /** The settings of a section in one line, such as {@code index: method=auto depth=6}. */
    public static String line(Section section, Project project) {
        StringBuilder line = new StringBuilder(section.key() + ":");
        // A comma would split the line where it stands as a comment in CSV.
        of(section).stream()
                .filter(setting -> isSet(setting, project))
                .forEach(setting -> line.append(' ')
                        .append(setting.key())
                        .append('=')
                        .append(setting.text(project).replace(',', '+')));
        return line.toString();
    }

    /** Every section's line, and then whatever else decides a race apart from the matrices. */
    public static List<String> lines(Project project) {
        List<String> lines = new ArrayList<>();
        for (Section section : sections(project)) {
            lines.add(line(section, project));
        }
        project.simulation()
                .parameters()
                .forEach((key, value) -> lines.add("parameter: " + key + "=" + Numbers.exact(value)));
        for (CustomPolicy policy : project.customPolicies()) {
            String formula = policy.formula();
            if (project.simulation().policyNames().contains(policy.name())) {
                lines.add("policy " + policy.name() + ": "
                        + (formula == null ? "tables" : formula.replaceAll("\\s+", " ")));
            }
        }
        if (project.hasTruth()) {
            lines.add("truth: the world differs from the matrices that the policies believe");
        }
        return lines;
    }

    private static Setting<Integer> whole(
            Section section,
            String key,
            String label,
            String help,
            int least,
            int most,
            Function<Project, Integer> get,
            BiFunction<Project, Integer, Project> set) {
        NumberParameter number = new NumberParameter(key, label, help, Double.NaN, least, most, 1);
        return new Setting<>(
                section,
                key,
                label,
                help,
                Setting.Source::integer,
                get,
                set,
                project -> number.fault(get.apply(project)));
    }

    private static Setting<Double> notNegative(
            Section section,
            String key,
            String label,
            String help,
            Function<Project, Double> get,
            BiFunction<Project, Double, Project> set) {
        return new Setting<>(section, key, label, help, Setting.Source::number, get, set, project -> {
            double value = get.apply(project);
            return unless(value >= 0 && Double.isFinite(value), "a number of 0 or more", value);
        });
    }

    private static Optional<String> budgetFault(Project project) {
        if (project.budget().isPresent()) {
            double budget = project.budget().getAsDouble();
            return unless(budget >= 0 && budget <= Limits.REWARD, "a number of 0 or more", budget);
        }
        return IntStream.range(0, project.arms().size())
                .filter(entry -> project.arms().get(entry).actionCount() > 2
                        || project.arms().get(entry).highestCost() != 1)
                .mapToObj(entry -> "is needed in place of a number of active arms, since " + project.armName(entry)
                        + " has other actions than a rest and one that costs 1")
                .findFirst();
    }

    private static Optional<String> accuracyFault(Project project) {
        double accuracy = project.index().accuracy();
        boolean mayBeOff = project.index().method() != IndexMethod.POINT_BASED;
        return unless(
                (accuracy >= 1e-6 && accuracy <= 1) || (mayBeOff && accuracy == 0),
                "from 1e-6 to 1" + (mayBeOff ? ", or 0 for off" : " for point-based"),
                accuracy);
    }

    private static Optional<String> policiesFault(Project project) {
        List<String> names = project.simulation().policyNames();
        if (names.isEmpty()) {
            return Optional.of("choose at least one of " + Keyed.keys(PolicyKind.class));
        }
        return Set.copyOf(names).size() < names.size() ? Optional.of("a policy is listed twice") : Optional.empty();
    }

    private static Optional<String> unless(boolean valid, String wanted, double value) {
        return valid
                ? Optional.empty()
                : Optional.of("must be " + wanted
                        + (Double.isNaN(value) ? ", but it has no value" : ", not " + Numbers.exact(value)));
    }
}
