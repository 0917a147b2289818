package whittle.fit.advice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.fit.Departures;
import whittle.fit.FitText;
import whittle.fit.Log;
import whittle.fit.Looks;
import whittle.fit.RewardDoubts;
import whittle.index.IndexEstimate;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.NumberColumn;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.Values;
import whittle.model.formula.Spelling;
import whittle.numeric.Parallel;

/**
 * The belief and the index of each arm of a log, in the epoch to be decided.
 *
 * @param log without what its arms show after they have left
 * @param absorbing the log's observations that say that an arm has left
 */
public record CurrentBeliefs(
        Project project, Log log, List<Integer> absorbing, List<Standing> arms, List<String> notes) {
    /**
     * One arm.
     *
     * @param entry of the project, whose model it follows
     * @param rested the epochs since it was last active; empty if it never was
     * @param lastAction in the epoch before the one to be decided: active or passive, or the name of a listed action
     * @param lastSeen its last observation and when; empty if there is none
     * @param left whether it is in an absorbing state
     * @param mayHaveLeft whether it has not, but was last seen in a state that the fit suspected of being absorbing
     * @param noData the rows of its model that its index rests on and that had no data, in words; empty if there are none
     */
    public record Standing(
            String name,
            int entry,
            Values belief,
            Steps steps,
            OptionalLong rested,
            String lastAction,
            String lastSeen,
            boolean left,
            boolean mayHaveLeft,
            String noData) {
        /** That of the first step. */
        public IndexEstimate index() {
            return steps.indices().get(0);
        }

        public String restedText() {
            return rested.isPresent() ? String.valueOf(rested.getAsLong()) : "always";
        }

        /** That of each step, to four digits or as many as its error allows. */
        public String indexText() {
            return steps.indices().stream().map(Standing::text).collect(Collectors.joining(" / "));
        }

        private static String text(IndexEstimate index) {
            double error = index.error().orElse(0);
            return NumberColumn.of(
                            Values.of(
                                    Double.isFinite(index.index()) && Math.abs(index.index()) > error
                                            ? index.index()
                                            : 0),
                            Values.of(0),
                            4)
                    .estimate(index.index(), Double.isFinite(error) ? error : 0);
        }

        public String errorText() {
            OptionalDouble largest = steps.indices().stream()
                    .flatMapToDouble(step -> step.error().stream())
                    .max();
            return largest.isPresent() ? NumberColumn.error(largest.getAsDouble()) : "";
        }

        public String beliefText() {
            return belief.stream().mapToObj(p -> Numbers.fixed(p, 3)).collect(Collectors.joining(" "));
        }
    }

    public Arm model(Standing arm) {
        return project.arms().get(arm.entry);
    }

    /** Whether there is more to say of an arm than whether it is activated. */
    public boolean namesActions() {
        return project.budget().isPresent();
    }

    /** The epoch to be decided, in words. */
    public String epoch() {
        return log.nextEpochName();
    }

    /**
     * Follows each arm's belief through the log, and indexes it.
     *
     * @param named the observations that are never left, besides those that the project's fit found
     * @throws InvalidInputException if the project is not valid, or the log does not suit it
     */
    public static CurrentBeliefs of(Project project, Log whole, List<String> named, Progress progress) {
        // K is checked later against the log's arms, so it must not be refused here for the project's copies.
        Validator.requireValid(
                project.budget().isPresent() ? project : project.withActiveArms(Math.min(1, project.activeArms())));
        List<Integer> absorbing = absorbing(project, whole, named);
        Log log = whole.endedAt(absorbing);
        List<Map.Entry<Integer, List<Integer>>> members =
                List.copyOf(members(project, log).entrySet());
        Standing[] standings = new Standing[log.arms().size()];
        Set<String> notes = new TreeSet<>();
        log.source().requireEpochOf(project);
        // Beliefs are followed first and in order, so that an impossible row is found early, and always the same one.
        List<BeliefFollower> followers = new ArrayList<>();
        List<List<Values>> beliefs = new ArrayList<>();
        for (Map.Entry<Integer, List<Integer>> group : members) {
            BeliefFollower follower =
                    new BeliefFollower(project.arms().get(group.getKey()).asBelieved(), log, absorbing);

            List<Values> followed = new ArrayList<>();
            for (int arm : group.getValue()) {
                progress.step(0, "Following the beliefs");
                followed.add(follower.belief(arm));
            }
            notes.addAll(follower.notes());
            followers.add(follower);
            beliefs.add(followed);
        }
        List<String> suspected = FitText.suspectedAbsorbing(project);
        AtomicInteger done = new AtomicInteger();
        Parallel.forEach(members.size(), k -> {
            int entry = members.get(k).getKey();
            List<Steps> indices = Steps.at(
                    project.arms().get(entry),
                    project,
                    beliefs.get(k),
                    Progress.of(
                            (fraction, detail) -> progress.report(
                                    (done.get() + fraction) / members.size(), "Indexing " + project.armName(entry)),
                            progress::cancelled));
            for (int place = 0; place < beliefs.get(k).size(); place++) {
                int arm = members.get(k).getValue().get(place);
                standings[arm] = standing(
                        log,
                        log.arms().get(arm),
                        entry,
                        beliefs.get(k).get(place),
                        indices.get(place),
                        followers.get(k),
                        suspected);
            }
            done.incrementAndGet();
        });
        List<Standing> arms = List.of(standings);
        return new CurrentBeliefs(
                project,
                log,
                absorbing,
                arms,
                Stream.of(log.source().notes(), notes, caveats(project, log, arms))
                        .flatMap(Collection::stream)
                        .toList());
    }

    /** Their places among the log's observations. One that the log has yet to show must be known to the project. */
    private static List<Integer> absorbing(Project project, Log log, List<String> named) {
        for (String name : named) {
            if (!log.observations().contains(name)
                    && project.arms().stream()
                            .noneMatch(arm -> arm.states().contains(name)
                                    || Looks.names(arm).contains(name))) {
                throw new InvalidInputException("Neither the log nor the project has \"" + name
                        + "\", so that cannot be absorbing. " + Spelling.advice(name, log.observations()));
            }
        }
        return IntStream.range(0, log.observations().size())
                .filter(j -> named.contains(log.observations().get(j))
                        || project.arms().stream()
                                .allMatch(arm -> Departures.observations(arm)
                                        .contains(log.observations().get(j))))
                .boxed()
                .toList();
    }

    /** The arms of the log by the entry that they follow: that named by their group, or by them, or else the only one. */
    static Map<Integer, List<Integer>> members(Project project, Log log) {
        Map<String, Integer> entries = new HashMap<>();
        IntStream.range(0, project.arms().size())
                .forEach(entry -> entries.merge(project.armName(entry).strip(), entry, (first, second) -> -1));
        Map<Integer, List<Integer>> members = new TreeMap<>();
        for (int arm = 0; arm < log.arms().size(); arm++) {
            Log.History history = log.arms().get(arm);
            Integer entry = entries.getOrDefault(history.group(), entries.get(history.name()));
            String wanted =
                    (history.group().isEmpty() ? "" : "\"" + history.group() + "\" or ") + "\"" + history.name() + "\"";
            if (entry == null ? project.arms().size() > 1 : entry < 0) {
                throw log.error(
                        history.first(),
                        (entry == null ? "no arm of the project is" : "several arms of the project are") + " called "
                                + wanted + ", so this one has no model. Name one after its group or after it.");
            }
            members.computeIfAbsent(entry == null ? 0 : entry, fresh -> new ArrayList<>())
                    .add(arm);
        }
        return members;
    }

    private static Standing standing(
            Log log,
            Log.History history,
            int entry,
            Values belief,
            Steps steps,
            BeliefFollower follower,
            List<String> suspected) {

        int seen = log.lastSeen(history);
        int logged = log.lastLogged(history);
        boolean left = follower.hasLeft(history, belief);

        return new Standing(
                history.name(),
                entry,
                belief,
                steps,
                follower.rested(history),
                follower.lastAction(history),
                seen < 0 ? "" : log.observations().get(log.observation(seen)) + ", " + log.epochName(log.epoch(seen)),
                left,
                !left && logged >= 0 && suspected.contains(log.observations().get(log.observation(logged))),
                left ? "" : follower.noData(history, belief));
    }

    private static List<String> caveats(Project project, Log log, List<Standing> arms) {
        List<String> notes = new ArrayList<>();
        if (arms.stream().anyMatch(Standing::mayHaveLeft)) {
            notes.add(
                    Log.Source.doubt(
                            "the lines that say \"may have left\"",
                            "the fit suspected that \"" + String.join("\", \"", FitText.suspectedAbsorbing(project))
                                    + "\" is absorbing. If an arm there has left for good, say so (with --absorbing), and fit again."));
        }
        FitText.noiseWarning(project)
                .ifPresent(warning -> notes.add(Log.Source.doubt(
                        "the model", "its fit gave a warning. " + warning + " Fit hidden states instead.")));
        arms.stream()
                .map(Standing::entry)
                .distinct()
                .map(entry -> RewardDoubts.of(project.arms().get(entry), log.source()))
                .filter(doubts -> !doubts.isEmpty())
                .findFirst()
                .ifPresent(notes::addAll);
        long left = arms.stream().filter(Standing::left).count();
        if (left > 0) {
            notes.add(left + (left == 1 ? " arm is" : " arms are") + " in an absorbing state, and so never advised.");
        }
        if (arms.stream().anyMatch(arm -> !arm.noData.isEmpty())) {
            notes.add(
                    "A line that says \"no data\" rests on a row of the model that the fit had to borrow. Check that row, and edit it if you know better.");
        }
        if (log.arms().stream().anyMatch(arm -> arm.weight() != 1)) {
            notes.add("Each history is one arm of the list, whatever its weight.");
        }
        if (arms.stream()
                .anyMatch(arm -> project.arms().get(arm.entry).kind() == ArmKind.OBSERVED
                        && arm.belief.stream().noneMatch(p -> p == 1))) {
            notes.add(
                    "An observed arm's coming state is not known yet, so its index is the mean over that state. To give the states, add rows for that epoch with an empty action.");
        }
        if (!project.isPlain()
                && arms.stream()
                        .flatMap(arm -> arm.steps.indices().stream())
                        .anyMatch(step -> step.crossings().size() > 1)) {
            notes.add(
                    "A model is not indexable at some of these beliefs, so its step indices are only a heuristic there.");
        }
        if (arms.stream().anyMatch(arm -> arm.index().error().isEmpty())) {
            notes.add(
                    "This method does not estimate the error of its finite approximation, so only exact ties are marked as close.");
        }
        if (arms.stream().flatMap(arm -> arm.steps.indices().stream()).anyMatch(step -> !step.converged())) {
            notes.add("Some indices did not reach the accuracy asked for; see their errors.");
        }
        return notes;
    }
}
