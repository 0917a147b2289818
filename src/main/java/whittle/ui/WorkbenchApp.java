package whittle.ui;

import java.nio.file.Path;
import java.util.Optional;
import java.util.logging.Logger;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.stage.Stage;
import whittle.ui.core.Jobs;
import whittle.ui.core.Preferences;
import whittle.ui.core.SystemFilePicker;

/** The JavaFX application. */
public final class WorkbenchApp extends Application {
    // Held here, since a logger that nothing refers to loses its filter.
    private static final Logger TOOLKIT_LOG = Logger.getLogger("javafx");

    static void run(Optional<Path> file) {
        // JavaFX complains of running from the class path, which ControlsFX needs and which works.
        TOOLKIT_LOG.setFilter(
                record -> !String.valueOf(record.getMessage()).contains("Unsupported JavaFX configuration"));
        launch(
                WorkbenchApp.class,
                file.stream().map(path -> path.toAbsolutePath().toString()).toArray(String[]::new));
    }

    @Override
    public void start(Stage stage) {
        SizeGuard.install();
        Preferences preferences = new Preferences(Preferences.defaultFolder());
        Optional<Path> file = getParameters().getRaw().stream().findFirst().map(Path::of);
        Workbench workbench = new Workbench(stage, preferences, new SystemFilePicker(preferences), file);
        Thread.currentThread()
                .setUncaughtExceptionHandler(
                        (thread, failure) -> workbench.session.messages().warn(Jobs.explain(failure)));
        stage.setOnHidden(event -> Platform.exit());
    }
}
