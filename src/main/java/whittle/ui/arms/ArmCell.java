package whittle.ui.arms;

import java.util.Locale;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import whittle.index.ArmSolution;
import whittle.index.Verdict;
import whittle.io.latex.Maths;
import whittle.ui.control.Controls;
import whittle.ui.core.Indexer;
import whittle.ui.core.Session;

/** One entry in the list of arms: its state, name and number of copies. */
final class ArmCell extends ListCell<Integer> {
    private final Session session;
    private final FontIcon icon = new FontIcon(Feather.CLOCK);
    private final StackPane mark = new StackPane(icon);
    private final Label name = new Label();
    private final Label copies = Controls.styled(Controls.label(""), "hint");
    private final HBox row = Controls.row(mark, name, Controls.spacer(), copies);
    private final Tooltip tooltip = new Tooltip();

    ArmCell(Session session) {
        this.session = session;
        // The cell takes the list's width, so that a long name is shortened rather than scrolled.
        setPrefWidth(0);
        // The end of a name is what tells many arms apart.
        name.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
        session.indexer().onChange(this::refresh);
    }

    @Override
    protected void updateItem(@Nullable Integer entry, boolean empty) {
        super.updateItem(entry, empty);
        refresh();
    }

    private void refresh() {
        Integer entry = getItem();
        if (isEmpty() || entry == null || entry >= session.project().arms().size()) {
            setGraphic(null);
            setTooltip(null);
            return;
        }
        Indexer.Status status = session.indexer().status(entry);
        ArmSolution solution = status.solution();
        boolean sound = solution != null
                && Verdict.of(solution).favoursIndexability()
                && solution.result().converged();
        icon.setIconCode(
                switch (status.phase()) {
                    case READY -> sound ? Feather.CHECK_CIRCLE : Feather.ALERT_TRIANGLE;
                    case WORKING, SHARPENING -> Feather.CLOCK;
                    case CANCELLED -> Feather.PAUSE_CIRCLE;
                    case INVALID, FAILED -> Feather.ALERT_CIRCLE;
                });
        mark.getStyleClass()
                .setAll(
                        "mark",
                        status.phase() == Indexer.Phase.READY && !sound
                                ? "doubtful"
                                : status.phase().name().toLowerCase(Locale.ROOT));
        name.setText(Maths.plain(session.project().armName(entry)));
        int count = session.project().arms().get(entry).copies();
        copies.setText(count == 1 ? "" : "×" + count);
        tooltip.setText(
                solution == null || !status.message().isEmpty()
                        ? status.message()
                        : solution.isDraft() ? "Refining the indices…" : solution.headline());
        setAccessibleText(name.getText() + ", " + tooltip.getText());
        setTooltip(tooltip);
        setGraphic(row);
    }
}
