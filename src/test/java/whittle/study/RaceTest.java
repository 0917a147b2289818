package whittle.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static whittle.Instances.matrix;
import static whittle.model.PolicyKind.FIB;
import static whittle.model.PolicyKind.MYOPIC;
import static whittle.model.PolicyKind.OPTIMAL;
import static whittle.model.PolicyKind.QMDP;
import static whittle.model.PolicyKind.RANDOM;
import static whittle.model.PolicyKind.ROLLOUT;
import static whittle.model.PolicyKind.ROUND_ROBIN;
import static whittle.model.PolicyKind.WHITTLE;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.Instances;
import whittle.index.ArmSolution;
import whittle.model.Arm;
import whittle.model.FeedbackKind;
import whittle.model.IndexSettings;
import whittle.model.InvalidInputException;
import whittle.model.Part;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.simulation.Estimate;
import whittle.simulation.Measure;
import whittle.simulation.PolicyResult;

/** Statistical checks allow 4 standard errors, which a correct simulator exceeds for one seed in 16,000. */
class RaceTest {
    private static Project project(int active, List<Arm> arms, int runs, int horizon, PolicyKind... policies) {
        return Project.of(0.9, active, arms)
                .withIndex(IndexSettings.DEFAULT.withMaxBeliefs(150))
                .withSimulation(SimulationSettings.DEFAULT
                        .withRuns(runs)
                        .withHorizon(horizon)
                        .withPolicies(List.of(policies)));
    }

    private static Comparison run(Project project) {
        return new Race(project, new Solver(), 2, false).run(Progress.NONE);
    }

    private static void assertEstimates(Estimate estimate, double exact) {
        assertThat(estimate.mean()).isCloseTo(exact, within(4 * estimate.standardError() + 1e-9));
    }

    private static List<Arm> mixed(long seed) {
        Random random = new Random(seed);
        return List.of(Instances.hidden(random, 2), Instances.treated(random, 2), Instances.observed(random, 2));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 1", "3, 2", "4, 3"})
    void myopicAndOptimalMatchBruteForceAndStayUnderTheBound(long seed, int active) {
        Project project = project(active, mixed(seed), 20_000, 4, MYOPIC, OPTIMAL);
        Comparison comparison = new Race(project, new Solver()).run(Progress.NONE);
        double optimum = new BruteForce(project).value(true);
        assertEstimates(comparison.policies().get(0).discountedReward(), new BruteForce(project).value(false));
        assertEstimates(comparison.policies().get(1).discountedReward(), optimum);
        assertThat(comparison.policies().get(1).exactDiscountedReward()).isCloseTo(optimum, within(1e-10));
        assertThat(comparison.bound().withinHorizon())
                .isBetween(optimum - 1e-9, optimum * (active == 3 ? 1.0001 : 1.1));
    }

    @Test
    void theFloorsEarnTheirClosedForms() {
        // From the stationary belief, an arm picked blindly earns 0.4 times its prize.
        List<Arm> arms = IntStream.rangeClosed(1, 4)
                .mapToObj(prize -> Instances.twoState().with(Part.REWARD, matrix("0 0; 0 " + prize)))
                .toList();
        for (PolicyResult result :
                run(project(2, arms, 5000, 10, RANDOM, ROUND_ROBIN)).policies()) {
            assertEstimates(result.averageReward(), 2 * 0.4 * 2.5);
            assertThat(result.activationShare().toArray())
                    .containsExactly(new double[] {.25, .25, .25, .25}, within(0.01));
        }
    }

    @Test
    void theDigitsDoNotDependOnTheThreads() {
        Project project = project(1, mixed(5), 2500, 5, PolicyKind.values())
                .withSimulation(SimulationSettings.DEFAULT
                        .withRuns(2500)
                        .withHorizon(5)
                        .withRollout(2, 2)
                        .withPolicies(List.of(PolicyKind.values())));
        Comparison one = new Race(project, new Solver(), 1, true).run(Progress.NONE);
        Comparison five = new Race(project, new Solver(), 5, true).run(Progress.NONE);
        assertThat(five)
                .usingRecursiveComparison()
                .ignoringFields("policies.seconds", "project")
                .isEqualTo(one);
        assertThat(one.complete()).isTrue();
    }

    @Test
    void intervalsCoverTheTruthAsOftenAsTheyClaim() {
        Project project = project(1, mixed(1), 2100, 4, MYOPIC, OPTIMAL);
        double gain = new BruteForce(project).value(true) - new BruteForce(project).value(false);
        assertThat(gain).isGreaterThan(1e-4);
        long covered = IntStream.range(0, 100)
                .mapToObj(
                        seed -> run(project.withSimulation(project.simulation().withSeed(seed)))
                                .policies())
                .map(results -> results.get(1).gainOver(results.get(0), Measure.DISCOUNTED))
                .filter(e -> e.low() <= gain && gain <= e.high())
                .count();
        // Fewer than 87 of 100 has probability 0.0005.
        assertThat(covered).isGreaterThanOrEqualTo(87);
    }

    @Test
    void qmdpAndFibChooseAsMyopicWhenActingChangesNothing() {
        Random random = new Random(6);
        Comparison comparison = run(project(
                2, Stream.generate(() -> Instances.hidden(random, 3)).limit(5).toList(), 200, 30, MYOPIC, QMDP, FIB));
        assertThat(comparison.policies())
                .extracting(PolicyResult::perEpoch)
                .containsOnly(comparison.policies().get(0).perEpoch());
        assertThat(comparison.coincidences())
                .singleElement()
                .asString()
                .startsWith("QMDP and FIB coincide with Myopic: acting changes no chain");
    }

    @Test
    void farSightedPoliciesRepairAMachineThatMyopicLetsDecay() {
        Arm machine = Arm.hidden(matrix(".05 .95; .02 .98"), matrix(".9 .1; .1 .9"), matrix("-.2 -.2; .8 .8"))
                .with(Part.PASSIVE_TRANSITION, matrix("1 0; .2 .8"))
                .with(Part.PASSIVE_REWARD, matrix("0 1"));
        Arm idle = Arm.hidden(matrix("1"), matrix("1"), matrix("0"));
        Comparison comparison = run(project(1, List.of(machine, idle), 100, 30, MYOPIC, QMDP, FIB, WHITTLE, ROLLOUT));
        for (PolicyResult result : comparison.policies().subList(1, 5)) {
            assertThat(result.gainOver(comparison.policies().get(0), Measure.AVERAGE)
                            .low())
                    .as(result.policy().key())
                    .isGreaterThan(0.2);
        }
    }

    @Test
    void stopsAtThePrecisionAskedFor() {
        Project project = project(1, mixed(2), 100_000, 10, MYOPIC);
        PolicyResult result = run(project.withSimulation(project.simulation().withPrecision(0.005)))
                .policies()
                .get(0);
        assertThat(result.runs()).isLessThan(100_000);
        assertThat(result.averageReward().margin()).isBetween(0.004, 0.005);
    }

    @Test
    void aSlowPolicyHoldsUpNoOtherAndACancelKeepsTheFinishedRuns() {
        Project project = project(1, mixed(3), 500, 200, ROLLOUT, MYOPIC);
        AtomicBoolean myopicDone = new AtomicBoolean();
        Comparison partial = new Race(
                        project.withSimulation(project.simulation().withRollout(10_000, 100)), new Solver(), 1, false)
                .run(
                        Progress.until(myopicDone::get),
                        (soFar, standings) -> myopicDone.set(standings.get(1).fraction() == 1));
        assertThat(partial.complete()).isFalse();
        assertThat(partial.result(MYOPIC).orElseThrow().runs()).isEqualTo(500);
    }

    @Test
    void optimalRefusesAtOnceWithTheSize() {
        Project large = project(5, List.of(Instances.threeState().withCopies(50)), 10, 200, OPTIMAL);
        assertThatThrownBy(() -> new Race(large, new Solver()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("joint beliefs");
    }

    @Test
    void identicalArmsAreSolvedOnceAndAnEditRecomputesOnlyItsArm() {
        Solver solver = new Solver();
        Project project = project(
                1,
                List.of(
                        Instances.twoState(),
                        Instances.threeState(),
                        Instances.twoState().withName("Twin")),
                1,
                1,
                MYOPIC);
        List<ArmSolution> before = solver.solveAll(project, Progress.NONE);
        assertThat(before.get(2)).isSameAs(before.get(0));
        List<ArmSolution> after = solver.solveAll(
                project.withArm(0, Instances.twoState().withFeedback(FeedbackKind.REWARD)), Progress.NONE);
        assertThat(after.get(0)).isNotSameAs(before.get(0));
        assertThat(after.get(1)).isSameAs(before.get(1));
    }
}
