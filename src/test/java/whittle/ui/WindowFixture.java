package whittle.ui;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.scene.AccessibleAttribute;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.DialogPane;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuButton;
import javafx.scene.control.Tooltip;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.MouseButton;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.robot.Motion;
import org.testfx.util.WaitForAsyncUtils;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.ui.control.ClipboardRequest;
import whittle.ui.control.FilePicker;
import whittle.ui.core.Job;
import whittle.ui.core.Preferences;
import whittle.ui.core.Session;

/** A real window with its own folder of preferences, and file dialogs that answer from a queue. */
public abstract class WindowFixture extends FxRobot {
    protected final Deque<Path> answers = new ArrayDeque<>();

    @TempDir
    protected Path folder;

    Workbench workbench;

    @BeforeEach
    protected void openWindow() throws Exception {
        FxToolkit.registerPrimaryStage();
        open(Optional.empty());
    }

    void open(Optional<Path> file) {
        workbench = onFx(() -> new Workbench(
                new Stage(),
                new Preferences(folder.resolve("home")),
                new FilePicker() {
                    @Override
                    public List<Path> open(Window owner, String title, List<String> types, boolean several) {
                        return List.of(answers.pop());
                    }

                    @Override
                    public Optional<Path> folder(Window owner, String title) {
                        return Optional.of(answers.pop());
                    }

                    @Override
                    public Optional<Path> save(Window owner, String title, String name, List<String> types) {
                        return Optional.of(answers.pop());
                    }
                },
                file));
        targetWindow(workbench.stage);
    }

    @AfterEach
    protected void closeWindows() throws Throwable {
        interact(() -> session().jobs().running().forEach(Job::abandon));
        FxToolkit.cleanupStages();
        settle();
        // A draft may begin at any moment until the files are closed, and must end before its folder is deleted.
        interact(() -> {
            session().document().markSaved(session().project());
            session().kept().replace(List.of());
            workbench.files.close(() -> {});
        });
        settle();
        WaitForAsyncUtils.checkException();
    }

    protected Session session() {
        return workbench.session;
    }

    protected Project project() {
        return onFx(session()::project);
    }

    protected static <T> T onFx(Callable<T> question) {
        return WaitForAsyncUtils.waitForAsyncFx(60_000, question);
    }

    /** The limit only ends a test that has hung. */
    protected void await(Callable<Boolean> condition) {
        try {
            WaitForAsyncUtils.waitFor(300, TimeUnit.SECONDS, () -> onFx(condition));
        } catch (TimeoutException e) {
            throw new AssertionError("the window never got there", e);
        }
    }

    protected void settle() {
        awaitLayout();
        await(() -> session().jobs().running().isEmpty());
        awaitLayout();
    }

    /** Waits for two pulses, after which everything is where a click will look for it. */
    static void awaitLayout() {
        CompletableFuture<Boolean> pulsed = new CompletableFuture<>();
        Platform.runLater(() -> new AnimationTimer() {
            private int pulses;

            @Override
            public void handle(long now) {
                if (++pulses == 3) {
                    stop();
                    pulsed.complete(true);
                }
            }
        }.start());
        pulsed.join();
        WaitForAsyncUtils.waitForFxEvents();
    }

    /** A click goes where the node will be once any pending layout is done. */
    @Override
    public FxRobot clickOn(String query, Motion motion, MouseButton... buttons) {
        awaitLayout();
        // The headless toolkit can lose a click that comes just as a tooltip closes, so it is closed beforehand.
        if (onFx(() -> Window.getWindows().stream().anyMatch(Tooltip.class::isInstance))) {
            moveTo(query, motion);
            awaitLayout();
        }
        return super.clickOn(query, motion, buttons);
    }

    /** Replaces the project, with small belief spaces so that tests are quick. */
    protected void load(Project project) {
        interact(() ->
                session().document().replace(project.withIndex(project.index().withMaxBeliefs(200)), false));
        settle();
    }

    protected void shortcut(KeyCode key, KeyCombination.Modifier... more) {
        push(new KeyCodeCombination(
                key,
                Stream.concat(Stream.of(KeyCombination.SHORTCUT_DOWN), Arrays.stream(more))
                        .toArray(KeyCombination.Modifier[]::new)));
    }

    protected void enter(String field, String text) {
        clickOn(field);
        await(() -> lookup(field).query().isFocused());
        shortcut(KeyCode.A);
        write(text, 0).type(KeyCode.ENTER);
    }

    protected Node cell(Part part, int row, int column) {
        awaitLayout();
        return onFx(() -> cells(part).get(List.of(row, column)));
    }

    /** The cells in view, by row and column. Names are in row or column -1, and sums after the last column. */
    protected Map<List<Integer>, Labeled> cells(Part part) {
        return workbench.stage.getScene().lookup("#" + part.key()).lookupAll(".matrix-cell").stream()
                .collect(Collectors.toMap(
                        cell -> List.of(
                                (Integer) cell.queryAccessibleAttribute(AccessibleAttribute.ROW_INDEX),
                                (Integer) cell.queryAccessibleAttribute(AccessibleAttribute.COLUMN_INDEX)),
                        Labeled.class::cast));
    }

    protected Matrix matrix(Part part) {
        return onFx(() -> session().document().selectedArm().orElseThrow().get(part));
    }

    protected String text(String query) {
        return onFx(() -> lookup(query).queryLabeled().getText());
    }

    /** A headline, and the reasons that a click on it shows. */
    protected String reasons(String headline) {
        return onFx(() -> {
            Button button = lookup(headline).queryButton();
            button.fire();
            String all = button.getText() + "\n"
                    + lookup("#reasons .label").<Labeled>queryAll().stream()
                            .map(Labeled::getText)
                            .collect(Collectors.joining("\n"));
            button.fire();
            return all;
        });
    }

    /** From the menu of the built-in policies that have no button. */
    protected void addPolicy(String label) {
        interact(() -> lookup("#more-policies").<MenuButton>query().getItems().stream()
                .filter(item -> item.getText().equals(label))
                .findFirst()
                .orElseThrow()
                .fire());
    }

    protected void setClipboard(String text) {
        interact(() -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text)));
    }

    protected static String clipboard() {
        return onFx(ClipboardRequest::text);
    }

    /** Clicks a button of a dialog, once it is there. */
    protected void answer(String button) {
        Predicate<Node> wanted = node -> node instanceof Button candidate
                && button.equals(candidate.getText())
                && candidate.getScene().getRoot() instanceof DialogPane;
        await(() -> lookup(wanted).tryQuery().isPresent());
        awaitLayout();
        clickOn(lookup(wanted).<Node>query());
    }
}
