package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.io.GermanLocale;
import whittle.io.ProjectFile;
import whittle.io.Samples;
import whittle.io.importing.Importer;
import whittle.io.text.NumberText;
import whittle.model.IndexSettings;
import whittle.model.Matrix;
import whittle.model.Project;
import whittle.model.SimulationSettings;

@ExtendWith(GermanLocale.class)
class ExportCommandTest {
    @TempDir
    Path folder;

    private Path project;

    @BeforeEach
    void writeProject() throws IOException {
        project = folder.resolve("a.rmab");
        ProjectFile.write(
                Project.of(
                                0.9,
                                1,
                                List.of(
                                        Samples.everyKey().arms().get(0),
                                        Samples.everyKey().arms().get(4)))
                        .withIndex(IndexSettings.DEFAULT.withDepth(2))
                        .withSimulation(SimulationSettings.DEFAULT.withRuns(20).withHorizon(4)),
                project);
    }

    private Shell export(String name, String flags) {
        List<Object> arguments = new ArrayList<>(List.of("export", project, "--output", folder.resolve(name)));
        arguments.addAll(List.of(flags.split(" ")));
        return Shell.run(arguments.toArray());
    }

    private Path exported(String name, String flags) {
        Shell shell = export(name, flags);
        assertThat(shell.status()).as(shell.err()).isZero();
        return folder.resolve(name);
    }

    private static Matrix variable(Path file, String name) {
        return Importer.read(file).only(name).matrices().get(0).values();
    }

    @ParameterizedTest
    @ValueSource(strings = {"mat", "npz"})
    void arraysHoldWhatTheOtherCommandsPrint(String extension) throws IOException {
        JsonNode arm = Shell.run("index", project, "--json").json().at("/arms/0");
        int size = arm.get("size").asInt();
        Matrix beliefs =
                Matrix.of(size, 2, (i, j) -> arm.get("beliefs").get(i).get(j).asDouble());
        Path indices = exported("i." + extension, "--what indices");
        assertThat(variable(indices, "arm1_indices"))
                .isEqualTo(
                        Matrix.of(1, size, (i, j) -> arm.get("indices").get(j).asDouble()));
        assertThat(variable(indices, "arm1_beliefs")).isEqualTo(beliefs);
        assertThat(variable(exported("b." + extension, "--what beliefs --arm Channel"), "beliefs"))
                .isEqualTo(beliefs);
        JsonNode whittle =
                Shell.run("simulate", project, "--json", "--seed", 7).json().at("/policies/0");
        assertThat(variable(exported("c." + extension, "--what curves --seed 7"), "whittle_discounted")
                        .get(0, 3))
                .isEqualTo(whittle.at("/discountedReward/mean").asDouble());
    }

    @Test
    void tablesAreExactAndRecordTheirSettings() throws IOException {
        double index = Shell.run("index", project, "--json")
                .json()
                .at("/arms/1/indices/1")
                .asDouble();
        List<String> lines = Files.readAllLines(exported("i.csv", "--what indices"));
        assertThat(lines).contains("arm,row,P(busy),P(idle),index,myopic,marginalWork,error,finiteArmIndex");
        assertThat(lines.get(lines.size() - 1)).startsWith("Machine,2,,," + NumberText.format(index) + ",-1.5,");
        assertThat(exported("c.csv", "--what curves --seed 7"))
                .content()
                .contains("seed=7", "# version: ", "\nmyopic,20,4,");
        assertThat(exported("a.pomdp", "--arm 2 --subsidy 1/4")).content().contains("R: passive : s1 : * : * 2.25");
    }

    @ParameterizedTest
    @CsvSource({
        "a.POMDP, --subsidy 1, --arm",
        "a.csv, --subsidy 1, only to a .POMDP",
        "a.csv, --arm 3, from 1 to 2",
        "a.pdf, --arm 1, extension",
        "a.tsv, --what matrices, extension",
        "a.csv, --what curves --arm 1, all arms"
    })
    void refusesFlagsThatDoNotFit(String name, String flags, String message) {
        Shell shell = export(name, flags);
        assertThat(shell.status()).isEqualTo(2);
        assertThat(shell.err()).contains(message);
        assertThat(folder.resolve(name)).doesNotExist();
    }
}
