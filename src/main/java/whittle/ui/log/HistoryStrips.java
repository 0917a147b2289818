package whittle.ui.log;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import whittle.figure.draw.Palette;
import whittle.fit.Log;
import whittle.io.importing.log.LogOption;
import whittle.io.importing.log.LogPreview.Sample;
import whittle.model.Numbers;
import whittle.ui.control.Controls;

/** Draws the first epochs of a few arms as they were understood: a box for each, coloured by its observation. */
final class HistoryStrips {
    private static final int EPOCHS = 80;
    private static final int MOST_IN_LEGEND = 8;

    final VBox root;

    private final GridPane grid = Controls.styled(new GridPane(), "strips");
    private final FlowPane legend = Controls.styled(Controls.flow(), "strip-legend");
    private final BiConsumer<Sample, OptionalLong> picked;

    /** The consumer hears of the arm that is picked, and of the epoch if one is. */
    HistoryStrips(BiConsumer<Sample, OptionalLong> picked) {
        this.picked = picked;
        ScrollPane scroll = new ScrollPane(grid);
        scroll.setVbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        scroll.setFitToHeight(true);
        root = Controls.named(new VBox(scroll, legend), "log-histories");
        root.setMinHeight(Region.USE_PREF_SIZE);
    }

    void show(Log log, List<Sample> samples, Palette palette) {
        grid.getChildren().clear();
        ToggleGroup arms = new ToggleGroup();
        for (int k = 0; k < samples.size(); k++) {
            Sample sample = samples.get(k);
            Log.History arm = sample.history();
            ToggleButton name = Controls.styled(
                    Controls.explained(
                            new ToggleButton(arm.name()),
                            "Arm " + arm.name(),
                            "Show the rows that this history came from."),
                    "strip-name");
            name.setMnemonicParsing(false);
            name.setToggleGroup(arms);
            name.setSelected(k == 0);
            name.setOnAction(event -> {
                name.setSelected(true);
                picked.accept(sample, OptionalLong.empty());
            });
            long first = log.epoch(arm.first());
            Map<Long, Integer> rows = rows(log, arm, first + EPOCHS);
            HBox strip = Controls.styled(new HBox(), "strip");
            for (long at = first; at <= Math.min(log.lastEpoch(), first + EPOCHS - 1); at++) {
                long epoch = at;
                int row = rows.getOrDefault(epoch, -1);
                Node box = row < 0 ? box("rest", false) : box(log, log.observation(row), log.isActive(row), palette);
                if (row >= 0 && log.isFilled(row)) {
                    box.getStyleClass().add("filled");
                }
                box.setOnMouseEntered(event -> Tooltip.install(box, new Tooltip(words(log, row, epoch))));
                box.setOnMouseClicked(event -> {
                    name.setSelected(true);
                    picked.accept(sample, OptionalLong.of(epoch));
                });
                strip.getChildren().add(box);
            }
            if (log.lastEpoch() >= first + EPOCHS) {
                strip.getChildren().add(Controls.label(" …"));
            }
            String weight = arm.weight() == 1 ? "" : " × " + Numbers.exact(arm.weight());
            grid.addRow(
                    k, name, Controls.styled(Controls.label("from " + log.epochName(first) + weight), "hint"), strip);
        }
        List<Node> keys = new ArrayList<>();
        int labels = log.observations().size();
        for (int j = 0; j < labels; j++) {
            if (labels <= MOST_IN_LEGEND || j == 0 || j == labels - 1) {
                keys.add(key(
                        box(log, j, false, palette),
                        (labels <= MOST_IN_LEGEND ? "" : j == 0 ? "from " : "to ")
                                + log.observations().get(j)));
            }
        }
        keys.addAll(List.of(
                key(box("unseen", false), "unseen"),
                key(box("rest", false), "no row"),
                key(box("none", true), "active")));
        if (log.source().reading().containsKey(LogOption.FILL.key())) {
            keys.add(key(Controls.styled(box("unseen", false), "filled"), "filled in"));
        }
        legend.getChildren().setAll(keys);
    }

    /** The log's row for each epoch of an arm that has one, before some epoch. */
    static Map<Long, Integer> rows(Log log, Log.History arm, long end) {
        Map<Long, Integer> rows = new HashMap<>();
        for (int row = arm.first(); row < arm.end() && log.epoch(row) < end; row++) {
            rows.put(log.epoch(row), row);
        }
        return rows;
    }

    /** An epoch in words. Its row is -1 if it has none. */
    static String words(Log log, int row, long epoch) {
        if (row < 0) {
            return log.epochName(epoch) + ": unseen, passive";
        }
        return log.epochName(epoch) + ": "
                + (log.observation(row) == Log.UNSEEN
                        ? "unseen"
                        : log.observations().get(log.observation(row)))
                + (log.isFilled(row) ? " (filled in)" : "")
                + (!log.isActive(row)
                        ? log.action(row) == Log.OPEN ? ", to be decided" : ", passive"
                        : log.kinds().alike()
                                ? ", active"
                                : ", " + log.kinds().names().get(log.action(row)))
                + (Double.isNaN(log.reward(row)) ? "" : ", pays " + Numbers.exact(log.reward(row)));
    }

    private static Node box(Log log, int observation, boolean active, Palette palette) {
        if (observation == Log.UNSEEN) {
            return box("unseen", active);
        }
        int labels = log.observations().size();
        StackPane box = box("seen", active);
        box.getChildren()
                .get(0)
                .setStyle(Controls.background(
                        labels <= MOST_IN_LEGEND
                                ? palette.series(observation)
                                : palette.scale(observation / (labels - 1.0))));
        return box;
    }

    private static StackPane box(String kind, boolean active) {
        StackPane box = Controls.styled(new StackPane(Controls.styled(new Region(), kind)), "epoch");
        if (active) {
            box.getChildren().add(Controls.styled(new Region(), "acted"));
        }
        return box;
    }

    private static Label key(Node box, String text) {
        Label key = Controls.styled(new Label(text, box), "hint");
        key.setMnemonicParsing(false);
        return key;
    }
}
