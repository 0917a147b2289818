package whittle.ui.control;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.stage.Window;

/** Asks for files. The system's dialogs cannot be driven without a display, so tests supply their own. */
public interface FilePicker {
    /** Types are extensions without their dot. Empty if the user cancels. */
    List<Path> open(Window owner, String title, List<String> types, boolean several);

    Optional<Path> folder(Window owner, String title);

    /** The first type is the default. */
    Optional<Path> save(Window owner, String title, String name, List<String> types);
}
