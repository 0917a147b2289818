package whittle.fit.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import whittle.fit.EntryEstimates;
import whittle.fit.Log;
import whittle.fit.ProjectBootstrap;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Rules;
import whittle.model.Values;
import whittle.model.slot.Slot;
import whittle.simulation.Budget;

/**
 * Each arm's index under each of many models, fitted to resamples of the log. Under each, the arm's belief is followed
 * afresh through its real history.
 *
 * @param draws for each model, the {@link Steps#scores} in the order of the log's arms; empty if none were made
 * @param declined whether none were made only because none were asked for
 * @param notes how they were made, or why they were not
 */
public record ResampledIndices(List<List<Values>> draws, boolean declined, List<String> notes) {
    private static final String LEFT_OUT = "The doubt about the model is left out, ";

    public static final ResampledIndices NONE =
            none(false, "so a choice is too close to call only by the error of computing its index.");

    private static final ResampledIndices TOO_SLOW = none(
            true, "since resampling so long a log or so many models takes long. Ask for the resamples to have it.");

    /** With fewer, a chance has a standard error above 0.08. */
    private static final int FEWEST = 40;

    private static final int MOST = 10_000;
    /** The seconds of one core that the default may take, by a rough forecast. The clock is never read. */
    private static final double SECONDS = 12;

    private static final int MOST_ROWS = 200_000;
    /** A log with less than this share of the fit's data is another log. */
    private static final double SAME_LOG = 0.8;

    private static ResampledIndices none(boolean declined, String reason) {
        return new ResampledIndices(List.of(), declined, List.of(LEFT_OUT + reason));
    }

    /**
     * Draws the models, if the project was fitted and the log suits it.
     *
     * @param wanted how many; null for up to 200, as far as that is quick
     */
    public static ResampledIndices of(CurrentBeliefs current, @Nullable Integer wanted, Progress progress) {
        if (wanted != null && wanted != 0 && (wanted < FEWEST || wanted > MOST)) {
            throw new InvalidInputException("The chances take from " + FEWEST + " to " + MOST + " resamples, not "
                    + wanted + ". 0 leaves them out.");
        }
        if (wanted != null && wanted == 0) {
            return NONE;
        }
        Project project = current.project();
        Map<Integer, List<Integer>> members = CurrentBeliefs.members(project, current.log());
        if (members.keySet().stream()
                .anyMatch(entry -> !Slot.isFitted(project.arms().get(entry)))) {
            return none(
                    false, "since the project does not come from a fit. An error is only that of computing the index.");
        }
        if (wanted == null && affordable(project, current.log(), members, 0) < FEWEST) {
            return TOO_SLOW;
        }
        try {
            ProjectBootstrap bootstrap = new ProjectBootstrap(project, current.log(), members, progress.stage(0, 0.05));
            int count = wanted != null ? wanted : affordable(project, current.log(), members, bootstrap.work());
            if (count < FEWEST) {
                return TOO_SLOW;
            }
            String share = "this log holds " + Numbers.fixed(100 * bootstrap.shareOfData(), 0)
                    + "% of the data that the project was fitted to";
            if (wanted == null && bootstrap.shareOfData() < SAME_LOG) {
                return none(true, "since " + share + ". Give the whole log to have it.");
            }
            List<String> notes = new ArrayList<>(
                    List.of(
                            "An arm's chance is how often it is chosen under " + count
                                    + " models, fitted to resamples of this log. A choice is too close to call unless nine in ten agree with it."));
            if (bootstrap.shareOfData() < SAME_LOG || bootstrap.shareOfData() > 1 / SAME_LOG) {
                notes.add("The chances may disagree with the list, since " + share + ". Fit it again.");
            }
            if (bootstrap.lacksRewards()) {
                notes.add("This log has no rewards, so the chances leave out the doubt about them.");
            }
            return new ResampledIndices(
                    draws(current, members, bootstrap, count, progress.stage(0.05, 1)), false, List.copyOf(notes));
        } catch (InvalidInputException e) {
            // The list itself is sound, so it is not withheld.
            return none(false, "since the project cannot be fitted again to this log. " + e.getMessage());
        }
    }

    /** @param work that of one pass over the log, which for an observed chain grows with its gaps; 0 if not known yet */
    private static int affordable(Project project, Log log, Map<Integer, List<Integer>> members, double work) {
        Arm arm = project.arms().get(members.keySet().iterator().next());
        double m = arm.stateCount();
        // Each further step has its own indices, and makes every index dearer.
        double steps = 2.0 * arm.actionCount() - 3;
        double seconds = arm.kind() == ArmKind.HIDDEN
                ? 1e-7 * log.size() * m * m
                        + 1e-3 * steps * members.size() * m * m * m
                        + 5e-5 * steps * log.arms().size() * m
                : 0.3 * work
                        + 1e-7 * log.size()
                        + steps * members.size() * (2e-4 + 1e-7 * m * m * m)
                        + 1e-6 * log.arms().size() * m;
        return log.size() > MOST_ROWS
                ? 0
                : (int) Math.min(EntryEstimates.RESAMPLES, 10 * Math.floor(SECONDS / seconds / 10));
    }

    private static List<List<Values>> draws(
            CurrentBeliefs current,
            Map<Integer, List<Integer>> members,
            ProjectBootstrap bootstrap,
            int count,
            Progress progress) {
        Project coarse = EntryEstimates.coarse(current.project());
        List<List<Integer>> groups = List.copyOf(members.values());
        Progress quiet = Progress.until(progress::cancelled);
        return EntryEstimates.each(count, progress, "Resampling the log", number -> {
            List<Arm> models = bootstrap.draw(number, quiet);
            Values[] indices = new Values[current.arms().size()];
            for (int k = 0; k < groups.size(); k++) {
                BeliefFollower follower = new BeliefFollower(models.get(k), current.log(), current.absorbing());
                List<Integer> places = groups.get(k);
                List<Steps> found = Steps.at(
                        models.get(k),
                        coarse,
                        places.stream().map(follower::lenientBelief).toList(),
                        quiet);
                IntStream.range(0, places.size())
                        .forEach(at -> indices[places.get(at)] = found.get(at).scores());
            }
            return List.of(indices);
        });
    }

    /**
     * How often each arm gets each action, by its place in the log. Arms that tie for the last places share them.
     *
     * @param free the places of the arms that may be activated
     */
    double[][] chances(CurrentBeliefs current, int[] free, Budget budget, Rules rules) {
        if (!budget.byCost() && !rules.limitsRest()) {
            return Arrays.stream(chancesOfRanking(free, budget))
                    .mapToObj(chance -> new double[] {1 - chance, chance})
                    .toArray(double[][]::new);
        }
        double[][] times =
                draws.get(0).stream().map(scores -> new double[scores.size()]).toArray(double[][]::new);
        UniformRandomProvider random =
                RandomSource.SPLIT_MIX_64.create(current.project().simulation().seed());
        for (List<Values> scores : draws) {
            // A new order each time shares out the ties.
            int[] order = ArraySampler.shuffle(random, free.clone());
            int[] actions = new Grant(current, order, scores::get, budget, rules).actions;
            IntStream.range(0, order.length).forEach(k -> times[order[k]][actions[k]]++);
        }
        return Stream.of(times)
                .map(own ->
                        Arrays.stream(own).map(count -> count / draws.size()).toArray())
                .toArray(double[][]::new);
    }

    /** Where the K highest are taken, ties can be shared exactly. */
    private double[] chancesOfRanking(int[] free, Budget budget) {
        double[] chances = new double[draws.get(0).size()];
        for (List<Values> scores : draws) {
            Values indices = Values.of(scores.size(), arm -> scores.get(arm).get(1));
            double[] sorted = Arrays.stream(free)
                    .mapToDouble(indices::get)
                    .filter(index -> index >= budget.leastPriority())
                    .sorted()
                    .toArray();
            int taken = Math.min(budget.arms(), sorted.length);
            if (taken > 0) {
                double last = sorted[sorted.length - taken];
                double left = taken
                        - Arrays.stream(sorted).filter(index -> index > last).count();
                double share = left
                        / Arrays.stream(sorted).filter(index -> index == last).count();
                for (int arm : free) {
                    chances[arm] += indices.get(arm) > last ? 1 : indices.get(arm) == last ? share : 0;
                }
            }
        }
        return Arrays.stream(chances).map(times -> times / draws.size()).toArray();
    }
}
