package whittle.policy.lookahead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.Instances;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.simulation.Environment;
import whittle.simulation.Estimate;
import whittle.simulation.Measure;
import whittle.simulation.Population;
import whittle.study.Comparison;
import whittle.study.Race;
import whittle.study.Solver;
import whittle.study.generator.Generator;
import whittle.study.generator.GeneratorSettings;

class RolloutPolicyTest {
    private static Estimate gainOverMyopic(int arms, int active, double stickiness, int runs) {
        Project template = Project.of(0.9, active, List.of())
                .withSimulation(SimulationSettings.DEFAULT
                        .withRuns(runs)
                        .withHorizon(15)
                        .withPolicies(List.of(PolicyKind.ROLLOUT, PolicyKind.MYOPIC)));
        GeneratorSettings settings = GeneratorSettings.DEFAULT.withArms(arms).withStickiness(stickiness);
        Project project = Generator.generate(settings, template, new Solver(), Progress.NONE)
                .project();
        Comparison race = new Race(project, new Solver(), 2, false).run(Progress.NONE);
        return race.policies().get(0).gainOver(race.policies().get(1), Measure.DISCOUNTED);
    }

    /** A policy as good as myopic fails for one seed in 700. */
    @ParameterizedTest
    @CsvSource({"6, 1, 0.3", "6, 1, 0.6", "5, 2, 0.5"})
    void itDoesNotLoseWhereLookingAheadIsWorthLittle(int arms, int active, double stickiness) {
        Estimate gain = gainOverMyopic(arms, active, stickiness, 2000);
        assertThat(gain.mean()).isGreaterThanOrEqualTo(-3 * gain.standardError());
    }

    @Test
    void itGainsOnStickyArms() {
        assertThat(gainOverMyopic(6, 2, 0.95, 1000).low()).isPositive();
    }

    /** A control variate with any other mean would bias every lead. The check allows 4 standard errors. */
    @Test
    void theControlVariateAveragesZero() {
        Random random = new Random(1);
        Population population =
                new Population(Project.of(0.9, 2, List.of(Instances.treated(random, 3), Instances.hidden(random, 4))));
        ControlVariate control = new ControlVariate(population);
        Environment environment = new Environment(population, "under test");
        int[] both = {0, 1};
        int runs = 20_000;
        double sum = 0;
        double squares = 0;
        for (int run = 0; run < runs; run++) {
            environment.reset(1, run);
            double expected = control.expected(environment.beliefs(), both, 5);
            environment.step(both);
            double surprise = control.realised(environment.beliefs(), both, 5) - expected;
            sum += surprise;
            squares += surprise * surprise;
        }
        assertThat(squares).isGreaterThan(1);
        assertThat(sum).isCloseTo(0, within(4 * Math.sqrt(squares)));
    }
}
