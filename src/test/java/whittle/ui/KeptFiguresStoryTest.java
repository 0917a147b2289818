package whittle.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import org.jfree.chart.fx.ChartViewer;
import org.jfree.chart.plot.XYPlot;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.testfx.util.NodeQueryUtils;
import whittle.cli.CommandRunner;
import whittle.figure.kept.FigureItem;
import whittle.figure.kept.FigureItemKind;
import whittle.figure.kept.KeptFigure;
import whittle.io.ProjectFile;
import whittle.model.Project;
import whittle.model.family.Gallery;
import whittle.model.settings.FigureOption;
import whittle.ui.core.Kept;
import whittle.ui.export.ReportExport;

class KeptFiguresStoryTest extends WindowFixture {
    @BeforeEach
    void raceAChannel() {
        Project project = Gallery.named("channel").project(Map.of());
        load(project.withSimulation(project.simulation().withRuns(40).withHorizon(30)));
        shortcut(KeyCode.R);
        settle();
    }

    private List<Kept<FigureItem>> figures() {
        return onFx(() -> session().kept().of(FigureItemKind.FIGURE));
    }

    private void keepTheChart() {
        clickOn(onFx(
                () -> lookup(".keep-figure").match(NodeQueryUtils.isVisible()).<Node>query()));
        settle();
    }

    private void open(Kept<FigureItem> figure) {
        interact(() -> session().kept().open(figure));
        settle();
    }

    private static int run(Object... words) {
        return new CommandRunner((file, plugins) -> 0)
                .run(Stream.of(words).map(String::valueOf).toArray(String[]::new));
    }

    @Test
    void twoFiguresBecomePanelsThatTheCommandLineDrawsAlike() throws IOException {
        keepTheChart();
        interact(() -> session()
                .document()
                .edit("Horizon", now -> now.withSimulation(now.simulation().withHorizon(50))));
        shortcut(KeyCode.R);
        settle();
        keepTheChart();
        open(figures().get(0));
        assertThat(text("#figure-standing")).startsWith("Out of date");
        enter("#figure-name", "Short");
        clickOn("#figure-panels");
        clickOn(onFx(() -> lookup(".panel-choice .box").nth(1).<Node>query()));
        answer("Make panels");
        settle();
        answers.add(folder.resolve("window.svg"));
        answer("Save…");
        settle();
        Path file = folder.resolve("p.rmab");
        answers.add(file);
        interact(() -> workbench.files.save(true));
        settle();

        assertThat(Files.readString(folder.resolve("window.svg"))).contains("(a) Short", "(b) Reward, horizon = 50");
        assertThat(run("figure", file, "--kept", "Panels", "--output", folder.resolve("one.svg")))
                .isZero();
        assertThat(run(
                        "figure",
                        file,
                        "--kept",
                        "Short",
                        "--kept",
                        "Reward, horizon = 50",
                        "--output",
                        folder.resolve("two.svg")))
                .isZero();
        assertThat(folder.resolve("one.svg"))
                .hasSameTextualContentAs(folder.resolve("window.svg"))
                .hasSameTextualContentAs(folder.resolve("two.svg"));
        assertThat(run("figure", file, "--kept", "Absent", "--output", folder.resolve("no.svg")))
                .isEqualTo(2);
        assertThat(run("figure", file, "--kept", "Short", "--runs=5", "--output", folder.resolve("no.svg")))
                .isEqualTo(2);
    }

    @Test
    void anUpdateCanBeUndone() {
        keepTheChart();
        Kept<FigureItem> figure = figures().get(0);
        FigureItem before = onFx(figure::value);
        interact(() -> session()
                .document()
                .edit("Horizon", now -> now.withSimulation(now.simulation().withHorizon(50))));
        open(figure);

        clickOn("#figure-update");
        settle();
        assertThat(text("#figure-standing")).isEqualTo("Up to date");
        assertThat(((KeptFigure) onFx(figure::value))
                        .chart()
                        .orElseThrow()
                        .series()
                        .get(0)
                        .x()
                        .size())
                .isEqualTo(50);

        interact(session().document()::undo);
        settle();
        assertThat(onFx(figure::value)).isEqualTo(before);
        assertThat(text("#figure-standing")).startsWith("Out of date");
    }

    @Test
    void theLiveChartShowsTheChoicesOrSaysWhyNot() {
        interact(() -> session()
                .document()
                .edit(
                        "Choices",
                        now -> FigureOption.save(
                                now, "reward", Map.of(FigureOption.HIDE, "Random", FigureOption.Y_RANGE, "0..7"))));
        settle();
        assertThat(plot().getSeriesCount()).isEqualTo(2);
        assertThat(plot().getRangeAxis().getUpperBound()).isEqualTo(7);
        assertThat(note()).startsWith("Hidden in Export: Random.");

        interact(() -> session()
                .document()
                .edit("Choices", now -> FigureOption.save(now, "reward", Map.of(FigureOption.Y_RANGE, "900.."))));
        settle();
        assertThat(plot().getSeriesCount()).isEqualTo(3);
        assertThat(note()).contains("not used", "leaves out all the data");
    }

    private ChartViewer viewer() {
        return lookup((Node node) -> node instanceof ChartViewer)
                .match(NodeQueryUtils.isVisible())
                .query();
    }

    private XYPlot plot() {
        return onFx(() -> viewer().getChart().getXYPlot());
    }

    private String note() {
        return onFx(() -> ((Label) viewer().getParent().lookup(".choices-note")).getText());
    }

    @Test
    void theWindowWritesTheReportOfTheCommand() throws IOException {
        ProjectFile.write(project(), folder.resolve("p.rmab"));
        answers.add(folder);
        interact(new ReportExport(session())::write);
        settle();
        clickOn("#report-pdf");
        clickOn("#report-tex");
        answer("Choose a folder…");
        settle();

        Path command = folder.resolve("command");
        assertThat(run("report", folder.resolve("p.rmab"), "--format=tex,csv", "--output", command))
                .isZero();
        assertThat(folder.resolve("report").toFile().list())
                .containsExactlyInAnyOrder(command.toFile().list());
        for (String name : List.of("remake.sh", "curves.csv", "gain.csv", "indices.csv")) {
            assertThat(folder.resolve("report").resolve(name)).hasSameTextualContentAs(command.resolve(name));
        }
    }
}
