package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.io.ProjectFile;
import whittle.io.study.StudyFile;
import whittle.model.IndexSettings;
import whittle.model.Project;
import whittle.study.custom.Axis;
import whittle.study.experiment.Studies;
import whittle.study.experiment.StudyParameter;

class StudyCommandsTest {
    @TempDir
    Path folder;

    private Path studyOf(double... activeArms) throws IOException {
        Path file = folder.resolve("study.json");
        StudyFile.write(Studies.over(Axis.of(StudyParameter.ACTIVE_ARMS, activeArms)), file);
        return file;
    }

    @Test
    void aGeneratedProjectCanBeTunedAndSaved() throws IOException {
        Path file = folder.resolve("p.rmab");
        Shell made = Shell.run("generate", "--arms", 3, "--states", 2, "--seed", 7, "--max-beliefs", 30, "--runs", 50);
        Files.writeString(file, made.out());
        assertThat(ProjectFile.read(file).arms())
                .isEqualTo(Studies.generate(Studies.ARMS.withSeed(7)).arms());

        JsonNode tuned = Shell.run("tune", file, "--depth", 1, "--epsilon", 0.4, "--json", "--output", file)
                .json();
        assertThat(tuned.get("trials").size()).isGreaterThanOrEqualTo(3);
        Project saved = ProjectFile.read(file);
        assertThat(saved.index())
                .isEqualTo(IndexSettings.DEFAULT
                        .withMaxBeliefs(30)
                        .withDepth(tuned.get("depth").asInt())
                        .withEpsilon(tuned.get("epsilon").asDouble()));
        assertThat(Shell.run("tune", file).out())
                .contains("Chosen: T = " + saved.index().depth());
        assertThat(Shell.run("generate", "--states", 2, "--max-beliefs", 30, "--pcl-only")
                        .err())
                .containsPattern("kept 6 and dropped \\d+");
    }

    @Test
    void shardsMergeIntoOneRowForEachPoint() throws IOException {
        Path file = studyOf(1, 2, 9);
        assertThat(Shell.run("study", file, "--folder", folder, "--shard", "1/2", "--json")
                        .json()
                        .get("rows"))
                .hasSize(2);
        assertThat(Shell.run("study", file, "--folder", folder, "--dry-run").out())
                .contains("1 of 3 points are done");
        assertThat(Shell.run("study", file, "--folder", folder, "--merge").status())
                .isEqualTo(2);
        assertThat(Shell.run("study", file, "--folder", folder, "--shard", "2/2")
                        .status())
                .isZero();

        Path csv = folder.resolve("t.csv");
        Path tex = folder.resolve("t.tex");
        Shell merged =
                Shell.run("study", file, "--folder", folder, "--merge", "--json", "--output", csv, "--output", tex);
        JsonNode rows = merged.json().get("rows");
        assertThat(rows.findValuesAsText("status")).containsExactly("done", "done", "refused");
        assertThat(rows.get(2).get("whittleAverageReward").isNull()).isTrue();
        assertThat(merged.err()).contains("point 3 (Active arms K = 9) refused");

        List<String> lines = Files.readAllLines(csv).stream()
                .filter(line -> !line.contains("# "))
                .toList();
        assertThat(lines).hasSize(4);
        assertThat(lines.get(0)).contains("activeArms,whittleAverageReward,whittleAverageRewardLow,");
        assertThat(Double.parseDouble(lines.get(2).split(",", -1)[2]))
                .isEqualTo(rows.get(1).get("whittleAverageReward").get("low").asDouble());
        assertThat(Files.readString(tex))
                .contains("\\toprule", "refused", "measured, so different", "fits one column")
                .doesNotContain("PCL finite");
    }

    @Test
    void theListNamesEveryExperiment() throws IOException {
        assertThat(Shell.run("study", "--list", "--json").json().findValuesAsText("name"))
                .hasSize(13)
                .contains("table1");
        assertThat(Shell.run("study", "--list").out()).hasLineCount(13);
    }

    @Test
    void badInputExitsWith2() throws IOException {
        Path file = studyOf(8, 9);
        assertThat(List.of(
                        Shell.run("study"),
                        Shell.run("study", "table2"),
                        Shell.run("study", file, "--folder", folder),
                        Shell.run("study", file, "--quick"),
                        Shell.run("study", "table1", "--shard", "0/2"),
                        Shell.run("study", "table1", "--shard", "1/2", "--merge"),
                        Shell.run("study", "table1", "--output", "t.docx"),
                        Shell.run("study", "table1", "--output", folder.resolve("absent/t.csv")),
                        Shell.run("generate", "--noise", 2),
                        Shell.run("generate", "--errors", "odd")))
                .allSatisfy(shell -> {
                    assertThat(shell.status()).as(shell.err()).isEqualTo(2);
                    assertThat(shell.err()).startsWith("whittle: ").doesNotContain("\tat ");
                });
    }
}
