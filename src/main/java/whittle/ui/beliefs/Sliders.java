package whittle.ui.beliefs;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import javafx.animation.KeyFrame;
import javafx.animation.KeyValue;
import javafx.animation.Timeline;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.util.Duration;
import org.kordamp.ikonli.feather.Feather;
import whittle.index.IndexResult;
import whittle.io.text.NumberText;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Magnitudes;
import whittle.model.Numbers;
import whittle.study.SolvedArm;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;

/** The subsidy slider, which every mode of the tab follows, and the depth slider, which replays the growth of the space. */
final class Sliders {
    private static final String OFF = "off";

    /** The share of the slider that lies beyond the indices at each end, where all beliefs act or all rest. */
    private static final double MARGIN = 0.02;

    final HBox root;
    final Field subsidyField;
    private final BeliefsModel model;
    private final Slider subsidy = Controls.named(new Slider(0, 1, 0), "subsidy");
    private final Label name = Controls.styled(Controls.label(""), "row-name");
    private final Slider depth = Controls.named(
            Controls.explained(
                    new Slider(0, 1, 1), "Shown to depth", "Show only the beliefs found within this many epochs."),
            "depth-slider");
    private final HBox growth;
    private final Timeline replay = new Timeline();
    private double lowest;
    private double highest = 1;
    private double ordinary;

    /** Whether the slider and the model are being brought into step, so that neither must answer the other. */
    private boolean following;

    Sliders(BeliefsModel model) {
        this.model = model;
        subsidyField = Controls.named(new Field("Subsidy λ", "", this::enterSubsidy), "subsidy-value");
        subsidyField.setPrefWidth(76);
        subsidy.setBlockIncrement(0.02);
        subsidy.valueProperty().addListener((property, before, share) -> slide(share.doubleValue()));
        model.subsidyInUse.addListener((property, before, now) -> showSubsidy());
        depth.setBlockIncrement(1);
        depth.setPrefWidth(90);
        depth.valueProperty().addListener((property, before, rounds) -> {
            long shown = Math.round(rounds.doubleValue());
            model.depth.set(shown == (long) depth.getMax() ? Integer.MAX_VALUE : (int) shown);
        });
        Label depthValue = Controls.label("");
        depthValue
                .textProperty()
                .bind(model.depth.map(rounds -> rounds.intValue() == Integer.MAX_VALUE ? "all" : rounds.toString()));
        depthValue.setMinWidth(20);
        growth = Controls.rigid(Controls.row(
                Controls.label("Shown to depth"),
                depth,
                depthValue,
                Controls.button(Feather.PLAY, "Replay the growth of the space", this::replay)));

        root = Controls.styled(
                Controls.row(Controls.growing(Controls.row(name, subsidyField, Controls.growing(subsidy))), growth),
                "wide");
        model.arm.addListener((property, before, now) -> {
            if (SolvedArm.sameRows(before, now)) {
                measure();
            } else {
                reset();
            }
        });
        reset();
    }

    private void enterSubsidy(String text) {
        boolean off = text.isBlank() || text.strip().equalsIgnoreCase(OFF);
        OptionalDouble value = off ? OptionalDouble.empty() : OptionalDouble.of(NumberText.parse(text));
        if (!(Math.abs(value.orElse(0)) <= Limits.REWARD)) {
            throw new InvalidInputException("enter a number of at most 1e100 in size");
        }
        model.subsidy.set(value);
        showSubsidy();
    }

    private void slide(double share) {
        if (!following) {
            following = true;
            model.subsidy.set(
                    share == 0 && !model.needsSubsidy()
                            ? OptionalDouble.empty()
                            : OptionalDouble.of(rounded(subsidyAt(share))));
            following = false;
        }
    }

    private void showSubsidy() {
        OptionalDouble value = model.subsidyInUse.get();
        subsidyField.display(value.isPresent() ? Numbers.significant(value.getAsDouble(), 5) : OFF);
        if (!following) {
            following = true;
            subsidy.setValue(value.isPresent() ? shareOf(value.getAsDouble()) : 0);
            following = false;
        }
    }

    /** With the digits that tell two places of the slider apart. */
    private double rounded(double value) {
        double more = Math.ceil(Math.log10(Math.abs(value) / (highest - lowest)));
        return Double.parseDouble(Numbers.significant(value, 3 + (int) Math.max(0, Math.min(12, more))));
    }

    private double subsidyAt(double share) {
        double place = stretched(lowest) + (share - MARGIN) / (1 - 2 * MARGIN) * span();
        return isEven() ? place : ordinary * Math.sinh(place);
    }

    private double shareOf(double value) {
        return MARGIN + (1 - 2 * MARGIN) * (stretched(value) - stretched(lowest)) / span();
    }

    private double span() {
        return stretched(highest) - stretched(lowest);
    }

    /** The steps are even, except that they grow with the subsidy where a penalty would leave no room for the other indices. */
    private boolean isEven() {
        return ordinary == 0 || highest - lowest < Magnitudes.FAR * ordinary;
    }

    private double stretched(double value) {
        double x = value / ordinary;
        return isEven() ? value : Math.copySign(Math.log(Math.abs(x) + Math.hypot(x, 1)), x);
    }

    private void measure() {
        model.arm.get().ifPresent(arm -> {
            IndexResult result = arm.solution().result();
            DoubleSummaryStatistics subsidies =
                    result.subsidies().filter(Double::isFinite).summaryStatistics();
            lowest = subsidies.getCount() == 0 ? 0 : subsidies.getMin();
            highest = subsidies.getCount() == 0 ? 0 : subsidies.getMax();
            if (highest - lowest <= 1e-9 * Math.abs(highest)) {
                lowest -= arm.solution().rewardScale();
                highest += arm.solution().rewardScale();
            }
            ordinary = Magnitudes.ordinary(result.indices(), result.tolerances());
            int deepest = IntStream.range(0, arm.solution().size())
                    .map(arm::depth)
                    .max()
                    .orElseThrow();
            depth.setMax(Math.max(1, deepest));
            Controls.show(growth, deepest > 0);
        });
        showSubsidy();
    }

    private void reword() {
        boolean priced = model.inspector.hasSteps();
        String word = priced ? "Price" : "Subsidy";
        name.setText(word + " λ");
        subsidyField.rename(word + " λ", "Type a " + word.toLowerCase(Locale.ROOT) + ", or \"off\".");
        Controls.explained(
                subsidy,
                word,
                priced
                        ? "Charge this for each unit of cost. The picture shows which action is then best."
                        : "Pay this for each passive epoch. The picture greys the beliefs at which resting is then optimal.");
    }

    private void reset() {
        reword();
        replay.stop();
        root.setDisable(model.arm.get().isEmpty());
        measure();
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
