package whittle.ui.beliefs;

import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import javafx.animation.KeyFrame;
import javafx.animation.KeyValue;
import javafx.animation.Timeline;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.util.Duration;
import org.kordamp.ikonli.feather.Feather;
import whittle.index.IndexResult;
import whittle.model.Magnitudes;
import whittle.model.Numbers;
import whittle.study.SolvedArm;
import whittle.ui.control.Controls;

/** The subsidy slider, which splits the beliefs, and the depth slider, which replays the growth of the space. */
final class Sliders {
    final GridPane root = Controls.styled(new GridPane(), "form");
    private final BeliefsModel model;
    private final Slider subsidy = Controls.named(
            Controls.explained(
                    new Slider(0, 1, 0),
                    "Subsidy",
                    "Pay this for each passive epoch. The picture greys the beliefs at which resting is then optimal. At the far left it is off."),
            "subsidy");
    private final Slider depth = Controls.named(
            Controls.explained(new Slider(0, 1, 1), "Depth", "Show only the beliefs found within this many epochs."),
            "depth-slider");
    private final Label subsidyValue = Controls.label("");
    private final Label depthValue = Controls.label("");
    private final Timeline replay = new Timeline();
    private double lowest;
    private double highest;
    private double ordinary;

    Sliders(BeliefsModel model) {
        this.model = model;
        subsidy.setBlockIncrement(0.02);
        depth.setBlockIncrement(1);
        subsidy.valueProperty()
                .addListener((property, before, share) -> model.subsidy.set(
                        share.doubleValue() == 0
                                ? OptionalDouble.empty()
                                : OptionalDouble.of(subsidyAt(share.doubleValue()))));
        depth.valueProperty().addListener((property, before, rounds) -> {
            long shown = Math.round(rounds.doubleValue());
            model.depth.set(shown == (long) depth.getMax() ? Integer.MAX_VALUE : (int) shown);
        });
        subsidyValue
                .textProperty()
                .bind(model.subsidy.map(
                        value -> value.isPresent() ? Numbers.significant(value.getAsDouble(), 3) : "off"));
        depthValue
                .textProperty()
                .bind(model.depth.map(rounds -> rounds.intValue() == Integer.MAX_VALUE ? "all" : rounds.toString()));
        subsidyValue.setMinWidth(48);
        root.addRow(0, Controls.label("Subsidy λ"), Controls.growing(subsidy), subsidyValue);
        root.addRow(
                1,
                Controls.label("Depth"),
                depth,
                Controls.row(
                        depthValue,
                        Controls.spacer(),
                        Controls.button(Feather.PLAY, "Replay the growth of the space", this::replay)));
        GridPane.setHgrow(subsidy, Priority.ALWAYS);
        model.arm.addListener((property, before, now) -> {
            if (SolvedArm.sameRows(before, now)) {
                measure();
            } else {
                reset();
            }
        });
        reset();
    }

    /** Even steps, except that they grow with the subsidy where a penalty would leave no room for the other indices. */
    private double subsidyAt(double share) {
        if (ordinary == 0 || highest - lowest < Magnitudes.FAR * ordinary) {
            return lowest + share * (highest - lowest);
        }
        double from = asinh(lowest / ordinary);
        return ordinary * Math.sinh(from + share * (asinh(highest / ordinary) - from));
    }

    private static double asinh(double x) {
        return Math.copySign(Math.log(Math.abs(x) + Math.hypot(x, 1)), x);
    }

    private void measure() {
        model.arm.get().ifPresent(arm -> {
            IndexResult result = arm.solution().result();
            DoubleSummaryStatistics subsidies =
                    result.subsidies().filter(Double::isFinite).summaryStatistics();
            lowest = subsidies.getCount() == 0 ? 0 : subsidies.getMin();
            highest = subsidies.getCount() == 0 ? 1 : subsidies.getMax();
            ordinary = Magnitudes.ordinary(result.indices(), result.tolerances());
            int deepest = IntStream.range(0, arm.solution().size())
                    .map(arm::depth)
                    .max()
                    .orElseThrow();
            depth.setMax(Math.max(1, deepest));
            depth.setDisable(deepest == 0);
        });
    }

    private void reset() {
        replay.stop();
        root.setDisable(model.arm.get().isEmpty());
        measure();
        subsidy.setValue(0);
        depth.setValue(depth.getMax());
        model.depth.set(Integer.MAX_VALUE);
    }

    private void replay() {
        replay.stop();
        replay.getKeyFrames()
                .setAll(
                        new KeyFrame(Duration.ZERO, new KeyValue(depth.valueProperty(), 0)),
                        new KeyFrame(
                                Duration.seconds(Math.min(6, 0.5 * depth.getMax())),
                                new KeyValue(depth.valueProperty(), depth.getMax())));
        replay.play();
    }
}
