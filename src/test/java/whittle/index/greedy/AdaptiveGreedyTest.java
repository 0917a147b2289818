package whittle.index.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static whittle.Instances.finite;
import static whittle.Instances.matrix;
import static whittle.index.Definition.gilbertElliott;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import whittle.Instances;
import whittle.belief.FiniteArm;
import whittle.index.ArmJob;
import whittle.index.ArmSolution;
import whittle.index.Definition;
import whittle.index.IndexResult;
import whittle.index.Witness;
import whittle.model.Arm;
import whittle.model.Criterion;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Projection;
import whittle.model.Values;
import whittle.numeric.Kernels;

class AdaptiveGreedyTest {

    @Test
    void indicesMeetTheirDefinitionOnRandomArms() {
        Random random = new Random(1);
        int checked = 0;
        for (int trial = 0; trial < 45; trial++) {
            FiniteArm arm = switch (trial % 3) {
                case 0 -> FiniteArm.observed(Instances.observed(random, 1 + random.nextInt(9)));
                case 1 -> finite(Instances.hidden(random, 3), Projection.NEAREST, 2, 0.03);
                default -> finite(Instances.treated(random, 2), Projection.INTERPOLATE, 3, 0.02);
            };
            double discount = trial == 0 ? 0 : 0.5 + 0.49 * random.nextDouble();
            IndexResult result = AdaptiveGreedy.solve(new DecimalArm(arm, null, discount), Progress.NONE);
            if (result.indexable()) {
                checked++;
                assertThat(result.indices().toArray())
                        .containsExactly(
                                Values.of(arm.size(), new Definition(arm, discount)::index)
                                        .toArray(),
                                within(1e-7));
            }
        }
        assertThat(checked).isGreaterThan(40);
    }

    @Test
    void bothKernelsMakeEveryStateIndifferentAcrossManyBlocks() {
        for (FiniteArm arm : List.of(
                FiniteArm.observed(Instances.observed(new Random(2), 301)),
                finite(Instances.threeState(), Projection.INTERPOLATE, 4, 0.01))) {
            IndexResult plain = AdaptiveGreedy.solve(new DecimalArm(arm, null, 0.95), Kernels.PLAIN, Progress.NONE);
            IndexResult vector = AdaptiveGreedy.solve(new DecimalArm(arm, null, 0.95), Kernels.VECTOR, Progress.NONE);
            assertThat(vector.indices().toArray())
                    .containsExactly(plain.indices().toArray(), within(1e-10));
            for (int state = 0; state < arm.size(); state += 97) {
                assertThat(new Definition(arm, 0.95)
                                .advantage(state, plain.indices().get(state)))
                        .isCloseTo(0, within(1e-8));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(
            value = IndexMethod.class,
            names = {"GREEDY", "SWEEP", "POINT_BASED"})
    void everyMethodMatchesTheGilbertElliottClosedForm(IndexMethod method) {
        Arm channel = Arm.hidden(matrix(".85 .15; .1 .9"), Matrix.identity(2), matrix("0 0; 0 1"));
        ArmSolution solution = new ArmJob(
                        channel,
                        new Criterion(0.9),
                        Instances.settings(method, Projection.INTERPOLATE, 80, 1e-9),
                        Progress.NONE)
                .solve(Progress.NONE);
        double tolerance = method == IndexMethod.GREEDY ? 1e-6 : 2e-4;
        for (int row = 0; row < solution.size(); row++) {
            assertThat(solution.index(row))
                    .isCloseTo(gilbertElliott(solution.probability(row, 1), .15, .9, .9), within(tolerance));
        }
        for (double w : new double[] {0, 0.05, 0.75, 0.97, 1}) {
            assertThat(solution.indexAt(new double[] {1 - w, w}, Progress.NONE))
                    .isCloseTo(gilbertElliott(w, .15, .9, .9), within(1e-3));
        }
        assertThat(solution.result().pclIndexable()).isTrue();
    }

    @Test
    void witnessesAreRealViolations() {
        Random random = new Random(3);
        int notPcl = 0;
        int notIndexable = 0;
        for (int trial = 0; trial < 3000; trial++) {
            Arm dense = Instances.observed(random, 4);
            UnaryOperator<Matrix> sharpen =
                    p -> Matrix.of(4, 4, (i, j) -> Math.pow(p.get(i, j), 2)).normalised();
            FiniteArm arm = FiniteArm.observed(dense.with(Part.TRANSITION, sharpen.apply(dense.get(Part.TRANSITION)))
                    .with(Part.PASSIVE_TRANSITION, sharpen.apply(dense.get(Part.PASSIVE_TRANSITION))));
            Definition definition = new Definition(arm, 0.99);
            IndexResult result = AdaptiveGreedy.solve(new DecimalArm(arm, null, 0.99), Progress.NONE);
            if (!result.indexable()) {
                notIndexable++;
                assertThat(IntStream.range(0, 4))
                        .anyMatch(state -> turnsPassiveAgain(definition, state, result.indices()));
            } else if (!result.pclIndexable()) {
                notPcl++;
                Witness witness = result.pclWitness();
                boolean[] active = new boolean[4];
                for (int state = 0; state < 4; state++) {
                    active[state] = result.indices().get(state) > witness.subsidy();
                }
                double work =
                        1 + definition.change(witness.state(), definition.evaluate(active, i -> active[i] ? 1 : 0));
                assertThat(witness.value()).isNegative().isCloseTo(work, within(1e-8));
            }
        }
        assertThat(notPcl).isGreaterThan(10);
        assertThat(notIndexable).isGreaterThan(3);
    }

    private static boolean turnsPassiveAgain(Definition definition, int state, Values indices) {
        double index = indices.get(state);
        return definition.advantage(state, index - 1e-6) > 0
                && indices.stream().anyMatch(lower -> lower < index && definition.advantage(state, lower) < 0);
    }

    @Test
    void stopsWhenCancelled() {
        FiniteArm arm = FiniteArm.observed(Instances.observed(new Random(4), 20));
        assertThatThrownBy(() -> AdaptiveGreedy.solve(new DecimalArm(arm, null, 0.9), Progress.until(() -> true)))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void aJobTooLargeForMemoryIsRefusedWithTheSettingToChange() {
        IndexSettings huge = Instances.settings(IndexMethod.GREEDY, Projection.NEAREST, 8, 0);
        assertThatThrownBy(() -> new ArmJob(Instances.threeState(), new Criterion(0.9), huge, Progress.NONE))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("index.method");
    }
}
