package whittle.ui;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.beans.value.ChangeListener;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import whittle.Instances;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Raster;
import whittle.figure.draw.Style;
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
        Project project = ProjectFile.read(Path.of(arguments[0]));
        playback(window);
        firstPictures(window, project);
        window.showTab(Panes.SIMULATION);
        window.settle();
        window.interact(() -> window.session().document().replace(project, false));
        window.sleep(300);
        Platform.runLater(window.workbench.simulation::run);
        DoubleSummaryStatistics waits = new DoubleSummaryStatistics();
        for (boolean busy = true; busy; Thread.sleep(2)) {
            CompletableFuture<Boolean> answer = new CompletableFuture<>();
            long asked = System.nanoTime();
            Platform.runLater(() -> answer.complete(window.session().jobs().running().stream()
                    .anyMatch(job -> !job.describe().startsWith("Indexing"))));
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

    /** Plays adaptive greedy on the opening example, which has nearly 2,000 beliefs. The first seconds only warm up. */
    private static void playback(Stagehand window) {
        window.showTab(Panes.BELIEFS);
        window.settle();
        window.clickOn("#mode-region");
        window.settle();
        window.clickOn("#greedy-play");
        window.sleep(5000);
        List<String> canvases = List.of("#active-set-canvas", "#region-canvas");
        int[] frames = new int[canvases.size()];
        window.interact(() -> canvases.forEach(canvas -> window.lookup(canvas)
                .lookup(ImageView.class::isInstance)
                .queryAs(ImageView.class)
                .imageProperty()
                .addListener((property, before, now) -> frames[canvases.indexOf(canvas)]++)));
        window.sleep(8000);
        System.out.printf(
                Locale.ROOT,
                "Playing adaptive greedy: %.0f frames a second%n",
                Arrays.stream(frames).min().orElseThrow() / 8.0);
        window.clickOn("#mode-indices");
    }

    /** From an edit of an arm to its first picture on the Beliefs tab. The first five edits only warm up. */
    private static void firstPictures(Stagehand window, Project many) {
        window.showTab(Panes.BELIEFS);
        ImageView picture = window.lookup("#belief-canvas")
                .lookup(ImageView.class::isInstance)
                .queryAs(ImageView.class);
        double[] millis = new double[20];
        for (int edit = 0; edit < millis.length; edit++) {
            Project next = many.withActiveArms(1).withArms(List.of(many.arms().get(edit)));
            CompletableFuture<Long> shown = new CompletableFuture<>();
            ChangeListener<Image> listener = (property, before, now) -> {
                // The old picture stays, marked as out of date, until the new one takes its place.
                if (now != null && picture.getOpacity() == 1) {
                    shown.complete(System.nanoTime());
                }
            };
            long began = System.nanoTime();
            Platform.runLater(() -> {
                window.session().document().edit("Edit", project -> next);
                picture.imageProperty().addListener(listener);
            });
            millis[edit] = (shown.join() - began) / 1e6;
            window.interact(() -> picture.imageProperty().removeListener(listener));
            window.sleep(700);
        }
        double[] warm = Arrays.stream(millis).skip(5).sorted().toArray();
        System.out.printf(
                Locale.ROOT,
                "From an edit to the first picture: %.0f ms in the median, and %.0f at most%n",
                warm[warm.length / 2],
                warm[warm.length - 1]);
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
            Raster.of(700, 560, 1, figure.plot(700, 560, Style.of(figure, Palette.LIGHT, 13, figure.labels()))::draw);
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
