package whittle.ui.control;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.control.ComboBox;
import whittle.model.Keyed;

/** A drop-down list that tells only of the user's own choices, not of values that the program shows in it. */
public final class DropDown<T> extends ComboBox<T> {
    private final Function<T, String> label;
    private List<String> labels = List.of();
    private boolean showing;

    public DropDown(String name, String help, List<T> options, Function<T, String> label, Consumer<T> chosen) {
        this.label = label;
        getItems().setAll(options);
        Controls.explained(this, name, help);
        setVisibleRowCount(14);
        setConverter(Controls.converter(label));
        valueProperty().addListener((property, before, now) -> {
            if (!showing && now != null) {
                chosen.accept(now);
            }
        });
    }

    /** All the constants of a type, with the first shown. */
    public static <E extends Enum<E> & Keyed> DropDown<E> of(
            String name, String help, Class<E> type, Consumer<E> chosen) {
        DropDown<E> choice =
                new DropDown<>(name, help, List.of(type.getEnumConstants()), option -> option.label(), chosen);
        choice.display(choice.getItems().get(0));
        return choice;
    }

    public void display(T value) {
        display(getItems(), value);
    }

    /** Leaves the choice open. */
    public void displayNoneOf(List<T> options) {
        setValue(null);
        getItems().setAll(options);
    }

    public void display(List<T> options, T value) {
        showing = true;
        List<String> now = options.stream().map(label).toList();
        if (!getItems().equals(options) || !labels.equals(now)) {
            labels = now;
            // The box words its value only when the value changes.
            setValue(null);
            getItems().setAll(List.copyOf(options));
        }
        setValue(value);
        showing = false;
    }
}
