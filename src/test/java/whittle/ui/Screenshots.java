package whittle.ui;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import javafx.application.Platform;
import javafx.embed.swing.SwingFXUtils;
import javafx.scene.control.DialogPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.stage.Window;
import javax.imageio.ImageIO;
import whittle.model.family.FamilyRequest;
import whittle.model.family.Gallery;
import whittle.ui.core.Examples;

/** Takes the pictures of the manual, into the folder given. */
public final class Screenshots extends Stagehand {
    private final Path target;

    private Screenshots(Path target) throws Exception {
        super(Optional.empty());
        this.target = target;
    }

    public static void main(String[] arguments) throws Exception {
        try {
            new Screenshots(Path.of(arguments[0])).takeAll();
        } finally {
            Platform.exit();
        }
        System.exit(0);
    }

    private void takeAll() throws IOException {
        take("model");
        showTab(Panes.BELIEFS);
        settle();
        interact(() ->
                lookup("#index-table").queryTableView().getSelectionModel().select(2));
        take("beliefs");
        clickOn("#mode-region");
        enter("#subsidy-value", "0.7");
        settle();
        clickOn("#greedy-next");
        take("greedy");
        clickOn("#mode-indices");

        showTab(Panes.SIMULATION);
        clickOn("#run");
        take("simulation");
        clickOn(".export-figure");
        settle();
        take(
                "export",
                listWindows().stream()
                        .filter(window -> window.getScene().getRoot() instanceof DialogPane)
                        .findFirst()
                        .orElseThrow());
        answer("Close");
        clickOn("#step-through");
        for (int epoch = 0; epoch < 6; epoch++) {
            settle();
            clickOn("#step");
        }
        take("step-through");

        interact(() -> {
            session().kept().replace(List.of());
            session().document().replace(new Examples.Example("shared-sensor", "").load(), false);
        });
        showTab(Panes.MODEL);
        take("variables");
        showTab(Panes.STUDIES);
        enter("#axis-values", "0:0.05:0.3");
        clickOn("#run-study");
        take("studies");
        interact(() -> session().kept().replace(List.of()));

        interact(() -> session().document().replace(new Examples.Example("outreach", "").load(), false));
        showTab(Panes.MODEL);
        take("actions");

        takeLog();
        interact(() -> session()
                .document()
                .replace(
                        new FamilyRequest(
                                        Gallery.named("channel"),
                                        Map.of(
                                                "p11",
                                                new FamilyRequest.Range(0.6, 0.95),
                                                "p01",
                                                new FamilyRequest.Range(0.05, 0.4)),
                                        OptionalInt.of(200),
                                        1)
                                .project(),
                        false));
        interact(workbench.simulation::run);
        showTab(Panes.ALL_ARMS);
        take("all-arms");
        interact(() -> {
            session().dark().set(true);
            session().kept().replace(List.of());
            session().document().replace(new Examples.Example("paper-four-states", "").load(), false);
        });
        showTab(Panes.BELIEFS);
        take("dark");
    }

    private void takeLog() throws IOException {
        shortcut(KeyCode.L);
        await(() -> lookup("#example-log").tryQuery().isPresent());
        Window fitting = onFx(() -> lookup("#example-log").query().getScene().getWindow());
        targetWindow(fitting);
        clickOn("#example-log");
        settle();
        clickOn("#log-next");
        settle();
        enter("#fit-rewards", "missed=0, taken=1");
        take("fit", fitting);
        clickOn("#fit-use");
        settle();
        targetWindow(workbench.stage);
        shortcut(KeyCode.L, KeyCombination.SHIFT_DOWN);
        await(() -> lookup("#advice").tryQuery().isPresent());
        Window advising = onFx(() -> lookup("#advice").query().getScene().getWindow());
        targetWindow(advising);
        enter("#advice-rest", "1");
        enter("#advice-exclude", "0097");
        interact(() -> lookup("#advice").queryTableView().scrollTo(41));
        take("advice", advising);
        clickOn("#log-close");
        targetWindow(workbench.stage);
    }

    private void take(String name) throws IOException {
        take(name, workbench.stage);
    }

    private void take(String name, Window window) throws IOException {
        moveTo(700, 715);
        settle();
        sleep(700);
        ImageIO.write(
                SwingFXUtils.fromFXImage(onFx(() -> window.getScene().snapshot(null)), null),
                "png",
                target.resolve(name + ".png").toFile());
    }
}
