package whittle.index;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import whittle.belief.Dynamics;
import whittle.index.pointbased.PointBasedSolver;
import whittle.index.truearm.TrueArm;
import whittle.model.Arm;
import whittle.model.Criterion;
import whittle.model.IndexSettings;
import whittle.model.Progress;
import whittle.study.Solver;
import whittle.study.generator.Generator;
import whittle.study.generator.GeneratorSettings;

/** The default indices' real errors beside their estimates, on generated arms of seeds that tuned nothing. */
public final class AccuracyBenchmark {
    private static final int[] SEEDS = {31};
    private static final int BELIEFS = 20;
    private static final int ASKED_ALONE = 4;
    static final double NARROW = 2e-5;
    private static final int MOST_CERTIFIED_STATES = 4;
    private static final double[][] ARMS = {
        {2, 0.75, 0.9},
        {2, 0.97, 0.99},
        {3, 0.75, 0.9},
        {3, 0.97, 0.99},
        {4, 0.9, 0.95},
        {6, 0.75, 0.9},
        {6, 0.97, 0.99},
        {9, 0.75, 0.9},
        {9, 0.97, 0.99}
    };

    private final List<Sample> listed = new ArrayList<>();
    private final List<Sample> alone = new ArrayList<>();
    private int certified;
    private int reached;
    private double seconds;

    record Sample(double error, double estimate, double greedyError) {}

    private AccuracyBenchmark() {}

    public static void main(String[] arguments) {
        System.out.println(
                "| States, stickiness, β | Reached | Certified | Default | Estimate | Covered | Ratio | Greedy | CPU (s) |");
        System.out.println("|---|---|---|---|---|---|---|---|---|");
        List<Sample> listed = new ArrayList<>();
        List<Sample> alone = new ArrayList<>();
        for (double[] arm : ARMS) {
            AccuracyBenchmark row = new AccuracyBenchmark();
            for (int seed : SEEDS) {
                row.measure(generate((int) arm[0], arm[1], seed), arm[2]);
            }
            System.out.println("| " + (int) arm[0] + ", " + arm[1] + ", " + arm[2] + " | " + row.cells() + " |");
            listed.addAll(row.listed);
            alone.addAll(row.alone);
        }
        summarise("Listed", listed);
        summarise("Asked for alone", alone);
    }

    static Arm generate(int states, double stickiness, int seed) {
        GeneratorSettings settings = GeneratorSettings.DEFAULT
                .withArms(1)
                .withStates(states)
                .withStickiness(stickiness)
                .withSeed(seed);
        return Generator.generate(settings, Generator.TEMPLATE, new Solver(), Progress.NONE)
                .project()
                .arms()
                .get(0);
    }

    private void measure(Arm arm, double discount) {
        double began = cpuSeconds();
        ArmSolution solution =
                new ArmJob(arm, new Criterion(discount), IndexSettings.DEFAULT, Progress.NONE).solve(Progress.NONE);
        seconds += (cpuSeconds() - began) / SEEDS.length;
        reached += solution.result().converged() ? 1 : 0;
        TrueArm hidden = new TrueArm(new Dynamics(arm), discount);
        for (int k = 0; k < BELIEFS; k++) {
            int row = k * solution.size() / BELIEFS;
            double[] belief = solution.space().orElseThrow().belief(row);
            double truth = intoBracket(solution, belief, solvedAlone(hidden, belief));
            double greedy = Math.abs(solution.result().finiteArm().indices().get(row) - truth);
            listed.add(new Sample(
                    Math.abs(solution.index(row) - truth),
                    solution.errors().orElseThrow().get(row),
                    greedy));
            if (k % ASKED_ALONE == 0) {
                IndexEstimate asked = TrueIndices.at(hidden, belief, IndexSettings.DEFAULT.accuracy(), Progress.NONE);
                alone.add(new Sample(
                        Math.abs(asked.index() - truth), asked.error().orElseThrow(), greedy));
            }
        }
    }

    /** With far more work for the one belief. Giving it twice draws other histories than the default does for it. */
    private static double solvedAlone(TrueArm arm, double[] belief) {
        PointBasedSolver refinement = new PointBasedSolver(arm, new double[][] {belief, belief}, Progress.NONE);
        while (refinement.passes() < 6
                || (refinement.worstError() > 2e-7
                        && refinement.work() < (refinement.worstError() > 5e-5 ? 1e9 : 3e8) * belief.length
                        && refinement.passes() < 14)) {
            refinement.sharpen(Progress.NONE);
        }
        refinement.correct(0, Progress.NONE);
        return refinement.indices().get(0);
    }

    private double intoBracket(ArmSolution solution, double[] belief, double index) {
        if (belief.length > MOST_CERTIFIED_STATES) {
            return index;
        }
        double began = cpuSeconds();
        Bracket bracket =
                solution.certify(belief, NARROW / 10, Progress.until(() -> cpuSeconds() > began + 1), narrower -> {});
        certified += bracket.width() <= NARROW ? 1 : 0;
        return Math.max(bracket.low(), Math.min(bracket.high(), index));
    }

    private String cells() {
        return String.format(
                Locale.ROOT,
                "%d | %d | %s | %s | %d | %.0f | %s | %.1f",
                reached,
                certified,
                meanAndWorst(listed, Sample::error),
                meanAndWorst(listed, Sample::estimate),
                covered(listed),
                medianRatio(listed),
                meanAndWorst(listed, Sample::greedyError),
                seconds);
    }

    static void summarise(String which, List<Sample> samples) {
        System.out.printf(
                Locale.ROOT,
                "%n%s: the errors are %s. The estimate covers %d of %d, and is %.1f times the error in the median, or %.1f times without the errors below 1e-8.%n",
                which,
                meanAndWorst(samples, Sample::error),
                covered(samples),
                samples.size(),
                medianRatio(samples),
                medianRatio(
                        samples.stream().filter(sample -> sample.error >= 1e-8).toList()));
    }

    static long covered(List<Sample> samples) {
        return samples.stream()
                .filter(sample -> sample.estimate >= sample.error)
                .count();
    }

    private static double medianRatio(List<Sample> samples) {
        return samples.stream()
                .mapToDouble(sample -> sample.estimate / sample.error)
                .sorted()
                .toArray()[samples.size() / 2];
    }

    static double cpuSeconds() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }

    static String meanAndWorst(List<Sample> samples, ToDoubleFunction<Sample> number) {
        DoubleSummaryStatistics summary = samples.stream().mapToDouble(number).summaryStatistics();
        return String.format(Locale.ROOT, "%.0e / %.0e", summary.getAverage(), summary.getMax())
                .replace("e-0", "e-");
    }
}
