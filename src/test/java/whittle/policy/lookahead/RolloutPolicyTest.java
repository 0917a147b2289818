package whittle.policy.lookahead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static whittle.Instances.matrix;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.model.Activation;
import whittle.model.Arm;
import whittle.model.Part;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.simulation.Estimate;
import whittle.simulation.Measure;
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
        return gainOverMyopic(project);
    }

    private static Estimate gainOverMyopic(Project project) {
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

    /**
     * The look-ahead reaches the horizon, so with enough samples rollout is one step of policy iteration. The gains must
     * agree within 4 standard errors and the 2% that close calls may cost, and that must be a small part of the gain.
     */
    @ParameterizedTest
    @CsvSource({"1, false", "2, false", "2, true"})
    void itGainsWhatTheExactOneStepImprovementGains(int active, boolean allowsFewer) {
        // Myopic play stays with the two steady arms. The third is worth a look, and the fourth a treatment.
        Arm sticky = Arm.hidden(matrix(".95 .05; .05 .95"), matrix(".9 .1; .1 .9"), matrix("0 0; 1 1"))
                .with(Part.INITIAL_BELIEF, matrix(".5 .5"));
        List<Arm> arms = List.of(
                Arm.observed(matrix("1"), matrix("1"), matrix(".6"), matrix("0")),
                Arm.observed(matrix("1"), matrix("1"), matrix(".55"), matrix("0")),
                sticky,
                sticky.with(Part.TRANSITION, matrix(".8 .2; .05 .95"))
                        .with(Part.PASSIVE_TRANSITION, matrix(".95 .05; .1 .9"))
                        .with(Part.PASSIVE_REWARD, matrix("0 .2")));
        Project project = Project.of(0.9, active, arms)
                .withActivation(allowsFewer ? Activation.AT_MOST : Activation.EXACTLY)
                .withSimulation(SimulationSettings.DEFAULT
                        .withRuns(8000)
                        .withHorizon(4)
                        .withRollout(32, 8)
                        .withPolicies(List.of(PolicyKind.ROLLOUT, PolicyKind.MYOPIC)));
        BruteForce exact = new BruteForce(project);
        double improvement = exact.improved(exact.initial(), 4) - exact.myopic(exact.initial(), 4);
        Estimate gain = gainOverMyopic(project);
        double tolerance = 4 * gain.standardError() + 0.02 * improvement;
        assertThat(gain.mean()).isCloseTo(improvement, within(tolerance));
        assertThat(tolerance).isLessThan(improvement / 4);
    }
}
