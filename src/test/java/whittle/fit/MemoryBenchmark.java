package whittle.fit;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import whittle.model.Arm;
import whittle.model.Progress;

/** How often the check on held-out arms asks for longer memory, over simulated logs with the seeds 1, 2, 3 and so on. */
public final class MemoryBenchmark {
    private MemoryBenchmark() {}

    /** @param states the hidden ones that are fitted, or 0 */
    static long alarms(Arm truth, int states, int arms, int epochs, double acting, int logs) {
        return IntStream.rangeClosed(1, logs)
                .mapToObj(seed -> new Fit(
                        Logs.read(Logs.simulate(truth, arms, epochs, acting, seed)),
                        new FitSettings(states, null, null, null, List.of(), null, 2, seed),
                        Progress.NONE))
                .filter(fit -> fit.check().orElseThrow().needsLongerMemory())
                .count();
    }

    private static void row(String name, Arm truth, int states, int arms, int epochs, int logs) {
        long alarms = alarms(truth, states, arms, epochs, truth.equals(Logs.SEEN) ? 0.5 : 1, logs);
        System.out.printf(Locale.ROOT, "| %s | %,d × %,d | %d of %d |%n", name, arms, epochs, alarms, logs);
    }

    public static void main(String[] arguments) {
        System.out.println("| Chain | Arms × epochs | Warnings |\n|---|---|---|");
        row("Observed, 3 states", Logs.SEEN, 0, 50, 20, 300);
        row("Observed, 3 states", Logs.SEEN, 0, 1, 1000, 300);
        row("3 hidden states, fitted as such", Logs.THREE, 3, 100, 20, 50);
        row("3 hidden states, fitted as observed", Logs.THREE, 0, 100, 20, 50);
    }
}
