package whittle.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static whittle.Instances.matrix;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import whittle.Engine;
import whittle.Instances;
import whittle.belief.FiniteArm;
import whittle.index.greedy.AdaptiveGreedy;
import whittle.index.greedy.BiasTableau;
import whittle.index.greedy.DecimalArm;
import whittle.index.greedy.LimitingIndices;
import whittle.index.greedy.SubsidyPath;
import whittle.model.Arm;
import whittle.model.Criterion;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.family.Gallery;
import whittle.numeric.Kernels;

/** The long-run average against the limit in fractions. Set the property {@code trials} for a longer search. */
class AverageRewardTest {
    private static final int TRIALS = Integer.getInteger("trials", 200);
    private static final Rational NEARLY_ONE = Rational.ONE.minus(Rational.of(1e-40));

    private static final Arm TURNS_MULTICHAIN = Arm.observed(
            matrix("0 0 1; 0 1 0; 1 0 0"), matrix("0 .5 .5; .5 0 .5; .5 0 .5"), matrix(".1 .2 .1"), matrix("-1e9 0 0"));

    private static ArmSolution solve(Arm arm, IndexSettings settings) {
        return new ArmJob(arm, Criterion.AVERAGE, settings, Progress.NONE).solve(Progress.NONE);
    }

    @Test
    void indicesAndVerdictsAreTheLimitsOfTheDiscountedOnes() {
        Random random = new Random(1);
        int infinite = 0;
        int multichain = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            int n = trial == 0 ? 3 : 2 + random.nextInt(3);
            Arm arm = trial == 0
                    ? TURNS_MULTICHAIN
                    : trial % 8 == 0 ? Instances.observed(random, n) : AwkwardArms.draw(random, n);
            AllPolicies truth = new AllPolicies(arm, NEARLY_ONE);
            ArmSolution solution = solve(arm, IndexSettings.DEFAULT);
            IndexResult result = solution.result();
            assertThat(result.converged()).as("%s", arm).isTrue();
            assertThat(result.indexable()).as("%s", arm).isEqualTo(truth.indexable());
            assertThat(result.pclIndexable()).as("%s", arm).isEqualTo(truth.pclIndexable());
            assertThat(result.marginalWork().stream()).noneMatch(work -> work.isNaN());
            for (int state = 0; state < n && truth.indexable(); state++) {
                double limit = truth.breaks.get(truth.indexBreak(state)).rounded();
                if (Math.abs(limit) > 1e25) {
                    assertThat(solution.index(state)).as("%s", arm).isEqualTo(limit * Double.POSITIVE_INFINITY);
                    assertThat(solution.caveats()).anyMatch(caveat -> caveat.contains("multichain"));
                    infinite++;
                } else {
                    assertThat(solution.index(state))
                            .as("%s", arm)
                            .isCloseTo(limit, within(result.tolerances().get(state) + 1e-20))
                            .isCloseTo(limit, within(1e-9 * Math.max(1, Math.abs(limit))));
                }
            }
            multichain += solution.caveats().stream().anyMatch(caveat -> caveat.contains("multichain")) ? 1 : 0;
        }
        assertThat(infinite).isGreaterThan(TRIALS / 20);
        assertThat(multichain).isBetween(TRIALS / 10, TRIALS * 3 / 4);
    }

    /** Large arms get no second run, so what doubles claim must hold by itself. */
    @Test
    void theBiasEquationStatesOnlyWhatTheLimitConfirms() {
        Random random = new Random(2);
        int confirmed = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Arm arm = AwkwardArms.draw(random, 2 + random.nextInt(14));
            FiniteArm finite = FiniteArm.observed(arm);
            IndexResult limit = LimitingIndices.of(new DecimalArm(finite, arm, 1), 1e9, Progress.NONE)
                    .orElseThrow();
            Optional<IndexResult> quick = BiasTableau.of(finite, arm, Kernels.PLAIN, Progress.NONE)
                    .flatMap(bias -> new SubsidyPath(bias.arm(), bias.tableau()).follow(Progress.NONE))
                    .filter(result -> result.converged() && !result.pclUndecided() && result.indexable());
            if (quick.isPresent()) {
                confirmed++;
                assertThat(limit.indexable()).as("%s", arm).isTrue();
                for (int state = 0; state < finite.size(); state++) {
                    assertThat(quick.get().indices().get(state))
                            .as("%s", arm)
                            .isCloseTo(
                                    limit.indices().get(state),
                                    within(quick.get().tolerances().get(state)
                                            + limit.tolerances().get(state)));
                }
            }
        }
        assertThat(confirmed).isGreaterThan(TRIALS / 10);
    }

    @Test
    void aLargeUnichainArmNeedsOnlyDoubles() {
        Arm arm = Instances.observed(new Random(3), 300);
        FiniteArm finite = FiniteArm.observed(arm);
        IndexResult average = AdaptiveGreedy.solveAverage(new DecimalArm(finite, arm, 1), 0, Progress.NONE)
                .orElseThrow();
        IndexResult near = AdaptiveGreedy.solve(new DecimalArm(finite, arm, 0.999999), Progress.NONE);
        assertThat(average.tolerance()).isLessThan(1e-7);
        assertThat(average.indices().toArray()).containsExactly(near.indices().toArray(), within(1e-6));
    }

    @Test
    void aHiddenArmThatNeverForgetsGetsItsInfiniteIndices() {
        Arm trap = Arm.hidden(matrix("0 1; 0 1"), matrix("1 0; 0 1"), matrix("1 1; 1 1"))
                .with(Part.PASSIVE_TRANSITION, Matrix.identity(2))
                .with(Part.PASSIVE_REWARD, matrix("0 1"))
                .with(Part.INITIAL_BELIEF, matrix(".5 .5"));
        ArmSolution solution = solve(trap, IndexSettings.DEFAULT);
        assertThat(solution.indexAt(new double[] {0.5, 0.5}, Progress.NONE)).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(solution.indexAt(new double[] {0, 1}, Progress.NONE)).isCloseTo(0, within(2e-3));
        assertThat(solution.caveats()).anyMatch(caveat -> caveat.contains("multichain"));
    }

    @Test
    void aFiniteArmHasAnIndexBesideItsBeliefs() {
        Arm channel = Gallery.named("channel").arm(Map.of("falseAlarm", 0.0, "miss", 0.0));
        ArmSolution solution = solve(
                channel, IndexSettings.DEFAULT.withMethod(IndexMethod.GREEDY).withDepth(30));
        for (double idle : new double[] {0.1, 0.33, 0.6}) {
            assertThat(solution.indexAt(new double[] {1 - idle, idle}, Progress.NONE))
                    .isCloseTo(Gallery.closedForm(channel, 1).orElseThrow().applyAsDouble(idle), within(1e-4));
        }
    }

    @Test
    void whatNeedsADiscountSaysSo() {
        Project project = Gallery.named("channel").project(Map.of()).withDiscount(1);
        ArmSolution solution = solve(project.arms().get(0), IndexSettings.DEFAULT.withMaxBeliefs(50));
        assertThatThrownBy(() -> solution.certify(new double[] {0.5, 0.5}, 1e-3, Progress.NONE, bracket -> {}))
                .hasMessageContaining("below 1 to certify");
        assertThat(Validator.problems(project.withIndex(project.index().withMethod(IndexMethod.SWEEP))))
                .singleElement()
                .asString()
                .contains("sweep");
    }

    @Test
    void theBoundOfAMultichainArmIsThatOfItsStart() {
        // A coin decides for good between earning 1 and nothing while active, and a third state is out of reach.
        Matrix moves = matrix("0 .25 .75 0; 0 1 0 0; 0 0 1 0; 0 0 0 1");
        Arm arm =
                Arm.observed(moves, moves, matrix("0 1 0 9"), matrix("0 0 0 0")).withCopies(8);
        assertThat(Engine.bound(Project.of(1, 3, List.of(arm)), Progress.NONE).infinite())
                .isCloseTo(2, within(1e-4));
        assertThat(Engine.bound(Project.of(1, 1, List.of(arm)), Progress.NONE).infinite())
                .isCloseTo(1, within(1e-4));
    }
}
