package whittle.ui.core;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import javafx.scene.control.SplitPane;
import javafx.scene.input.MouseEvent;
import whittle.io.file.AtomicFile;

/** What the window remembers between starts. Losing it loses no work, so an unreadable file counts as an empty one. */
public final class Preferences {
    private final Path folder;
    private final Properties values = new Properties();

    public Preferences(Path folder) {
        this.folder = folder;
        try (InputStream in = Files.newInputStream(file())) {
            values.load(in);
        } catch (IOException | IllegalArgumentException e) {
            values.clear();
        }
    }

    /** It also holds recovery drafts and the points of studies. */
    public Path folder() {
        return folder;
    }

    private Path file() {
        return folder.resolve("window.properties");
    }

    public String text(String key) {
        return values.getProperty(key, "");
    }

    public double number(String key, double otherwise) {
        try {
            double value = Double.parseDouble(text(key));
            return Double.isFinite(value) ? value : otherwise;
        } catch (NumberFormatException e) {
            return otherwise;
        }
    }

    public void put(String key, Object value) {
        values.setProperty(key, value.toString());
    }

    /** Puts the first divider where it was last left, and follows it from now on. */
    public void remember(String key, SplitPane pane, double otherwise) {
        pane.setDividerPositions(number(key, otherwise));
        // A pane that starts small pushes its divider aside, and would leave it there.
        pane.widthProperty().addListener((property, before, now) -> pane.setDividerPositions(number(key, otherwise)));
        pane.addEventFilter(MouseEvent.MOUSE_RELEASED, event -> put(key, pane.getDividerPositions()[0]));
    }

    public void save() throws IOException {
        Files.createDirectories(folder);
        AtomicFile.write(file(), out -> values.store(out, null));
    }
}
