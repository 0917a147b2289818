package whittle.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.io.ProjectFile;
import whittle.study.Race;
import whittle.study.Solver;

class VariablesTest {
    private static final String FILE = """
            {"formatVersion": 3, "discount": 0.9, "activeArms": 1,
             "arms": [{"copies": 3, "transition": [["1 - p01", "p01"], ["1 - p11", "p11"]],
                       "observation": [[1, 0], ["miss", "1 - miss"]], "reward": [[0, 0], [0, 1]],
                       "truth": {"observation": [[1, 0], ["2 * miss", "1 - 2*miss"]]}}],
             "customPolicies": [{"name": "mine", "formula": "myopic - miss * rested + p11"}],
             "simulation": {"runs": 20, "horizon": 30, "policies": ["whittle", "mine"]},
             "variables": [{"name": "p01", "value": 0.2}, {"name": "p11", "value": 0.9},
                           {"name": "miss", "value": 0.1, "least": 0, "most": 0.5}]}
            """;
    private static final Project PROJECT = parse(FILE);

    private static Project parse(String text) {
        return ProjectFile.parse(text.getBytes(StandardCharsets.UTF_8), "p.rmab");
    }

    private static Project withReward(String formula) {
        Arm arm = PROJECT.arms().get(0);
        return PROJECT.withArm(0, arm.with(Part.REWARD, arm.get(Part.REWARD).withFormula(1, 1, formula)));
    }

    private static List<String> problems(Project project) {
        return Validator.problems(project).stream().map(Problem::describe).toList();
    }

    @Test
    void aProjectWithVariablesRacesAsItsTwinOfTypedNumbers() {
        Project twin = parse("""
                {"formatVersion": 2, "discount": 0.9, "activeArms": 1,
                 "arms": [{"copies": 3, "transition": [[0.8, 0.2], [0.1, 0.9]],
                           "observation": [[1, 0], [0.35, 0.65]], "reward": [[0, 0], [0, 1]],
                           "truth": {"observation": [[1, 0], [0.7, 0.3]]}}],
                 "customPolicies": [{"name": "mine", "formula": "myopic - 0.35 * rested + 0.9"}],
                 "simulation": {"runs": 20, "horizon": 30, "policies": ["whittle", "mine"]}}
                """);
        Project moved = PROJECT.withVariable("miss", 0.35);
        assertThat(moved.essence()).isEqualTo(twin);
        assertThat(rewards(moved)).isEqualTo(rewards(twin)).isNotEqualTo(rewards(PROJECT));
    }

    private static List<Double> rewards(Project project) {
        return new Race(project, new Solver())
                .run(Progress.NONE).policies().stream()
                        .map(result -> result.averageReward().mean())
                        .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "1 - p11, 0.1",
        "1 - p11 - miss, 0",
        "3 * miss, 0.3",
        "0.3 / 0.1, 3",
        "1 - 1/3 - 2/3, 0",
        "-(miss - miss), 0",
        "1e-20 * miss, 1e-21",
        "'if(miss < 0.5, max(p01, p11), 0)', 0.9",
        "ln(e), 1"
    })
    void aCellHoldsWhatOneWouldHaveTyped(String formula, double value) {
        assertThat(Double.valueOf(
                        withReward(formula).arms().get(0).get(Part.REWARD).get(1, 1)))
                .isEqualTo(Double.valueOf(value));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 * mis       | row 2, column 2: in 2 * mis, no variable is called "mis". Did you mean "miss"?
            2 miss        | an operator such as * is missing before miss
            miss(1 - p01) | To multiply, write miss * (…)
            index         | column 2: a cell reads only variables
            sqrt(-miss)   | sqrt(-miss) gives no number
            1/(miss-miss) | is larger than the limit
            """)
    void aFaultyFormulaIsNamedWithItsPlaceAndIsKept(String formula, String message) {
        Project project = withReward(formula);
        assertThat(problems(project)).singleElement().asString().contains("arm 1, reward", message);
        assertThat(parse(ProjectFile.toText(project))).isEqualTo(project);
    }

    @Test
    void aValueThatLeavesTheSimplexIsNamedAtItsCells() {
        assertThat(problems(PROJECT.withVariable("miss", 0.6)))
                .containsExactly(
                        "arm 1, truth.observation, row 2, column 1: 2 * miss = 1.2 is not a probability between 0 and 1",
                        "arm 1, truth.observation, row 2, column 2: 1 - 2*miss = -0.2 is not a probability between 0 and 1");
    }

    @Test
    void renamingFollowsThroughAndChangesNothingElse() {
        Project renamed = withReward("miss + mission")
                .withVariable(Variable.of("mission", 1))
                .withRenamedVariable("miss", "δ");
        assertThat(ProjectFile.toText(renamed))
                .contains(
                        "\"1 - 2*δ\"",
                        "δ + mission",
                        "myopic - δ * rested",
                        "\"name\": \"δ\", \"value\": 0.1, \"least\": 0");
        assertThat(PROJECT.withRenamedVariable("miss", "δ").essence()).isEqualTo(PROJECT.essence());
        for (String taken : List.of("p01", "index", "exp", "2x", "")) {
            assertThatThrownBy(() -> PROJECT.withRenamedVariable("miss", taken))
                    .isInstanceOf(InvalidInputException.class);
        }
    }

    @Test
    void aRemovedVariableLeavesItsNumber() {
        Project project = withReward("miss + p01").withoutVariable("miss");
        assertThat(ProjectFile.toText(project)).contains("[0.1, 0.9]", "\"0.1 + p01\"", "myopic - 0.1 * rested");
        assertThat(project.essence()).isEqualTo(withReward("miss + p01").essence());
    }

    @Test
    void faultyVariablesAreRefusedByName() {
        assertThat(problems(parse(FILE.replace("\"least\": 0,", "\"least\": 1,"))))
                .containsExactly("variables: \"miss\": least must be below most");
        assertThat(problems(parse(FILE.replace("\"name\": \"p11\"", "\"name\": \"p01\""))))
                .contains("variables: \"p01\": two variables have this name; rename one");
        Project ambiguous = PROJECT.withRenamedVariable("miss", "p2");
        assertThat(problems(ambiguous)).singleElement().asString().contains("both a variable and the belief");
    }

    @Test
    void aPolicyIsToldAllTheNamesThatItCanRead() {
        Project three = PROJECT.withArm(0, Arm.hidden(Matrix.identity(3), Matrix.identity(3), Matrix.identity(3)));
        assertThat(Validator.fault(three, CustomPolicy.ofFormula("x", "whatever")))
                .get()
                .asString()
                .contains("p1, p2, p3, p01, p11, miss");
    }

    @Test
    void theOldestFormatThatHoldsAProjectIsWritten() {
        assertThat(ProjectFile.oldestFormat(PROJECT)).isEqualTo(3);
        assertThat(ProjectFile.oldestFormat(PROJECT.essence())).isEqualTo(2);
        assertThat(parse(ProjectFile.toText(PROJECT))).isEqualTo(PROJECT);
    }
}
