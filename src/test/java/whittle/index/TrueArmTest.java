package whittle.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static whittle.Instances.matrix;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.Instances;
import whittle.belief.BeliefSpace;
import whittle.belief.Dynamics;
import whittle.index.pointbased.PointBasedSolver;
import whittle.index.pointbased.proof.Certifier;
import whittle.index.truearm.TrueArm;
import whittle.model.Arm;
import whittle.model.Criterion;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Projection;
import whittle.model.Values;

/** The default indices, their estimated errors and the certified brackets, against references that share no code. */
class TrueArmTest {
    private static final IndexSettings FEW = IndexSettings.DEFAULT.withMaxBeliefs(150);

    private static ArmSolution solve(Arm arm, double discount, IndexSettings settings) {
        return new ArmJob(arm, new Criterion(discount), settings, Progress.NONE).solve(Progress.NONE);
    }

    @Test
    void theAdvantageKnowsOfActingAfterALongRest() {
        Arm machine = Arm.hidden(
                        Instances.matrix(".1 .9; .02 .98"),
                        Instances.matrix(".9 .1; .1 .9"),
                        Instances.matrix("-.3 -.3; .7 .7"))
                .with(Part.PASSIVE_TRANSITION, Instances.matrix("1 0; .03 .97"))
                .with(Part.PASSIVE_REWARD, Matrix.vector(0, 1))
                .with(Part.INITIAL_BELIEF, Matrix.vector(0.03, 0.97));
        double[] found = solve(machine, 0.95, FEW).advantages(0, -0.8, 0.2, 60, Progress.NONE);
        FineGrid grid = new FineGrid(machine, 0.95);
        for (int k = 0; k < found.length; k++) {
            assertThat(found[k]).isCloseTo(grid.advantage(0.97, -0.8 + 0.2 * k), within(0.01));
        }
    }

    private static Bracket certify(ArmSolution solution, double[] belief, double width) {
        return solution.certify(belief, width, Progress.NONE, bracket -> {});
    }

    @ParameterizedTest
    @CsvSource({"0.2, 0.8, 0.9", "0.02, 0.99, 0.99", "0.01, 0.97, 0.95", "0.1, 0.9, 0.999"})
    void estimatesAndBracketsHoldTheClosedForm(double p01, double p11, double beta) {
        Arm channel = Arm.hidden(
                Matrix.of(new double[] {1 - p01, p01}, new double[] {1 - p11, p11}),
                Matrix.identity(2),
                matrix("0 0; 1 1"));
        ArmSolution solution = solve(channel, beta, IndexSettings.DEFAULT);
        int covered = 0;
        for (int k = 0; k < 40; k++) {
            double w = (k + 0.37) / 40;
            double exact = Definition.gilbertElliott(w, p01, p11, beta);
            IndexEstimate estimate = solution.estimateAt(new double[] {1 - w, w}, Progress.NONE);
            assertThat(estimate.index()).isCloseTo(exact, within(2e-4));
            assertThat(estimate.converged()).isTrue();
            covered += Math.abs(estimate.index() - exact) <= estimate.error().orElseThrow() ? 1 : 0;
            if (k % 5 == 0) {
                Bracket bracket = certify(solution, new double[] {1 - w, w}, 1e-5);
                assertThat(exact).isBetween(bracket.low(), bracket.high());
                assertThat(bracket.width()).isLessThanOrEqualTo(1e-5);
            }
        }
        assertThat(covered).isGreaterThanOrEqualTo(38);
    }

    @Test
    void estimatesAndBracketsHoldAFineGrid() {
        Random random = new Random(11);
        Arm sticky = Arm.hidden(matrix(".98 .02; .03 .97"), matrix(".8 .2; .3 .7"), matrix("0 0; 1 1"));
        int rows = 0;
        int covered = 0;
        for (Arm arm : List.of(sticky, Instances.hidden(random, 2), Instances.treated(random, 2))) {
            ArmSolution solution = solve(arm, 0.9, FEW);
            FineGrid grid = new FineGrid(arm, 0.9);
            for (int row = 0; row < solution.size(); row += 6, rows++) {
                double p = solution.probability(row, 1);
                double index = solution.index(row);
                double error = solution.errors().orElseThrow().get(row);
                boolean inside = grid.hasIndexWithin(p, index - error, index + error);
                covered += inside ? 1 : 0;
                assertThat(error).isLessThan(2e-3 * solution.rewardScale());
                assertThat(inside || grid.hasIndexWithin(p, index - 5e-4, index + 5e-4))
                        .isTrue();
                if (row % 48 == 0) {
                    Bracket bracket = certify(solution, new double[] {1 - p, p}, 1e-5);
                    assertThat(bracket.width()).isLessThanOrEqualTo(1e-5);
                    assertThat(grid.hasIndexWithin(p, bracket.low(), bracket.high()))
                            .isTrue();
                }
            }
        }
        assertThat(covered).isGreaterThanOrEqualTo((int) Math.ceil(0.95 * rows));
    }

    /** A perfect sensor leaves only passive paths, so a deep space with no spacing is the true arm. */
    @ParameterizedTest
    @ValueSource(ints = {3, 5, 9})
    void aPerfectSensorGivesTheIndicesOfItsWholeSpace(int states) {
        Random random = new Random(states);
        for (Arm noisy : List.of(Instances.hidden(random, states), Instances.treated(random, states))) {
            Arm arm = noisy.with(Part.OBSERVATION, Matrix.identity(states));
            ArmSolution whole = solve(arm, 0.9, Instances.settings(IndexMethod.GREEDY, Projection.NEAREST, 150, 1e-8));
            BeliefSpace space = whole.space().orElseThrow();
            ArmSolution solution = solve(arm, 0.9, IndexSettings.DEFAULT);
            Values exact = Values.of(
                    solution.size(),
                    row -> whole.index(space.projector()
                            .nearest(solution.space().orElseThrow().belief(row))));
            // The rows of P0 are listed, but need not be reachable.
            int[] rows = IntStream.range(0, solution.size())
                    .filter(row -> solution.space().orElseThrow().depth(row) > 0)
                    .toArray();
            DoubleSummaryStatistics errors = IntStream.of(rows)
                    .mapToDouble(row -> Math.abs(solution.index(row) - exact.get(row)) / solution.rewardScale())
                    .summaryStatistics();
            assertThat(errors.getMax()).isLessThan(2e-3);
            // Indices of such an arm lie at kinks, which a chord alone would miss.
            assertThat(errors.getAverage()).isLessThan(states < 9 ? 2e-6 : 2e-4);
            assertThat(IntStream.of(rows)
                            .filter(row -> Math.abs(solution.index(row) - exact.get(row))
                                    > solution.errors().orElseThrow().get(row) + 1e-7)
                            .count())
                    .isLessThanOrEqualTo(rows.length / 20);
            assertThat(solution.result().marginalWork().get(0))
                    .isCloseTo(whole.result().marginalWork().get(0), withinPercentage(5));
            Bracket bracket = certify(solution, space.belief(0), 1e-4);
            assertThat(whole.index(0)).isBetween(bracket.low() - 1e-7, bracket.high() + 1e-7);
        }
    }

    @Test
    void aCorrectionBringsRoughIndicesCloserToAFineGrid() {
        Arm arm = Arm.hidden(matrix(".98 .02; .03 .97"), matrix(".7 .3; .35 .65"), matrix("0 0; 1 1"));
        double[][] beliefs = IntStream.range(1, 10)
                .mapToObj(k -> new double[] {1 - k / 10.0, k / 10.0})
                .toArray(double[][]::new);
        PointBasedSolver rough = new PointBasedSolver(new TrueArm(new Dynamics(arm), 0.95), beliefs, Progress.NONE);
        rough.sharpen(Progress.NONE);
        rough.sharpen(Progress.NONE);
        Values plain = rough.indices();
        rough.correct(1e-3, Progress.NONE);
        FineGrid grid = new FineGrid(arm, 0.95);
        double before = 0;
        double after = 0;
        for (int k = 0; k < beliefs.length; k++) {
            // An advantage is about its marginal work times the distance from the index.
            double work = rough.marginalWork().get(k);
            before += Math.abs(grid.advantage(beliefs[k][1], plain.get(k))) / work;
            after += Math.abs(grid.advantage(beliefs[k][1], rough.indices().get(k))) / work;
        }
        assertThat(after).isLessThan(0.7 * before);
    }

    @Test
    void aSlowCycleThatDefeatsInterpolationIsSolved() {
        Arm arm = Arm.hidden(
                matrix(".8 .2 0; 0 .8 .2; .05 0 .95"),
                matrix(".9 .05 .05; .05 .9 .05; .05 .05 .9"),
                matrix("0 0 0; .1 .1 .1; 1 1 1"));
        ArmSolution solution = solve(arm, 0.95, FEW);
        IndexResult finite = solution.result().finiteArm();
        int worst = 0;
        for (int row = 0; row < solution.size(); row++) {
            worst = difference(solution, finite, row) > difference(solution, finite, worst) ? row : worst;
        }
        Bracket bracket = certify(solution, solution.space().orElseThrow().belief(worst), 1e-3);
        assertThat(difference(solution, finite, worst)).isGreaterThan(0.05);
        assertThat(solution.index(worst)).isBetween(bracket.low() - 2e-4, bracket.high() + 2e-4);
    }

    private static double difference(ArmSolution solution, IndexResult other, int row) {
        return Math.abs(solution.index(row) - other.indices().get(row));
    }

    @ParameterizedTest
    @CsvSource({
        "1 0; 0 1, .8 .2; .3 .7, 0.9",
        "0 1; 1 0, .8 .2; .3 .7, 0.99",
        ".5 .5; .5 .5, 1 0; 0 1, 0.9",
        ".9 .1; .2 .8, .5 .5; .5 .5, 0.95",
        ".9 .1; 0 1, 1 0; .5 .5, 0.9",
        ".9 .1; .2 .8, .8 .2; .3 .7, 0"
    })
    void degenerateArmsAgreeWithTheirBrackets(String transition, String observation, double discount) {
        Arm arm = Arm.hidden(matrix(transition), matrix(observation), matrix("0 0; 1 1"))
                .with(Part.INITIAL_BELIEF, matrix(".6 .4"));
        ArmSolution solution = solve(arm, discount, FEW);
        assertThat(solution.result().converged()).isTrue();
        for (int row = 0; row < solution.size(); row += 1 + solution.size() / 4) {
            Bracket bracket = certify(solution, solution.space().orElseThrow().belief(row), 1e-4);
            assertThat(bracket.width()).isLessThanOrEqualTo(1e-4);
            assertThat(solution.index(row)).isBetween(bracket.low() - 5e-4, bracket.high() + 5e-4);
        }
    }

    @Test
    void draftsComeFirstAndSharpenTheSameRows() {
        List<ArmSolution> drafts = new ArrayList<>();
        ArmSolution last = new ArmJob(Instances.threeState(), new Criterion(0.9), FEW, Progress.NONE)
                .solve(Progress.NONE, drafts::add);
        assertThat(drafts).hasSizeGreaterThan(3).allMatch(draft -> draft.isDraft() && draft.sharesRowsWith(last));
        assertThat(last.isDraft()).isFalse();
        assertThat(drafts.get(0).result().finiteArm()).isNull();
        assertThat(drafts.get(0).result().indices().toArray())
                .containsExactly(last.result().indices().toArray(), within(0.2));
        assertThat(last.result())
                .isEqualTo(solve(Instances.threeState(), 0.9, FEW).result());
    }

    @Test
    void theFiniteArmKeepsItsNumbersAndSaysThatItsSpaceIsUnchecked() {
        ArmSolution greedy = solve(Instances.threeState(), 0.9, FEW.withMethod(IndexMethod.GREEDY));
        assertThat(solve(Instances.threeState(), 0.9, FEW).result().finiteArm()).isEqualTo(greedy.result());
        assertThat(solve(Instances.threeState(), 0.9, FEW.withAccuracy(0)).result())
                .isEqualTo(greedy.result());
        assertThat(greedy.errors()).isEmpty();
        assertThat(greedy.estimateAt(new double[] {0.2, 0.3, 0.5}, Progress.NONE)
                        .error())
                .isEmpty();
        assertThat(greedy.summary()).contains("error is not estimated");
        assertThat(greedy.standing()).isEqualTo("not checked on the true arm");
    }

    @Test
    void theAccuracyAsksForMoreOrLessAndSaysWhenItIsMissed() {
        IndexSettings tiny = FEW.withMaxBeliefs(20);
        double loose = solve(Instances.threeState(), 0.9, tiny.withAccuracy(0.1))
                .result()
                .tolerance();
        double tight = solve(Instances.threeState(), 0.9, tiny.withAccuracy(2e-4))
                .result()
                .tolerance();
        assertThat(tight).isLessThan(2 * 2e-4).isLessThan(loose);
        ArmSolution missed = solve(Instances.hidden(new Random(1), 12), 0.99, tiny.withAccuracy(1e-6));
        assertThat(missed.result().converged()).isFalse();
        assertThat(missed.caveats()).anyMatch(caveat -> caveat.contains("was not reached"));
    }

    @Test
    void aCancelledCertificateKeepsWhatItHasProved() {
        ArmSolution solution = solve(Instances.threeState(), 0.9, FEW);
        List<Bracket> heard = new ArrayList<>();
        AtomicInteger rounds = new AtomicInteger();
        Bracket last = solution.certify(
                solution.space().orElseThrow().belief(0), 0, Progress.until(() -> rounds.get() >= 4), bracket -> {
                    heard.add(bracket);
                    rounds.incrementAndGet();
                });
        assertThat(heard).hasSize(4).endsWith(last);
        for (int k = 1; k < heard.size(); k++) {
            assertThat(heard.get(k).low())
                    .isGreaterThanOrEqualTo(heard.get(k - 1).low());
            assertThat(heard.get(k).high()).isLessThanOrEqualTo(heard.get(k - 1).high());
        }
        assertThat(solution.index(0)).isBetween(last.low() - 1e-3, last.high() + 1e-3);
        assertThat(new Bracket(0.123456, 0.123789).describe()).isEqualTo("[0.12345, 0.12379]");
    }

    /** Its advantage falls by about 0.01 for each unit of subsidy, so only bounds made near the index prove anything. */
    @Test
    void aFlatAdvantageDoesNotHoldUpItsBracket() {
        Arm slow = Arm.hidden(
                Instances.matrix(".995 .005; .01 .99"),
                Instances.matrix(".8 .2; .25 .75"),
                Instances.matrix("0 0; 0 1"));
        Certifier certifier = new Certifier(new TrueArm(new Dynamics(slow), 0.99), new double[] {0.861892, 0.138108});
        for (int round = 0; round < 18; round++) {
            certifier.narrow(Progress.NONE);
        }
        assertThat(certifier.bracket().high() - certifier.bracket().low()).isBetween(0.0, 0.05);
    }

    @Test
    void aBracketContradictsOnlyAnIndexThatItsErrorCannotBringInside() {
        Bracket bracket = new Bracket(0.5, 0.75);
        assertThat(bracket.contradiction(0.6, 0)).isEmpty();
        assertThat(bracket.contradiction(1, 0.25)).isEmpty();
        assertThat(bracket.contradiction(1, 0.2).orElseThrow()).contains("0.25 outside");
        assertThat(bracket.contradiction(0.375, 0.1).orElseThrow()).contains("outside");
    }
}
