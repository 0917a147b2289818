package whittle.simulation;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.plugin.Policy;

/** Plays batches of one policy on one thread, taking turns on the cores with the other policies. */
final class Runner {
    private static final long TURN_NANOS = 20_000_000;

    private final Project project;
    private final Tally tally;
    private final RunRewards eachRun;
    private final Semaphore cores;
    private final Progress progress;
    private final Environment environment;
    private final FairnessCounter fairness;
    private final double[] curves;
    private final AtomicBoolean hasCore = new AtomicBoolean();
    private final AtomicLong epochs = new AtomicLong();

    private volatile long turnBegan;
    private boolean playing;
    private boolean firstRun;
    private long earlierTurns;

    Runner(
            Project project,
            Environment environment,
            Tally tally,
            RunRewards eachRun,
            Semaphore cores,
            Progress progress) {
        this.project = project;
        this.environment = environment;
        this.tally = tally;
        this.eachRun = eachRun;
        this.cores = cores;
        this.progress = progress;
        fairness = environment.newCounter();
        curves = new double[3 * project.simulation().horizon()];
    }

    void run(Policy policy) {
        Policy.Player player = policy.player(this::checkpoint);
        beginTurn();
        try {
            while (!tally.allIssued()) {
                int number = tally.claim();
                if (number < 0) {
                    progress.checkCancelled();
                    giveWay(true);
                } else {
                    tally.finish(number, play(number, player));
                }
            }
        } finally {
            endTurn();
        }
    }

    boolean scoredByRewardPaid() {
        return environment.scoredByRewardPaid();
    }

    long epochs() {
        return epochs.get();
    }

    /** The time spent playing. The time spent waiting for a core is not this policy's. */
    synchronized double seconds() {
        return (earlierTurns + (playing ? System.nanoTime() - turnBegan : 0)) / 1e9;
    }

    /** If the policy has thought for several turns without a checkpoint, lets the others go on beside it. */
    synchronized void releaseOverdueCore() {
        if (System.nanoTime() - turnBegan > 5 * TURN_NANOS) {
            releaseCore();
        }
    }

    private Batch play(int number, Policy.Player player) {
        SimulationSettings settings = project.simulation();
        Batch batch = tally.emptyBatch();
        double began = seconds();
        for (int run = tally.start(number); run < tally.start(number + 1); run++) {
            firstRun = run == 0;
            checkpoint();
            environment.reset(settings.seed(), run);
            playEpisode(player, settings.horizon(), batch);
            if (number == 0) {
                batch.seconds = seconds() - began;
                tally.preview(batch);
            }
        }
        batch.seconds = seconds() - began;
        return batch;
    }

    private void playEpisode(Policy.Player player, int horizon, Batch batch) {
        double discount = project.discount();
        double total = 0;
        double discounted = 0;
        double weight = 1;
        for (int t = 0; t < horizon; t++) {
            environment.step(player);
            environment.count(fairness);
            double reward = environment.expectedReward();
            total += reward;
            discounted += weight * reward;
            // Subnormal numbers are very slow, and add nothing.
            weight = weight < 1e-200 ? 0 : weight * discount;
            curves[t] = reward;
            curves[horizon + t] = total / (t + 1);
            curves[2 * horizon + t] = discounted;
            epochs.setRelease(epochs.getPlain() + 1);
            if (t % 64 == 63 || !hasCore.get()) {
                checkpoint();
            }
        }
        batch.curves.add(curves);
        fairness.finish(horizon, batch);
        batch.impossibleFeedback += environment.impossibleFeedback();
        batch.averageSum += total / horizon;
        batch.discountedSum += discounted;
        eachRun.put((int) environment.beliefs().run(), total / horizon, discounted);
    }

    private void checkpoint() {
        if (System.nanoTime() - turnBegan > TURN_NANOS) {
            progress.checkCancelled();
            if (firstRun) {
                // The policy has no curve until this run ends, so it goes on beside the others instead of waiting.
                releaseCore();
            } else {
                giveWay(false);
            }
        }
    }

    /** Lets another policy have the core. */
    private void giveWay(boolean idle) {
        endTurn();
        if (idle) {
            LockSupport.parkNanos(200_000);
        }
        beginTurn();
    }

    private void beginTurn() {
        cores.acquireUninterruptibly();
        synchronized (this) {
            turnBegan = System.nanoTime();
            playing = true;
            hasCore.set(true);
        }
    }

    private synchronized void endTurn() {
        earlierTurns += System.nanoTime() - turnBegan;
        playing = false;
        releaseCore();
    }

    private void releaseCore() {
        if (hasCore.getAndSet(false)) {
            cores.release();
        }
    }
}
