package whittle.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.belief.BeliefSpace;
import whittle.belief.Dynamics;
import whittle.index.ArmJob;
import whittle.index.ArmSolution;
import whittle.index.IndexResult;
import whittle.index.RaceIndex;
import whittle.index.pointbased.map.IndexMap;
import whittle.index.pointbased.map.StepMap;
import whittle.index.truearm.ActionArm;
import whittle.index.truearm.TrueArm;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Criterion;
import whittle.model.IndexSettings;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.numeric.Parallel;

/**
 * Indexes the arms of projects. It remembers recent solutions by content, so identical arms are solved once and an edit
 * recomputes only what it touched. It is safe to share among threads.
 */
public final class Solver {
    /** Everything that a solution depends on. */
    public record Key(Arm essence, Criterion criterion, IndexSettings settings) {
        public Key(Arm essence, double discount, IndexSettings settings) {
            this(essence, new Criterion(discount), settings);
        }

        public double discount() {
            return criterion.discount();
        }

        public static Key of(Project project, int entry) {
            return new Key(project.arms().get(entry).essence(), project.criterion(), project.index());
        }

        // Written out, since linking a record's own costs a short race 20 ms.
        @Override
        public int hashCode() {
            return Objects.hash(
                    essence, criterion.discount(), settings.depth(), settings.epsilon(), settings.accuracy());
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && essence.equals(key.essence)
                    && criterion.equals(key.criterion)
                    && settings.equals(key.settings);
        }
    }

    private final RecentValues<Key, ArmSolution> solutions = new RecentValues<>();
    private final RecentValues<Key, RaceIndex> maps = new RecentValues<>();

    /** The solution of one entry if it is at hand. This never computes, and makes the solver forget nothing. */
    public Optional<ArmSolution> known(Project project, int entry) {
        return solutions
                .peek(Key.of(project, entry))
                .map(solution -> solution.namedAfter(project.arms().get(entry)));
    }

    /** Solves one entry. Problems elsewhere in the project do not matter. */
    public ArmSolution solve(Project project, int entry, Progress progress) {
        return solve(project, entry, progress, draft -> {});
    }

    /** The same, telling of the ever sharper drafts that solving the true arm makes, on the calling thread. */
    public ArmSolution solve(Project project, int entry, Progress progress, Consumer<ArmSolution> drafts) {
        return slot(project, entry)
                .get(
                        () -> job(project, entry, progress.stage(0, 0.05)).solve(progress.stage(0.05, 1), drafts),
                        progress)
                .namedAfter(project.arms().get(entry));
    }

    /** Takes indices that {@link #solve} once gave for this entry of this project, and rebuilds only the belief space. */
    public ArmSolution restore(Project project, int entry, IndexResult result, Progress progress) {
        return slot(project, entry)
                .get(() -> job(project, entry, progress).restore(result), progress)
                .namedAfter(project.arms().get(entry));
    }

    /** One solution for each entry of a valid project, on all cores. */
    public List<ArmSolution> solveAll(Project project, Progress progress) {
        Validator.requireValid(project);
        int[] firstOf = firstEntries(project);
        ArmSolution[] solved = new ArmSolution[firstOf.length];
        List<Integer> missing = new ArrayList<>();
        for (int entry : distinct(firstOf)) {
            known(project, entry).ifPresentOrElse(solution -> solved[entry] = solution, () -> missing.add(entry));
        }

        // Every space is built first, so that an arm too large for memory is refused before the long work begins.
        ArmJob[] jobs = new ArmJob[missing.size()];
        Shares building = new Shares(project, missing, progress.stage(0, 0.1));
        Parallel.forEach(jobs.length, k -> jobs[k] = building.run(k, part -> job(project, missing.get(k), part)));
        double largest = Arrays.stream(jobs).mapToDouble(ArmJob::bytes).max().orElse(1);
        Shares solving = new Shares(project, missing, progress.stage(0.1, 1));
        Parallel.forEach(
                jobs.length,
                (int) Math.max(1, Math.min(Parallel.CORES, Limits.usableHeap() / largest)),
                k -> solved[missing.get(k)] =
                        solving.run(k, part -> slot(project, missing.get(k)).get(() -> jobs[k].solve(part), part)));
        return IntStream.range(0, firstOf.length)
                .mapToObj(entry ->
                        solved[firstOf[entry]].namedAfter(project.arms().get(entry)))
                .toList();
    }

    /** For each entry, the first that is the same arm. */
    private static int[] firstEntries(Project project) {
        Map<Arm, Integer> firstEntries = new HashMap<>();
        int[] firstOf = new int[project.arms().size()];
        for (int entry = 0; entry < firstOf.length; entry++) {
            firstOf[entry] = firstEntries.merge(project.arms().get(entry).essence(), entry, Math::min);
        }
        return firstOf;
    }

    private static List<Integer> distinct(int[] firstOf) {
        return IntStream.range(0, firstOf.length)
                .filter(entry -> firstOf[entry] == entry)
                .boxed()
                .toList();
    }

    /** What the Whittle policy ranks each entry of a valid project by. It never depends on what else was solved. */
    List<RaceIndex> raceIndices(Project project, Progress progress) {
        if (!project.index().asksForTrueArm()) {
            return solveAll(project, progress).stream().map(RaceIndex::of).toList();
        }
        return byEntry(project, progress, (entry, part) -> raceIndex(project, entry, part));
    }

    /** One result for each entry, worked out on all cores, and once for entries that are the same arm. */
    private static <T> List<T> byEntry(Project project, Progress progress, BiFunction<Integer, Progress, T> work) {
        int[] firstOf = firstEntries(project);
        List<Integer> entries = distinct(firstOf);
        Map<Integer, T> results = new ConcurrentHashMap<>();
        Shares shares = new Shares(project, entries, progress);
        Parallel.forEach(
                entries.size(),
                k -> results.put(entries.get(k), shares.run(k, part -> work.apply(entries.get(k), part))));
        return Arrays.stream(firstOf).mapToObj(results::get).toList();
    }

    private RaceIndex raceIndex(Project project, int entry, Progress progress) {
        Arm arm = project.arms().get(entry);
        Dynamics dynamics = arm.kind() == ArmKind.HIDDEN ? new Dynamics(arm) : null;
        if (dynamics == null || !ArmJob.solvesTrueArm(dynamics, project.index())) {
            return RaceIndex.of(solve(project, entry, progress));
        }
        double accuracy = project.index().accuracy();
        Key key = new Key(arm.essence(), project.criterion(), IndexSettings.DEFAULT.withAccuracy(accuracy));
        return maps.slot(key, project.arms().size())
                .get(
                        () -> dynamics.isPlain()
                                ? RaceIndex.of(
                                        IndexMap.of(new TrueArm(dynamics, project.discount()), accuracy, progress))
                                : RaceIndex.ofSteps(
                                        StepMap.of(new ActionArm(dynamics, project.discount()), accuracy, progress)),
                        progress);
    }

    /** The belief space of each entry of a valid project, without indices; empty for an observed arm. */
    public static List<Optional<BeliefSpace>> spaces(Project project, Progress progress) {
        Validator.requireValid(project);
        return byEntry(project, progress, (entry, part) -> {
            Arm arm = project.arms().get(entry).essence();
            return arm.kind() == ArmKind.OBSERVED
                    ? Optional.empty()
                    : Optional.of(BeliefSpace.of(new Dynamics(arm), project.index(), part));
        });
    }

    private static ArmJob job(Project project, int entry, Progress progress) {
        List<Problem> problems = Validator.problems(project, entry);
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
        return new ArmJob(project.arms().get(entry), project.criterion(), project.index(), progress);
    }

    private CachedComputation<ArmSolution> slot(Project project, int entry) {
        return solutions.slot(Key.of(project, entry), project.arms().size());
    }

    /** Adds up the progress of work on several entries, and names the entry when one is refused. */
    private static final class Shares {
        private final Project project;
        private final List<Integer> entries;
        private final Progress whole;
        private final double[] done;
        private double total;

        Shares(Project project, List<Integer> entries, Progress whole) {
            this.project = project;
            this.entries = entries;
            this.whole = whole;
            done = new double[entries.size()];
        }

        <T> T run(int k, Function<Progress, T> work) {
            int entry = entries.get(k);
            String activity = "Indexing " + project.armName(entry);
            try {
                T result =
                        work.apply(Progress.of((fraction, detail) -> advance(k, fraction, activity), whole::cancelled));
                advance(k, 1, activity);
                return result;
            } catch (InvalidInputException e) {
                String name = project.arms().get(entry).name();
                throw new InvalidInputException(e.problems().stream()
                        .map(p -> new Problem(entry, name, p.key(), p.row(), p.column(), p.message()))
                        .toList());
            }
        }

        private synchronized void advance(int k, double fraction, String activity) {
            total += Math.max(0, fraction - done[k]);
            done[k] = Math.max(fraction, done[k]);
            whole.report(total / done.length, activity);
        }
    }
}
