package whittle.policy.relaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import whittle.Instances;
import whittle.belief.FiniteArm;
import whittle.model.Activation;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;

/** The decomposition against the whole programme, written out for ojAlgo. */
class StagedProgrammeTest {
    private static final double[] DISCOUNTS = {0.3, 0.9, 1};

    enum Kind {
        DENSE,
        /** Sure moves and whole rewards, so that both the programme and its dual are degenerate. */
        TIED,
        /** Resting changes nothing and earns nothing. */
        FROZEN;

        Arm arm(Random random, int n) {
            return switch (this) {
                case DENSE -> Instances.observed(random, n);
                case TIED -> Arm.observed(sure(random, n), sure(random, n), whole(random, n), whole(random, n));
                case FROZEN ->
                    Arm.observed(
                            Instances.stochastic(random, n, n, 1),
                            Matrix.identity(n),
                            whole(random, n),
                            Matrix.of(1, n, (i, j) -> 0));
            };
        }

        private static Matrix sure(Random random, int n) {
            int[] targets = random.ints(n, 0, n).toArray();
            return Matrix.of(n, n, (i, j) -> j == targets[i] ? 1 : 0);
        }

        private static Matrix whole(Random random, int n) {
            return Matrix.of(1, n, (i, j) -> random.nextInt(3) - 1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theFirstStepIsFeasibleAndLosesNothingOfTheOptimum(Kind kind) {
        Random random = new Random(kind.name().hashCode());
        for (int trial = 0; trial < 60; trial++) {
            List<Arm> arms = Stream.generate(() -> kind.arm(random, 2 + random.nextInt(3)))
                    .limit(1 + random.nextInt(3))
                    .toList();
            int[] start = random.ints(arms.stream().mapToInt(Arm::stateCount).sum(), 0, 3)
                    .toArray();
            start[0]++;
            int budget = 1 + random.nextInt(Arrays.stream(start).sum());
            Project project = Project.of(DISCOUNTS[trial % 3], budget, arms)
                    .withActivation(trial % 2 == 0 ? Activation.EXACTLY : Activation.AT_MOST);
            int epochs = 1 + random.nextInt(12);

            double[] step = programme(project, start, epochs).firstStep(() -> {});

            IntStream.range(0, start.length).forEach(s -> assertThat(step[s]).isBetween(0.0, start[s] + 1e-7));
            assertThat(Arrays.stream(step).sum()).isBetween(project.allowsFewer() ? 0 : budget - 1e-7, budget + 1e-7);
            assertThat(optimum(project, start, epochs, step))
                    .as("trial %d", trial)
                    .isCloseTo(optimum(project, start, epochs, new double[0]), within(1e-6));
        }
    }

    @Test
    void aCheckpointStopsASolveMidway() {
        Project project = Project.of(0.9, 2, List.of(Instances.observed(new Random(1), 5)));
        AtomicInteger calls = new AtomicInteger();
        assertThatThrownBy(
                        () -> programme(project, new int[] {1, 1, 1, 1, 1}, 20).firstStep(() -> {
                            if (calls.incrementAndGet() == 10) {
                                throw new CancellationException();
                            }
                        }))
                .isInstanceOf(CancellationException.class);
    }

    private static StagedProgramme programme(Project project, int[] start, int epochs) {
        return new StagedProgramme(
                project, project.arms().stream().map(FiniteArm::observed).toList(), start, epochs);
    }

    /** The most that can be earned after the given first step, or after any if that is empty. */
    private static double optimum(Project project, int[] start, int epochs, double[] firstStep) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Expression[][] balance = new Expression[epochs][start.length];
        Arrays.setAll(balance[0], s -> model.addExpression().level(start[s]));
        Stream.of(balance)
                .skip(1)
                .forEach(row -> Arrays.setAll(row, s -> model.addExpression().level(0)));
        for (int epoch = 0; epoch < epochs; epoch++) {
            Expression budget = model.addExpression().upper(project.activeArms());
            budget.lower(project.allowsFewer() ? 0 : project.activeArms());
            int first = 0;
            for (Arm arm : project.arms()) {
                for (int cell = 0; cell < 2 * arm.stateCount(); cell++) {
                    int s = cell / 2;
                    boolean acting = cell % 2 == 1;
                    double reward =
                            arm.get(acting ? Part.REWARD : Part.PASSIVE_REWARD).get(0, s);
                    Variable y = model.addVariable().lower(0).weight(Math.pow(project.discount(), epoch) * reward);
                    balance[epoch][first + s].set(y, 1);
                    budget.set(y, acting ? 1 : 0);
                    if (acting && epoch == 0 && firstStep.length > 0) {
                        y.lower(Math.max(0, firstStep[first + s] - 2e-8)).upper(firstStep[first + s] + 2e-8);
                    }
                    Matrix moves = arm.get(acting ? Part.TRANSITION : Part.PASSIVE_TRANSITION);
                    for (int to = 0; epoch + 1 < epochs && to < arm.stateCount(); to++) {
                        balance[epoch + 1][first + to].set(y, -moves.get(s, to));
                    }
                }
                first += arm.stateCount();
            }
        }
        Optimisation.Result result = model.maximise();
        assertThat(result.getState().isOptimal()).isTrue();
        return result.getValue();
    }
}
