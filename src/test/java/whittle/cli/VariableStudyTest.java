package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.study.experiment.Studies;

/** A study's point against the single command with --set. */
class VariableStudyTest {
    private static final Path FILE = Studies.CHANNELS_FILE;

    @TempDir
    Path folder;

    private Shell study(Object target, String flags) {
        return Shell.run(Stream.concat(Stream.of("study", target, "--folder", folder), Stream.of(flags.split(" ", -1)))
                .toArray());
    }

    @Test
    void aRaceFollowsTheVariableInEveryArmAndPolicy() throws IOException {
        JsonNode rows = study(FILE, "--vary miss=0:0.1:0.3,0.6 --json").json().get("rows");
        assertThat(rows.findValuesAsText("variable.miss")).containsExactly("0.0", "0.1", "0.2", "0.3", "0.6");
        JsonNode single =
                Shell.run("simulate", FILE, "--set", "miss=0.3", "--json").json();
        assertThat(single.get("policies")).hasSize(3);
        for (JsonNode policy : single.get("policies")) {
            assertThat(rows.get(3)
                            .get(policy.get("name").asText() + "AverageReward")
                            .get("mean"))
                    .isEqualTo(policy.get("averageReward").get("mean"));
        }
        assertThat(rows.get(4).get("status").asText()).isEqualTo("refused");
        assertThat(rows.get(4).get("note").asText()).contains("arm 2 \"Channel B\", observation, row 2, column 1");
    }

    @Test
    void theIndexAndVerdictNeedNoRace() throws IOException {
        JsonNode all = study(FILE, "--vary miss=0.1,0.3 --vary discount=0,0.9 --at 0.7,0.3 --at idle --json")
                .json();
        assertThat(all.findValuesAsText("key")).noneMatch(key -> key.contains("Reward"));
        JsonNode single = Shell.run("index", FILE, "--set", "miss=0.3", "--at", "0.7,0.3", "--at", "0,1", "--json")
                .json()
                .get("arms")
                .get(0);
        JsonNode last = all.get("rows").get(3);
        assertThat(List.of(last.get("index1"), last.get("index2"))).containsExactlyElementsOf(single.get("at"));
        assertThat(Shell.run("index", FILE, "--set", "miss=0.3").out())
                .contains(last.get("verdict").asText());
        // With no future, the index is the expected reward.
        assertThat(all.get("rows").get(2).get("index1").asDouble()).isCloseTo(0.3 * (1 - 0.3), within(1e-9));
    }

    @Test
    void aFileTakesRangesAndItsFolderShowsTheSame() throws IOException {
        Files.copy(FILE, folder.resolve("p.rmab"));
        Path file = Files.writeString(folder.resolve("s.json"), """
                {"formatVersion": 2, "project": "p.rmab", "race": true,
                 "axes": [{"parameter": "variable", "name": "miss", "values": ["0:0.1:0.1", 0.25]}],
                 "index": {"arm": 2, "at": [[0.5, 0.5], 1, "initial"]}}""");
        JsonNode run = study(file, "--json").json();
        assertThat(run.get("title").asText()).isEqualTo("Study: miss");
        assertThat(run.get("rows")).hasSize(3).allMatch(row -> row.has("index3") && row.has("waryAverageReward"));
        Path chart = folder.resolve("verdict.svg");
        Path saved = folder.resolve("custom-" + run.get("fingerprint").asText());
        assertThat(Shell.run("study", saved, "--json", "--chart", 2, "--output", chart)
                        .json()
                        .get("rows"))
                .isEqualTo(run.get("rows"));
        assertThat(chart).isNotEmptyFile();
    }

    @Test
    void storedPointsAreReusedOnlyWhereTheyStillHold() throws IOException {
        String flags = "--vary miss=0,0.2 --dry-run --json";
        JsonNode fingerprint = study(FILE, flags).json().get("fingerprint");
        assertThat(study(FILE, flags + " --set miss=7").json().get("fingerprint"))
                .isEqualTo(fingerprint);
        assertThat(study(FILE, flags + " --set rate=1").json().get("fingerprint"))
                .isNotEqualTo(fingerprint);
        Path other = Files.writeString(
                folder.resolve("p.rmab"), Files.readString(FILE).replace("miss * rate", "miss / rate"));
        assertThat(study(other, flags).json().get("fingerprint")).isNotEqualTo(fingerprint);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --json                          | --vary: give it once or twice
            --vary mis=0,1                  | Did you mean "miss"?
            --vary miss                     | write a name and its values
            --vary miss=0:0:1               | --vary miss: "0:0:1" never reaches
            --vary miss=0 --at 0.2,0.2      | (0.2, 0.2): a belief must be 2 probabilities
            --vary miss=0 --at asleep       | --at asleep: "asleep" is no state
            --vary miss=0 --arm all         | --arm: no arm is called "all"
            --vary miss=3,4                 | row 2, column 1
            """)
    void aMistakeIsNamed(String flags, String message) {
        Shell shell = study(FILE, flags);
        assertThat(shell.err()).contains(message);
        assertThat(shell.status()).isEqualTo(2);
    }
}
