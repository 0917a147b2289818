package whittle.ui.simulation;

import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import whittle.ui.control.Controls;

/** The split between a race's chart and its table. Until the user drags the divider, it follows the table's height. */
final class RaceSplit {
    private static final double LEAST_CHART = 205;

    final SplitPane root;

    private double wanted;
    private boolean dragged;

    RaceSplit(Region chart, Region table) {
        root = Controls.styled(
                new SplitPane(Controls.styled(chart, "above-divider"), Controls.styled(table, "below-divider")),
                "race-split");
        root.setOrientation(Orientation.VERTICAL);
        root.setPrefHeight(0);
        chart.setMinHeight(140);
        SplitPane.setResizableWithParent(table, false);
        root.addEventFilter(
                MouseEvent.MOUSE_PRESSED,
                event -> dragged |= event.getTarget() instanceof Node node
                        && Stream.of(node, node.getParent())
                                .anyMatch(part ->
                                        part != null && part.getStyleClass().contains("split-pane-divider")));
        root.heightProperty().addListener((property, before, now) -> Platform.runLater(this::place));
    }

    void setTableHeight(double height) {
        if (height != wanted) {
            wanted = height;
            place();
        }
    }

    private void place() {
        double height = root.getHeight();
        if (!dragged && height > 0) {
            root.setDividerPosition(0, Math.max(Math.min(LEAST_CHART, 0.6 * height), height - wanted) / height);
        }
    }
}
