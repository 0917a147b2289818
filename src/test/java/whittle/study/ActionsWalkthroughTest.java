package whittle.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Rules;
import whittle.policy.catalogue.PolicyCatalogue;

class ActionsWalkthroughTest {
    private static Walkthrough walk(Project project) {
        return new Walkthrough(
                project, PolicyCatalogue.STANDARD.get(project, "myopic"), 0, new Solver(), Progress.NONE);
    }

    @Test
    void followingThePolicyEarnsWhatTheRaceDid() {
        Project project = FairnessTest.underBudget().withRules(new Rules(1, 4));
        project = project.withSimulation(project.simulation().withRuns(1));
        Walkthrough walk = walk(project);
        Walkthrough.Position position = walk.begin(Progress.NONE);
        while (!position.finished()) {
            position = walk.play(position, position.suggestion(), Progress.NONE);
        }
        assertThat(position.turns().stream()
                        .mapToDouble(Walkthrough.Turn::reward)
                        .toArray())
                .containsExactly(
                        Races.curve(Races.run(project), "myopic").mean().toArray(), within(1e-12));
    }

    @Test
    void noChoiceThatIsAllowedLeadsToADeadEnd() {
        Project project = FairnessTest.racing(
                Project.of(0.9, 1, List.of(FairnessTest.GEARS.withCopies(5)))
                        .withBudget(2.5)
                        .withRules(new Rules(1, 3)),
                "myopic");
        Walkthrough walk = walk(project);
        Walkthrough.Position position = walk.begin(Progress.NONE);
        assertThat(position.objection(Map.of(0, 2, 1, 1))).contains("That is over the budget.");
        Random random = new Random(1);
        Set<String> objections = new HashSet<>();
        while (!position.finished()) {
            Map<Integer, Integer> choice = new HashMap<>();
            for (int k = random.nextInt(3); k > 0; k--) {
                choice.put(random.nextInt(5), 1 + random.nextInt(2));
            }
            Optional<String> objection = position.objection(choice);
            objection.ifPresent(objections::add);
            position = objection.isPresent() ? position : walk.play(position, choice, Progress.NONE);
        }
        assertThat(String.join(" ", objections)).contains("must rest", "must act now", "fall due together");
    }

    @Test
    void aRestingArmShowsItsSignal() {
        Matrix stay = Matrix.of(new double[][] {{0.9, 0.1}, {0.2, 0.8}});
        Action rest = Action.of(0, stay, Matrix.vector(0, 1))
                .with(Part.OBSERVATION, stay)
                .withObservations(List.of("off", "on"));
        Arm arm = Arm.empty(ArmKind.HIDDEN)
                .withName("A")
                .withActions(List.of(
                        rest.withName("wait"),
                        Action.of(1, stay, Matrix.vector(0.5, 1)).withName("text")))
                .withCopies(2);
        Walkthrough walk = walk(FairnessTest.racing(Project.of(0.9, 1, List.of(arm)), "myopic"));
        Walkthrough.Turn turn = walk.play(walk.begin(Progress.NONE), Map.of(1, 1), Progress.NONE)
                .turns()
                .get(0);
        assertThat(turn.events().get(0)).matches("A #1 .wait. was .*; feedback: (off|on).*");
        assertThat(turn.events().get(1)).startsWith("A #2 (text) was").doesNotContain("feedback");
    }
}
