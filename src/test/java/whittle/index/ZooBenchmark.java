package whittle.index;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import whittle.belief.Dynamics;
import whittle.index.truearm.TrueArm;
import whittle.model.Arm;
import whittle.model.Criterion;
import whittle.model.IndexSettings;
import whittle.model.Progress;

/** The default indices' real errors beside their estimates, on arms of the {@link Zoo} from seeds that tuned nothing. */
public final class ZooBenchmark {
    private static final double ACCURACY = IndexSettings.DEFAULT.accuracy();
    private static final int FIRST_SEED = 101;

    private final Zoo family;
    private final List<Sample> samples = new ArrayList<>();
    private int arms;
    private int reached;
    private int falseClaims;
    private double slowestTwoStates;

    /** Relative to the reward scale. */
    private record Sample(double error, boolean covered, boolean reached) {}

    private ZooBenchmark(Zoo family) {
        this.family = family;
    }

    public static void main(String[] arguments) {
        System.out.println(
                "| Family, β | Arms | Say that they reach it | Their worst error | Indices beyond it | Covered"
                        + " | Slowest two-state arm (s of CPU) |\n|---|---|---|---|---|---|---|");
        for (Zoo family : Zoo.values()) {
            System.out.println(new ZooBenchmark(family).row());
        }
    }

    private Random random(int states) {
        return new Random(new SplittableRandom(1000L * (FIRST_SEED + arms) + states).nextLong());
    }

    private String row() {
        for (int states : new int[] {2, 2, 2, 2, 3, 6}) {
            Arm arm = family.draw(random(states), states);
            measure(arm, arm, 10);
        }
        for (int states : family == Zoo.BLIND ? new int[] {2, 2} : new int[] {2, 3, 8, 15}) {
            Random random = random(states);
            Arm arm = states == 2 ? family.draw(random, 2) : family.drawSensed(random, states);
            measure(Zoo.doubled(arm, random), arm, 50);
        }
        for (int states : family == Zoo.BLIND ? new int[] {16, 30} : new int[0]) {
            Arm arm = family.draw(random(states), states);
            measure(arm, arm, 10);
        }
        long covered = samples.stream().filter(Sample::covered).count();
        return String.format(
                Locale.ROOT,
                "| %s, %s | %d | %d | %.0e | %d | %d of %d (%.0f%%) | %.1f |",
                family.name().toLowerCase(Locale.ROOT),
                family.discount,
                arms,
                reached,
                samples.stream()
                        .filter(Sample::reached)
                        .mapToDouble(Sample::error)
                        .max()
                        .orElse(0),
                falseClaims,
                covered,
                samples.size(),
                100.0 * covered / samples.size(),
                slowestTwoStates);
    }

    /** The reference solves the original, which is the arm itself unless that is in disguise. */
    private void measure(Arm arm, Arm original, int wanted) {
        double began = AccuracyBenchmark.cpuSeconds();
        ArmSolution solution = new ArmJob(arm, new Criterion(family.discount), IndexSettings.DEFAULT, Progress.NONE)
                .solve(Progress.NONE);
        double seconds = AccuracyBenchmark.cpuSeconds() - began;
        slowestTwoStates = Math.max(slowestTwoStates, arm.stateCount() == 2 ? seconds : 0);
        boolean disguised = arm.stateCount() > original.stateCount();
        boolean converged = solution.result().converged();
        int count = Math.min(wanted, solution.size());
        int[] rows =
                IntStream.range(0, count).map(k -> k * solution.size() / count).toArray();
        double[][] beliefs = IntStream.of(rows)
                .mapToObj(solution.space().orElseThrow()::belief)
                .map(belief -> disguised ? Zoo.halved(belief) : belief)
                .toArray(double[][]::new);
        IndexResult reference = TrueIndices.of(
                new TrueArm(new Dynamics(original), family.discount), beliefs, ACCURACY / 20, Progress.NONE);
        for (int k = 0; k < count; k++) {
            double index = solution.index(rows[k]);
            double error = Zoo.distance(index, reference, k);
            if (!disguised && reference.switchesOf(k).size() == 1) {
                error = Math.abs(index
                        - intoBracket(solution, beliefs[k], reference.indices().get(k)));
            }
            boolean covered = error <= solution.errors().orElseThrow().get(rows[k]);
            samples.add(new Sample(error / solution.rewardScale(), covered, converged));
            falseClaims += converged && error > ACCURACY * solution.rewardScale() ? 1 : 0;
        }
        arms++;
        reached += converged ? 1 : 0;
        System.err.printf(
                Locale.ROOT,
                "%s, %d states: %s in %.1f s, %d of %d covered%n",
                family,
                arm.stateCount(),
                converged ? "reached" : "not reached",
                seconds,
                samples.stream()
                        .skip(samples.size() - count)
                        .filter(Sample::covered)
                        .count(),
                count);
    }

    private static double intoBracket(ArmSolution solution, double[] belief, double index) {
        double end = AccuracyBenchmark.cpuSeconds() + 0.3;
        Bracket bracket = solution.certify(
                belief, 1e-6, Progress.until(() -> AccuracyBenchmark.cpuSeconds() > end), narrower -> {});
        return Math.max(bracket.low(), Math.min(bracket.high(), index));
    }
}
