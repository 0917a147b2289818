package whittle.ui.control;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.input.DragEvent;
import javafx.scene.input.TransferMode;

/** Lets a node accept files that are dragged onto it. */
public final class Drops {
    private Drops() {}

    public static boolean isProject(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".rmab");
    }

    /** Files that a node does not want go on to the node around it. */
    public static void accept(Node node, Predicate<List<Path>> wanted, Consumer<List<Path>> dropped) {
        node.addEventHandler(DragEvent.DRAG_OVER, event -> {
            if (event.getDragboard().hasFiles()) {
                event.acceptTransferModes(TransferMode.COPY);
            }
        });
        node.addEventHandler(DragEvent.DRAG_DROPPED, event -> {
            List<Path> files =
                    event.getDragboard().getFiles().stream().map(File::toPath).toList();
            if (!files.isEmpty() && wanted.test(files)) {
                event.setDropCompleted(true);
                event.consume();
                // A dialog cannot open until the drag is over.
                Platform.runLater(() -> dropped.accept(files));
            }
        });
    }
}
