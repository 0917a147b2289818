package whittle.simulation;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import whittle.model.ArmKind;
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
    private volatile @Nullable Policy policy;
    private volatile long began;

    public PolicyRun(PolicyId id, Scenario scenario, Budget budget, int threads) {
        this.id = id;
        this.budget = budget;
        this.scenario = scenario;
        Population population = scenario.believed();
        tally = new Tally(population.project().simulation(), population.size(), threads);
    }

    /** The memory that one policy takes, which does not depend on the number of runs. */
    public static double bytes(Project project, int threads) {
        double environment = project.arms().stream()
                .mapToDouble(arm -> arm.copies() * (300 + (arm.kind() == ArmKind.HIDDEN ? 8.0 * arm.stateCount() : 0)))
                .sum();
        double batch = Batch.bytes(project.simulation().horizon(), project.armCount());
        return threads * (2 * environment + (Tally.BATCHES_PER_THREAD + 1) * batch)
                + 3 * batch
                + Tally.bytesOverTime(project.simulation().horizon());
    }

    /**
     * Plays runs on the calling thread until none is left. Call it from as many threads as the constructor was told.
     *
     * @param cores a fair semaphore with a permit for each core, shared by all policies so that none holds up another
     */
    public void play(Policy prepared, Semaphore cores, Progress progress) {
        if (policy == null) {
            began = System.nanoTime();
            policy = prepared;
        }
        new Runner(scenario.believed().project(), new Environment(scenario, budget, id.label()), tally, cores, progress)
                .run(prepared);
    }

    public PolicyId id() {
        return id;
    }

    /** Empty until a first batch of runs has finished. */
    public Optional<PolicyResult> result() {
        Policy playing = policy;
        return playing == null
                ? Optional.empty()
                : tally.result(id, scenario.differs() ? OptionalDouble.empty() : playing.exactDiscountedReward());
    }

    public double fraction() {
        return tally.fraction();
    }

    /** At the pace so far; empty until there is one. */
    public OptionalDouble secondsLeft() {
        double done = fraction();
        return done == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of((System.nanoTime() - began) / 1e9 * (1 - done) / done);
    }
}
