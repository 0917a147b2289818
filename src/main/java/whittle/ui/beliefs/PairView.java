package whittle.ui.beliefs;

import java.util.List;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.RowConstraints;
import whittle.study.SolvedArm;
import whittle.ui.beliefs.inspector.StepChoice;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.core.Session;

/** The view of a {@link PairModel}: the two arms side by side, above their difference and their common chart. */
final class PairView {
    final GridPane root = Controls.styled(new GridPane(), "pair");
    private final Session session;
    private final BeliefsModel model;

    PairView(Session session, BeliefsModel model, PairModel pair) {
        this.session = session;
        this.model = model;
        Label name = Controls.styled(new Label(), "heading");
        name.textProperty().bind(model.arm.map(arm -> arm.map(SolvedArm::name).orElse("")));
        name.setMaxWidth(260);
        DropDown<Integer> other = Controls.named(
                new DropDown<>(
                        "Other arm",
                        "The arm to compare with the selected one.",
                        List.of(),
                        entry -> entry < session.project().arms().size()
                                ? session.project().armName(entry)
                                : "",
                        pair::choose),
                "other-arm");
        other.setPrefWidth(190);
        Runnable refresh = () -> {
            other.setVisible(pair.other.get().isPresent());
            pair.other.get().ifPresent(entry -> other.display(pair.candidates(), entry));
        };
        pair.other.addListener((property, before, now) -> refresh.run());
        session.document().onChange(refresh);
        Label summary = Controls.named(Controls.line(""), "difference-summary");
        summary.textProperty().bind(pair.summary);
        summary.setMaxWidth(290);
        Button more = Controls.named(
                Controls.button(
                        "More arms…",
                        "Show the indices of several arms in one chart.",
                        new IndexPlots(session, model)::compare),
                "compare-arms");
        root.addRow(
                0,
                cell(
                        "first-canvas",
                        pair.first,
                        name,
                        StepChoice.of(
                                model.inspector,
                                "The action whose step indices are compared.",
                                new SimpleBooleanProperty(true))),
                cell("second-canvas", pair.second, other));
        root.addRow(
                1, cell("difference-canvas", pair.difference, summary), cell("together-canvas", pair.together, more));
        for (int half = 0; half < 2; half++) {
            ColumnConstraints column = new ColumnConstraints();
            column.setPercentWidth(50);
            root.getColumnConstraints().add(column);
            RowConstraints row = new RowConstraints();
            row.setPercentHeight(50);
            root.getRowConstraints().add(row);
        }
    }

    private Node cell(String id, ObservableValue<Picture> picture, Node... heading) {
        return new BeliefCanvas(session, model, picture).named(id).under(List.of(heading));
    }
}
