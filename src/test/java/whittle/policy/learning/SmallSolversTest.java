package whittle.policy.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.belief.Dynamics;
import whittle.index.ArmSolution;
import whittle.io.ProjectFile;
import whittle.model.Arm;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.numeric.Linear;
import whittle.study.Solver;

/** The learners' quick solvers, against the workbench's own and against definitions. */
class SmallSolversTest {
    private final Random random = new Random(1);

    private static double[] chains(Arm arm) {
        return Stream.of(Part.TRANSITION, Part.PASSIVE_TRANSITION)
                .flatMap(part -> Arrays.stream(arm.get(part).normalised().toArray()))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static ArmSolution solved(Arm arm, double discount) {
        return new Solver().solve(Project.of(discount, 1, List.of(arm)), 0, Progress.NONE);
    }

    private static double[] indices(SmallGreedy greedy, Arm arm) {
        double[] indices = new double[arm.stateCount()];
        greedy.solve(chains(arm), arm.get(Part.REWARD).row(0), arm.get(Part.PASSIVE_REWARD).row(0), indices);
        return indices;
    }

    @Test
    void theIndicesAreGreedysAtAnyDiscount() {
        for (int states : new int[] {1, 2, 3, 7}) {
            for (double discount : new double[] {0, 0.9, 1}) {
                SmallGreedy greedy = new SmallGreedy(states, discount, false);
                for (int trial = 0; trial < 12; trial++) {
                    Arm arm = Instances.observed(random, states);
                    assertThat(indices(greedy, arm))
                            .containsExactly(solved(arm, discount).result().indices().toArray(), within(1e-6));
                }
            }
        }
    }

    @Test
    void anArmThatIsNotIndexableGetsGreedysPriorities() {
        Project project = ProjectFile.read(Path.of("assets/examples/not-indexable.rmab"));
        Arm arm = project.arms().get(0);
        ArmSolution solution = solved(arm, project.discount());

        assertThat(solution.result().indexable()).isFalse();
        assertThat(indices(new SmallGreedy(arm.stateCount(), project.discount(), false), arm))
                .containsExactly(solution.result().indices().toArray(), within(1e-9));
    }

    @Test
    void atItsValuesEachStateIsIndifferent() {
        for (int states : new int[] {2, 2, 2, 5}) {
            Arm arm = Instances.observed(random, states);
            SmallGreedy greedy = new SmallGreedy(states, 0.9, true);
            double[] indices = indices(greedy, arm);
            double[] chains = chains(arm);
            for (int s = 0; s < states; s++) {
                double acting = arm.get(Part.REWARD).get(0, s) + 0.9 * Linear.dot(greedy.values(s), chains, s * states);
                double resting = arm.get(Part.PASSIVE_REWARD).get(0, s)
                        + 0.9 * Linear.dot(greedy.values(s), chains, (states + s) * states);
                assertThat(acting).isCloseTo(resting + indices[s], within(1e-10));
            }
        }
    }

    @Test
    void theUsualLatticeComesCloseToTheTrueArmsIndices() {
        for (Arm arm : List.of(Instances.twoState(), Instances.treated(random, 2), Instances.threeState(), Instances.treated(random, 4))) {
            int states = arm.stateCount();
            ArmSolution truth = solved(arm, 0.9);
            BeliefLattice lattice = new BeliefLattice(states, BeliefLattice.usualResolution(states), 0.9);
            double[] indices = new double[lattice.size()];
            Dynamics dynamics = new Dynamics(arm);
            lattice.solve(dynamics, indices);
            for (double[] belief : dynamics.rows()) {
                assertThat(lattice.interpolate(indices, belief))
                        .isCloseTo(
                                truth.indexAt(belief, Progress.NONE),
                                within((states == 2 ? 0.005 : 0.02) * truth.rewardScale()));
            }
        }
    }

    @Test
    void theLatticeInterpolatesALinearFunctionExactly() {
        for (int states = 1; states <= 6; states++) {
            Dynamics dynamics = new Dynamics(Instances.hidden(random, states));
            // With no future, the index is the myopic value.
            BeliefLattice lattice = new BeliefLattice(states, 3, 0);
            double[] indices = new double[lattice.size()];
            lattice.solve(dynamics, indices);
            for (int trial = 0; trial < 200; trial++) {
                double[] belief = Linear.vector(states, i -> weight(random));
                belief[random.nextInt(states)] += 1;
                Linear.normalise(belief);
                assertThat(lattice.interpolate(indices, belief)).isCloseTo(dynamics.gain(belief), within(1e-12));
            }
        }
    }

    /** Often whole, so that beliefs fall on faces and corners of cells. */
    private static double weight(Random random) {
        return random.nextBoolean() ? random.nextInt(2) : random.nextDouble();
    }

    /** A right sampler fails this Kolmogorov-Smirnov bound for one seed in 10,000. */
    @Test
    void gammaVariatesFollowErlangsLaw() {
        RandomStream stream = new RandomStream();
        int n = 200_000;
        for (int shape : new int[] {1, 2, 30}) {
            double[] draws = IntStream.range(0, n).mapToDouble(k -> stream.gamma(shape)).sorted().toArray();
            double distance = 0;
            for (int k = 0; k < n; k++) {
                double term = Math.exp(-draws[k]);
                double above = 0;
                for (int j = 1; j <= shape; j++) {
                    above += term;
                    term *= draws[k] / j;
                }
                distance = Math.max(distance, Math.abs(1 - above - (k + 0.5) / n));
            }
            assertThat(distance * Math.sqrt(n)).isLessThan(2.35);
        }
    }
}
