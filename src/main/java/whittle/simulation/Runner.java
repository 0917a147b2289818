package whittle.simulation;

import java.util.concurrent.Semaphore;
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
    private final Semaphore cores;
    private final Progress progress;
    private final Environment environment;
    private final double[] curves;
    private long turnBegan;
    private long waited;

    Runner(Project project, Environment environment, Tally tally, Semaphore cores, Progress progress) {
        this.project = project;
        this.environment = environment;
        this.tally = tally;
        this.cores = cores;
        this.progress = progress;
        curves = new double[3 * project.simulation().horizon()];
    }

    void run(Policy policy) {
        Policy.Player player = policy.player(this::checkpoint);
        cores.acquireUninterruptibly();
        turnBegan = System.nanoTime();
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
            cores.release();
        }
    }

    private Batch play(int number, Policy.Player player) {
        SimulationSettings settings = project.simulation();
        Batch batch = tally.emptyBatch();
        long began = System.nanoTime() - waited;
        int first = number * tally.batchSize;
        for (int run = first; run < Math.min(settings.runs(), first + tally.batchSize); run++) {
            checkpoint();
            environment.reset(settings.seed(), run);
            playEpisode(player, settings.horizon(), batch);
        }
        batch.seconds = (System.nanoTime() - waited - began) / 1e9;
        return batch;
    }

    private void playEpisode(Policy.Player player, int horizon, Batch batch) {
        double discount = project.discount();
        double total = 0;
        double discounted = 0;
        double weight = 1;
        for (int t = 0; t < horizon; t++) {
            environment.step(player);
            environment.countActivations(batch.activations);
            double reward = environment.expectedReward();
            total += reward;
            discounted += weight * reward;
            // Subnormal numbers are very slow, and add nothing.
            weight = weight < 1e-200 ? 0 : weight * discount;
            curves[t] = reward;
            curves[horizon + t] = total / (t + 1);
            curves[2 * horizon + t] = discounted;
            if (t % 64 == 63) {
                checkpoint();
            }
        }
        batch.curves.add(curves);
        batch.impossibleFeedback += environment.impossibleFeedback();
        batch.averageSum += total / horizon;
        batch.discountedSum += discounted;
    }

    private void checkpoint() {
        if (System.nanoTime() - turnBegan > TURN_NANOS) {
            progress.checkCancelled();
            giveWay(false);
        }
    }

    /** Lets another policy have the core. The time spent waiting for it is not counted as this policy's. */
    private void giveWay(boolean idle) {
        long paused = System.nanoTime();
        cores.release();
        if (idle) {
            LockSupport.parkNanos(200_000);
        }
        cores.acquireUninterruptibly();
        turnBegan = System.nanoTime();
        waited += turnBegan - paused;
    }
}
