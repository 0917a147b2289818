package whittle.belief;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static whittle.Instances.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.Instances;
import whittle.model.Arm;
import whittle.model.FeedbackKind;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Projection;
import whittle.model.Values;

class BeliefSpaceTest {
    private static BeliefSpace space(Arm arm, Projection projection, int depth, double epsilon) {
        return BeliefSpace.of(
                new Dynamics(arm), Instances.settings(IndexMethod.AUTO, projection, depth, epsilon), Progress.NONE);
    }

    private static double distance(double[] a, double[] b) {
        return Math.sqrt(IntStream.range(0, a.length)
                .mapToDouble(i -> Math.pow(a[i] - b[i], 2))
                .sum());
    }

    private static List<double[]> successors(Dynamics dynamics, double[] belief) {
        List<double[]> found = new ArrayList<>();
        for (int step = -1; step < dynamics.feedbacks(); step++) {
            double[] next = new double[belief.length];
            dynamics.rest(belief, next);
            if (step < 0 || dynamics.act(belief, step, new double[belief.length], next) > 0) {
                found.add(next);
            }
        }
        return found;
    }

    @Test
    void aCancelledProjectionStopsBetweenTwoBeliefs() {
        BeliefSpace space = space(Instances.threeState(), Projection.INTERPOLATE, 2, 0);
        AtomicInteger asked = new AtomicInteger();
        assertThatThrownBy(() -> FiniteArm.of(space, Progress.until(() -> asked.incrementAndGet() > space.size() / 2)))
                .isInstanceOf(CancellationException.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5})
    void equalsAnAllPairsScan(int states) {
        Arm arm = Instances.treated(new Random(states), states);
        Dynamics dynamics = new Dynamics(arm);
        List<double[]> kept = new ArrayList<>(List.of(dynamics.initial()));
        for (int round = 0, from = 0; round < 4; round++) {
            for (int end = kept.size(); from < end; from++) {
                for (double[] next : successors(dynamics, kept.get(from))) {
                    if (kept.stream().allMatch(other -> distance(other, next) > 0.01)) {
                        kept.add(next);
                    }
                }
            }
        }
        BeliefSpace space = space(arm, Projection.NEAREST, 4, 0.01);
        assertThat(IntStream.range(0, space.size()).mapToObj(space::belief).toList())
                .containsExactlyElementsOf(kept);
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            double[] query = Instances.stochastic(random, 1, states, 0).row(0);
            assertThat(kept.get(space.projector().nearest(query)))
                    .isSameAs(Collections.min(kept, Comparator.comparingDouble(b -> distance(b, query))));
        }
    }

    @Test
    void updatesByBayesRuleForEachKindOfFeedback() {
        // Reward 1 comes only from state 2 seen as state 2, with probability 0.5 x 0.8.
        BeliefSpace byReward =
                space(Instances.twoState().withFeedback(FeedbackKind.REWARD), Projection.NEAREST, 1, 1e-9);
        assertThat(byReward.belief(1)).containsExactly(new double[] {.7, .3}, within(1e-12));
        assertThat(byReward.belief(2)).containsExactly(new double[] {.2, .8}, within(1e-12));
        assertThat(space(Instances.twoState(), Projection.NEAREST, 1, 1e-9).belief(1))
                .containsExactly(new double[] {.68, .32}, within(1e-12));
        assertThat(new Dynamics(Instances.twoState().withFeedback(FeedbackKind.OBSERVATION_AND_REWARD)).feedbacks())
                .isEqualTo(3);
        assertThat(space(Instances.twoState().with(Part.FEEDBACK, matrix("7 7; 7 7")), Projection.NEAREST, 5, 1e-9)
                        .size())
                .isEqualTo(1);
    }

    @Test
    void aTieGoesToTheEarlierBelief() {
        assertThat(space(Instances.twoState(), Projection.NEAREST, 1, 1e-9)
                        .projector()
                        .nearest(new double[] {.59, .41}))
                .isZero();
    }

    @Test
    void raisesEpsilonToFitAndReportsOneThatRebuildsTheSpace() {
        Dynamics dynamics = new Dynamics(Instances.threeState());
        BeliefSpace space = BeliefSpace.of(dynamics, IndexSettings.DEFAULT.withMaxBeliefs(300), Progress.NONE);
        assertThat(space.size()).isBetween(200, 300);
        assertThat(space(Instances.threeState(), Projection.INTERPOLATE, 6, space.epsilonUsed())
                        .size())
                .isEqualTo(space.size());
        assertThatThrownBy(() -> BeliefSpace.of(dynamics, IndexSettings.DEFAULT.withMaxBeliefs(2), Progress.NONE))
                .hasMessageContaining("maxBeliefs");
    }

    @Test
    void survivesALongSortedPath() {
        Arm slow = Arm.hidden(matrix(".99999 .00001; 0 1"), matrix("1; 1"), matrix("0; 1"))
                .with(Part.INITIAL_BELIEF, matrix("1 0"));
        assertThat(space(slow, Projection.NEAREST, 20_000, 1e-9).size()).isEqualTo(20_001);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 6, 9})
    void interpolationKeepsTheMeanOfEverySuccessor(int states) {
        Random random = new Random(states);
        Matrix rows = Instances.stochastic(random, 2, states, 1);
        Arm singular = Instances.hidden(random, states)
                .with(Part.TRANSITION, Matrix.of(states, states, (i, j) -> rows.get(i % 2, j)));
        for (Arm arm : List.of(Instances.hidden(random, states), Instances.treated(random, states), singular)) {
            Dynamics dynamics = new Dynamics(arm);
            BeliefSpace space = BeliefSpace.of(dynamics, IndexSettings.DEFAULT.withMaxBeliefs(150), Progress.NONE);
            FiniteArm finite = FiniteArm.of(space, Progress.NONE);
            assertThat(Arrays.stream(finite.active().probabilities()).min().orElseThrow())
                    .isPositive();
            for (int state = 0; state < states; state++) {
                int j = state;
                double[] coordinate = Values.of(space.size(), row -> space.probability(row, j))
                        .toArray();
                for (int row = 0; row < space.size(); row++) {
                    double[] belief = space.belief(row);
                    for (boolean acting : List.of(false, true)) {
                        double mean = IntStream.range(0, states)
                                .mapToDouble(i -> belief[i] * dynamics.transition(acting, i, j))
                                .sum();
                        assertThat((acting ? finite.active() : finite.passive()).expect(row, coordinate))
                                .isCloseTo(mean, within(1e-10));
                    }
                }
            }
        }
    }

    @Test
    void interpolationOnALineUsesTheTwoNeighbours() {
        BeliefSpace space = space(Instances.twoState(), Projection.INTERPOLATE, 6, 0.001);
        double[] sorted = IntStream.range(0, space.size())
                .mapToDouble(row -> space.probability(row, 0))
                .sorted()
                .toArray();
        Projector projector = space.projector();
        for (int k = 1; k < sorted.length; k++) {
            double x = 0.01 * sorted[k - 1] + 0.99 * sorted[k];
            assertThat(projector.project(new double[] {x, 1 - x})).isEqualTo(2);
            assertThat(new double[] {
                        space.probability(projector.target(0), 0), space.probability(projector.target(1), 0)
                    })
                    .containsExactlyInAnyOrder(sorted[k - 1], sorted[k]);
        }
    }
}
