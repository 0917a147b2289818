package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static whittle.Instances.matrix;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.io.ProjectFile;
import whittle.model.Arm;
import whittle.model.Project;

class VerdictOutputTest {
    private static final String NOT_INDEXABLE = "assets/examples/not-indexable.rmab";

    @TempDir
    Path folder;

    @Test
    void theJsonListsEveryChangeOfAStateThatRestsAgain() throws IOException {
        JsonNode arm = Shell.run("index", NOT_INDEXABLE, "--json").json().at("/arms/0");
        assertThat(arm.get("verdict").asText()).isEqualTo("Not indexable");
        assertThat(arm.get("indexabilityUndecided").asBoolean(true)).isFalse();
        assertThat(arm.get("tolerances")).hasSize(3);
        assertThat(arm.get("switches"))
                .filteredOn(change -> change.get("belief").asInt() == 2)
                .extracting(change -> change.get("active").asBoolean())
                .containsExactly(true, false, true);
    }

    @Test
    void theTextTheJsonAndTheExportsHaveOneHeadline() throws IOException {
        Path file = folder.resolve("arm.rmab");
        Shell.run("generate", "--arms", 2, "--states", 2, "--max-beliefs", 30, "--output", file);
        Path table = folder.resolve("indices.csv");
        for (String method : List.of("auto", "greedy")) {
            String headline = method.equals("auto") ? "Seems PCL-indexable" : "PCL-indexable (finite approximation)";
            JsonNode arm = Shell.run("index", file, "--method", method, "--json")
                    .json()
                    .at("/arms/0");
            String reasons = arm.get("reasons").asText();
            assertThat(arm.get("headline").asText()).isEqualTo(headline);
            assertThat(arm.get("verdict").asText()).isEqualTo("PCL-indexable");
            assertThat(Shell.run("index", file, "--method", method).out())
                    .startsWith("Arm 1: " + headline + ";")
                    .contains(reasons);
            Shell.run("export", file, "--method", method, "--what", "indices", "--output", table);
            assertThat(table).content().contains("arm 1: " + headline + ";", reasons.substring(0, 60));
        }
    }

    @Test
    void theFiguresShowTheOptimalPolicy() {
        Path figure = folder.resolve("figure.svg");
        Shell.run("figure", NOT_INDEXABLE, "--kind", "advantage", "--output", figure);
        assertThat(figure).content().contains("act below 0.96", "rest below 0.67", "act below −");
        Shell.run("figure", NOT_INDEXABLE, "--kind", "simplex", "--subsidy", 0.3, "--output", figure);
        assertThat(figure).content().contains("1 active, 2 passive");
    }

    @Test
    void aPenaltyLeavesTheOtherIndicesTheirDigits() throws IOException {
        Path file = folder.resolve("penalty.rmab");
        Arm arm = Arm.observed(matrix(".5 .5; .5 .5"), matrix(".5 .5; .5 .5"), matrix(".25 -1e9"), matrix("0 0"));
        ProjectFile.write(Project.of(0.9, 1, List.of(arm)), file);
        assertThat(Shell.run("index", file).out()).contains(" 0.2500000 ", "-1.000000e9", "for outlying indices");
        Path figure = folder.resolve("figure.svg");
        Shell.run("figure", file, "--kind", "simplex", "--output", figure);
        assertThat(figure).content().contains("1 off the scale");
        ProjectFile.write(Project.of(0.9, 1, List.of(arm, arm)), file);
        assertThat(Shell.run("simulate", file, "--runs", 10, "--json").out()).contains("for outlying indices");
    }

    @Test
    void aHeatMapAtASubsidyNeedsAnIndexableArm() {
        Path figure = folder.resolve("figure.svg");
        Shell shell = Shell.run(
                "figure",
                "assets/examples/hidden-not-indexable.rmab",
                "--kind",
                "simplex",
                "--heat-map",
                "--subsidy",
                0.68,
                "--output",
                figure);
        assertThat(shell.err()).contains("--heat-map", "not shown to be indexable");
        assertThat(figure).doesNotExist();
    }
}
