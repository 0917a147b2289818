package whittle.ui.log;

import java.util.List;
import java.util.stream.Collectors;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import whittle.fit.Log;
import whittle.ui.control.Controls;

/** Shows the notes on a log, with a box of warnings above them for cells that look mistyped. */
final class LogNotes {
    final VBox root;

    private final Label doubts = Controls.styled(Controls.paragraph(""), "caution");
    private final Label others = Controls.hint("");

    LogNotes(String id) {
        root = Controls.column(Controls.named(doubts, id + "-doubts"), Controls.named(others, id + "-notes"));
    }

    void show(List<String> notes) {
        doubts.setText(notes.stream().filter(Log.Source::isDoubt).collect(Collectors.joining("\n")));
        others.setText(notes.stream().filter(note -> !Log.Source.isDoubt(note)).collect(Collectors.joining(" ")));
    }
}
