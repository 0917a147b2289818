package whittle.ui;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import whittle.Instances;
import whittle.figure.Palette;
import whittle.figure.Raster;
import whittle.figure.Style;
import whittle.figure.simplex.BeliefFigure;
import whittle.figure.simplex.Camera;
import whittle.figure.simplex.Colouring;
import whittle.figure.simplex.Emphasis;
import whittle.figure.simplex.Shading;
import whittle.figure.simplex.View;
import whittle.io.ProjectFile;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Projection;
import whittle.study.SolvedArm;
import whittle.study.Solver;

/** How long the JavaFX thread goes without answering while a project is indexed and raced, and how fast beliefs redraw. */
public final class WindowBenchmark {
    private WindowBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        Stagehand window = new Stagehand(Optional.empty());
        window.showTab(Panes.SIMULATION);
        window.settle();
        Project project = ProjectFile.read(Path.of(arguments[0]));
        window.interact(() -> window.session().document().replace(project, false));
        window.sleep(300);
        Platform.runLater(window.workbench.simulation::run);
        DoubleSummaryStatistics waits = new DoubleSummaryStatistics();
        for (boolean busy = true; busy; Thread.sleep(2)) {
            CompletableFuture<Boolean> answer = new CompletableFuture<>();
            long asked = System.nanoTime();
            Platform.runLater(
                    () -> answer.complete(!window.session().jobs().running().isEmpty()));
            busy = answer.get();
            waits.accept((System.nanoTime() - asked) / 1e6);
        }
        System.out.printf(
                Locale.ROOT,
                "Longest stall of the JavaFX thread: %.0f ms, over %,d probes%n",
                waits.getMax(),
                waits.getCount());
        redraws(window.session().solver());
        System.exit(0);
    }

    private static void redraws(Solver solver) {
        Project project = Project.of(0.1, 1, List.of(Instances.threeState()))
                .withIndex(new IndexSettings(IndexMethod.SWEEP, Projection.NEAREST, 9, 1e-5, 110_000));
        SolvedArm arm = new SolvedArm(project, 0, solver.solve(project, 0, Progress.NONE));
        Shading shading = Shading.of(Colouring.INDEX, arm, solver, Progress.NONE);
        double[] millis = new double[60];
        for (int frame = 0; frame < millis.length; frame++) {
            long began = System.nanoTime();
            BeliefFigure figure = new BeliefFigure(
                    arm,
                    View.TRIANGLE,
                    List.of(),
                    shading,
                    null,
                    Camera.HOME.zoomed(Math.pow(1.05, frame), 0, 0.2),
                    Emphasis.NONE);
            Raster.of(700, 560, 1, figure.plate(700, 560, Style.of(figure, Palette.LIGHT, 13, figure.labels()))::draw);
            millis[frame] = (System.nanoTime() - began) / 1e6;
        }
        Arrays.sort(millis);
        System.out.printf(
                Locale.ROOT,
                "Median frame while zooming %,d beliefs: %.0f ms%n",
                arm.solution().size(),
                millis[millis.length / 2]);
    }
}
