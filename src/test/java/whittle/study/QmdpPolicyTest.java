package whittle.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import whittle.Engine;
import whittle.Instances;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.policy.catalogue.PolicyCatalogue;

/** QMDP and FIB against their definitions, iterated on the matrices themselves. */
class QmdpPolicyTest {
    private static final double DISCOUNT = 0.9;

    /** The advantage of acting in each state. FIB takes the best next action for each observation, and QMDP for each next state. */
    private static double[] advantages(Arm arm, double subsidy, boolean informed) {
        int m = arm.stateCount();
        double[][] q = new double[2][m];
        for (int round = 0; round < 400; round++) {
            double[][] old = {q[0].clone(), q[1].clone()};
            for (int action = 0; action < 2; action++) {
                Matrix moves = arm.get(action == 1 ? Part.TRANSITION : Part.PASSIVE_TRANSITION);
                for (int i = 0; i < m; i++) {
                    double[] row = moves.row(i);
                    double passive = arm.get(Part.PASSIVE_REWARD).get(0, i);
                    q[action][i] = passive
                            + (action == 1
                                    ? WorldByHand.myopic(arm, Matrix.identity(m).row(i))
                                    : subsidy);
                    for (double chance :
                            informed && action == 1 ? arm.get(Part.OBSERVATION).row(i) : new double[] {1}) {
                        q[action][i] += DISCOUNT
                                * (informed
                                        ? Math.max(chance * mean(row, old[0]), chance * mean(row, old[1]))
                                        : mean(
                                                row,
                                                IntStream.range(0, m)
                                                        .mapToDouble(j -> Math.max(old[0][j], old[1][j]))
                                                        .toArray()));
                    }
                }
            }
        }
        return IntStream.range(0, m)
                .mapToDouble(i -> q[1][i] - q[0][i] + subsidy)
                .toArray();
    }

    private static double mean(double[] weights, double[] values) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * values[i])
                .sum();
    }

    @Test
    void eachIsItsOwnDefinitionAndNotTheOther() {
        Random random = new Random(7);
        Project project = Project.of(
                DISCOUNT,
                1,
                Stream.generate(() -> Instances.treated(random, 3)).limit(4).toList());
        double subsidy = Engine.bound(project, Progress.NONE).subsidy();
        Map<String, double[]> priorities = new HashMap<>();
        for (String name : List.of("qmdp", "fib")) {
            Walkthrough run = new Walkthrough(
                    project, PolicyCatalogue.STANDARD.get(project, name), 0, new Solver(), Progress.NONE);
            priorities.put(
                    name,
                    run.begin(Progress.NONE).arms().stream()
                            .mapToDouble(arm -> arm.priority().orElseThrow())
                            .toArray());
            assertThat(priorities.get(name))
                    .containsExactly(
                            project.arms().stream()
                                    .mapToDouble(arm -> mean(
                                            arm.get(Part.INITIAL_BELIEF).row(0),
                                            advantages(arm, subsidy, name.equals("fib"))))
                                    .toArray(),
                            within(1e-5));
        }
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(arm -> Math.abs(
                                priorities.get("qmdp")[arm] - priorities.get("fib")[arm]))
                        .max()
                        .orElseThrow())
                .isGreaterThan(0.01);
    }
}
