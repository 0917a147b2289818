package whittle.simulation;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import whittle.model.PolicyId;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.plugin.Policy;

/** One policy in a Monte Carlo race. Any thread may read its results while it runs. */
public final class PolicyRun {
    private final PolicyId id;
    private final Scenario scenario;
    private final Budget budget;
    private final Tally tally;
    private final List<Runner> runners = new CopyOnWriteArrayList<>();
    private volatile @Nullable Policy policy;

    private volatile RunRewards eachRun = new RunRewards(0);

    // The pace is measured from the earlier mark. Both move on, so that the slow start of compiled code is forgotten.
    private Mark earlier = new Mark(0, 0);
    private Mark later = earlier;

    /** The time spent and the epochs played up to some moment, summed over threads. */
    private record Mark(double seconds, long epochs) {}

    /**
     * The pace of a policy, in seconds on one core.
     *
     * @param spent the time that it has played
     * @param atLeast whether it has yet to finish an epoch, so that the times are only lower bounds
     */
    public record Pace(double spent, double perRun, double left, boolean atLeast) {}

    /** With this many runs, in a race whose policies have the runs listed. */
    public PolicyRun(PolicyId id, Scenario scenario, Budget budget, int runs, List<Integer> everyones, int threads) {
        this.id = id;
        this.budget = budget;
        this.scenario = scenario;
        Population population = scenario.believed();
        tally = new Tally(population.project().simulation(), runs, everyones, population.size(), threads);
    }

    /** The memory that one policy takes, which does not depend on the number of runs. */
    public static double bytes(Project project, int threads) {
        double batch = Batch.bytes(project.simulation().horizon(), project.armCount());
        return threads
                        * (Environment.bytes(project)
                                + (double) FairnessCounter.BYTES_PER_ARM * project.armCount()
                                + (Tally.BATCHES_PER_THREAD + 1) * batch)
                + 3 * batch
                + Tally.bytesOverTime(project.simulation().horizon());
    }

    /**
     * Plays runs on the calling thread until none is left. Call it from as many threads as the constructor was told.
     *
     * @param cores a fair semaphore with a permit for each core, shared by all policies so that none holds up another
     */
    public void play(Policy prepared, Semaphore cores, Progress progress) {
        policy = prepared;
        Runner runner = new Runner(
                scenario.believed().project(),
                new Environment(scenario, budget, id.label()),
                tally,
                eachRun,
                cores,
                progress);
        runners.add(runner);
        runner.run(prepared);
    }

    /** Call it several times a second, so that a policy which thinks long in one epoch does not hold up the others. */
    public void releaseOverdueCores() {
        runners.forEach(Runner::releaseOverdueCore);
    }

    /** Before it plays: keeps the rewards of its first so many runs. */
    public RunRewards keepEachRun(int runs) {
        eachRun = new RunRewards(runs);
        return eachRun;
    }

    public PolicyId id() {
        return id;
    }

    /** Empty until a first run has finished. */
    public Optional<PolicyResult> result() {
        Policy playing = policy;
        return playing == null
                ? Optional.empty()
                : tally.result(id, scenario.differs() ? OptionalDouble.empty() : playing.exactDiscountedReward());
    }

    /** Whether the policy has read rewards that tell more than the feedback: see {@link whittle.plugin.Experience}. */
    public boolean scoredByRewardPaid() {
        return runners.stream().anyMatch(Runner::scoredByRewardPaid);
    }

    public double fraction() {
        return tally.fraction();
    }

    /** From the epochs played lately, so it needs no whole run. Empty until the policy plays. */
    public synchronized Optional<Pace> pace() {
        Mark now = new Mark(
                runners.stream().mapToDouble(Runner::seconds).sum(),
                runners.stream().mapToLong(Runner::epochs).sum());
        if (now.seconds == 0) {
            return Optional.empty();
        }
        int horizon = scenario.believed().project().simulation().horizon();
        // Epochs differ in cost, so a mark moves only by whole runs' worth.
        if (now.seconds > 1.5 * later.seconds && now.epochs >= later.epochs + horizon) {
            earlier = later;
            later = now;
        }
        double perEpoch =
                (now.seconds - earlier.seconds) / (now.epochs == 0 ? runners.size() : now.epochs - earlier.epochs);
        double epochsLeft = Math.max(0, tally.expectedRuns() * horizon - now.epochs);
        return Optional.of(new Pace(now.seconds, perEpoch * horizon, perEpoch * epochsLeft, now.epochs == 0));
    }
}
