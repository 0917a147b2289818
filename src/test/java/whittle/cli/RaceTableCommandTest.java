package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RaceTableCommandTest {
    @TempDir
    Path folder;

    private static Shell race(Object... flags) {
        return Shell.run(Stream.concat(
                        Stream.of(
                                "simulate",
                                "src/test/resources/whittle/cli/hostile-names.rmab",
                                "--max-beliefs",
                                50,
                                "--policies",
                                "whittle,myopic,round-robin,random",
                                "--json"),
                        Stream.of(flags))
                .toArray());
    }

    private static List<JsonNode> policies(Shell shell) throws IOException {
        return StreamSupport.stream(shell.json().get("policies").spliterator(), false)
                .toList();
    }

    @Test
    void theMarksFollowThePairedIntervalsAgainstTheBest() throws IOException {
        Path file = folder.resolve("t.tex");
        String best = policies(race("--output", file)).stream()
                .max(Comparator.comparingDouble(
                        policy -> policy.at("/averageReward/mean").asDouble()))
                .orElseThrow()
                .get("name")
                .asText();
        List<String> expected = policies(race("--baseline", best)).stream()
                .map(policy -> policy.get("name").asText().equals(best)
                        ? "best"
                        : policy.at("/averageGain/high").asDouble() >= 0 ? "not worse" : "worse")
                .toList();
        assertThat(expected).contains("best", "not worse", "worse");
        assertThat(Files.readAllLines(file).stream()
                        .filter(line -> line.contains(" & ") && line.contains("\\pm"))
                        .map(line -> line.contains("\\textbf")
                                ? "best"
                                : line.contains("\\underline") ? "not worse" : "worse"))
                .containsExactlyElementsOf(expected);
    }

    @Test
    void columnsAndDigitsApplyToLatexAlone() {
        Path file = folder.resolve("t.tex");
        assertThat(race("--output", file, "--table-columns", "runs,policy,average", "--digits", 6)
                        .status())
                .isZero();
        assertThat(file)
                .content()
                .contains("Runs & Policy & Average reward")
                .containsPattern("200 & Random & \\d\\.\\d{5}\\D");
        assertThat(race("--output", folder.resolve("t.csv"), "--digits", 2).err())
                .contains("--digits", "only to a table saved as .tex");
    }
}
