package whittle.index;

import static whittle.index.AccuracyBenchmark.cpuSeconds;
import static whittle.index.AccuracyBenchmark.meanAndWorst;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import whittle.belief.Dynamics;
import whittle.index.AccuracyBenchmark.Sample;
import whittle.index.pointbased.map.StepMap;
import whittle.index.pointbased.steps.StepSolver;
import whittle.index.truearm.ActionArm;
import whittle.index.truearm.RaceBeliefs;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Criterion;
import whittle.model.IndexSettings;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;

/** Like {@link AccuracyBenchmark}, for the step indices of hidden arms with three actions. */
public final class StepAccuracyBenchmark {
    private static final int SEED = 31;
    private static final int BELIEFS = 10;
    private static final int RACE_BELIEFS = 500;
    private static final double ACCURACY = IndexSettings.DEFAULT.accuracy();

    /** States, stickiness, discount, and 1 for a signal at rest. */
    private static final double[][] ARMS = {
        {2, 0.75, 0.9, 0},
        {2, 0.75, 0.9, 1},
        {2, 0.97, 0.99, 1},
        {3, 0.75, 0.9, 0},
        {3, 0.75, 0.9, 1},
        {3, 0.97, 0.99, 0},
        {6, 0.75, 0.9, 0},
        {6, 0.75, 0.9, 1},
        {6, 0.97, 0.99, 1}
    };

    private final Arm arm;
    private final double discount;
    private final ActionArm hidden;
    private final List<Sample> listed = new ArrayList<>();
    private int certified;

    private StepAccuracyBenchmark(Arm arm, double discount) {
        this.arm = arm;
        this.discount = discount;
        hidden = new ActionArm(new Dynamics(arm), discount);
    }

    public static void main(String[] arguments) {
        System.out.println("| States, stickiness, β | Signal at rest | Reached | Certified | Default | Estimate"
                + " | Covered | CPU (s) | In a race | Its estimate |");
        System.out.println("|---|---|---|---|---|---|---|---|---|---|");
        List<Sample> all = new ArrayList<>();
        for (double[] shape : ARMS) {
            boolean signal = shape[3] > 0;
            StepAccuracyBenchmark row =
                    new StepAccuracyBenchmark(treated((int) shape[0], shape[1], signal, SEED), shape[2]);
            System.out.println("| " + (int) shape[0] + ", " + shape[1] + ", " + shape[2] + " | "
                    + (signal ? "yes" : "no") + " | " + row.listedCells() + " | " + row.raceCells() + " |");
            all.addAll(row.listed);
        }
        AccuracyBenchmark.summarise("Steps", all);
    }

    /** A generated chain that pays by its state. Costs of 1 and 2 read its sensor, and may restore the best state. */
    static Arm treated(int states, double stickiness, boolean signal, int seed) {
        Arm plain = AccuracyBenchmark.generate(states, stickiness, seed);
        Matrix chain = plain.get(Part.TRANSITION);
        int best = states - 1;
        Matrix reward = Matrix.of(1, states, (i, j) -> (double) j / best);
        Action rest = Action.of(0, chain, reward);
        Matrix weak = Matrix.of(states, 2, (i, j) -> Math.abs(j - 0.7 + 0.4 * i / best));
        List<Action> actions = new ArrayList<>(List.of(signal ? rest.with(Part.OBSERVATION, weak) : rest));
        for (double cure : new double[] {0.1, 0.16}) {
            Matrix moves = Matrix.of(states, states, (i, j) -> (1 - cure) * chain.get(i, j) + (j == best ? cure : 0));
            actions.add(Action.of(actions.size(), moves, reward).with(Part.OBSERVATION, plain.get(Part.OBSERVATION)));
        }
        return Arm.empty(ArmKind.HIDDEN).withActions(actions);
    }

    private String listedCells() {
        double began = cpuSeconds();
        ArmSolution solution =
                new ArmJob(arm, new Criterion(discount), IndexSettings.DEFAULT, Progress.NONE).solve(Progress.NONE);
        double seconds = cpuSeconds() - began;
        double[][] beliefs = new double[BELIEFS][];
        Arrays.setAll(beliefs, k -> solution.space().orElseThrow().belief(k * solution.size() / BELIEFS));
        StepSolver finer = new StepSolver(hidden, beliefs, ACCURACY / 50, true, Progress.NONE).finish(Progress.NONE);
        for (int action = 1; action < arm.actionCount(); action++) {
            for (int k = 0; k < BELIEFS; k++) {
                int row = k * solution.size() / BELIEFS;
                double truth = intoBracket(
                        solution, beliefs[k], action, finer.indices(action).get(k));
                listed.add(new Sample(
                        Math.abs(solution.stepIndex(action, row) - truth),
                        solution.result().stepTolerances(action).get(row),
                        Double.NaN));
            }
        }
        return String.format(
                Locale.ROOT,
                "%s | %d | %s | %s | %d | %.1f",
                solution.result().converged() ? "yes" : "no",
                certified,
                meanAndWorst(listed, Sample::error),
                meanAndWorst(listed, Sample::estimate),
                AccuracyBenchmark.covered(listed),
                seconds);
    }

    /** Only fast chains of few states get a bracket in the time allowed. */
    private double intoBracket(ArmSolution solution, double[] belief, int action, double index) {
        if (belief.length > (discount > 0.9 ? 2 : 3)) {
            return index;
        }
        double began = cpuSeconds();
        Progress brief = Progress.until(() -> cpuSeconds() > began + 0.5);
        Bracket bracket = solution.certify(belief, action, AccuracyBenchmark.NARROW / 10, brief, narrower -> {});
        certified += bracket.width() <= AccuracyBenchmark.NARROW ? 1 : 0;
        return Math.max(bracket.low(), Math.min(bracket.high(), index));
    }

    private String raceCells() {
        StepMap map = StepMap.of(hidden, ACCURACY, Progress.NONE);
        return String.format(
                        Locale.ROOT,
                        "%.1e | %.1e",
                        raceError(hidden, map, RACE_BELIEFS),
                        map.first().error())
                .replace("e-0", "e-");
    }

    /** The mean error of the worse step, against the default accuracy, in histories that the map has not seen. */
    static double raceError(ActionArm arm, StepMap map, int count) {
        int seen = 1024 * arm.states();
        double[][] beliefs = Arrays.copyOfRange(RaceBeliefs.of(arm, seen + count), seen, seen + count);
        StepSolver solver = new StepSolver(arm, beliefs, ACCURACY, false, Progress.NONE);
        boolean more = true;
        while (more && solver.tree().work() < 2e9) {
            more = solver.advance(Progress.NONE);
        }
        double[] means = new double[arm.actions()];
        double[] raced = new double[arm.actions()];
        for (int k = 0; k < count; k++) {
            map.at(beliefs[k], raced);
            for (int action = 1; action < means.length; action++) {
                means[action] +=
                        Math.abs(raced[action] - solver.changes(k).step(action).price()) / count;
            }
        }
        return Arrays.stream(means).max().orElseThrow();
    }
}
