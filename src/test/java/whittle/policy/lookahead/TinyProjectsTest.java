package whittle.policy.lookahead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import whittle.Engine;
import whittle.Instances;
import whittle.RandomActions;
import whittle.index.RaceIndex;
import whittle.index.UpperBound;
import whittle.index.bound.Relaxation;
import whittle.model.Action;
import whittle.model.Activation;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Rules;
import whittle.model.SimulationSettings;
import whittle.model.Validator;
import whittle.model.Values;
import whittle.plugin.Policy;
import whittle.policy.PolicyInputs;
import whittle.policy.catalogue.Contender;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.simulation.Environment;
import whittle.simulation.Estimate;
import whittle.simulation.Outcome;
import whittle.simulation.Scenario;
import whittle.study.Comparison;
import whittle.study.Race;
import whittle.study.Solver;

/** The optimum, the bound and every policy under budgets and rules, against {@link ExactValue}. */
class TinyProjectsTest {
    /** Fewer can miss a rare branch, and then understate the noise. */
    private static final int RUNS = 500;

    private static final List<Rules> RULES = List.of(
            Rules.NONE,
            Rules.NONE.withLeastRest(1),
            Rules.NONE.withMostRest(2),
            new Rules(1, 2),
            Rules.NONE.withMostRest(1),
            Rules.NONE.withLeastRest(2),
            Rules.NONE);

    /** The trial's number goes through the kinds of arm, of limit and of rule. */
    private static Project tiny(int trial) {
        Random random = new Random(trial * 7919L);
        boolean observed = trial % 2 == 0;
        int form = trial % 5;
        List<Arm> arms = new ArrayList<>();
        for (int k = 0; k < (observed ? 3 + random.nextInt(2) : 3); k++) {
            ArmKind kind = observed || random.nextInt(4) == 0 ? ArmKind.OBSERVED : ArmKind.HIDDEN;
            Arm arm = RandomActions.arm(random, kind, 2, form < 3 ? 2 + random.nextInt(2) : 2);
            if (form == 1) {
                // Tenths add up only within rounding, and some are equal.
                arm = costing(arm, 0, 0.1, 0.1 * (1 + random.nextInt(2)));
            } else if (form == 3) {
                arm = costing(arm, 0, 1);
            } else if (form == 4 || (form == 2 && k == 0)) {
                arm = kind == ArmKind.OBSERVED ? Instances.observed(random, 2) : plainHidden(random);
            }
            arms.add(kind == ArmKind.HIDDEN ? arm.with(Part.INITIAL_BELIEF, RandomActions.rows(random, 1, 2)) : arm);
        }
        Project project = Project.of(trial % 9 == 0 ? 1 : 0.9, 1 + random.nextInt(2), arms)
                .withSimulation(SimulationSettings.DEFAULT.withHorizon(observed ? 8 - arms.size() : 3))
                .withRules(RULES.get(trial % RULES.size()));
        return form < 3
                ? project.withBudget(form == 1 ? 0.3 : 0.5 * random.nextInt(8))
                : project.withActivation(random.nextBoolean() ? Activation.AT_MOST : Activation.EXACTLY);
    }

    private static Arm plainHidden(Random random) {
        Arm listed = costing(RandomActions.arm(random, ArmKind.OBSERVED, 2, 2), 0, 1);
        return Arm.empty(ArmKind.HIDDEN)
                .withActions(List.of(
                        listed.action(0), listed.action(1).with(Part.OBSERVATION, RandomActions.rows(random, 2, 2))))
                .plain()
                .orElseThrow();
    }

    private static Arm costing(Arm arm, double... costs) {
        List<Action> actions = new ArrayList<>();
        arm.actions().forEach(action -> actions.add(action.withCost(costs[actions.size()])));
        return arm.withActions(actions);
    }

    private static Project eachArm(Project project, UnaryOperator<Arm> change) {
        return project.withArms(project.arms().stream().map(change).toList());
    }

    private static double optimum(Project project) {
        return new OptimalPolicy(Engine.population(project), Progress.NONE)
                .exactDiscountedReward()
                .orElseThrow();
    }

    private static boolean isKeepable(Project project) {
        try {
            Engine.population(Validator.requireValid(project)).firstRound();
            return true;
        } catch (InvalidInputException e) {
            assertThat(e).hasMessageContaining("rules.");
            return false;
        }
    }

    @Test
    void optimalIsExactAndTheBoundIsAboveIt() {
        int kept = 0;
        for (int trial = 0; trial < 70; trial++) {
            Project project = tiny(trial);
            double exact = ExactValue.of(project);
            assertThat(isKeepable(project)).as("trial %d", trial).isEqualTo(Double.isFinite(exact));
            if (Double.isFinite(exact)) {
                kept++;
                assertThat(optimum(project)).as("trial %d", trial).isCloseTo(exact, within(1e-10));
                assertThat(Engine.bound(project, Progress.NONE).withinHorizon())
                        .as("trial %d", trial)
                        .isGreaterThan(exact - 1e-9);
            }
        }
        assertThat(kept).isBetween(40, 69);
    }

    @Test
    void noPolicyBreaksTheBudgetOrARuleOrBeatsTheOptimum() {
        Set<String> played = new HashSet<>();
        for (int trial = 0; trial < 35; trial++) {
            Project truth = tiny(trial);
            if (!isKeepable(truth)) {
                continue;
            }
            boolean misled = trial % 3 == 1 && !truth.isPlain();
            Random random = new Random(trial);
            Project project = misled ? eachArm(truth, arm -> misbelieved(arm.listed(), random)) : truth;
            Scenario scenario = new Scenario(project);
            PolicyInputs inputs = new Inputs(scenario.believed().project());
            double exact = ExactValue.of(truth);
            for (Contender contender : PolicyCatalogue.STANDARD.all(project)) {
                String name = contender.id().key();
                // The true indices of hidden arms are slow, and the policy that reads them is the same.
                if (contender.unavailable(project).isPresent()
                        || contender.isOfLearning()
                        || (name.equals("whittle") && trial % 2 == 1)) {
                    continue;
                }
                played.add(name);
                Project limits = name.equals("idle") ? project.withActivation(Activation.AT_MOST) : project;
                Policy policy = contender.prepare(scenario.believed(), inputs, Progress.NONE);
                Estimate earned = play(limits, contender.environment(scenario), policy.player(() -> {}));
                double noise = 5 * earned.standardError() + 1e-9;
                if (limits.equals(project)) {
                    assertThat(earned.mean()).as("%s in trial %d", name, trial).isLessThan(exact + noise);
                }
                if (name.equals("optimal") && !misled) {
                    assertThat(earned.mean()).as("trial %d", trial).isCloseTo(exact, within(noise));
                }
            }
        }
        assertThat(played)
                .contains("whittle", "myopic", "lp-index", "optimal", "ftva", "id", "lp-update", "rollout", "random");
    }

    /** The same arm in the world, with other transitions in the model. */
    private static Arm misbelieved(Arm arm, Random random) {
        return arm.withActions(arm.actions().stream()
                .map(action -> action.withTruth(Part.TRANSITION, action.get(Part.TRANSITION))
                        .with(Part.TRANSITION, RandomActions.rows(random, 2, 2)))
                .toList());
    }

    private static Estimate play(Project project, Environment environment, Policy.Player player) {
        double[] totals = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            environment.reset(1, run);
            int[] actions = new int[project.armCount()];
            int[] lastActive = new int[actions.length];
            Arrays.fill(lastActive, -1);
            for (int epoch = 0; epoch < project.simulation().horizon(); epoch++) {
                Outcome outcome = environment.step(player);
                Arrays.setAll(actions, outcome::action);
                assertThat(ExactValue.allows(project, epoch, lastActive, actions))
                        .isTrue();
                for (int arm = 0; arm < actions.length; arm++) {
                    lastActive[arm] = actions[arm] > 0 ? epoch : lastActive[arm];
                }
                totals[run] += Math.pow(project.discount(), epoch) * environment.expectedReward();
            }
        }
        double mean = Arrays.stream(totals).average().orElseThrow();
        double squares =
                Arrays.stream(totals).map(total -> Math.pow(total - mean, 2)).sum();
        return new Estimate(mean, Math.sqrt(squares / (RUNS - 1) / RUNS), RUNS);
    }

    private record Inputs(Project project, Relaxation.Solved solved) implements PolicyInputs {
        Inputs(Project project) {
            this(project, Relaxation.solve(project, true, Progress.NONE));
        }

        @Override
        public List<RaceIndex> indices(Progress progress) {
            return new Solver()
                    .solveAll(project, progress).stream().map(RaceIndex::of).toList();
        }

        @Override
        public UpperBound bound(Progress progress) {
            return solved.bound();
        }

        @Override
        public Values multipliers(Progress progress) {
            return solved.multipliers();
        }
    }

    @Test
    void listingTheActionsOfPlainArmsChangesNoDigit() {
        List<String> names = List.of("optimal", "myopic", "lp-index");
        for (int trial = 4; trial < 40; trial += 5) {
            Project plain = tiny(trial).withRules(Rules.NONE);
            plain = plain.withSimulation(plain.simulation().withRuns(50).withPolicyNames(names));
            Project listed = eachArm(plain, Arm::listed);
            assertThat(Engine.bound(listed, Progress.NONE)).isEqualTo(Engine.bound(plain, Progress.NONE));
            assertThat(optimum(listed)).isEqualTo(optimum(plain));
            Comparison one = new Race(plain, new Solver(), 1, false).run(Progress.NONE);
            Comparison other = new Race(listed, new Solver(), 1, false).run(Progress.NONE);
            for (String name : names) {
                assertThat(other.result(name).orElseThrow().discountedReward())
                        .as("%s in trial %d", name, trial)
                        .isEqualTo(one.result(name).orElseThrow().discountedReward());
            }
        }
    }

    /** Then the price is 0, or so high that nothing acts, and the arms are independent. */
    @Test
    void theBoundIsAttainedIfTheBudgetIsNothingOrEverything() {
        for (int trial : new int[] {0, 5, 10, 15, 45}) {
            for (double budget : new double[] {0, 1e6}) {
                Project project = tiny(trial).withRules(Rules.NONE).withBudget(budget);
                assertThat(Engine.bound(project, Progress.NONE).withinHorizon() - optimum(project))
                        .as("trial %d, budget %f", trial, budget)
                        .isBetween(-1e-9, 2e-3);
            }
        }
    }

    @Test
    void theBoundDoesNotDependOnTheUnitOfCost() {
        Project project = tiny(10).withBudget(1.5);
        UpperBound usual = Engine.bound(project, Progress.NONE);
        for (double unit : new double[] {1e-6, 1e6}) {
            Project scaled = eachArm(
                            project,
                            arm -> costing(
                                    arm,
                                    arm.actions().stream()
                                            .mapToDouble(action -> unit * action.cost())
                                            .toArray()))
                    .withBudget(1.5 * unit);
            UpperBound bound = Engine.bound(scaled, Progress.NONE);
            assertThat(bound.infinite()).isCloseTo(usual.infinite(), within(1e-4));
            assertThat(bound.subsidy() * unit).isCloseTo(usual.subsidy(), within(1e-3));
        }
    }

    /** Inspecting earns nothing in its own epoch, and pays only through the repairs that it directs. */
    @Test
    void lpIndexValuesWhatAnActionShows() {
        Matrix wears = Instances.matrix("0.97 0.03; 0 1");
        Arm machine = Arm.empty(ArmKind.HIDDEN)
                .withActions(List.of(
                        Action.of(0, wears, Matrix.vector(1, 0)),
                        Action.of(0.2, wears, Matrix.vector(1, 0)).with(Part.OBSERVATION, Matrix.identity(2)),
                        Action.of(4, Instances.matrix("1 0; 1 0"), Matrix.vector(0, 0))))
                .with(Part.INITIAL_BELIEF, Matrix.vector(0.8, 0.2))
                .withCopies(100);
        Project project = Project.of(0.95, 1, List.of(machine))
                .withBudget(12)
                .withSimulation(
                        SimulationSettings.DEFAULT.withHorizon(60).withRuns(20).withPolicyNames(List.of("lp-index")));
        Project blind = eachArm(project, arm -> arm.withActions(List.of(arm.action(0), arm.action(2))));
        Estimate earned = new Race(project, new Solver(), 1, false)
                .run(Progress.NONE)
                .result("lp-index")
                .orElseThrow()
                .discountedReward();
        assertThat(earned.low())
                .isGreaterThan(Engine.bound(blind, Progress.NONE).withinHorizon());
        assertThat(earned.mean() / Engine.bound(project, Progress.NONE).withinHorizon())
                .isBetween(0.95, 1.0);
    }

    @Test
    void aLargeBudgetedProjectIsRefusedAtOnce() {
        for (int horizon : new int[] {1, 50}) {
            Project large = eachArm(tiny(0), arm -> arm.withCopies(300))
                    .withBudget(200)
                    .withSimulation(SimulationSettings.DEFAULT.withHorizon(horizon));
            assertThatThrownBy(() -> JointBeliefSpace.graphs(Engine.population(large)))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("too large");
        }
    }
}
