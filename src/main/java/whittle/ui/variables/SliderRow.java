package whittle.ui.variables;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import whittle.model.settings.NumberParameter;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.variables.SlidersModel.Knob;

/** A number's name and value above its slider, the same for a variable and for a family's parameter. */
final class SliderRow {
    private static final Duration TICK = Duration.millis(40);
    private static final int MOST_TICKS_HELD = 8;

    final VBox root;
    final Field field;
    private final SlidersModel model;
    private final BooleanSupplier drawn;
    private final Slider slider = new Slider();
    private final Label fault = Controls.explained(Controls.styled(new Label(), "complaint"), "Fault", "");
    private final Timeline pacer = new Timeline(new KeyFrame(TICK, event -> tick()));
    private Knob knob;
    private OptionalDouble held = OptionalDouble.empty();
    private int ticks;
    private boolean showing;

    /**
     * Shows a knob after the nodes that name it.
     *
     * @param drawn whether the picture has caught up with the project
     */
    SliderRow(SlidersModel model, Knob first, BooleanSupplier drawn, Node name, Node menu) {
        this.model = model;
        this.drawn = drawn;
        knob = first;
        NumberParameter parameter = first.slider();
        field = Field.number(parameter.label(), parameter.help(), value -> model.set(knob, value));
        Controls.explained(slider, parameter.label(), parameter.help());
        pacer.setCycleCount(Animation.INDEFINITE);
        slider.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
            slider.requestFocus();
            model.drag(true);
            pacer.play();
        });
        slider.addEventFilter(MouseEvent.MOUSE_RELEASED, event -> {
            pacer.stop();
            enter();
            model.drag(false);
            show(knob);
        });
        slider.valueProperty().addListener((property, before, value) -> {
            if (!showing) {
                NumberParameter range = knob.slider();
                held = OptionalDouble.of(
                        Math.max(range.least(), Math.min(range.most(), range.snapped(value.doubleValue()))));
                field.display(held.getAsDouble());
                if (!isDragged()) {
                    enter();
                }
            }
        });
        fault.setMaxWidth(Double.MAX_VALUE);
        fault.setMinWidth(0);
        fault.setPrefWidth(0);
        root = Controls.styled(new VBox(Controls.row(name, Controls.growing(fault), field, menu), slider), "knob");
        show(first);
    }

    Knob knob() {
        return knob;
    }

    private boolean isDragged() {
        return pacer.getStatus() == Animation.Status.RUNNING;
    }

    // Each value cancels the work on the one before, so a drag that entered them all would never get a picture.
    private void tick() {
        ticks = drawn.getAsBoolean() ? Math.max(ticks + 1, MOST_TICKS_HELD - 1) : ticks + 1;
        if (ticks >= MOST_TICKS_HELD) {
            enter();
        }
    }

    private void enter() {
        OptionalDouble value = held;
        held = OptionalDouble.empty();
        value.ifPresent(chosen -> {
            ticks = 0;
            model.set(knob, chosen);
        });
    }

    void show(Knob now) {
        knob = now;
        field.setId("knob-" + now.name());
        field.setAccessibleText(now.slider().label());
        slider.setId("slider-" + now.name());
        slider.setAccessibleText(now.slider().label());
        if (!isDragged()) {
            showing = true;
            slider.setMin(now.slider().least());
            slider.setMax(now.slider().most());
            slider.setBlockIncrement(now.slider().step());
            slider.setValue(now.value());
            field.display(now.value());
            showing = false;
        }
    }

    /** Says in a few words where this value breaks the model, with the whole reason on pointing. Empty if nowhere. */
    void blame(String place, String reason) {
        fault.setText(place);
        fault.setAccessibleText(reason);
        fault.setMouseTransparent(place.isEmpty());
        Objects.requireNonNull(fault.getTooltip()).setText(reason);
        field.flag(!place.isEmpty());
        Controls.markWrong(slider, !place.isEmpty());
    }
}
