package whittle.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static whittle.Instances.finite;
import static whittle.Instances.matrix;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.Instances;
import whittle.belief.FiniteArm;
import whittle.index.greedy.AdaptiveGreedy;
import whittle.index.greedy.DecimalArm;
import whittle.index.sweep.Sweep;
import whittle.model.Arm;
import whittle.model.Criterion;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Projection;
import whittle.numeric.Kernels;

class AccuracyTest {
    private static ArmSolution solve(Arm arm, double discount, IndexSettings settings) {
        return new ArmJob(arm, new Criterion(discount), settings, Progress.NONE).solve(Progress.NONE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.9, 0.9999})
    void sweepAgreesWithGreedyToTheToleranceItReports(double discount) {
        Random random = new Random(5);
        Arm rested = Instances.twoState().with(Part.PASSIVE_TRANSITION, Matrix.identity(2));
        Arm periodic = Instances.twoState().with(Part.TRANSITION, matrix("0 1; 1 0"));
        Arm frozen = Instances.twoState().with(Part.TRANSITION, Matrix.identity(2));
        for (FiniteArm arm : List.of(
                finite(Instances.threeState(), Projection.INTERPOLATE, 4, 0.03),
                finite(Instances.twoState(), Projection.NEAREST, 6, 0.01),
                finite(Instances.treated(random, 4), Projection.INTERPOLATE, 3, 0.03),
                FiniteArm.observed(Instances.observed(random, 12)),
                finite(rested, Projection.INTERPOLATE, 5, 0.01),
                finite(periodic, Projection.NEAREST, 5, 0.01),
                finite(frozen, Projection.INTERPOLATE, 5, 0.01))) {
            IndexResult greedy = AdaptiveGreedy.solve(new DecimalArm(arm, null, discount), Progress.NONE);
            assertThat(greedy.indexable()).isTrue();
            for (Kernels kernels : List.of(Kernels.PLAIN, Kernels.VECTOR)) {
                IndexResult sweep = Sweep.solve(arm, discount, kernels, Progress.NONE);
                assertThat(sweep.indices().toArray())
                        .containsExactly(greedy.indices().toArray(), within(sweep.tolerance()));
                assertThat(sweep.tolerance()).isLessThan(2e-4);
                assertThat(sweep.indexable()).isTrue();
            }
        }
    }

    @Test
    void sweepFindsTheVerdictsThatNearestBreaks() {
        Arm sticky =
                Arm.hidden(matrix(".9352 .0648; .1817 .8183"), matrix(".9743 .0257; .1639 .8361"), matrix("0 0; 0 1"));
        for (IndexMethod method : List.of(IndexMethod.GREEDY, IndexMethod.SWEEP)) {
            assertThat(solve(sticky, 0.99, Instances.settings(method, Projection.NEAREST, 6, 0.02))
                            .projectionMayBeAtFault())
                    .isTrue();
            assertThat(solve(sticky, 0.99, Instances.settings(method, Projection.INTERPOLATE, 6, 0.02))
                            .result()
                            .pclIndexable())
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.9, 0.9999})
    void pointBasedAgreesWithAFineInterpolatedSpace(double discount) {
        for (Arm arm : List.of(Instances.twoState(), Instances.treated(new Random(6), 2))) {
            ArmSolution fine =
                    solve(arm, discount, Instances.settings(IndexMethod.GREEDY, Projection.INTERPOLATE, 30, 0.001));
            IndexResult other = fine.checkAccuracy(Progress.NONE);
            assertThat(other.indices().toArray())
                    .containsExactly(fine.result().indices().toArray(), within(1e-3));
            assertThat(other.converged()).isTrue();
        }
    }

    @ParameterizedTest
    @EnumSource(
            value = IndexMethod.class,
            names = {"GREEDY", "SWEEP", "POINT_BASED"})
    void indicesScaleWithTheRewardsAndVerdictsDoNot(IndexMethod method) {
        IndexSettings settings = Instances.settings(method, Projection.INTERPOLATE, 6, 0.01);
        IndexResult unit = solve(Instances.twoState(), 0.9999, settings).result();
        for (double scale : new double[] {1e9, 1e-9}) {
            IndexResult scaled = solve(
                            Instances.twoState().with(Part.REWARD, matrix("0 0; 0 " + scale)), 0.9999, settings)
                    .result();
            assertThat(scaled.indices().stream().map(index -> index / scale).toArray())
                    .containsExactly(unit.indices().toArray(), within(2 * unit.tolerance()));
            assertThat(scaled.pclIndexable()).isTrue();
        }
    }

    @ParameterizedTest
    @EnumSource(
            value = IndexMethod.class,
            names = {"GREEDY", "SWEEP", "POINT_BASED"})
    void aRewardThatIgnoresTheStateTiesEveryIndex(IndexMethod method) {
        for (double reward : new double[] {0, 3}) {
            Arm flat = Instances.twoState().with(Part.REWARD, Matrix.of(2, 2, (i, j) -> reward));
            IndexResult result = solve(flat, 0.9999, Instances.settings(method, Projection.INTERPOLATE, 5, 0.01))
                    .result();
            assertThat(result.indices().stream()).allMatch(index -> Math.abs(index - reward) <= result.tolerance());
            assertThat(result.indexable()).isTrue();
        }
    }
}
