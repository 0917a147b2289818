package whittle.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.index.BeliefIndices;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Criterion;
import whittle.model.IndexSettings;
import whittle.model.Keyed;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;

/** How often the bootstrap's intervals hold the truth, over simulated logs with the seeds 1, 2, 3 and so on. */
public final class CoverageBenchmark {
    private CoverageBenchmark() {}

    /** The shares covered of the probabilities, the rewards and the indices. */
    static double[] coverage(Arm truth, int arms, int epochs, int logs, int resamples) {
        boolean hidden = truth.kind() == ArmKind.HIDDEN;
        boolean own = truth.find(Part.PASSIVE_TRANSITION).isPresent();
        BeliefTracker tracker = new BeliefTracker(truth);
        double[][] beliefs = hidden
                ? IntStream.range(0, truth.observationCount())
                        .mapToObj(tracker::afterFirstLook)
                        .toArray(double[][]::new)
                : Matrix.identity(truth.stateCount()).toArray();
        Matrix indices = Matrix.vector(
                BeliefIndices.steps(truth, new Criterion(0.9), IndexSettings.DEFAULT, beliefs, Progress.NONE).stream()
                        .mapToDouble(steps -> steps.get(0).index())
                        .toArray());
        double[] covered = new double[3];
        double[] tried = new double[3];
        for (int seed = 1; seed <= logs; seed++) {
            Fit fit = new Fit(
                    Logs.read(Logs.simulate(truth, arms, epochs, 0.5, seed)),
                    new FitSettings(hidden ? truth.stateCount() : 0, own, null, null, List.of(), null, 6, seed),
                    Progress.NONE);
            for (FittedMatrix block : EntryEstimates.of(
                            fit, 0, FittedProject.of(fit), resamples, Progress.NONE, draft -> {})
                    .blocks()) {
                Optional<Part> part = Keyed.find(Part.class, block.key());
                Matrix wanted = part.map(truth::get).orElse(indices);
                int kind = part.isEmpty() ? 2 : part.get().holdsProbabilities() ? 0 : 1;
                for (int cell = 0; cell < wanted.rows() * wanted.columns(); cell++) {
                    int i = cell / wanted.columns();
                    int j = cell % wanted.columns();
                    covered[kind] += block.low().get(i, j) <= wanted.get(i, j)
                                    && wanted.get(i, j) <= block.high().get(i, j)
                            ? 1
                            : 0;
                    tried[kind]++;
                }
            }
        }
        Arrays.setAll(covered, kind -> covered[kind] / tried[kind]);
        return covered;
    }

    private static void row(String name, Arm truth, int arms, int epochs, int logs) {
        double[] shares = coverage(truth, arms, epochs, logs, EntryEstimates.RESAMPLES);
        System.out.printf(
                Locale.ROOT,
                "| %s | %,d × %,d | %d | %.0f%% | %.0f%% | %.0f%% |%n",
                name,
                arms,
                epochs,
                logs,
                100 * shares[0],
                100 * shares[1],
                100 * shares[2]);
    }

    public static void main(String[] arguments) {
        System.out.println(
                "| Chain | Arms × epochs | Logs | Probabilities | Rewards | Indices |\n|---|---|---|---|---|---|");
        row("Observed, 3 states", Logs.SEEN, 100, 20, 200);
        row("Observed, 3 states", Logs.SEEN, 1, 1000, 200);
        row("2 hidden states, own P0", Logs.TREATED, 200, 30, 60);
        row("3 hidden states", Logs.THREE, 200, 50, 20);
    }
}
