package whittle.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.RandomActions;
import whittle.belief.FiniteActions;
import whittle.index.greedy.AdaptiveGreedy;
import whittle.index.greedy.DecimalArm;
import whittle.io.results.ResultsFile;
import whittle.io.results.StoredResults;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Criterion;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Projection;
import whittle.study.Solver;

/** The step indices of finite arms, against policy iteration at single prices. */
class StepIndicesTest {
    private static ArmSolution solve(Arm arm, double discount) {
        return new ArmJob(arm, new Criterion(discount), IndexSettings.DEFAULT, Progress.NONE).solve(Progress.NONE);
    }

    /** Q by state and action, from policy iteration with Gauss-Jordan elimination. */
    private static double[][] q(FiniteActions arm, double discount, double price) {
        int n = arm.size();
        int[] policy = new int[n];
        double[][] q = new double[n][arm.actions()];
        for (boolean changed = true; changed; ) {
            double[][] system = new double[n][n + 1];
            for (int i = 0; i < n; i++) {
                system[i][i] = 1;
                arm.moves().get(policy[i]).spread(i, -discount, system[i]);
                system[i][n] = arm.value(policy[i], i, price, 0, new double[n]);
            }
            double[] values = solved(system);
            changed = false;
            for (int i = 0; i < n; i++) {
                int state = i;
                Arrays.setAll(q[i], action -> arm.value(action, state, price, discount, values));
                for (int action = 0; action < arm.actions(); action++) {
                    boolean better = q[i][action] > q[i][policy[i]] + 1e-12 * (1 + Math.abs(values[i]));
                    policy[i] = better ? action : policy[i];
                    changed |= better;
                }
            }
        }
        return q;
    }

    private static double[] solved(double[][] system) {
        int n = system.length;
        for (int k = 0; k < n; k++) {
            for (int i = 0; i < n; i++) {
                double factor = i == k ? 0 : system[i][k] / system[k][k];
                for (int j = k; j <= n; j++) {
                    system[i][j] -= factor * system[k][j];
                }
            }
        }
        return IntStream.range(0, n)
                .mapToDouble(i -> system[i][n] / system[i][i])
                .toArray();
    }

    /** The claimed action is best on both sides of every switch, and the indices and the verdict follow from that. */
    private static void checkDefinition(ArmSolution solution, FiniteActions arm, double discount) {
        double[] ends = solution.result()
                .subsidies()
                .filter(Double::isFinite)
                .flatMap(price -> Arrays.stream(
                        new double[] {price + 1e-6 * (1 + Math.abs(price)), price - 1e-6 * (1 + Math.abs(price))}))
                .sorted()
                .toArray();
        int[] below = null;
        boolean rises = false;
        for (double price : ends) {
            double[][] q = q(arm, discount, price);
            int[] best = solution.bestActions(price);
            for (int state = 0; state < best.length; state++) {
                double most = Arrays.stream(q[state]).max().orElseThrow();
                assertThat(q[state][best[state]]).isCloseTo(most, within(1e-10 * (1 + Math.abs(most))));
                rises |= below != null
                        && arm.costs().get(best[state]) > arm.costs().get(below[state]);
            }
            below = best;
        }
        for (int state = 0; state < arm.size(); state++) {
            for (int action = 1; action < arm.actions(); action++) {
                double cost = arm.costs().get(action);
                double highest = Objects.requireNonNull(solution.result().steps()).switches().get(state).stream()
                        .filter(change -> arm.costs().get(change.action()) >= cost)
                        .mapToDouble(StepIndices.ActionSwitch::price)
                        .max()
                        .orElse(Double.NaN);
                assertThat(solution.stepIndex(action, state)).isEqualTo(cost == 0 ? Double.POSITIVE_INFINITY : highest);
            }
        }
        assertThat(solution.result().indexabilityUndecided()).isFalse();
        assertThat(solution.result().indexable()).isEqualTo(!rises);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 0.95, 0.9999})
    void followTheDefinition(double discount) {
        Random random = new Random(1);
        int failures = 0;
        for (int trial = 0; trial < 150; trial++) {
            int states = 1 + random.nextInt(6);
            int count = 3 + random.nextInt(2);
            Arm arm = trial % 3 == 0
                    ? RandomActions.arm(random, ArmKind.OBSERVED, states, count)
                    : RandomActions.tied(random, states, count);
            ArmSolution solution = solve(arm, discount);
            checkDefinition(solution, FiniteActions.observed(arm), discount);
            Witness witness = solution.result().witness();
            if (witness != null) {
                Witness.Reversal reversal = Objects.requireNonNull(witness.reversal());
                assertThat(solution.bestActions(witness.subsidy())[witness.state()])
                        .isEqualTo(reversal.cheaper());
                assertThat(solution.bestActions(reversal.higherPrice())[witness.state()])
                        .isEqualTo(reversal.dearer());
                assertThat(solution.reasons())
                        .contains(arm.actionName(reversal.dearer()))
                        .doesNotContain("PCL");
                failures++;
            }
        }
        assertThat(failures).isGreaterThanOrEqualTo(discount > 0.9 ? 1 : 0);
    }

    @Test
    void aLargerArmCrossesBlocksAndIgnoresAPenalty() {
        Arm arm = RandomActions.arm(new Random(2), ArmKind.OBSERVED, 40, 3);
        Matrix paid = arm.action(2).get(Part.REWARD);
        arm = arm.withAction(
                2, arm.action(2).with(Part.REWARD, Matrix.of(1, 40, (i, j) -> j == 7 ? -1e9 : paid.get(i, j))));
        ArmSolution solution = solve(arm, 0.95);
        checkDefinition(solution, FiniteActions.observed(arm), 0.95);
        assertThat(solution.stepErrors(2).orElseThrow().get(0)).isLessThan(1e-9);
    }

    @Test
    void twoActionsGetTheWhittleIndices() {
        Random random = new Random(3);
        for (int trial = 0; trial < 60; trial++) {
            Arm arm = trial % 2 == 0
                    ? RandomActions.tied(random, 5, 2)
                    : RandomActions.arm(random, ArmKind.OBSERVED, 1 + trial, 2);
            arm = arm.withAction(1, arm.action(1).withCost(1));
            ArmSolution special = solve(arm, 0.9);
            IndexResult general =
                    AdaptiveGreedy.solve(new DecimalArm(FiniteActions.observed(arm), arm, 0.9), Progress.NONE);
            assertThat(special.result().checksPcl()).isTrue();
            assertThat(special.result().steps()).isNotNull();
            assertThat(general.indexable()).isEqualTo(special.result().indexable());
            if (general.indexable()) {
                assertThat(general.indices().toArray())
                        .containsExactly(special.stepIndices(1).toArray(), within(1e-9));
            }
        }
    }

    @Test
    void theLongRunAverageIsTheLimit() {
        Random random = new Random(4);
        for (int trial = 0; trial < 60; trial++) {
            Arm arm = trial % 2 == 0
                    ? RandomActions.tied(random, 4, 3)
                    : RandomActions.arm(random, ArmKind.OBSERVED, 1 + trial, 3);
            ArmSolution average = solve(arm, 1);
            ArmSolution near = solve(arm, trial % 2 == 0 ? 1 - 1e-9 : 1 - 1e-6);
            assertThat(average.result().indexable()).isEqualTo(near.result().indexable());
            for (int k = 0; k < 2 * average.size(); k++) {
                double index = average.stepIndex(1 + k % 2, k / 2);
                double other = near.stepIndex(1 + k % 2, k / 2);
                assertThat(Math.abs(other) > 1e5 ? other * Double.POSITIVE_INFINITY : other)
                        .isCloseTo(index, within(1e-4));
            }
        }
    }

    @Test
    void advantagesAreDifferencesOfQ() {
        Arm arm = RandomActions.arm(new Random(5), ArmKind.OBSERVED, 5, 3);
        double[][] advantages = solve(arm, 0.9).actionAdvantages(2, -1, 0.25, 9, Progress.NONE);
        for (int i = 0; i < 9; i++) {
            double[] q = q(FiniteActions.observed(arm), 0.9, -1 + 0.25 * i)[2];
            assertThat(new double[] {advantages[0][i], advantages[1][i], advantages[2][i]})
                    .containsExactly(new double[] {0, q[1] - q[0], q[2] - q[0]}, within(1e-5));
        }
    }

    @Test
    void averageAdvantagesAreTheLimitsAndCanBeInfinite() {
        Random random = new Random(8);
        int infinite = 0;
        for (int trial = 0; trial < 40; trial++) {
            Arm arm = RandomActions.tied(random, 3, 3);
            // In every other arm the last state is a trap.
            for (int action = 0; trial % 2 == 1 && action < 3; action++) {
                Matrix moves = arm.action(action).get(Part.TRANSITION);
                arm = arm.withAction(
                        action,
                        arm.action(action)
                                .with(
                                        Part.TRANSITION,
                                        Matrix.of(3, 3, (i, j) -> i < 2 ? moves.get(i, j) : j == 2 ? 1 : 0)));
            }
            double[][] advantages = solve(arm, 1).actionAdvantages(0, 0.37, 1, 1, Progress.NONE);
            double[] q = q(FiniteActions.observed(arm), 1 - 1e-6, 0.37)[0];
            for (int action = 1; action < 3; action++) {
                double near = q[action] - q[0];
                infinite += Math.abs(near) > 1e3 ? 1 : 0;
                assertThat(advantages[action][0])
                        .isCloseTo(Math.abs(near) > 1e3 ? near * Double.POSITIVE_INFINITY : near, within(1e-3));
            }
        }
        assertThat(infinite).isPositive();
    }

    @Test
    void aBeliefSpaceIsAFiniteArm() {
        Random random = new Random(6);
        for (Projection projection : Projection.values()) {
            Arm arm = RandomActions.arm(random, ArmKind.HIDDEN, 3, 3);
            IndexSettings settings = new IndexSettings(IndexMethod.GREEDY, projection, 6, 0.03, 40);
            ArmSolution solution = new ArmJob(arm, new Criterion(0.9), settings, Progress.NONE).solve(Progress.NONE);
            checkDefinition(solution, FiniteActions.of(solution.space().orElseThrow(), Progress.NONE), 0.9);
            double[] belief = solution.space().orElseThrow().belief(1);
            belief[0] += 1e-6;
            belief[1] -= 1e-6;
            assertThat(solution.stepsAt(belief, Progress.NONE).get(1).index())
                    .isCloseTo(solution.stepIndex(2, 1), within(0.02));
            assertThatThrownBy(() ->
                            new ArmJob(arm, new Criterion(0.9), settings.withMethod(IndexMethod.SWEEP), Progress.NONE))
                    .hasMessageContaining("Choose auto or greedy");
        }
    }

    @Test
    void storedIndicesComeBackInTheNamesOfTheirArm(@TempDir Path folder) throws IOException {
        Random random = new Random(7);
        List<Arm> arms = new ArrayList<>(Stream.generate(() -> RandomActions.tied(random, 5, 3))
                .filter(arm -> !solve(arm, 0.95).result().indexable())
                .limit(1)
                .toList());
        Arm first = arms.get(0);
        arms.add(first.withActions(IntStream.range(0, 3)
                .mapToObj(a -> first.action(a).withName("Gear " + a))
                .toList()));
        Project project = Project.of(0.95, 1, arms).withBudget(2);
        Solver solver = new Solver();
        List<ArmSolution> solved = solver.solveAll(project, Progress.NONE);
        ResultsFile.write(StoredResults.of(project, solver, List.of()), folder.resolve("results"));
        Solver later = new Solver();
        ResultsFile.read(folder.resolve("results")).restore(project, later, Progress.NONE);
        assertThat(later.known(project, 0).orElseThrow().result())
                .isEqualTo(solved.get(0).result());
        assertThat(later.known(project, 0).orElseThrow().reasons())
                .contains("Action")
                .doesNotContain("Gear");
        assertThat(later.known(project, 1).orElseThrow().reasons())
                .contains("Gear")
                .isEqualTo(solved.get(1).reasons());
    }
}
