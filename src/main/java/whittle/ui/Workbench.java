package whittle.ui;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import whittle.numeric.Parallel;
import whittle.ui.arms.Sidebar;
import whittle.ui.control.ClipboardRequest;
import whittle.ui.control.Controls;
import whittle.ui.control.Drops;
import whittle.ui.control.FilePicker;
import whittle.ui.control.Prompts;
import whittle.ui.core.Examples;
import whittle.ui.core.Job;
import whittle.ui.core.Preferences;
import whittle.ui.core.Session;
import whittle.ui.core.StatusLine;
import whittle.ui.files.Imports;
import whittle.ui.files.ProjectFiles;
import whittle.ui.simulation.SimulationModel;
import whittle.ui.variables.SlidersView;

/** One window: it makes the services and the panes, and puts them together. */
final class Workbench {
    final Stage stage;
    final Session session;
    final SimulationModel simulation;
    final ProjectFiles files;
    final Panes panes;
    final SlidersView sliders;

    Workbench(Stage stage, Preferences preferences, FilePicker picker, Optional<Path> file) {
        this.stage = stage;
        Theme.loadFonts();
        Executor background = Executors.newCachedThreadPool(Parallel::worker);
        session = Session.of(
                file.isPresent() || ProjectFiles.hasLast(preferences) ? Examples.blank() : Examples.first(),
                preferences,
                new Prompts(stage, picker),
                background,
                Platform::runLater);
        simulation = new SimulationModel(session);
        files = new ProjectFiles(session);
        panes = new Panes(session, simulation);
        sliders = new SlidersView(session, panes::study);
        Commands commands = new Commands(this);

        panes.tabs.setMinWidth(0);
        HBox body =
                new HBox(new Sidebar(session, commands::addArm, sliders.root()).root(), Controls.growing(panes.tabs));
        body.setMinHeight(0);
        VBox root = Controls.styled(
                new VBox(commands.bar(), banner(), Controls.growing(body), new StatusLine(session).bar), "app-root");
        Imports imports = new Imports(session);
        ClipboardRequest.handle(root, ClipboardRequest.PASTE, imports::paste);
        Drops.accept(
                root,
                dropped -> true,
                dropped -> dropped.stream()
                        .filter(Drops::isProject)
                        .findFirst()
                        .ifPresentOrElse(files::open, () -> imports.read(dropped)));

        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        stage.setWidth(Math.min(screen.getWidth(), Math.max(900, preferences.number("width", 1400))));
        stage.setHeight(Math.min(screen.getHeight(), Math.max(560, preferences.number("height", 860))));
        Scene scene = new Scene(root);
        Theme.apply(stage, scene, session);
        stage.setScene(scene);

        stage.setMaximized(preferences.text("maximised").equals("true"));
        stage.setOnCloseRequest(event -> {
            event.consume();
            close();
        });
        session.document().onChange(this::retitle);
        session.document().modified().addListener((property, before, now) -> retitle());
        files.file().addListener((property, before, now) -> retitle());
        stage.show();
        files.start(file, action -> {
            int tab = panes.shown();
            action.run();
            panes.show(tab);
        });
    }

    private Node banner() {
        Label text = Controls.named(Controls.paragraph(""), "warning");
        text.textProperty().bind(session.messages().warning());
        text.setMaxWidth(Double.MAX_VALUE);
        HBox banner = Controls.row(
                new FontIcon(Feather.ALERT_CIRCLE),
                Controls.growing(text),
                Controls.button(Feather.X, "Dismiss", () -> session.messages().warn("")));
        return Controls.shownWhen(
                Controls.styled(banner, "banner"), text.textProperty().isNotEmpty());
    }

    private void retitle() {
        stage.setTitle(files.title() + (session.document().modified().get() ? " •" : "") + " – Whittle Workbench");
    }

    void close() {
        Controls.finishTyping(stage.getScene());
        Preferences preferences = session.preferences();
        preferences.put("maximised", stage.isMaximized());
        if (!stage.isMaximized()) {
            preferences.put("width", stage.getWidth());
            preferences.put("height", stage.getHeight());
        }
        files.close(() -> {
            session.jobs().running().forEach(Job::abandon);
            stage.hide();
        });
    }
}
