package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.RandomActions;
import whittle.io.ProjectFile;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Project;
import whittle.model.SimulationSettings;

/** The figures and the report of arms with several actions. */
class ActionFiguresTest {
    @TempDir
    Path folder;

    private Path project(ArmKind kind, int states) throws IOException {
        Arm arm = RandomActions.arm(new Random(states), kind, states, 3);
        Path file = folder.resolve("project.rmab");
        ProjectFile.write(
                Project.of(
                                0.8,
                                1,
                                List.of(arm.withAction(2, arm.action(2).withName("Visit"))
                                        .withCopies(2)))
                        .withBudget(3)
                        .withIndex(IndexSettings.DEFAULT.withMaxBeliefs(30).withMethod(IndexMethod.GREEDY))
                        .withSimulation(SimulationSettings.DEFAULT.withRuns(3).withHorizon(10)),
                file);
        return file;
    }

    @Test
    void everyLayoutNamesTheActionsAndThePrice() throws IOException {
        Path figure = folder.resolve("figure.tex");
        for (int states = 2; states <= 5; states++) {
            Shell shell = Shell.run(
                    "figure",
                    project(ArmKind.HIDDEN, states),
                    "--kind",
                    "simplex",
                    "--price",
                    "0.125",
                    "--belief",
                    2,
                    "--output",
                    figure);
            assertThat(shell.status()).as(shell.err()).isZero();
            assertThat(Files.readString(figure)).contains("Best at price", "0.125", "Rest", "Action 1", "Visit");
        }
    }

    @Test
    void aCostThatIsAFormulaCountsByItsValue() throws IOException {
        Arm arm = RandomActions.withFreeAction(ArmKind.OBSERVED, 1);
        Path file = folder.resolve("formula.rmab");
        for (String cost : List.of("3 - 2", "3 - 1")) {
            ProjectFile.write(
                    Project.of(0.8, 1, List.of(arm.withAction(1, arm.action(1).withCost(cost))))
                            .withBudget(2),
                    file);
            Shell shell = Shell.run("figure", file, "--kind", "value", "--output", folder.resolve("value.csv"));
            assertThat(shell.status()).as(shell.err()).isEqualTo(cost.equals("3 - 2") ? 0 : 2);
        }
    }

    @Test
    void aReportLeavesOutWhatOnlyActingAndRestingDefine() throws IOException {
        Path report = folder.resolve("report");
        Shell shell = Shell.run("report", project(ArmKind.OBSERVED, 3), "--output", report);
        assertThat(shell.status()).as(shell.err()).isZero();
        assertThat(shell.err()).contains("the achievable region are left out");
        assertThat(report.resolve("arm-1-value.pdf")).doesNotExist();
        assertThat(Files.readString(report.resolve("arm-1-simplex.csv"))).contains("Best action at", " of Visit");
        assertThat(Files.readString(report.resolve("arm-1-advantage.csv"))).contains("Price", "Visit");
    }
}
