package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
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

class MultiplierOutputTest {
    @TempDir
    Path folder;

    private static Arm paying(String rewards) {
        return Arm.observed(matrix(".5 .5; .5 .5"), matrix(".5 .5; .5 .5"), matrix(rewards), matrix("0 0"));
    }

    @Test
    void theRangeIsPrintedAndAutoOverridesTheFile() throws IOException {
        Path file = folder.resolve("apart.rmab");
        Project project = Project.of(0.9, 1, List.of(paying(".2 .2"), paying(".7 .7")));
        ProjectFile.write(
                project.withSimulation(project.simulation()
                        .withRuns(2)
                        .withPolicyNames(List.of("lp-index"))
                        .withParameter("lp-index.multiplier", 0.3)),
                file);
        JsonNode range = Shell.run("simulate", file, "--json").json().get("multiplierRange");
        assertThat(range.get(0).asDouble()).isCloseTo(0.2, within(1e-5));
        assertThat(range.get(1).asDouble()).isCloseTo(0.7, within(1e-5));
        assertThat(Shell.run("simulate", file).out()).contains("from about 0.20 to 0.70", "that was set, 0.3.");
        assertThat(Shell.run("simulate", file, "--parameter", "lp-index.multiplier=auto")
                        .out())
                .contains("set lp-index.multiplier")
                .doesNotContain("that was set");
        assertThat(Shell.run("simulate", file, "--parameter", "lp-index.multiplier=x")
                        .status())
                .isEqualTo(2);
    }
}
