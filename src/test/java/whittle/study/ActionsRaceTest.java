package whittle.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import whittle.RandomActions;
import whittle.model.ArmKind;
import whittle.model.CustomPolicy;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Rules;
import whittle.model.SimulationSettings;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.plugin.Setup;
import whittle.simulation.PolicyResult;

/** Formulas and plug-ins under a budget. */
class ActionsRaceTest {
    private record Provider(String key, boolean choosesActions, Function<Setup, Policy> maker)
            implements PolicyProvider {
        @Override
        public String label() {
            return key;
        }

        @Override
        public String description() {
            return "Under test.";
        }

        @Override
        public Policy prepare(Setup setup) {
            return maker.apply(setup);
        }
    }

    private static Project project(String... policies) {
        Random random = new Random(5);
        return Project.of(
                        0.9,
                        1,
                        List.of(
                                RandomActions.arm(random, ArmKind.OBSERVED, 3, 3)
                                        .withCopies(3),
                                RandomActions.arm(random, ArmKind.OBSERVED, 2, 4)
                                        .withCopies(2)))
                .withBudget(3.5)
                .withSimulation(
                        SimulationSettings.DEFAULT.withRuns(20).withHorizon(15).withPolicyNames(List.of(policies)));
    }

    private static List<Double> rewards(Project project, PolicyProvider... plugins) {
        List<PolicyResult> results = new Race(project, new Solver(), 1, false, List.of(plugins))
                .run(Progress.NONE)
                .policies();
        return results.stream().map(result -> result.discountedReward().mean()).toList();
    }

    @Test
    void aRaceSaysIfMyopicNeverActed() {
        for (double budget : new double[] {0, 3.5}) {
            Project project = project("myopic").withBudget(budget);
            List<PolicyResult> results = new Race(project, new Solver(), 1, false, List.of())
                    .run(Progress.NONE)
                    .policies();
            assertThat(RaceText.caveats(project, results, true).toString().contains("Myopic never acted"))
                    .isEqualTo(budget == 0);
        }
    }

    @Test
    void aFormulaAndAPlugInCanRepeatTheBuiltInPolicies() {
        for (Rules rules : List.of(Rules.NONE, new Rules(1, 3))) {
            List<Double> rewards = rewards(
                    project("whittle", "steps", "myopic", "gains")
                            .withRules(rules)
                            .withRacedPolicy(CustomPolicy.ofFormula("own", "index + 0 * cost * action")),
                    new Provider("steps", true, setup -> setup.granting(setup.stepIndex())),
                    new Provider("gains", true, setup -> setup.knapsack(Knowledge::myopic)));
            assertThat(rewards.get(1)).isEqualTo(rewards.get(0)).isEqualTo(rewards.get(4));
            assertThat(rewards.get(3)).isEqualTo(rewards.get(2)).isNotEqualTo(rewards.get(0));
        }
    }

    @Test
    void whittleTakesAFreeActionOnlyIfItBeatsTheRest() {
        for (IndexMethod method : List.of(IndexMethod.AUTO, IndexMethod.GREEDY)) {
            for (double gain : new double[] {-1, 1}) {
                Project project = project("whittle", "idle")
                        .withArms(List.of(RandomActions.withFreeAction(ArmKind.HIDDEN, gain)))
                        .withIndex(IndexSettings.DEFAULT.withMethod(method));
                List<Double> rewards = rewards(project);
                assertThat(Math.signum(rewards.get(0) - rewards.get(1)))
                        .as("%s at a gain of %s", method, gain)
                        .isEqualTo(Math.max(0, gain));
            }
        }
    }

    @Test
    void aFormulaPicksAnActionAsAPlayerDoes() {
        Policy.Player lastArm = new Policy.Player() {
            @Override
            public void choose(Knowledge known, int[] chosen) {
                throw new AssertionError("a budget asks for actions");
            }

            @Override
            public void chooseActions(Knowledge known, int[] actions) {
                actions[4] = 2;
            }
        };
        List<Double> rewards = rewards(
                project("last", "idle").withRacedPolicy(CustomPolicy.ofFormula("own", "action == 2 and arm == 5")),
                new Provider("last", true, setup -> checkpoint -> lastArm));
        assertThat(rewards.get(0)).isEqualTo(rewards.get(2)).isNotEqualTo(rewards.get(1));
    }

    @Test
    void aPolicyThatOnlyChoosesArmsIsRefusedByName() {
        Provider released = new Provider("released", false, setup -> setup.ranking(Knowledge::myopic));
        for (String name : List.of("released", "rollout", "round-robin", "thompson")) {
            assertThatThrownBy(() -> rewards(project(name), released)).hasMessageContaining(name + " chooses K arms");
        }
    }
}
