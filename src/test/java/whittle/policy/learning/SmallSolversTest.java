package whittle.policy.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import whittle.Engine;
import whittle.Instances;
import whittle.belief.Dynamics;
import whittle.index.ArmSolution;
import whittle.io.ProjectFile;
import whittle.model.Arm;
import whittle.model.LearningSettings;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.numeric.Linear;
import whittle.plugin.Experience;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy.Player;
import whittle.simulation.Environment;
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
        greedy.solve(
                chains(arm),
                arm.get(Part.REWARD).row(0),
                arm.get(Part.PASSIVE_REWARD).row(0),
                indices);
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
                            .containsExactly(
                                    solved(arm, discount).result().indices().toArray(), within(1e-6));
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
        for (int states : new int[] {2, 5}) {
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
    void theClosedFormLearnsAsThePlainLearnerDoes() {
        for (ModelChoice choice : ModelChoice.values()) {
            for (int trial = 0; trial < 12; trial++) {
                Project project = Project.of(
                                trial % 2 == 0 ? 0.9 : 1,
                                1,
                                List.of(Instances.observed(random, 2).withCopies(2)))
                        .withLearning(LearningSettings.DEFAULT.withTrust(3));
                Workspace.Options options = new Workspace.Options(choice, false, 0.2, 2);
                Player quick = player(project, options, (pools, space) -> List.of(new TwoStateLearner(pools, space)));
                Player plain = player(
                        project,
                        options,
                        (pools, space) -> pools.stream()
                                .<ArmLearner>map(pool -> new ObservedLearner(pool, space))
                                .toList());
                Environment environment = Engine.environment(project);
                environment.reset(trial, 0);
                Player both = new Player() {
                    @Override
                    public void choose(Knowledge known, int[] chosen) {
                        quick.choose(known, chosen);
                        plain.choose(known, chosen);
                        assertThat(quick.priority(known, 1).orElseThrow())
                                .isCloseTo(plain.priority(known, 1).orElseThrow(), within(1e-6));
                    }

                    @Override
                    public void learn(Knowledge known, Experience seen) {
                        quick.learn(known, seen);
                        plain.learn(known, seen);
                    }
                };
                IntStream.range(0, 100).forEach(epoch -> environment.step(both));
            }
        }
    }

    private static Player player(
            Project project, Workspace.Options options, BiFunction<List<Pool>, Workspace, List<ArmLearner>> learners) {
        Workspace workspace = new Workspace(Prior.meanOf(project), options, () -> {});
        return new LearningPlayer(
                workspace.project, workspace.random, false, learners.apply(Pool.allOf(workspace.project), workspace));
    }

    @Test
    void aFinerLatticeComesCloserToTheTrueArmsIndices() {
        for (Arm arm : List.of(Instances.treated(random, 2), Instances.threeState())) {
            int usual = BeliefLattice.usualResolution(arm.stateCount());
            ArmSolution truth = solved(arm, 0.9);
            double coarse = error(arm, usual / 4, truth);
            assertThat(error(arm, usual, truth))
                    .isLessThan(coarse / 2)
                    .isLessThan((arm.stateCount() == 2 ? 0.005 : 0.02) * truth.rewardScale());
        }
    }

    /** The largest error at the rows of P and P0. */
    private static double error(Arm arm, int resolution, ArmSolution truth) {
        BeliefLattice lattice = new BeliefLattice(arm.stateCount(), resolution, 0.9);
        double[] indices = new double[lattice.size()];
        Dynamics dynamics = new Dynamics(arm);
        lattice.solve(dynamics, indices);
        return Stream.of(dynamics.rows())
                .mapToDouble(
                        belief -> Math.abs(lattice.interpolate(indices, belief) - truth.indexAt(belief, Progress.NONE)))
                .max()
                .orElseThrow();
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
            double[] draws = IntStream.range(0, n)
                    .mapToDouble(k -> stream.gamma(shape))
                    .sorted()
                    .toArray();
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
