package whittle.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.Instances;
import whittle.belief.Dynamics;
import whittle.index.ArmSolution;
import whittle.index.pointbased.map.IndexMap;
import whittle.index.truearm.TrueArm;
import whittle.model.Arm;
import whittle.model.IndexSettings;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.simulation.Estimate;

/** The coarse indices by which the Whittle policy ranks arms under the default settings. */
class RaceIndexTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5})
    void theMapIsCloseToTheTable(int states) {
        Random random = new Random(states);
        for (Arm arm : List.of(Instances.hidden(random, states), Instances.treated(random, states))) {
            Project project = Project.of(0.9, 1, List.of(arm)).withIndex(IndexSettings.DEFAULT.withMaxBeliefs(100));
            ArmSolution table = new Solver().solve(project, 0, Progress.NONE);
            IndexMap map = IndexMap.of(
                    new TrueArm(new Dynamics(arm), 0.9), project.index().accuracy(), Progress.NONE);
            double[] errors = new double[table.size()];
            for (int row = 0; row < table.size(); row++) {
                double index = map.at(table.space().orElseThrow().belief(row), table.myopic(row));
                errors[row] = Math.abs(index - table.index(row));
                assertThat(index)
                        .isBetween(table.myopic(row) + map.leastExcess(), table.myopic(row) + map.largestExcess());
            }
            assertThat(map.reached()).isTrue();
            // The table lists beliefs that a race hardly ever meets, where the map is coarser.
            Arrays.sort(errors);
            assertThat(errors[errors.length / 2]).isLessThan(0.01 * table.rewardScale());
        }
    }

    @Test
    void aRaceKeepsItsDigitsWhateverWasSolvedAndSaysThatItIsCoarser() {
        Random random = new Random(1);
        Project project = Project.of(
                        0.9,
                        1,
                        List.of(
                                Instances.hidden(random, 3),
                                Instances.twoState().withCopies(2),
                                Instances.observed(random, 4)))
                .withIndex(IndexSettings.DEFAULT.withMaxBeliefs(60));
        project = project.withSimulation(project.simulation().withRuns(50));
        Solver warm = new Solver();
        warm.solveAll(project, Progress.NONE);
        Comparison first = new Race(project, warm, 2, false).run(Progress.NONE);
        Comparison second =
                new Race(project.withIndex(IndexSettings.DEFAULT), new Solver(), 1, false).run(Progress.NONE);
        assertThat(reward(second)).isEqualTo(reward(first));
        assertThat(first.notes()).anyMatch(note -> note.contains("coarser than in the index table"));
    }

    private static Estimate reward(Comparison comparison) {
        return comparison.result(PolicyKind.WHITTLE).orElseThrow().averageReward();
    }
}
