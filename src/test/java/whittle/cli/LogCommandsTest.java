package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.io.ProjectFile;
import whittle.io.importing.log.LogCells;
import whittle.model.Progress;

class LogCommandsTest {
    private static final Path EXAMPLE = Path.of("assets", "examples", "simulated-calls.csv");

    @TempDir
    private Path folder;

    @Test
    void aFittedProjectAdvisesAndKeepsIdentifiersAsText() throws IOException {
        Path project = folder.resolve("calls.rmab");
        JsonNode fit = Shell.run(
                        "fit",
                        EXAMPLE,
                        "--states",
                        2,
                        "--own-passive",
                        "--rewards",
                        "taken=1,missed=0",
                        "--bootstrap",
                        39,
                        "--no-compare",
                        "--output",
                        project,
                        "--json")
                .json();
        assertThat(ProjectFile.parse(fit.get("project").toString().getBytes(StandardCharsets.UTF_8), ""))
                .isEqualTo(ProjectFile.read(project));
        assertThat(fit.at("/project/activeArms").asInt()).isEqualTo(50);
        assertThat(fit.at("/models/0/index/estimate/0/0").asDouble())
                .isStrictlyBetween(
                        fit.at("/models/0/index/low/0/0").asDouble(),
                        fit.at("/models/0/index/high/0/0").asDouble());
        for (String name : List.of("list.csv", "list.xlsx")) {
            JsonNode advice = Shell.run(
                            "advise",
                            project,
                            "--log",
                            EXAMPLE,
                            "--exclude",
                            "0097",
                            "--active-arms",
                            3,
                            "--output",
                            folder.resolve(name),
                            "--json")
                    .json();
            assertThat(advice.at("/ranking/3/arm").asText()).isEqualTo("0097");
            assertThat(advice.at("/ranking/3/held").asText()).isEqualTo("excluded");
            LogCells written = LogCells.read(folder.resolve(name), "", Progress.NONE);
            assertThat(written.size()).isEqualTo(200);
            assertThat(written.text(3, written.headings().indexOf("arm"))).isEqualTo("0097");
        }
        assertThat(Files.readString(folder.resolve("list.csv"))).contains("4,\"0097\",new,0,");
    }

    @Test
    void badInputIsRefusedAndTheLogIsNeverOverwritten() throws IOException {
        Path log = Files.copy(EXAMPLE, folder.resolve("log.csv"));
        for (List<?> flags : List.of(
                List.of("--output", log),
                List.of("--states", 0),
                List.of("--prior", -1),
                List.of("--rewards", "1,2,3"),
                List.of("--arm", "who"),
                List.of("--bootstrap", 5),
                List.of("--cuts", "3,1"))) {
            Shell refused = Shell.run(
                    Stream.concat(Stream.of("fit", log), flags.stream()).toArray());
            assertThat(refused.status()).as(flags + refused.err()).isEqualTo(2);
        }
        assertThat(log).hasSameTextualContentAs(EXAMPLE);
    }

    @Test
    void adviceUsesTheEpochOfTheFit() throws IOException {
        Path project = folder.resolve("calls.rmab");
        Shell.run("fit", EXAMPLE, "--bootstrap", 0, "--output", project, "--json")
                .json();
        Path log = Files.writeString(
                folder.resolve("log.csv"), "arm,date,group,outcome\nx,2026-03-02,new,taken\nx,2026-03-18,new,missed\n");
        assertThat(Shell.run("advise", project, "--log", log, "--json")
                        .json()
                        .get("epoch")
                        .asText())
                .isEqualTo("week of 2026-03-23");
        assertThat(Shell.run("advise", project, "--log", log, "--bin", "day").err())
                .contains("fitted with the epoch length \"week\"");
    }
}
