package whittle.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.RandomActions;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.Rules;
import whittle.model.Validator;

class ActionsFileTest {
    private static final String FILE = """
            {"formatVersion": 3, "discount": 0.9, "budget": 2, "rules": {"leastRest": 1, "mostRest": 4},
             "variables": [{"name": "visit", "value": 2.5}],
             "arms": [{"copies": 2, "truth": {"actions": [{}, {"transition": [[0.5, 0.5], [0, 1]]}, {}]}, "actions": [
               {"cost": 0, "transition": [[0.9, 0.1], [0.2, 0.8]], "reward": [0, 1]},
               {"name": "Call", "cost": 1, "transition": [[0.7, 0.3], [0.1, 0.9]], "reward": [[0, 0], [0, 1]],
                "observation": [[0.8, 0.2], [0.3, 0.7]], "observations": ["no", "yes"], "feedback": "reward"},
               {"cost": "visit", "transition": [[0.4, 0.6], [0.1, 0.9]], "reward": [0, "visit / 5"]}]}]}
            """;

    private static Project parse(String text) {
        return ProjectFile.parse(text.getBytes(StandardCharsets.UTF_8), "test.rmab");
    }

    @Test
    void everyKeySurvivesSaving() {
        Project project = Validator.requireValid(parse(FILE));
        assertEquals(project, parse(ProjectFile.toText(project)));
        assertEquals(new Rules(1, 4), project.rules());
        assertEquals(3, ProjectFile.oldestFormat(project));
        Arm dearer = project.withVariable("visit", 4).arms().get(0);
        assertEquals(4, dearer.cost(2));
        assertEquals(0.8, dearer.action(2).reward(1, 0));
        assertEquals(0.5, dearer.asTrue().action(1).get(Part.TRANSITION).get(0, 0));
        assertEquals(dearer.asBelieved().essence(), dearer.essence());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "cost": 0,        | "cost": 1,                        | actions[0].cost
            "value": 2.5      | "value": 0.5                      | actions[2].cost
            "value": 2.5      | "value": -1                       | actions[2].cost: must be 0 or more, not -1
            {"cost": "visit", | {"name": "call ", "cost": 3,      | actions[2].name: "call" is also the name of action 1
            "cost": 0,        | ''                                | actions[0]
            [[0.7, 0.3]       | [[0.7, 0.4]                       | actions[1].transition, row 1
            [[0.5, 0.5]       | [[0.5, 0.6]                       | truth.actions[1].transition, row 1
            "reward": [0, 1]} | "reward": [0, 1, 2]}              | actions[0].reward: must have 2 numbers
            "reward": [0, 1]} | "reward": [0, 1], "feedback": "reward"} | actions[0].feedback
            "budget": 2       | "activeArms": 1                   | budget
            "budget": 2       | "budget": 2, "activeArms": 1      | budget
            "budget": 2       | "budget": -1                      | budget
            "mostRest": 4     | "mostRest": 0                     | rules.mostRest
            "copies": 2       | "reward": [0, 1]                  | reward
            "copies": 2       | "kind": "observed"                | actions[1].observation
            [{}, {"tr         | [{"tr                             | truth.actions
            """)
    void aMistakeIsRefusedByItsPlace(String right, String wrong, String place) {
        InvalidInputException refusal = assertThrows(
                InvalidInputException.class, () -> Validator.requireValid(parse(FILE.replace(right, wrong))));
        assertTrue(refusal.getMessage().contains(place), refusal.getMessage());
    }

    @Test
    void anUnnamedActionAvoidsTheNamesOfTheOthers() {
        Project project = Validator.requireValid(parse(FILE.replace("Call", "action 2")));
        assertEquals("Action 2 (2)", project.arms().get(0).actionName(2));
    }

    @Test
    void aPlainArmIsListedAndComesBack() {
        Random random = new Random(1);
        Arm plain = Arm.hidden(
                        RandomActions.rows(random, 3, 3),
                        RandomActions.rows(random, 3, 2),
                        RandomActions.rows(random, 3, 2))
                .with(Part.PASSIVE_TRANSITION, RandomActions.rows(random, 3, 3))
                .with(Part.PASSIVE_REWARD, Matrix.vector(1, 2, 3))
                .withObservations(List.of("a", "b"))
                .withTruth(Part.PASSIVE_TRANSITION, RandomActions.rows(random, 3, 3));
        assertEquals(plain, plain.listed().plain().orElseThrow());
        assertEquals(plain.asTrue().listed(), plain.listed().asTrue());
        assertTrue(RandomActions.arm(random, ArmKind.OBSERVED, 2, 3).plain().isEmpty());
    }
}
