package whittle.study.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import whittle.model.Arm;
import whittle.model.IndexSettings;
import whittle.model.Matrix;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Projection;
import whittle.study.Race;
import whittle.study.Solver;
import whittle.study.generator.Generator;
import whittle.study.generator.GeneratorSettings;

class TunerTest {
    private static final IndexSettings COARSE = IndexSettings.DEFAULT
            .withProjection(Projection.NEAREST)
            .withDepth(1)
            .withEpsilon(0.4)
            .withMaxBeliefs(300);
    // On these arms both kinds of step are accepted.
    private static final Project PROJECT = Generator.generate(
                    GeneratorSettings.DEFAULT.withArms(4).withStickiness(0.9).withSeed(6),
                    Generator.TEMPLATE
                            .withIndex(COARSE)
                            .withSimulation(Generator.TEMPLATE
                                    .simulation()
                                    .withRuns(200)
                                    .withHorizon(40)),
                    new Solver(),
                    Progress.NONE)
            .project();
    private static final double TOLERANCE = 1e-4;

    private static Tuning tune(Project project) {
        return Tuner.tune(project, OptionalDouble.of(TOLERANCE), new Solver(), Progress.NONE, trial -> {});
    }

    private final Map<IndexSettings, Double> rewards = new LinkedHashMap<>();

    private double reward(IndexSettings settings) {
        return rewards.computeIfAbsent(
                settings,
                key -> new Race(PROJECT.withIndex(key), new Solver(), 1, false)
                        .run(Progress.NONE)
                        .result(PolicyKind.WHITTLE)
                        .orElseThrow()
                        .averageReward()
                        .mean());
    }

    @Test
    void followsAlgorithm1() {
        IndexSettings best = COARSE;
        reward(best);
        for (IndexSettings before = null; !best.equals(before); ) {
            before = best;
            while (reward(best.withEpsilon(best.epsilon() / 2)) - reward(best) > TOLERANCE) {
                best = best.withEpsilon(best.epsilon() / 2);
            }
            while (reward(best.withDepth(2 * best.depth())) - reward(best) > TOLERANCE) {
                best = best.withDepth(2 * best.depth());
            }
        }
        List<Trial> heard = new ArrayList<>();
        Tuning tuning = Tuner.tune(PROJECT, OptionalDouble.of(TOLERANCE), new Solver(), Progress.NONE, heard::add);

        assertThat(best.depth()).isGreaterThan(1);
        assertThat(best.epsilon()).isLessThan(0.4);
        assertThat(tuning.chosen()).isEqualTo(best);
        assertThat(tuning.complete()).isTrue();
        assertThat(heard).isEqualTo(tuning.trials());
        assertThat(heard).extracting(Trial::settings).containsExactlyElementsOf(rewards.keySet());
        Trial leader = heard.get(0);
        for (Trial trial : heard.subList(1, heard.size())) {
            assertThat(trial.gain().mean())
                    .isCloseTo(reward(trial.settings()) - reward(leader.settings()), within(1e-12));
            leader = trial.accepted() ? trial : leader;
        }
        assertThat(leader.settings()).isEqualTo(best);
    }

    @Test
    void aHalvingThatMaxBeliefsWouldUndoIsSkippedAndSaidSo() {
        Tuning tuning =
                tune(PROJECT.withIndex(COARSE.withDepth(4).withEpsilon(0.001).withMaxBeliefs(20)));
        assertThat(tuning.trials()).allSatisfy(trial -> {
            assertThat(trial.settings().epsilon()).isEqualTo(0.001).isLessThan(trial.epsilonUsed());
            assertThat(trial.beliefs()).isLessThanOrEqualTo(4 * 20);
        });
        assertThat(tuning.notes()).anyMatch(note -> note.contains("pointless"));
    }

    @Test
    void depthStaysBelowTheHorizon() {
        Tuning tuning = tune(PROJECT.withIndex(COARSE.withDepth(20)));
        assertThat(tuning.trials()).allMatch(trial -> trial.settings().depth() == 20);
        assertThat(tuning.notes()).anyMatch(note -> note.contains("T = 40 was not tried"));
    }

    @Test
    void aCancelKeepsTheBestSoFar() {
        List<Trial> heard = new ArrayList<>();
        Tuning tuning = Tuner.tune(
                PROJECT, OptionalDouble.empty(), new Solver(), Progress.until(() -> !heard.isEmpty()), heard::add);
        assertThat(tuning.complete()).isFalse();
        assertThat(tuning.chosen()).isEqualTo(COARSE);
        assertThat(tuning.tolerance()).isCloseTo(reward(COARSE) / 1000, within(1e-15));
    }

    @Test
    void refusesWhatCannotBeTuned() {
        Arm observed = Arm.observed(Matrix.identity(2), Matrix.identity(2), Matrix.vector(0, 1), Matrix.vector(0, 0));
        assertThatThrownBy(() -> tune(PROJECT.withArms(List.of(observed)))).hasMessageContaining("nothing to tune");
        assertThatThrownBy(() -> Tuner.tune(PROJECT, OptionalDouble.of(0), new Solver(), Progress.NONE, trial -> {}))
                .hasMessageContaining("tolerance: must be a number above 0");
    }
}
