package whittle.ui.gallery;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.SimpleStringProperty;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import whittle.model.family.Family;
import whittle.model.settings.NumberParameter;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.core.Session;

/** The sliders of an arm that was made from a family. */
public final class FamilyCard {
    private final FamilyModel model;
    private final VBox root = Controls.named(Controls.styled(Controls.column(), "family"), "family");
    private final List<Control> controls = new ArrayList<>();
    private Optional<FamilyModel.Made> shown = Optional.empty();
    private boolean showing;

    private record Control(NumberParameter parameter, Slider slider, Field field) {}

    public FamilyCard(Session session) {
        model = new FamilyModel(session.document());
        model.made().addListener((property, before, now) -> show(now));
        show(model.made().get());
    }

    public Node root() {
        return root;
    }

    private void show(Optional<FamilyModel.Made> now) {
        Controls.show(
                root, now.filter(made -> !made.family().parameters().isEmpty()).isPresent());
        now.ifPresent(made -> {
            if (shown.filter(before -> before.family().equals(made.family())).isEmpty()) {
                build(made.family());
            } else if (shown.get().entry() != made.entry()) {
                controls.forEach(control -> control.field.dropTyping());
            }
            showing = true;
            for (Control control : controls) {
                control.field.display(made.value(control.parameter));
                if (!control.slider.isValueChanging()) {
                    control.slider.setValue(made.value(control.parameter));
                }
            }
            showing = false;
        });
        shown = now;
    }

    private void build(Family family) {
        controls.clear();
        FlowPane rows = Controls.styled(Controls.flow(), "knobs");
        rows.setMinWidth(0);
        family.parameters().forEach(parameter -> rows.getChildren().add(row(parameter)));
        Label title = Controls.explained(
                Controls.styled(Controls.label(family.label()), "heading"), family.label(), family.description());
        root.getChildren()
                .setAll(
                        Controls.row(title, Controls.hint("Editing a cell detaches it.")),
                        rows,
                        Field.complaints(
                                new SimpleStringProperty(""),
                                controls.stream().map(Control::field).toArray(Field[]::new)));
    }

    private Node row(NumberParameter parameter) {
        Slider slider = Controls.named(
                Controls.explained(
                        new Slider(parameter.least(), parameter.most(), parameter.standard()),
                        parameter.label(),
                        parameter.help()),
                "slider-" + parameter.key());
        slider.setBlockIncrement(parameter.step());
        slider.setPrefWidth(120);
        slider.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
            slider.requestFocus();
            model.drag(true);
        });
        slider.addEventFilter(MouseEvent.MOUSE_RELEASED, event -> model.drag(false));
        slider.valueProperty().addListener((property, before, value) -> {
            if (!showing) {
                model.set(parameter, parameter.snapped(value.doubleValue()));
            }
        });
        Field field = Controls.named(
                Field.number(
                        parameter.label(),
                        parameter.help() + " A study calls it " + parameter.key() + ".",
                        value -> model.set(parameter, value)),
                "knob-" + parameter.key());
        field.setPrefColumnCount(3);
        controls.add(new Control(parameter, slider, field));
        Label label = Controls.styled(new Label(parameter.label()), "knob-name");
        label.setLabelFor(field);
        return Controls.styled(Controls.row(label, slider, field), "labelled");
    }
}
