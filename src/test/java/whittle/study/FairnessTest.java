package whittle.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.io.exporting.RaceTables;
import whittle.io.results.Item;
import whittle.io.results.RaceKind;
import whittle.io.results.ResultsFile;
import whittle.io.results.StoredResults;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Rules;
import whittle.model.Version;
import whittle.plugin.Policy;
import whittle.policy.catalogue.Contender;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.simulation.Environment;
import whittle.simulation.Fairness;
import whittle.simulation.Outcome;

class FairnessTest {
    private static final int RUNS = 40;
    private static final int HORIZON = 25;
    private static final Matrix DECAY = Matrix.of(new double[][] {{0.9, 0.1}, {0.3, 0.7}});
    private static final Matrix HELP = Matrix.of(new double[][] {{0.4, 0.6}, {0.1, 0.9}});
    private static final Arm PAID_TO_ACT = Arm.observed(HELP, DECAY, Matrix.vector(0.1, 1), Matrix.vector(0, 0));
    static final Arm GEARS = Arm.empty(ArmKind.OBSERVED)
            .withActions(List.of(
                    Action.of(0, DECAY, Matrix.vector(0, 1)),
                    Action.of(1, HELP, Matrix.vector(0.2, 1.1)).withName("call"),
                    Action.of(2.5, HELP, Matrix.vector(0.9, 1.2)).withName("visit")));

    static Project racing(Project project, String... policies) {
        return project.withSimulation(
                project.simulation().withRuns(RUNS).withHorizon(HORIZON).withPolicyNames(List.of(policies)));
    }

    static Project underBudget() {
        return racing(
                Project.of(0.9, 1, List.of(GEARS.withCopies(3), PAID_TO_ACT)).withBudget(3), "myopic", "random");
    }

    private static Fairness raced(Project project, String policy, int threads) {
        return Objects.requireNonNull(new Race(project, new Solver(), threads, false)
                .run(Progress.NONE)
                .result(policy)
                .orElseThrow()
                .fairness());
    }

    /** An observed arm is credited with what it is paid, so the definitions can be followed on the outcomes. */
    @Test
    void theMeasuresFollowTheirDefinitionsOnAnyNumberOfThreads() {
        Project plain = racing(Project.of(0.9, 2, List.of(PAID_TO_ACT.withCopies(7))), "myopic", "random");
        for (Project project : List.of(plain, plain.withRules(new Rules(1, 5)), underBudget())) {
            for (String policy : project.simulation().policyNames()) {
                assertDefinitions(project, policy);
                assertThat(raced(project, policy, 3)).isEqualTo(raced(project, policy, 1));
            }
        }
    }

    private static void assertDefinitions(Project project, String policy) {
        Contender contender = PolicyCatalogue.STANDARD.get(project, policy);
        RaceModels models = new RaceModels(project, new Solver(), List.of(contender));
        Environment environment = models.environment(contender);
        Policy.Player player = models.prepare(contender, Progress.NONE).player(() -> {});
        int n = project.armCount();
        double[][] rewards = new double[n][RUNS];
        int longest = 0;
        double evenness = 0;
        double spent = 0;
        for (int run = 0; run < RUNS; run++) {
            environment.reset(project.simulation().seed(), run);
            int[] rests = new int[n];
            double[] counts = new double[n];
            for (int t = 0; t < HORIZON; t++) {
                Outcome outcome = environment.step(player);
                for (int arm = 0; arm < n; arm++) {
                    rests[arm] = outcome.wasActive(arm) ? 0 : rests[arm] + 1;
                    longest = Math.max(longest, rests[arm]);
                    counts[arm] += outcome.wasActive(arm) ? 1 : 0;
                    rewards[arm][run] += outcome.reward(arm) / HORIZON;
                    spent += environment.beliefs().cost(arm, outcome.action(arm)) / HORIZON / RUNS;
                }
            }
            evenness += Math.pow(Arrays.stream(counts).sum(), 2)
                    / n
                    / Arrays.stream(counts).map(x -> x * x).sum()
                    / RUNS;
        }
        Fairness found = raced(project, policy, 1);
        double least = Arrays.stream(rewards)
                .mapToDouble(runs -> Arrays.stream(runs).sum() / RUNS)
                .min()
                .orElseThrow();
        double squares = Arrays.stream(rewards[found.worstOffArm()])
                .map(x -> (x - least) * (x - least))
                .sum();
        assertThat(found.longestRest()).isEqualTo(longest);
        assertThat(found.evenness().mean()).isCloseTo(evenness, within(1e-12));
        assertThat(found.spent().mean()).isCloseTo(spent, within(1e-10));
        assertThat(found.worstOffReward().mean()).isCloseTo(least, within(1e-12));
        assertThat(found.worstOffReward().standardError())
                .isCloseTo(Math.sqrt(squares / (RUNS - 1) / RUNS), within(1e-9));
    }

    @Test
    void anArmThatNeverActsRestsForTheWholeHorizon() {
        Arm poor = Arm.observed(HELP, DECAY, Matrix.vector(0, 0), Matrix.vector(0, 0))
                .withName("Poor")
                .withCopies(3);
        Project project = racing(Project.of(0.9, 1, List.of(PAID_TO_ACT, poor)), "myopic");
        Fairness found = raced(project, "myopic", 2);
        assertThat(found.longestRest()).isEqualTo(HORIZON);
        assertThat(found.evenness().mean()).isEqualTo(0.25);
        assertThat(FairnessText.worstOffArm(project, found)).isEqualTo("Poor #1");
    }

    @Test
    void aRaceUnderABudgetAndRulesSaysSo() {
        Project project = underBudget().withRules(new Rules(1, 6));
        Comparison race = new Race(project, new Solver()).run(Progress.NONE);
        Summary summary = new Summary(race, "myopic");
        assertThat(summary.settings()).startsWith("A budget of 3 for 4 arms, least rest 1, most rest 6, discount 0.9");
        assertThat(summary.notes()).anyMatch(note -> note.contains("ignores the rules"));
        assertThat(RaceCaption.describe(race)).contains("budget 3 for 4 arms, least rest 1, most rest 6");
        Project dearer = project.withArm(
                0, project.arms().get(0).withAction(2, GEARS.action(2).withCost(3)));
        assertThat(Difference.between(dearer.withBudget(4), project))
                .extracting(Difference::brief)
                .containsExactly("visit's cost = 3", "B = 4");
    }

    @Test
    void aSavedRaceKeepsItsMeasuresAndCaveats(@TempDir Path folder) throws IOException {
        Project plain = racing(Project.of(0.9, 1, List.of(PAID_TO_ACT.withCopies(3))), "myopic");
        for (Project project : List.of(plain, underBudget())) {
            Comparison race = new Race(
                            project.withSimulation(project.simulation().withPrecision(1e-9)), new Solver())
                    .run(Progress.NONE);
            assertThat(race.caveats()).isNotEmpty().allMatch(note -> note.contains("did not reach"));
            Path file = folder.resolve("race.rmab");
            ResultsFile.write(
                    new StoredResults(Map.of(), List.of(new Item<>(RaceKind.RACE, "Race", race, Version.current()))),
                    file);
            assertThat(ResultsFile.read(file).comparisons()).containsExactly(race);
        }
    }

    @Test
    void aRaceOfAnEarlierReleaseSaysThatItLacksThem() {
        Comparison old = ResultsFile.read(Path.of("src/test/resources/whittle/io/release-1.1.rmab"))
                .comparisons()
                .get(0);
        assertThat(FairnessText.row(old.project(), old.policies().get(0))).contains("not recorded");
        assertThat(FairnessText.notes(old)).anyMatch(note -> note.contains("Run it again"));
        assertThat(RaceTables.numbers(new Summary(old, "myopic"), true).columns())
                .contains("Longest rest");
    }
}
