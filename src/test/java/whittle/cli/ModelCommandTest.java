package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.io.ProjectFile;
import whittle.io.results.Item;
import whittle.io.results.RaceKind;
import whittle.io.results.ResultsFile;
import whittle.io.results.StoredResults;
import whittle.io.study.StudyFile;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.study.Race;
import whittle.study.Solver;

class ModelCommandTest {
    @TempDir
    Path folder;

    private Path model(Object... words) {
        Path file = folder.resolve("model.rmab");
        Shell shell = Shell.run(Stream.concat(Stream.of("model", "--output", file), Arrays.stream(words))
                .toArray());
        assertThat(shell.status()).as(shell.err()).isZero();
        return file;
    }

    private JsonNode study(String axis) throws IOException {
        Path file = Files.writeString(
                folder.resolve("study.json"),
                "{\"formatVersion\": 1, \"project\": \"model.rmab\", \"axes\": [" + axis + "]}");
        StudyFile.write(StudyFile.read(file, warning -> {}), file);
        return Shell.run("study", file, "--folder", folder, "--json").json().get("rows");
    }

    @Test
    void anInfiniteIndexIsTextInJsonAndSurvivesEveryOutput() throws IOException {
        Path file = model("trap");
        assertThat(Shell.run("index", file, "--json")
                        .json()
                        .at("/arms/0/indices/0")
                        .asText())
                .isEqualTo("Infinity");
        assertThat(Shell.run("index", file).out()).contains("Infinity").doesNotContain("NaN");
        for (String kind : List.of("simplex", "index")) {
            Shell shell = Shell.run("figure", file, "--kind", kind, "--output", folder.resolve(kind + ".svg"));
            assertThat(shell.status()).as(shell.err()).isZero();
            assertThat(folder.resolve(kind + ".svg")).content().doesNotContain("NaN");
        }
        for (String type : List.of("csv", "tex", "mat", "npz")) {
            assertThat(Shell.run("export", file, "--what", "indices", "--output", folder.resolve("i." + type))
                            .status())
                    .as(type)
                    .isZero();
        }
        Project project = ProjectFile.read(file);
        StoredResults results = new StoredResults(
                Map.of("key", new Solver().solve(project, 0, Progress.NONE).result()),
                List.of(new Item<>(RaceKind.RACE, "Race", new Race(project, new Solver()).run(Progress.NONE))));
        ResultsFile.write(results, file);
        assertThat(ResultsFile.read(file)).isEqualTo(results);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "chanel | Did you mean",
                "channel p12=0.5 | no parameter",
                "channel p11=2 | from 0.01 to 0.99",
                "channel p11 | KEY=VALUE",
                "channel p11=0.9..0.6 | backwards",
                "levels levels=2.5 | whole",
                "channel p11=x | p11:",
                "channel --arms 0 | number of arms"
            })
    void mistakesAreNamed(String words, String message) {
        Shell shell = Shell.run((Object[]) ("model " + words).split(" "));
        assertThat(shell.status()).isEqualTo(2);
        assertThat(shell.err()).contains(message);
    }

    @Test
    void aStudyVariesAParameterOfTheFamily() throws IOException {
        model("recovering", "--policies", "round-robin", "--runs", 1, "--horizon", 1);
        JsonNode rows =
                study("{\"parameter\": \"family\", \"name\": \"recovery\", \"arm\": 1, \"values\": [0.3, 0.6, 7]}");
        assertThat(rows.at("/0/roundRobinAverageReward/mean").asDouble()).isCloseTo(0.3, within(1e-12));
        assertThat(rows.at("/1/roundRobinAverageReward/mean").asDouble()).isCloseTo(0.6, within(1e-12));
        assertThat(rows.at("/2/status").asText()).isEqualTo("refused");
    }

    @Test
    void asThePopulationGrowsTheGapOfWhittleStaysAndThatOfIdCloses() throws IOException {
        model("cycling", "--policies", "whittle,id", "--runs", 4, "--horizon", 300);
        JsonNode rows = study("{\"parameter\": \"population\", \"values\": [100, 3000, 101]}");
        assertThat(rows.at("/1/whittleAverageGapPerArm/mean").asDouble())
                .isGreaterThan(0.5 * rows.at("/0/whittleAverageGapPerArm/mean").asDouble());
        assertThat(rows.at("/1/idAverageGapPerArm/mean").asDouble())
                .isBetween(0.0, 0.3 * rows.at("/0/idAverageGapPerArm/mean").asDouble());
        assertThat(rows.at("/2/note").asText()).contains("multiple of 5");
    }
}
