package whittle.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.Engine;
import whittle.Instances;
import whittle.index.UpperBound;
import whittle.model.Activation;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.settings.Setting;
import whittle.policy.catalogue.PolicyCatalogue;

/** A relaxation whose multiplier is not unique. */
class MultiplierRangeTest {
    /** The conveyor belt of Hong et al. (arXiv 2306.00196). One action moves a state on, and the other may move it back. */
    private static Project conveyor() {
        double[] back = {0, 1, 0.48, 0.47, 0.46, 0.45, 0.44, 0.43};
        Matrix[] moves = new Matrix[2];
        for (int action = 0; action < 2; action++) {
            double[][] rows = new double[8][8];
            for (int state = 0; state < 8; state++) {
                boolean forward = (state < 4) == (action == 1);
                double chance = forward ? 0.1 : back[state];
                rows[state][(state + (forward ? 1 : 7)) % 8] = chance;
                rows[state][state] = 1 - chance;
            }
            moves[action] = Matrix.of(rows);
        }
        Arm arm = Arm.observed(
                moves[1],
                moves[0],
                Matrix.vector(1.0 / 300, 0, 0, 0, 0, 0, 0, 0),
                Matrix.vector(0, 0, 0, 0, 0, 0, 0, 0.1));
        return Races.project(4, 2000, arm.withCopies(100)).withDiscount(1).withActiveArms(50);
    }

    /** Acting earns a fixed reward, which is then the index. */
    private static Project constant(double discount, int active, double... rewards) {
        Matrix chain = Matrix.of(new double[][] {{0.7, 0.3}, {0.4, 0.6}});
        return Races.project(
                        2,
                        5,
                        IntStream.range(0, rewards.length)
                                .mapToObj(k -> Arm.observed(
                                        chain, chain, Matrix.vector(rewards[k], rewards[k]), Matrix.vector(0, 0)))
                                .toArray(Arm[]::new))
                .withDiscount(discount)
                .withActiveArms(active);
    }

    private static double[] range(Project project) {
        UpperBound bound = Engine.bound(project, Progress.NONE);
        assertThat(bound.subsidy()).isBetween(bound.leastSubsidy(), bound.mostSubsidy());
        return new double[] {bound.leastSubsidy(), bound.mostSubsidy()};
    }

    /** The ends are the least and the most multiplier on the optimal face of the dual linear programme, by SciPy's HiGHS. */
    @Test
    void theConveyorsRangeIsThatOfTheLinearProgramme() {
        assertThat(range(conveyor())).containsExactly(new double[] {-0.024166667, 0.025833333}, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.9, 1})
    void withFixedRewardsItRunsFromTheBestArmLeftOutToTheWorstTaken(double discount) {
        assertThat(range(constant(discount, 2, 0.9, 0.7, 0.3, 0.1)))
                .containsExactly(new double[] {0.3, 0.7}, within(1e-5));
        assertThat(range(constant(discount, 1, 0.9, -0.4).withActivation(Activation.AT_MOST)))
                .containsExactly(new double[] {0, 0.9}, within(1e-5));
        assertThat(range(constant(discount, 2, 0.9, -0.4, -0.6).withActivation(Activation.AT_MOST)))
                .containsOnly(0);
        double[] tied = range(constant(discount, 2, 0.9, 0.5, 0.5, 0.1));
        assertThat(tied[0]).isEqualTo(tied[1]).isCloseTo(0.5, within(1e-3));
        double[] all = range(constant(discount, 2, 0.9, 0.7));
        assertThat(all[0]).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(all[1]).isCloseTo(0.7, within(1e-5));
    }

    /** A reward that is the same in every state is the index, whatever the belief. */
    @Test
    void hiddenArmsHaveARangeToo() {
        Random random = new Random(1);
        Arm hidden =
                Instances.treated(random, 2).without(Part.PASSIVE_TRANSITION).without(Part.PASSIVE_REWARD);
        Arm[] arms = IntStream.of(1, 3)
                .mapToObj(pay -> hidden.with(
                        Part.REWARD, Matrix.of(2, hidden.get(Part.REWARD).columns(), (i, j) -> pay)))
                .toArray(Arm[]::new);
        assertThat(range(Races.project(2, 5, arms))).containsExactly(new double[] {1, 3}, within(1e-3));
    }

    /** A random arm's share of activity is never exactly a third over a stretch of multipliers. */
    @ParameterizedTest
    @ValueSource(doubles = {0.9, 1})
    void copiesOfARandomArmHaveOneMultiplier(double discount) {
        Random random = new Random(2);
        for (int trial = 0; trial < 10; trial++) {
            Arm arm = trial < 8 ? Instances.observed(random, 4) : Instances.treated(random, 2);
            double[] range = range(Races.project(2, 5, arm.withCopies(3)).withDiscount(discount));
            assertThat(range[0]).isEqualTo(range[1]);
        }
    }

    @Test
    void aRaceSaysSoAndTheParameterChooses() {
        Project project = Races.racing(conveyor(), "lp-index");
        Comparison auto = Races.run(project);
        assertThat(auto.notes()).anyMatch(note -> note.contains("not unique: any from about -0.024 to 0.026"));
        double taken = Engine.bound(project, Progress.NONE).subsidy();
        assertThat(at(project, taken).policies().get(0).perEpoch())
                .isEqualTo(auto.policies().get(0).perEpoch());
        Comparison other = at(project, 0.02);
        assertThat(other.policies().get(0).perEpoch())
                .isNotEqualTo(auto.policies().get(0).perEpoch());
        assertThat(other.notes()).contains("LP-index ranks at the multiplier that was set, 0.02.");
    }

    @Test
    void theParameterIsAutoUntilItIsSet() {
        Project project = conveyor();
        List<Setting<?>> settings =
                PolicyCatalogue.STANDARD.get(project, "lp-index").settings();
        assertThat(settings.get(0).arguments(project)).containsExactly("--parameter", "lp-index.multiplier=auto");
        assertThat(settings.get(0).problem(project)).isEmpty();
        assertThat(settings.get(0).problem(with(project, Double.NaN))).isPresent();
    }

    private static Comparison at(Project project, double multiplier) {
        return Races.run(with(project, multiplier));
    }

    private static Project with(Project project, double multiplier) {
        return project.withSimulation(project.simulation().withParameter("lp-index.multiplier", multiplier));
    }
}
