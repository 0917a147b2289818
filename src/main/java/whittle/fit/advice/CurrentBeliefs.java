package whittle.fit.advice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.fit.BeliefTracker;
import whittle.fit.CalendarUnit;
import whittle.fit.Log;
import whittle.index.BeliefIndices;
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
import whittle.numeric.Parallel;

/**
 * The belief and the index of each arm of a log, in the epoch to be decided.
 *
 * @param epoch that epoch in words: the one after the log's last, or the last itself if its actions are all open
 */
public record CurrentBeliefs(Project project, String epoch, List<Standing> arms, List<String> notes) {
    /**
     * One arm.
     *
     * @param entry of the project, whose model it follows
     * @param rested the epochs since it was last active; empty if it never was
     * @param lastSeen its last observation and when; empty if there is none
     */
    public record Standing(
            String name, int entry, Values belief, IndexEstimate index, OptionalLong rested, String lastSeen) {
        /** In the epoch before the one to be decided. */
        public String lastAction() {
            return rested.orElse(1) == 0 ? "active" : "passive";
        }

        public String restedText() {
            return rested.isPresent() ? String.valueOf(rested.getAsLong()) : "always";
        }

        /** To four digits, or as many as its error allows. */
        public String indexText() {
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
            return index.error().isPresent() ? NumberColumn.error(index.error().getAsDouble()) : "";
        }

        public String beliefText() {
            return belief.stream().mapToObj(p -> Numbers.fixed(p, 3)).collect(Collectors.joining(" "));
        }
    }

    /**
     * Follows each arm's belief through the log, and indexes it.
     *
     * @throws InvalidInputException if the project is not valid, or the log does not suit it
     */
    public static CurrentBeliefs of(Project project, Log log, Progress progress) {
        // K is checked later against the log's arms, so it must not be refused here for the project's copies.
        Validator.requireValid(project.withActiveArms(Math.min(1, project.activeArms())));
        long next = log.lastEpoch() + (log.count(row -> log.action(row) == Log.Action.OPEN) > 0 ? 0 : 1);
        List<Map.Entry<Integer, List<Integer>>> members =
                List.copyOf(members(project, log).entrySet());
        Standing[] standings = new Standing[log.arms().size()];
        Set<String> notes = new ConcurrentSkipListSet<>();
        CalendarUnit bin = log.source().bin();
        CalendarUnit.statedIn(project.description())
                .filter(fitted -> bin != null && fitted != bin)
                .ifPresent(fitted -> {
                    throw new InvalidInputException("The project's notes say that its epoch is a " + fitted.key()
                            + ", but the log is read by the "
                            + Objects.requireNonNull(bin).key() + ". Read it alike, or change the notes.");
                });
        // Beliefs are followed first and in order, so that an impossible row is found early, and always the same one.
        List<List<Values>> beliefs = members.stream()
                .map(group -> follow(
                        project.arms().get(group.getKey()).asBelieved(), log, group.getValue(), next, notes, progress))
                .toList();
        AtomicInteger done = new AtomicInteger();
        Parallel.forEach(members.size(), k -> {
            int entry = members.get(k).getKey();
            List<Values> distinct = beliefs.get(k).stream().distinct().toList();
            List<IndexEstimate> indices = BeliefIndices.of(
                    project.arms().get(entry).essence(),
                    project.criterion(),
                    project.index(),
                    distinct.stream().map(Values::toArray).toArray(double[][]::new),
                    Progress.of(
                            (fraction, detail) -> progress.report(
                                    (done.get() + fraction) / members.size(), "Indexing " + project.armName(entry)),
                            progress::cancelled));
            Map<Values, IndexEstimate> byBelief = new HashMap<>();
            distinct.forEach(belief -> byBelief.put(belief, indices.get(byBelief.size())));
            for (int place = 0; place < beliefs.get(k).size(); place++) {
                int arm = members.get(k).getValue().get(place);
                Values belief = beliefs.get(k).get(place);
                standings[arm] = standing(
                        log, log.arms().get(arm), entry, belief, Objects.requireNonNull(byBelief.get(belief)), next);
            }
            done.incrementAndGet();
        });
        List<Standing> arms = List.of(standings);
        return new CurrentBeliefs(
                project,
                log.epochName(next),
                arms,
                Stream.of(log.source().notes(), notes, caveats(project, arms))
                        .flatMap(Collection::stream)
                        .toList());
    }

    /** The arms of the log by the entry that they follow: that named by their group, or by them, or else the only one. */
    private static Map<Integer, List<Integer>> members(Project project, Log log) {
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

    private static List<Values> follow(
            Arm model, Log log, List<Integer> arms, long next, Set<String> notes, Progress progress) {
        BeliefTracker tracker = new BeliefTracker(model);
        LabelMatch labels = new LabelMatch(log, model, tracker);
        labels.note().ifPresent(notes::add);
        double[] start = tracker.start();
        List<Values> beliefs = new ArrayList<>();
        for (int arm : arms) {
            progress.step(0, "Following the beliefs");
            Log.History history = log.arms().get(arm);
            double[] belief = start;
            // An observed arm's initial state is only a guess here, so its first observation overrides it.
            boolean guessed = model.kind() == ArmKind.OBSERVED;
            for (int row = history.first(); row < history.end(); row++) {
                if (log.observation(row) != Log.UNSEEN) {
                    int at = row;
                    double[] likelihood = labels.likelihood(row);
                    belief = BeliefTracker.seen(guessed ? likelihood : belief, likelihood)
                            .orElseThrow(
                                    () -> log.error(
                                            at,
                                            "the model rules out that arm " + history.name() + " shows \""
                                                    + log.observations().get(log.observation(at))
                                                    + "\" after its earlier rows. Correct the log, or give that a chance above 0 in the model."));
                    guessed = false;
                }
                belief = tracker.moved(
                        belief,
                        log.action(row) == Log.Action.ACTIVE,
                        (row + 1 < history.end() ? log.epoch(row + 1) : next) - log.epoch(row));
            }
            beliefs.add(Values.of(belief));
        }
        return beliefs;
    }

    private static Standing standing(
            Log log, Log.History history, int entry, Values belief, IndexEstimate index, long next) {
        OptionalLong rested = OptionalLong.empty();
        int seen = -1;
        for (int row = history.first(); row < history.end(); row++) {
            rested = log.action(row) == Log.Action.ACTIVE ? OptionalLong.of(next - log.epoch(row) - 1) : rested;
            seen = log.observation(row) != Log.UNSEEN ? row : seen;
        }
        return new Standing(
                history.name(),
                entry,
                belief,
                index,
                rested,
                seen < 0 ? "" : log.observations().get(log.observation(seen)) + ", " + log.epochName(log.epoch(seen)));
    }

    private static List<String> caveats(Project project, List<Standing> arms) {
        List<String> notes = new ArrayList<>(
                List.of("An error is that of computing the index. It leaves out any doubt about the model itself."));
        if (arms.stream()
                .anyMatch(arm -> project.arms().get(arm.entry).kind() == ArmKind.OBSERVED
                        && arm.belief.stream().noneMatch(p -> p == 1))) {
            notes.add(
                    "An observed arm's coming state is not known yet, so its index is the mean over that state. To give the states, add rows for that epoch with an empty action.");
        }
        if (arms.stream().anyMatch(arm -> arm.index.error().isEmpty())) {
            notes.add(
                    "This method does not estimate the error of its finite approximation, so only exact ties are marked as close.");
        }
        if (arms.stream().anyMatch(arm -> !arm.index.converged())) {
            notes.add("Some indices did not reach the accuracy asked for; see their errors.");
        }
        return notes;
    }
}
