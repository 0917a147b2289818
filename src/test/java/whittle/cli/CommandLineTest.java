package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.Instances;
import whittle.io.ProjectFile;
import whittle.model.Project;

class CommandLineTest {
    private Path file;

    @BeforeEach
    void writeProject(@TempDir Path folder) throws IOException {
        file = folder.resolve("two.rmab");
        ProjectFile.write(
                Project.of(
                        0.9, 1, List.of(Instances.twoState().withName("Channel").withCopies(3))),
                file);
    }

    @Test
    void flagsOverrideTheFile() throws IOException {
        assertThat(Shell.run("space", file, "--json", "--as-published")
                        .json()
                        .at("/arms/0/size")
                        .asInt())
                .isEqualTo(323);
        assertThat(Shell.run("space", file, "--json", "--as-published", "--epsilon", 0.01)
                        .json()
                        .at("/arms/0/beliefs"))
                .hasSize(46);
        assertThat(Shell.run("space", file, "--max-beliefs", 20).err()).contains("would give more than 20 beliefs");
    }

    @Test
    void indexAnswersAtAnyBeliefAndChecksItself() throws IOException {
        JsonNode arm = Shell.run("index", file, "--json", "--at", "0,1", "--at", "1/2,1/2", "--check-accuracy")
                .json()
                .at("/arms/0");
        assertThat(arm.at("/at/0").asDouble()).isCloseTo(0.8, within(1e-6));
        assertThat(arm.at("/at/1")).isEqualTo(arm.at("/indices/0"));
        assertThat(arm.get("differences"))
                .hasSameSizeAs(arm.get("beliefs"))
                .allMatch(difference -> Math.abs(difference.asDouble()) < 1e-3);
        assertThat(Shell.run("index", file).out())
                .startsWith("Channel: Seems PCL-indexable; 325 beliefs, with an estimated error of");
    }

    @Test
    void indexGivesErrorsAndBracketsOrSaysThatTheSpaceIsUnchecked() throws IOException {
        JsonNode arm = Shell.run("index", file, "--json", "--at", "0.41,0.59", "--certify")
                .json()
                .at("/arms/0");
        assertThat(arm.get("errors")).hasSameSizeAs(arm.get("beliefs")).allMatch(error -> error.asDouble() < 2e-3);
        double error = arm.at("/atErrors/0").asDouble();
        assertThat(arm.at("/at/0").asDouble())
                .isBetween(
                        arm.at("/certified/0/0").asDouble() - error,
                        arm.at("/certified/0/1").asDouble() + error);
        assertThat(arm.get("survives").asBoolean()).isTrue();

        JsonNode greedy = Shell.run("index", file, "--json", "--at", "0.41,0.59", "--method", "greedy")
                .json()
                .at("/arms/0");
        assertThat(greedy.get("indices")).isEqualTo(arm.at("/finiteArm/indices"));
        assertThat(List.of(greedy.get("errors"), greedy.at("/atErrors/0"))).allMatch(JsonNode::isNull);
        assertThat(greedy.get("notes").toString()).contains("error is not estimated");
        assertThat(Shell.run("index", file, "--certify").err()).contains("--certify", "--at");
        assertThat(Shell.run("index", file, "--accuracy", -1).err()).contains("index.accuracy");
    }

    @Test
    void simulateReportsEveryPolicyAndTheBound() throws IOException {
        JsonNode result = Shell.run("simulate", file, "--json", "--horizon", 4, "--policies", "optimal,random")
                .json();
        assertThat(result.at("/policies/0/exactDiscountedReward").asDouble())
                .isBetween(
                        result.at("/policies/1/discountedReward/mean").asDouble(),
                        result.get("upperBoundWithinHorizon").asDouble());
        assertThat(Shell.run("simulate", file, "--runs", 50).out()).contains("Gain over Myopic", "Whittle");
    }

    @ParameterizedTest
    @CsvSource({
        "index, --discount, 1.1, discount",
        "index, --discount, NaN, discount",
        "index, --method, fast, --method",
        "index, --at, '0.5,0.6', --at",
        "index, --at, 1, --at",
        "simulate, --active-arms, 4, activeArms",
        "simulate, --baseline, fib, --baseline",
        "simulate, --measure, per-epoch, --measure",
        "simulate, --formula, p1>=0.5, write a name",
        "space, --dept, 3, --depth"
    })
    void badInputExitsWithTwoAndNamesThePlace(String command, String flag, String value, String named) {
        Shell shell = Shell.run(command, file, flag, value);
        assertThat(shell.status()).isEqualTo(2);
        assertThat(shell.err()).contains(named).doesNotContain("\tat ");
        assertThat(shell.out()).isEmpty();
    }

    @Test
    void helpListsTheCommands() {
        assertThat(Shell.run("--help").out()).contains("space", "index", "simulate");
        assertThat(Shell.run("simulate", "--help").out()).contains("--runs");
        assertThat(Shell.run("indx").status()).isEqualTo(2);
    }
}
