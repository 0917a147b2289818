package whittle.index.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.RandomActions;
import whittle.belief.Components;
import whittle.belief.FiniteActions;
import whittle.index.IndexResult;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Progress;
import whittle.numeric.Kernels;

class PricePathTest {
    private static final int TRIALS = Integer.getInteger("trials", 60);

    /** Without the reruns that would mend a wrong answer. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.9, 0.99, 0.9999})
    void roundedArithmeticKeepsItsBoundsAndNeverContradictsExactFractions(double discount) {
        Random random = new Random(1);
        int decided = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            int states = 2 + random.nextInt(12);
            int count = 2 + random.nextInt(3);
            Arm typed = trial % 6 == 0
                    ? RandomActions.arm(random, ArmKind.OBSERVED, states, count)
                    : RandomActions.tied(random, states, count);
            DecimalArm arm = new DecimalArm(FiniteActions.observed(typed), typed, discount);
            IndexResult exact =
                    follow(arm, new ExactTableau(arm, Progress.NONE)).orElseThrow();
            Components resting = new Components(arm.finite().passive());
            Tableau doubles = new ActionTableau(
                    arm,
                    (pair, part) -> InitialTableau.of(pair, resting, discount, Kernels.PLAIN, part),
                    Kernels.PLAIN,
                    Progress.NONE);
            for (Tableau tableau : List.of(doubles, new DoubleDoubleTableau(arm, Progress.NONE))) {
                Optional<IndexResult> rounded = follow(arm, tableau).filter(IndexResult::converged);
                if (rounded.isPresent()) {
                    compare(rounded.get(), exact, count);
                    decided += rounded.get().indexabilityUndecided() ? 0 : 1;
                }
            }
        }
        assertThat(decided).isGreaterThan(3 * TRIALS / 2);
    }

    private static Optional<IndexResult> follow(DecimalArm arm, Tableau tableau) {
        return new PricePath(arm, tableau).follow(Progress.NONE);
    }

    private static void compare(IndexResult rounded, IndexResult exact, int actions) {
        for (int action = 1; action < actions; action++) {
            for (int state = 0; state < exact.indices().size(); state++) {
                double error = rounded.stepTolerances(action).get(state)
                        + exact.stepTolerances(action).get(state);
                assertThat(rounded.stepIndices(action).get(state))
                        .isCloseTo(exact.stepIndices(action).get(state), within(error));
            }
        }
        if (!rounded.indexabilityUndecided()) {
            assertThat(rounded.indexable()).isEqualTo(exact.indexable());
        }
    }
}
