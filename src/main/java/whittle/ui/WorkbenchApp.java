package whittle.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.stage.Stage;
import whittle.io.file.HomeFolder;
import whittle.ui.core.Jobs;
import whittle.ui.core.Preferences;
import whittle.ui.core.SystemFilePicker;

/** The JavaFX application. */
public final class WorkbenchApp extends Application {
    // Held here, since a logger that nothing refers to loses its filter.
    private static final Logger TOOLKIT_LOG = Logger.getLogger("javafx");

    static void run(Optional<Path> file, List<Path> plugins) {
        // JavaFX complains of running from the class path, which ControlsFX needs and which works.
        TOOLKIT_LOG.setFilter(
                record -> !String.valueOf(record.getMessage()).contains("Unsupported JavaFX configuration"));
        launch(
                WorkbenchApp.class,
                Stream.concat(
                                Stream.of(file.map(path -> path.toAbsolutePath().toString())
                                        .orElse("")),
                                plugins.stream().map(jar -> jar.toAbsolutePath().toString()))
                        .toArray(String[]::new));
    }

    @Override
    public void start(Stage stage) {
        SizeGuard.install();
        Preferences preferences = new Preferences(HomeFolder.path());
        // The project, which may be empty, and then the plug-ins.
        List<String> given = getParameters().getRaw();
        Optional<Path> file =
                given.stream().findFirst().filter(name -> !name.isEmpty()).map(Path::of);
        Workbench workbench = new Workbench(stage, preferences, new SystemFilePicker(preferences), file);
        workbench.session.plugins().load(given.stream().skip(1).map(Path::of).toList());
        Thread.currentThread()
                .setUncaughtExceptionHandler(
                        (thread, failure) -> workbench.session.messages().warn(Jobs.explain(failure)));
        stage.setOnHidden(event -> Platform.exit());
    }
}
