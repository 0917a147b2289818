package whittle.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import whittle.index.UpperBound;
import whittle.model.LearningSettings;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.model.Project;
import whittle.model.Rules;
import whittle.model.SimulationSettings;
import whittle.policy.IdlePolicy;
import whittle.policy.catalogue.Contender;
import whittle.policy.learning.OraclePolicy;
import whittle.simulation.Estimate;
import whittle.simulation.Measure;
import whittle.simulation.Pairing;
import whittle.simulation.PolicyResult;

/** Puts the facts of a race into words, for a single race and for the points of a study alike. */
public final class RaceText {
    /** The rest of a sentence that begins with a policy's name. */
    public static final String READ_REWARDS =
            " read rewards that tell more than the arms' feedback. So it is scored by the"
                    + " rewards paid, and the bound need not hold for it.";

    public static final String BOUND_IGNORES_RULES =
            "The bound ignores the rules, so a gap to it includes what they cost.";

    private static final Set<String> FOLLOW_STATIONARY_RULE = Set.of("id", "ftva");
    private static final String SAME_CHOICES = "their choices earned the same in every run.";
    private static final String LP_INDEX = "lp-index";
    private static final String LP_MULTIPLIER = LP_INDEX + ".multiplier";

    private RaceText() {}

    /** The name of the reward over the horizon. */
    public static String title(Measure measure, Project project) {
        return measure == Measure.AVERAGE ? "Average reward" : measure.label(project.criterion());
    }

    /** The rules, as they follow a comma in a list of settings; empty if there are none. */
    static String rules(Project project) {
        Rules rules = project.rules();
        return (rules.leastRest() > 0 ? ", least rest " + rules.leastRest() : "")
                + (rules.limitsRest() ? ", most rest " + rules.mostRest() : "");
    }

    /** An estimate, with its share of a whole in brackets. */
    public static String withShare(Estimate estimate, double whole, boolean signed) {
        String sign = signed && estimate.mean() > 0 ? "+" : "";
        return sign
                + estimate.describe()
                + (whole == 0 ? "" : " (" + sign + Numbers.fixed(100 * estimate.mean() / Math.abs(whole), 2) + "%)");
    }

    /** What limits the results, a sentence each. */
    public static List<Note> caveats(Project project, List<PolicyResult> results, boolean complete) {
        List<Note> notes = new ArrayList<>();
        SimulationSettings settings = project.simulation();
        if (project.hasTruth()) {
            notes.add(Note.plain("The world differs from what the policies believe"
                    + (Regret.isAskedFor(project) ? ", Oracle apart" : "")
                    + ". Rewards and the bound are the true world's"
                    + (settings.policies().contains(PolicyKind.OPTIMAL)
                            ? ", and Optimal is optimal only for the believed one."
                            : ".")));
        }
        String surprised = results.stream()
                .filter(result -> result.impossibleFeedback() > 0)
                .map(result -> result.id().label() + " "
                        + Numbers.significant((double) result.impossibleFeedback() / result.runs(), 3))
                .collect(Collectors.joining(", "));
        if (!surprised.isEmpty()) {
            notes.add(Note.caveat(
                    "Feedback that a policy thought impossible was taken as nothing seen, so often in a run: "
                            + surprised + "."));
        }
        if (project.rules().any() && !settings.policyNames().equals(List.of(PolicyKind.OPTIMAL.key()))) {
            notes.add(
                    Note.plain("Where a policy's choice would have broken a rule, other arms stepped in or gave way."));
        }
        if (!project.allowsFewer() && settings.policyNames().contains(IdlePolicy.KEY)) {
            notes.add(Note.plain(
                    "Idle activates no arm" + (project.rules().limitsRest() ? " until the most rest forces it," : "")
                            + " where the others must activate " + project.activeArms()
                            + ", so the bound does not hold for it."));
        }
        if (results.stream().anyMatch(result -> result.runs() == 1)) {
            notes.add(Note.plain("One run gives no standard error, so a result from one run has no interval."));
        }
        if (complete
                && settings.precision() == 0
                && results.stream().map(PolicyResult::runs).distinct().count() > 1) {
            notes.add(
                    Note.plain(
                            results.stream()
                                    .map(result -> result.id().label() + " " + result.runs())
                                    .collect(
                                            Collectors.joining(
                                                    ", ",
                                                    "The runs differ: ",
                                                    ". A gain is paired over the runs that both policies have, so it need not be the difference of their rewards."))));
        }
        for (PolicyResult result : results) {
            boolean neverActed = complete && result.neverActed();
            if (neverActed && !project.isPlain() && result.id().equals(PolicyId.of(PolicyKind.MYOPIC))) {
                notes.add(Note.caveat(
                        "Myopic never acted: no action that it could afford earned more than the rest in the same epoch."
                                + " A gain over it is a gain over doing nothing."));
            }
            if (neverActed && FOLLOW_STATIONARY_RULE.contains(result.id().key())) {
                notes.add(
                        Note.caveat(
                                result.id().label()
                                        + " never acted: the relaxation's rule rests in the initial state. The rule assumes that an arm can reach the states that it favours."));
            }
            int batches = result.batches().average().size();
            if (!complete && results.size() > 1 && batches < Math.min(result.runs(), Pairing.ENOUGH_BLOCKS)) {
                notes.add(Note.plain(result.id().label()
                        + (batches == 1
                                ? " has finished only one batch of runs, so gains with it are not paired."
                                : " has finished only " + batches
                                        + " batches of runs, so the intervals of gains with it are wide and uneven.")));
            }
            if (complete && settings.precision() > 0 && result.averageReward().margin() > settings.precision()) {
                notes.add(Note.caveat(result.id().label() + " did not reach the precision of "
                        + Numbers.exact(settings.precision()) + " within " + result.runs() + " runs."));
            }
        }
        return notes;
    }

    /**
     * Says if the relaxation has many multipliers, and if LP-index was given its own.
     *
     * @param believed the bound of the model that the policies believe, if it was solved
     */
    static List<String> multiplier(Project project, Optional<UpperBound> believed) {
        SimulationSettings settings = project.simulation();
        boolean raced = settings.policyNames().contains(LP_INDEX);
        Double chosen = raced ? settings.parameters().get(LP_MULTIPLIER) : null;
        List<String> notes = new ArrayList<>();
        // The range has no lower end only if every arm must be active, and then no policy has a choice.
        believed.filter(bound -> bound.leastSubsidy() < bound.mostSubsidy() && Double.isFinite(bound.leastSubsidy()))
                .ifPresent(bound -> notes.add(range(project, bound)
                        + (raced && chosen == null
                                ? " LP-index may earn more or less at another: set " + LP_MULTIPLIER + "."
                                : "")));
        if (chosen != null) {
            notes.add("LP-index ranks at the multiplier that was set, " + Numbers.exact(chosen) + ".");
        }
        return notes;
    }

    private static String range(Project project, UpperBound bound) {
        double least = bound.leastSubsidy();
        double most = bound.mostSubsidy();
        double largest = Math.max(Math.abs(least), Math.abs(most));
        // Two digits of the width.
        int digits = 2 + (int) (Math.floor(Math.log10(largest)) - Math.floor(Math.log10(most - least)));
        DoubleFunction<String> format = Numbers.column(largest, Math.max(2, digits));
        return (project.hasTruth() ? "In the believed model, the" : "The")
                + " relaxation's " + (project.budget().isPresent() ? "price" : "multiplier")
                + " is not unique: any from about " + format.apply(least) + " to "
                + format.apply(most)
                + " gives the same bound, and " + format.apply(bound.subsidy()) + " was taken.";
    }

    /** What the learners of a race begin with, and what limits them. */
    static List<String> learning(Project project, List<Contender> contenders) {
        List<String> notes = new ArrayList<>();
        if (contenders.stream().anyMatch(contender -> contender.provider().isLearner())) {
            LearningSettings settings = project.learning();
            notes.add("Each run's learning starts from a uniform prior"
                    + (settings.trust() == 0
                            ? ""
                            : " and " + Numbers.exact(settings.trust())
                                    + " observations' worth of each of the arms' own rows")
                    + (settings.share() == LearningSettings.Share.ARM
                            ? ", with counts for each arm."
                            : ", with counts pooled over an entry's copies.")
                    + howToMeasureRegret(project, contenders));
        }
        notes.addAll(learnersCaveats(project, contenders));
        return notes;
    }

    private static String howToMeasureRegret(Project project, List<Contender> contenders) {
        String key = OraclePolicy.ID.key();
        if (contenders.stream().anyMatch(contender -> contender.id().equals(OraclePolicy.ID))) {
            return "";
        }
        return project.customPolicy(key).isPresent()
                        || project.simulation().policyNames().contains(key)
                ? " Your policy called oracle hides the built-in one. To measure regret, rename yours and race that."
                : " To measure regret, race oracle too.";
    }

    /** What limits the learners, a sentence or two each. */
    public static List<String> learnersCaveats(Project project, List<Contender> contenders) {
        return contenders.stream()
                .flatMap(contender -> contender.provider().caveat(project).stream())
                .toList();
    }

    /** Which build of each plug-in takes part, since the project cannot say. */
    public static List<String> plugins(List<Contender> contenders) {
        return contenders.stream()
                .flatMap(contender -> contender.provider().provenance().stream())
                .toList();
    }

    /** Sentences that say which curves lie on an earlier one, and why. */
    static List<String> coincidences(Project project, List<PolicyResult> policies) {
        Map<String, List<String>> byReason = new LinkedHashMap<>();
        for (int later = 1; later < policies.size(); later++) {
            PolicyResult second = policies.get(later);
            policies.subList(0, later).stream()
                    .filter(first -> coincide(first, second))
                    .findFirst()
                    .ifPresent(first -> byReason.computeIfAbsent(
                                    first.id().label() + ": " + reason(project, first.id(), second.id()),
                                    key -> new ArrayList<>())
                            .add(second.id().label()));
        }
        return byReason.entrySet().stream()
                .map(group -> listed(group.getValue())
                        + (group.getValue().size() == 1 ? " coincides with " : " coincide with ")
                        + group.getKey())
                .toList();
    }

    private static String listed(List<String> names) {
        int last = names.size() - 1;
        return (last > 0 ? String.join(", ", names.subList(0, last)) + " and " : "") + names.get(last);
    }

    private static boolean coincide(PolicyResult first, PolicyResult second) {
        Estimate gain = second.gainOver(first, Measure.AVERAGE);
        return gain.samples() >= 2
                && Math.abs(gain.mean()) + gain.standardError()
                        <= 1e-12 * Math.abs(first.averageReward().mean());
    }

    private static String reason(Project project, PolicyId first, PolicyId second) {
        if (project.activeArms() == project.armCount() && !project.allowsFewer()) {
            return "every arm is active in every epoch, so there is nothing to choose.";
        }
        Set<String> pair = Set.of(first.key(), second.key());
        if (!project.hasTruth()
                && pair.contains(PolicyKind.WHITTLE.key())
                && List.of(first, second).contains(OraclePolicy.ID)) {
            return "no arm has a truth of its own, so Whittle knows the true world too.";
        }
        if (!project.isPlain() || project.rules().any()) {
            return SAME_CHOICES;
        }
        boolean actingChangesNothing = project.arms().stream()
                .allMatch(arm -> arm.find(Part.PASSIVE_TRANSITION)
                        .map(arm.get(Part.TRANSITION)::equals)
                        .orElse(true));
        if (actingChangesNothing
                && Set.of(PolicyKind.MYOPIC.key(), PolicyKind.QMDP.key(), PolicyKind.FIB.key())
                        .containsAll(pair)) {
            return "acting changes no chain here, so QMDP and FIB value the future alike under both actions and choose as myopic does.";
        }
        boolean identicalArms = project.arms().stream()
                        .map(arm -> arm.essence().without(Part.INITIAL_BELIEF))
                        .distinct()
                        .count()
                == 1;
        if (identicalArms && pair.equals(Set.of(PolicyKind.WHITTLE.key(), PolicyKind.MYOPIC.key()))) {
            return "the arms are identical, and the index ranked their beliefs in the same order as the myopic value.";
        }
        return SAME_CHOICES;
    }
}
