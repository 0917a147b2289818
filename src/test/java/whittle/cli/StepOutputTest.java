package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.Instances;
import whittle.io.ProjectFile;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Project;

class StepOutputTest {
    /** With one state, the step indices are the slopes of the upper hull of reward against cost: 3, and then 1 twice. */
    private static final Arm GEARS = Arm.empty(ArmKind.OBSERVED)
            .withActions(IntStream.range(0, 4)
                    .mapToObj(a -> Action.of(a, Matrix.identity(1), Matrix.vector(new double[] {0, 3, 3.5, 5}[a]))
                            .withName("Gear " + a))
                    .toList());

    @TempDir
    private Path folder;

    private Path project(Arm arm) throws IOException {
        Path file = folder.resolve("p.rmab");
        ProjectFile.write(Project.of(0.9, 1, List.of(arm.withCopies(2))).withBudget(3), file);
        return file;
    }

    private static JsonNode arm(Shell run) throws IOException {
        return new ObjectMapper().readTree(run.out()).at("/arms/0");
    }

    @Test
    void everyStepIsPrintedCertifiedAndExported() throws IOException {
        Path file = project(GEARS);
        JsonNode arm = arm(Shell.run("index", file, "--json", "--at", "1", "--certify"));
        for (int step = 0; step < 3; step++) {
            double expected = step == 0 ? 3 : 1;
            assertThat(arm.at("/stepIndices/" + step + "/0").asDouble()).isCloseTo(expected, within(1e-12));
            assertThat(arm.at("/atSteps/0/" + step).asDouble()).isCloseTo(expected, within(1e-12));
            JsonNode bracket = arm.at("/certifiedSteps/0/" + step);
            assertThat(expected)
                    .isBetween(bracket.get(0).asDouble(), bracket.get(1).asDouble());
        }
        assertThat(arm.at("/stepSwitches/0").findValuesAsText("action")).containsExactly("1", "3");
        assertThat(arm.get("pclIndexable").isNull()).isTrue();
        assertThat(Shell.run("index", file).out())
                .contains("Indexable;", "index of Gear 3")
                .doesNotContain("PCL");
        Path table = folder.resolve("indices.csv");
        Shell.run("export", file, "--what", "indices", "--output", table);
        assertThat(Files.readString(table)).contains("index2,error2,index3,error3");
    }

    @Test
    void whatNeedsTwoPlainActionsIsRefusedForOthers() throws IOException {
        Path file = project(GEARS);
        for (Shell run : List.of(
                Shell.run("index", file, "--region"),
                Shell.run("value", file, "--subsidy", 1),
                Shell.run("index", file, "--method", "sweep"))) {
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains("is only for an arm");
        }
    }

    @Test
    void aListOfTwoPlainActionsIsThePlainArm() throws IOException {
        Object[] command = {"index", project(Instances.twoState()), "--json", "--region", "--max-beliefs", 30};
        JsonNode plain = arm(Shell.run(command));
        project(Instances.twoState().listed());
        JsonNode listed = arm(Shell.run(command));
        assertThat(plain.has("region")).isTrue();
        plain.fieldNames().forEachRemaining(key -> assertThat(listed.get(key)).isEqualTo(plain.get(key)));
        assertThat(listed.at("/stepIndices/0")).isEqualTo(plain.get("indices"));
    }
}
