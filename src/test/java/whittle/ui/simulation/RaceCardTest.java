package whittle.ui.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.model.Numbers;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.study.Comparison;
import whittle.study.Race;
import whittle.study.Solver;

class RaceCardTest {
    private static final Project PROJECT = Project.of(
                    0.9, 1, List.of(Instances.threeState().withCopies(2)))
            .withSimulation(SimulationSettings.DEFAULT.withRuns(10).withHorizon(20));

    private final Solver solver = new Solver();

    private Comparison race(Project project) {
        return new Race(project, solver, 1, false).run(Progress.NONE);
    }

    @Test
    void theSpacingIsTheOneUsed() {
        Project crowded = PROJECT.withIndex(PROJECT.index().onFiniteArm().withMaxBeliefs(50));
        double used =
                solver.solve(crowded, 0, Progress.NONE).space().orElseThrow().epsilonUsed();
        assertThat(used).isGreaterThan(crowded.index().epsilon());
        assertThat(RaceCard.describe(race(crowded))).contains("ε ≤ " + Numbers.significant(used, 3) + "\n");
        assertThat(RaceCard.describe(
                        race(PROJECT.withIndex(PROJECT.index().onFiniteArm().withDepth(1)))))
                .endsWith("ε 0.001\n10 × 20, seed 1");
        assertThat(RaceCard.describe(race(PROJECT))).endsWith("accuracy 0.002, coarsened\n10 × 20, seed 1");
    }

    @Test
    void theRunsAreThoseFinished() {
        Comparison race = race(PROJECT.withSimulation(PROJECT.simulation()
                .withPolicies(List.of(PolicyKind.MYOPIC))
                .withRuns(100_000)
                .withPrecision(0.1)));
        int runs = race.policies().get(0).runs();
        assertThat(runs).isLessThan(100_000);
        assertThat(RaceCard.describe(race)).endsWith(String.format(Locale.ROOT, "\n%,d × 20, seed 1", runs));
    }
}
