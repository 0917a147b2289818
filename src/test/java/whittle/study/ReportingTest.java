package whittle.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static whittle.Instances.matrix;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import whittle.Engine;
import whittle.Instances;
import whittle.index.ArmSolution;
import whittle.index.IndexResult;
import whittle.index.UpperBound;
import whittle.model.Arm;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.simulation.Estimate;
import whittle.simulation.Measure;
import whittle.simulation.PolicyResult;

/** What the solver and a race hand to their readers. */
class ReportingTest {
    private static Project project(int active, Arm arm, int runs, int horizon) {
        return Project.of(0.9, active, List.of(arm.withCopies(3)))
                .withIndex(IndexSettings.DEFAULT.withMaxBeliefs(50))
                .withSimulation(SimulationSettings.DEFAULT.withRuns(runs).withHorizon(horizon));
    }

    private static PolicyResult race(PolicyKind policy, int runs) {
        Project project = project(1, Instances.twoState(), runs, 5);
        Project alone = project.withSimulation(project.simulation().withPolicies(List.of(policy)));
        return new Race(alone, new Solver(), 1, false)
                .run(Progress.NONE)
                .policies()
                .get(0);
    }

    @Test
    void racesOfDifferentLengthsArePairedOverTheirCommonRuns() {
        PolicyResult myopic = race(PolicyKind.MYOPIC, 900);
        double paired =
                myopic.gainOver(race(PolicyKind.RANDOM, 900), Measure.AVERAGE).mean();
        PolicyResult longer = race(PolicyKind.RANDOM, 5000);
        assertThat(myopic.gainOver(longer, Measure.AVERAGE).mean()).isCloseTo(paired, within(1e-12));
        assertThat(longer.gainOver(myopic, Measure.AVERAGE).mean()).isCloseTo(-paired, within(1e-12));
        Estimate same = race(PolicyKind.RANDOM, 2999).gainOver(longer, Measure.DISCOUNTED);
        assertThat(Math.abs(same.mean()) + same.standardError()).isLessThan(1e-12);
    }

    @Test
    void aRaceShorterThanTheOthersBatchesIsComparedUnpaired() {
        PolicyResult few = race(PolicyKind.MYOPIC, 3);
        PolicyResult many = race(PolicyKind.RANDOM, 5000);
        Estimate gain = few.gainOver(many, Measure.AVERAGE);
        assertThat(gain.mean())
                .isEqualTo(few.averageReward().mean() - many.averageReward().mean());
        assertThat(gain.standardError()).isGreaterThan(few.averageReward().standardError());
    }

    @Test
    void successorsCarryTheNewNamesOfRenamedObservations() {
        Solver solver = new Solver();
        Arm arm = Instances.twoState().withObservations(List.of("bad", "good"));
        solver.solve(project(1, arm, 1, 1), 0, Progress.NONE);
        Arm renamed = arm.withObservations(List.of("busy", "idle"));
        ArmSolution shared = solver.known(project(1, renamed, 1, 1), 0).orElseThrow();
        assertThat(Neighbourhood.of(new SolvedArm(Project.of(0.9, 1, List.of(renamed)), 0, shared), 0)
                        .successors())
                .extracting(Neighbourhood.Step::label)
                .containsExactly("rest", "busy", "idle");
    }

    @Test
    void askingAboutOtherProjectsForgetsNoSolution() {
        Random random = new Random(1);
        Project large = Project.of(
                0.9,
                1,
                IntStream.range(0, 80)
                        .mapToObj(i -> Instances.observed(random, 2))
                        .toList());
        Solver solver = new Solver();
        solver.solveAll(large, Progress.NONE);
        for (int i = 0; i < 300; i++) {
            assertThat(solver.known(project(1, Instances.observed(random, 2), 1, 1), 0))
                    .isEmpty();
        }
        solver.solve(project(1, Instances.observed(random, 2), 1, 1), 0, Progress.NONE);
        assertThat(IntStream.range(0, 80))
                .allMatch(entry -> solver.known(large, entry).isPresent());
    }

    @Test
    void anObservedArmIsCheckedByTheOtherMethod() {
        ArmSolution solution =
                new Solver().solve(project(1, Instances.observed(new Random(2), 4), 1, 1), 0, Progress.NONE);
        IndexResult check = solution.checkAccuracy(Progress.NONE);
        assertThat(check.method()).isEqualTo(IndexMethod.SWEEP);
        assertThat(check.indices().toArray())
                .containsExactly(solution.result().indices().toArray(), within(check.tolerance()));
        assertThat(solution.agreement(check)).startsWith("The sweep indices differ by ");
    }

    @Test
    void aGapOfRoundingAlonePrintsAsZero() {
        Arm steady = Arm.observed(matrix("1"), matrix("1"), matrix(".7"), matrix(".1"));
        Comparison race = new Race(project(1, steady, 10, 30), new Solver()).run(Progress.NONE);
        double earned = race.policies().get(0).discountedReward().mean();
        Comparison tight = new Comparison(
                race.project(), race.policies(), new UpperBound(9, Math.nextUp(earned), 0), List.of(), true);
        assertThat(new Summary(tight, PolicyKind.MYOPIC).rows())
                .allMatch(row -> row.get(5).equals("0 (0.00%)"));
    }

    @Test
    void onlyCostsPutTheBoundWithinTheHorizonAboveTheEndlessOne() {
        Random random = new Random(3);
        for (int trial = 0; trial < 20; trial++) {
            UpperBound bound =
                    Engine.bound(project(1, Instances.hidden(random, 2), 1, 120 + 20 * trial), Progress.NONE);
            assertThat(bound.withinHorizon()).isLessThanOrEqualTo(bound.infinite());
        }
        Arm costly = Arm.observed(matrix("1"), matrix("1"), matrix("-1"), matrix("-2"));
        Comparison race = new Race(project(1, costly, 2, 1), new Solver()).run(Progress.NONE);
        assertThat(race.bound().withinHorizon()).isCloseTo(-5, within(1e-3));
        assertThat(new Summary(race, "myopic", Measure.DISCOUNTED).notes())
                .anyMatch(note -> note.endsWith("later costs count too."));
    }
}
