package whittle.ui.editor;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import whittle.ui.control.Controls;

/** What is wrong with the selected arm, and the fixes on offer. It stands below the form, which so never moves. */
final class ProblemBar {
    private static final int MOST_NOTICES = 3;

    final VBox root = Controls.named(Controls.styled(Controls.column(), "problems"), "problems");
    private final VBox lines = Controls.column();
    private final Label tip = Controls.hint("");
    private final EditorModel model;
    private List<List<String>> shown = List.of();

    /** @param fields what is wrong in the fields above the matrices */
    ProblemBar(EditorModel model, Label fields) {
        this.model = model;
        root.getChildren().addAll(fields, lines, tip);
        root.setMinHeight(Region.USE_PREF_SIZE);
        model.onNotices(this::show);
    }

    private void show() {
        List<Notice> all = model.notices();
        List<Notice> notices = all.subList(0, Math.min(MOST_NOTICES, all.size()));
        List<List<String>> words = notices.stream().map(Notice::words).toList();
        // A button that is replaced between the press and the release loses its click.
        if (!words.equals(shown)) {
            shown = words;
            lines.getChildren().setAll(notices.stream().map(this::line).toList());
        }
        Controls.show(lines, !notices.isEmpty());
        tip.setText(all.size() > MOST_NOTICES ? "More is marked in the matrices." : all.isEmpty() ? model.tip() : "");
    }

    private Node line(Notice notice) {
        Label text = notice.isFault() ? Controls.complaint() : Controls.paragraph("");
        text.setText(notice.text());
        text.setMaxWidth(Double.MAX_VALUE);
        List<Node> nodes = new ArrayList<>(List.of(Controls.growing(text)));
        for (Notice.Action action : notice.actions()) {
            nodes.add(Controls.styled(Controls.button(action.name(), action.help(), action.run()), Styles.SMALL));
        }
        HBox line = Controls.row(nodes.toArray(Node[]::new));
        return Controls.styled(line, notice.isFault() ? "fault" : "offer");
    }
}
