package whittle.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import whittle.index.UpperBound;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.numeric.Parallel;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.policy.PolicyFactory.Told;
import whittle.policy.catalogue.Contender;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.simulation.PairedGains;
import whittle.simulation.PolicyResult;
import whittle.simulation.PolicyRun;
import whittle.simulation.RunRewards;

/**
 * Runs the policies of a project side by side. Each prepares and plays on threads of its own, so a slow one never holds
 * up the others. The same seed gives the same digits on any number of threads.
 */
public final class Race {
    private static final long SNAPSHOT_MILLIS = 150;

    /** The snapshots for which a stopped race waits. A plug-in may never notice, and is then left behind. */
    private static final int PATIENCE = 20;

    /** Two rewards, with their copies and their text. */
    private static final double RUN_BYTES = 200;

    private final Project project;
    private final RaceModels models;
    private final int threads;
    private final boolean withBound;
    private final List<Contender> contenders;
    private final List<PolicyRun> policyRuns = new ArrayList<>();
    private final Map<String, Standing> preparing = new ConcurrentHashMap<>();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile @Nullable UpperBound bound;

    /**
     * How far one policy has come.
     *
     * @param activity what it is preparing, or empty once it is playing
     */
    public record Standing(PolicyId id, String activity, double fraction, OptionalDouble secondsLeft) {
        public Standing(PolicyKind policy, String activity, double fraction, OptionalDouble secondsLeft) {
            this(PolicyId.of(policy), activity, fraction, secondsLeft);
        }

        /**
         * The kind of the policy.
         *
         * @throws IllegalStateException if the policy is of no such kind; {@link #id} names any
         */
        public PolicyKind policy() {
            return id.requireKind();
        }
    }

    /** Hears of a race several times a second, on the thread that runs it. */
    @FunctionalInterface
    public interface Listener {
        void update(Comparison soFar, List<Standing> standings);
    }

    /** On all cores, with the upper bound. */
    public Race(Project project, Solver solver) {
        this(project, solver, Parallel.CORES, true);
    }

    /** Refuses at once a project that is invalid or too large. */
    public Race(Project project, Solver solver, int threads, boolean withBound) {
        this(project, solver, threads, withBound, List.of());
    }

    /** The same, with further policies that the project may name by their keys. */
    public Race(
            Project project, Solver solver, int threads, boolean withBound, List<? extends PolicyProvider> plugins) {
        this.project = Validator.requireValid(project);
        this.threads = threads;
        this.withBound = withBound;
        if (threads < 1 || threads > 1024) {
            throw new InvalidInputException(Problem.of("threads", "must be from 1 to 1024, not " + threads));
        }
        contenders = new PolicyCatalogue(plugins).raced(project);
        Limits.requireMemory(
                contenders.size() * PolicyRun.bytes(project, threads),
                "The simulation",
                "simulation.horizon",
                "Shorten it, or use fewer policies or arms.");
        models = new RaceModels(project, solver, contenders);
        List<Integer> runs =
                contenders.stream().map(contender -> contender.runs(project)).toList();
        for (Contender contender : contenders) {
            policyRuns.add(new PolicyRun(
                    contender.id(),
                    models.scenario(contender),
                    contender.provider().budget(project),
                    contender.runs(project),
                    runs,
                    threads));
        }
    }

    /** Before it runs: keeps the rewards of each run, by the key of the policy. */
    Map<String, RunRewards> keepEachRun() {
        Limits.requireMemory(
                contenders.stream()
                        .mapToDouble(contender -> RUN_BYTES * contender.runs(project))
                        .sum(),
                "Keeping each run",
                "simulation.runs",
                "Ask for fewer.");
        Map<String, RunRewards> kept = new HashMap<>();
        for (int k = 0; k < contenders.size(); k++) {
            kept.put(
                    contenders.get(k).id().key(),
                    policyRuns.get(k).keepEachRun(contenders.get(k).runs(project)));
        }
        return kept;
    }

    /** While it runs: how long it will take and why, if that is more than a minute. Any thread may ask. */
    Optional<Forecast> forecast() {
        IdentityHashMap<Contender, PolicyRun.Pace> paces = new IdentityHashMap<>();
        for (int k = 0; k < contenders.size(); k++) {
            Contender contender = contenders.get(k);
            policyRuns.get(k).pace().ifPresent(pace -> paces.put(contender, pace));
        }
        return Forecast.of(project, paces, threads);
    }

    /** Runs to the end, once. A cancel returns the runs finished so far. */
    public Comparison run(Progress progress) {
        return run(progress, Optional.empty());
    }

    public Comparison run(Progress progress, Listener listener) {
        return run(progress, Optional.of(listener));
    }

    private Comparison run(Progress progress, Optional<Listener> listener) {
        Progress stop = Progress.until(() -> progress.cancelled() || failure.get() != null);
        Semaphore cores = new Semaphore(threads, true);
        CountDownLatch finished = new CountDownLatch(policyRuns.size() * threads + 1);
        for (int k = 0; k < contenders.size(); k++) {
            enter(contenders.get(k), policyRuns.get(k), cores, stop, finished);
        }
        spawn(finished, () -> {
            if (withBound) {
                bound = models.of(Told.TRUTH).inputs().bound(stop);
            }
        });
        try {
            for (int overdue = 0; overdue < PATIENCE && !finished.await(SNAPSHOT_MILLIS, TimeUnit.MILLISECONDS); ) {
                overdue += stop.cancelled() ? 1 : 0;
                policyRuns.forEach(PolicyRun::releaseOverdueCores);
                List<Standing> standings =
                        policyRuns.stream().map(this::standing).toList();
                report(standings, progress);
                listener.ifPresent(hearing -> hearing.update(snapshot(false), standings));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            failure.compareAndSet(null, new CancellationException("interrupted"));
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        }
        Parallel.rethrow(failure.get());
        return snapshot(true);
    }

    private void enter(
            Contender contender, PolicyRun policyRun, Semaphore cores, Progress stop, CountDownLatch finished) {
        PolicyId id = contender.id();
        Progress preparation = Progress.of(
                (fraction, activity) ->
                        preparing.put(id.key(), new Standing(id, activity, fraction, OptionalDouble.empty())),
                stop::cancelled);
        preparation.report(0, "Preparing " + id.label());
        CachedComputation<Policy> policy = new CachedComputation<>();
        for (int thread = 0; thread < threads; thread++) {
            spawn(finished, () -> {
                Policy prepared = policy.get(() -> models.prepare(contender, preparation), stop);
                preparing.remove(id.key());
                policyRun.play(prepared, cores, stop);
            });
        }
    }

    private void spawn(CountDownLatch finished, Runnable work) {
        Parallel.worker(() -> {
                    try {
                        work.run();
                    } catch (RuntimeException | Error e) {
                        if (!(e instanceof CancellationException)) {
                            failure.compareAndSet(null, e);
                        }
                    } finally {
                        finished.countDown();
                    }
                })
                .start();
    }

    private Standing standing(PolicyRun policyRun) {
        // The cores are shared evenly, so until this policy ends, each other takes as much time, or all that it needs.
        OptionalDouble left = policyRun.pace().filter(own -> !own.atLeast()).stream()
                .mapToDouble(own -> policyRuns.stream()
                        .flatMap(other -> other.pace().stream())
                        .mapToDouble(other -> Math.min(own.left(), other.left()) / threads)
                        .sum())
                .findFirst();
        return preparing.getOrDefault(
                policyRun.id().key(), new Standing(policyRun.id(), "", policyRun.fraction(), left));
    }

    private static void report(List<Standing> standings, Progress progress) {
        Standing slowest = Collections.min(
                standings,
                Comparator.comparingDouble(standing -> standing.activity().isEmpty() ? standing.fraction() : -1));
        String playing = slowest.fraction() < 1 ? "Simulating " + slowest.id().label() : "Upper bound";
        progress.report(slowest.fraction(), slowest.activity().isEmpty() ? playing : slowest.activity());
    }

    private Comparison snapshot(boolean ended) {
        boolean complete =
                policyRuns.stream().allMatch(policyRun -> policyRun.fraction() == 1) && (!withBound || bound != null);
        List<PolicyResult> results = policyRuns.stream()
                .flatMap(policyRun -> policyRun.result().stream())
                .toList();
        List<Note> notes = new ArrayList<>(RaceText.caveats(project, results, complete));
        RaceText.multiplier(project, models.of(Told.MODEL).inputs().knownBound())
                .forEach(text -> notes.add(Note.plain(text)));
        notes.addAll(models.notes());
        RaceText.learning(project, contenders).forEach(text -> notes.add(Note.plain(text)));
        RaceText.plugins(contenders).forEach(text -> notes.add(Note.plain(text)));
        policyRuns.stream()
                .filter(PolicyRun::scoredByRewardPaid)
                .forEach(policyRun -> notes.add(Note.caveat(policyRun.id().label() + RaceText.READ_REWARDS)));
        return new Comparison(
                project,
                ended ? PairedGains.settled(results) : results,
                bound,
                notes.stream().map(Note::text).toList(),
                complete,
                notes.stream().filter(Note::caveat).map(Note::text).toList());
    }
}
