package whittle.index;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import whittle.RandomActions;
import whittle.belief.Dynamics;
import whittle.index.pointbased.map.StepMap;
import whittle.index.pointbased.steps.StepSolver;
import whittle.index.truearm.ActionArm;
import whittle.index.truearm.RaceBeliefs;
import whittle.index.truearm.TrueArm;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Criterion;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Values;

/** The step indices of true hidden arms, against their definition on a grid and against the solvers of plain arms. */
class TrueStepsTest {
    private static final double ACCURACY = IndexSettings.DEFAULT.accuracy();
    private static final double[][] WEARS = {{0.9, 0.1}, {0, 1}};
    private static final double[][] RENEWS = {{1, 0}, {1, 0}};
    private static final double[][] SHOWS = {{1, 0}, {0, 1}};

    private static Action action(double cost, double[][] transition, double... reward) {
        return Action.of(cost, matrix(transition), matrix(reward));
    }

    private static Matrix matrix(double[]... rows) {
        return Matrix.of(rows.length, rows[0].length, (i, j) -> rows[i][j]);
    }

    private static Arm arm(Action... actions) {
        return Arm.empty(ArmKind.HIDDEN)
                .withActions(List.of(actions))
                .with(Part.INITIAL_BELIEF, matrix(new double[] {1, 0}));
    }

    private static Arm machine() {
        return arm(
                action(0, WEARS, 1, 0),
                action(0.2, WEARS, 1, 0).with(Part.OBSERVATION, matrix(SHOWS)),
                action(1, RENEWS, 0, 0));
    }

    private static ArmSolution solve(Arm arm, double discount) {
        IndexSettings settings =
                IndexSettings.DEFAULT.withMethod(IndexMethod.POINT_BASED).withMaxBeliefs(30);
        return new ArmJob(arm, new Criterion(discount), settings, Progress.NONE).solve(Progress.NONE);
    }

    private static void assertStep(BeliefGrid grid, double[] belief, int action, IndexEstimate step, double gridError) {
        double reach = step.error().orElseThrow() + gridError;
        assertTrue(step.converged());
        assertTrue(grid.takes(belief, action, step.index() - reach), step::toString);
        assertFalse(grid.takes(belief, action, step.index() + reach), step::toString);
    }

    @Test
    void theBestActionChangesWithinTheErrorOfEachStep() {
        Random random = new Random(1);
        for (int k = 0; k < 8; k++) {
            int states = k < 6 ? 2 : 3;
            double discount = k % 3 == 0 ? 0.99 : 0.9;
            Arm arm = RandomActions.arm(random, ArmKind.HIDDEN, states, 2 + k % 2);
            double[][] beliefs = RandomActions.rows(random, 2, states).toArray();
            List<List<IndexEstimate>> steps =
                    BeliefIndices.steps(arm, new Criterion(discount), IndexSettings.DEFAULT, beliefs, Progress.NONE);
            BeliefGrid grid = new BeliefGrid(new Dynamics(arm), discount, states == 2 ? 1000 : 60);
            for (int b = 0; b < beliefs.length; b++) {
                for (int action = 1; action < arm.actionCount(); action++) {
                    assertStep(grid, beliefs[b], action, steps.get(b).get(action - 1), states == 2 ? 1e-4 : 1e-3);
                }
            }
        }
    }

    @Test
    void aPlainArmGetsTheIndicesOfItsOwnSolvers() {
        Random random = new Random(2);
        for (double discount : new double[] {0, 0.9, 0.99, 1}) {
            for (int states = 2; states <= 4; states++) {
                Matrix moves = RandomActions.rows(random, states, states);
                Matrix sticky = Matrix.of(states, states, (i, j) -> 0.4 * moves.get(i, j) + (i == j ? 0.6 : 0));
                Action rest = Action.of(0, sticky, Matrix.of(1, states, (i, j) -> 0));
                Action act = Action.of(1, sticky, Matrix.of(1, states, (i, j) -> j))
                        .with(Part.OBSERVATION, RandomActions.rows(random, states, 2));
                Dynamics dynamics = new Dynamics(Arm.empty(ArmKind.HIDDEN).withActions(List.of(rest, act)));
                double[][] beliefs = RandomActions.rows(random, 10, states).toArray();
                IndexResult plain = TrueIndices.of(new TrueArm(dynamics, discount), beliefs, ACCURACY, Progress.NONE);
                List<List<IndexEstimate>> steps =
                        TrueSteps.at(new ActionArm(dynamics, discount), beliefs, ACCURACY, Progress.NONE);
                for (int k = 0; k < beliefs.length; k++) {
                    IndexEstimate step = steps.get(k).get(0);
                    assertTrue(step.converged());
                    assertEquals(
                            plain.indices().get(k),
                            step.index(),
                            plain.tolerances().get(k) + step.error().orElseThrow());
                }
            }
        }
    }

    @Test
    void waitInspectOrRepairTakesTheActionsOfTheGrid() {
        ArmSolution solution = solve(machine(), 0.9);
        BeliefGrid grid = new BeliefGrid(new Dynamics(machine()), 0.9, 1000);
        for (int row = 0; row < solution.size(); row += 5) {
            double[] belief = solution.space().orElseThrow().belief(row);
            List<IndexEstimate> steps = solution.stepsAt(belief, Progress.NONE);
            assertStep(grid, belief, 1, steps.get(0), 1e-3);
            assertStep(grid, belief, 2, steps.get(1), 1e-3);
        }
        for (double price = -1.013; price < 4; price += 0.5) {
            int[] best = solution.bestActions(price);
            for (int row = 0; row < best.length; row += 3) {
                double[] worths = grid.worths(solution.space().orElseThrow().belief(row), price);
                assertEquals(Math.max(worths[0], Math.max(worths[1], worths[2])), worths[best[row]], 1e-3);
            }
        }
    }

    /** At the start, acting is worth 1 - p + 9 max(0, -2 - p) at the price p, and resting 9 max(0, 0.5 - p). */
    @Test
    void aReversalIsProvedAndTheIndexIsTheHighestPrice() {
        Action rest = action(0, new double[][] {{0, 0, 1}, {0, 1, 0}, {0, 0, 1}}, 0, 0, 0)
                .with(Part.OBSERVATION, RandomActions.rows(new Random(1), 3, 2));
        Action act = action(1, new double[][] {{0, 1, 0}, {0, 1, 0}, {0, 0, 1}}, 1, -2, 0.5);
        double[] start = {1, 0, 0};
        ArmSolution solution = solve(arm(rest, act).with(Part.INITIAL_BELIEF, matrix(start)), 0.9);
        IndexEstimate step = solution.estimateAt(start, Progress.NONE);
        assertEquals(1, step.index(), step.error().orElseThrow());
        assertArrayEquals(new double[] {1, 0.4375, -21.5}, step.crossings().toArray(), 1e-3);
        assertEquals(Verdict.Finding.NOT_INDEXABLE, Verdict.of(solution).finding());
        Witness witness = Objects.requireNonNull(solution.result().indexabilityWitness());
        double higher = Objects.requireNonNull(witness.reversal()).higherPrice();
        assertTrue(-21.5 < witness.subsidy() && witness.subsidy() < 0.4375 && 0.4375 < higher && higher < 1);
    }

    @Test
    void theBracketOfEachStepHoldsItsIndex() {
        Arm arm = RandomActions.arm(new Random(5), ArmKind.HIDDEN, 2, 3);
        ArmSolution solution = solve(arm, 0.9);
        BeliefGrid grid = new BeliefGrid(new Dynamics(arm), 0.9, 4000);
        double[] belief = {0.37, 0.63};
        for (int action = 1; action < 3; action++) {
            Bracket bracket = solution.certify(belief, action, 1e-5, Progress.NONE, narrower -> {});
            assertTrue(bracket.width() <= 1e-5, bracket::describe);
            assertTrue(grid.takes(belief, action, bracket.low() - 1e-5));
            assertFalse(grid.takes(belief, action, bracket.high() + 1e-5));
        }
        assertThrows(
                InvalidInputException.class,
                () -> solve(arm, 1).certify(belief, 2, 1e-5, Progress.NONE, narrower -> {}));
    }

    @Test
    void advantagesAreThoseOfTheGrid() {
        ArmSolution solution = solve(machine(), 0.9);
        BeliefGrid grid = new BeliefGrid(new Dynamics(machine()), 0.9, 1000);
        double[][] advantages = solution.actionAdvantages(2, -0.5, 0.7, 6, Progress.NONE);
        for (int k = 0; k < 6; k++) {
            double[] worths = grid.worths(solution.space().orElseThrow().belief(2), -0.5 + 0.7 * k);
            for (int action = 0; action < 3; action++) {
                assertEquals(worths[action] - worths[0], advantages[action][k], 0.01);
            }
        }
    }

    /** Where all actions move the arm alike and show nothing, each index is a ratio of rewards to costs. */
    @Test
    void freeAndEqualCostsShareAnIndexAndTheRaceTakesTheBetterAction() {
        double[][] mixes = {{0.7, 0.3}, {0.1, 0.9}};
        Arm arm = arm(
                action(0, mixes, 0, 0), action(0, mixes, 0.5, -0.5), action(2, mixes, 1, -3), action(2, mixes, -3, 3));
        double[][] beliefs = {{1, 0}, {0.7, 0.3}, {0.412, 0.588}, {0.25, 0.75}};
        List<List<IndexEstimate>> steps =
                BeliefIndices.steps(arm, new Criterion(0.9), IndexSettings.DEFAULT, beliefs, Progress.NONE);
        StepMap map = StepMap.of(new ActionArm(new Dynamics(arm), 0.9), ACCURACY, Progress.NONE);
        for (int k = 0; k < beliefs.length; k++) {
            double w = beliefs[k][0];
            double index = (Math.max(4 * w - 3, 3 - 6 * w) - Math.max(0, w - 0.5)) / 2;
            assertEquals(Double.POSITIVE_INFINITY, steps.get(k).get(0).index());
            assertEquals(index, steps.get(k).get(1).index(), 1e-6);
            assertEquals(index, steps.get(k).get(2).index(), 1e-6);
            double[] raced = new double[4];
            map.at(beliefs[k], raced);
            assertEquals(w > 0.5 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY, raced[1]);
            assertEquals(index, raced[w > 0.6 ? 2 : 3], 1e-3);
            assertEquals(Double.NEGATIVE_INFINITY, raced[w > 0.6 ? 3 : 2]);
        }
    }

    @Test
    void inTheLongRunARepairThatLastsForEverHasAnInfiniteIndex() {
        Arm arm = arm(action(0, SHOWS, 1, 0), action(2, RENEWS, 1, 0));
        List<List<IndexEstimate>> steps = BeliefIndices.steps(
                arm, new Criterion(1), IndexSettings.DEFAULT, new double[][] {{0.5, 0.5}, {1, 0}}, Progress.NONE);
        assertEquals(Double.POSITIVE_INFINITY, steps.get(0).get(0).index());
        assertEquals(0, steps.get(1).get(0).index(), ACCURACY);
    }

    @Test
    void aPassForTheLastDoubtfulBeliefsKeepsTheOthersAndAgreesWithTheGrid() {
        Dynamics dynamics = new Dynamics(StepAccuracyBenchmark.treated(2, 0.9, false, 3));
        double[][] beliefs = new double[200][];
        Arrays.setAll(beliefs, k -> new double[] {k / 199.0, 1 - k / 199.0});
        StepSolver solver = new StepSolver(new ActionArm(dynamics, 0.95), beliefs, ACCURACY, false, Progress.NONE);
        Values before;
        Values earlier = solver.errors(1);
        do {
            before = earlier;
            earlier = solver.errors(1);
        } while (solver.advance(Progress.NONE));
        BeliefGrid grid = new BeliefGrid(dynamics, 0.95, 2000);
        int read = 0;
        for (int k = 0; k < beliefs.length; k++) {
            double error = solver.errors(1).get(k);
            read += error != before.get(k) ? 1 : 0;
            if ((error != before.get(k) && read <= 4) || k % 50 == 0) {
                IndexEstimate step = new IndexEstimate(
                        solver.indices(1).get(k), OptionalDouble.of(error), solver.reached(), Values.of());
                assertStep(grid, beliefs[k], 1, step, 1e-4);
            }
        }
        assertTrue(0 < read && read < beliefs.length / 2, "read " + read);
    }

    @Test
    void aPassShowsItsProgressAndCanBeCancelledMidway() {
        ActionArm arm = new ActionArm(new Dynamics(machine()), 0.9);
        List<Double> heard = new CopyOnWriteArrayList<>();
        Progress progress = Progress.of((share, activity) -> heard.add(share), () -> heard.size() >= 10);
        assertThrows(
                CancellationException.class,
                () -> new StepSolver(arm, RaceBeliefs.of(arm, 2000), ACCURACY, true, progress));
        assertEquals(heard.stream().sorted().distinct().toList(), heard);
    }

    /** On a sticky arm, the errors of a map lie in a few small regions. */
    @Test
    void aRaceStatesNoLessThanItsErrorInOtherHistories() {
        ActionArm arm = new ActionArm(new Dynamics(StepAccuracyBenchmark.treated(3, 0.95, false, 2)), 0.95);
        StepMap map = StepMap.of(arm, ACCURACY, Progress.NONE);
        double error = StepAccuracyBenchmark.raceError(arm, map, 500);
        assertTrue(
                error <= map.first().error() && map.first().error() < 4 * error,
                error + " " + map.first().error());
    }

    /** With one state, a step's index is its extra reward over its extra cost. */
    @Test
    void aRaceIndexesAnArmOfOneState() {
        Matrix stay = Matrix.identity(1);
        Arm arm = Arm.empty(ArmKind.HIDDEN)
                .withActions(List.of(
                        Action.of(0, stay, Matrix.vector(0)),
                        Action.of(1, stay, Matrix.vector(2)),
                        Action.of(3, stay, Matrix.vector(3))));
        double[] raced = new double[3];
        StepMap.of(new ActionArm(new Dynamics(arm), 0.9), ACCURACY, Progress.NONE)
                .at(new double[] {1}, raced);
        assertEquals(2, raced[1], ACCURACY);
        assertEquals(0.5, raced[2], ACCURACY);
    }

    @Test
    void theRaceIsCloseToTheIndices() {
        Random random = new Random(3);
        for (int states = 2; states <= 4; states++) {
            ActionArm arm = new ActionArm(new Dynamics(RandomActions.arm(random, ArmKind.HIDDEN, states, 3)), 0.9);
            StepLookup lookup =
                    RaceIndex.ofSteps(StepMap.of(arm, ACCURACY, Progress.NONE)).steps();
            assertNotNull(lookup);
            double[][] beliefs = RaceBeliefs.of(arm, 100);
            List<List<IndexEstimate>> steps = TrueSteps.at(arm, beliefs, ACCURACY, Progress.NONE);
            double[] raced = new double[3];
            double sum = 0;
            for (int k = 0; k < beliefs.length; k++) {
                lookup.at(beliefs[k], raced);
                sum += Math.abs(raced[1] - steps.get(k).get(0).index())
                        + Math.abs(raced[2] - steps.get(k).get(1).index());
            }
            assertEquals(0, sum / 200, 1.5 * ACCURACY * arm.priceScale);
        }
    }
}
