package whittle.ui.control;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import whittle.io.text.NumberText;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.settings.Setting;

/**
 * A line of text that is entered by Enter or by leaving it. Text that was not changed is never entered, so a number is
 * not rounded by being looked at. Text that is refused stays, marked, with the reason.
 */
public final class Field extends TextField implements TypingTarget {
    private final ReadOnlyStringWrapper complaint = new ReadOnlyStringWrapper("");
    private String name;
    private final Consumer<String> entered;
    private String shown = "";
    private boolean flagged;
    private boolean firstClick;

    /** The consumer refuses text by throwing {@link InvalidInputException}. */
    public Field(String name, String help, Consumer<String> entered) {
        this.name = name;
        this.entered = entered;
        Controls.explained(this, name, help);
        setPrefColumnCount(5);
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            boolean pending = !getText().equals(shown);
            if (pending && event.getCode() == KeyCode.ENTER) {
                enter();
                event.consume();
            } else if (event.getCode() == KeyCode.ENTER) {
                complain("");
            } else if (pending && event.getCode() == KeyCode.ESCAPE) {
                dropTyping();
                event.consume();
            }
        });
        // With nothing being typed, undo belongs to the project.
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.isShortcutDown()
                    && (event.getCode() == KeyCode.Z || event.getCode() == KeyCode.Y)
                    && getText().equals(shown)) {
                event.consume();
                getScene()
                        .getRoot()
                        .fireEvent(
                                event.copyFor(getScene().getRoot(), getScene().getRoot()));
            }
        });
        focusedProperty().addListener((property, before, focused) -> {
            if (!focused) {
                finishTyping();
            }
        });
    }

    public static Field number(String name, String help, DoubleConsumer entered) {
        return selecting(new Field(name, help, text -> entered.accept(NumberText.parse(text))));
    }

    /** Enters NaN for {@link Setting#AUTO}, and when it is cleared. */
    public static Field numberOrAuto(String name, String help, DoubleConsumer entered) {
        return selecting(new Field(
                name,
                help,
                text -> entered.accept(
                        text.isBlank() || text.strip().equals(Setting.AUTO)
                                ? Double.NaN
                                : NumberText.parse(text, "Enter one, or clear the field for the default."))));
    }

    /** For a number that is off at 0. It enters 0 when it is cleared, and then reads "none". */
    public static Field numberOrNone(String name, String help, DoubleConsumer entered) {
        Field field =
                selecting(new Field(name, help, text -> entered.accept(text.isBlank() ? 0 : NumberText.parse(text))));
        field.setPromptText("none");
        return field;
    }

    /** The first click selects the whole number, since it is usually replaced. */
    private static Field selecting(Field field) {
        field.addEventFilter(MouseEvent.MOUSE_PRESSED, field::selectOnFirstClick);
        field.addEventFilter(MouseEvent.MOUSE_DRAGGED, field::selectOnFirstClick);
        return field;
    }

    // At once, since a selection made later would swallow the first digit typed. A slip of the mouse keeps it.
    private void selectOnFirstClick(MouseEvent event) {
        if (event.getEventType() == MouseEvent.MOUSE_PRESSED) {
            firstClick = !isFocused() && event.isPrimaryButtonDown();
        }
        if (firstClick) {
            event.consume();
            if (!isFocused()) {
                requestFocus();
                selectAll();
            }
        }
    }

    public static Field whole(String name, String help, IntConsumer entered) {
        return selecting(new Field(name, help, text -> entered.accept(whole(text))));
    }

    private static int whole(String text) {
        double value = NumberText.parse(text, "Enter a whole number.");
        if (value != Math.rint(value) || Math.abs(value) > Integer.MAX_VALUE) {
            throw new InvalidInputException("enter a whole number, up to " + Integer.MAX_VALUE);
        }
        return (int) value;
    }

    /** Enters {@code none} when it is cleared, and then reads "none". */
    public static Field wholeOrNone(String name, String help, int none, IntConsumer entered) {
        Field field = selecting(new Field(name, help, text -> entered.accept(text.isBlank() ? none : whole(text))));
        field.setPromptText("none");
        return field;
    }

    /** A seed, which may have more digits than a decimal number holds. */
    public static Field seed(String help, LongConsumer entered) {
        return new Field("Seed", help, text -> {
            try {
                entered.accept(Long.parseLong(text.strip()));
            } catch (NumberFormatException e) {
                throw new InvalidInputException("enter a whole number of up to 18 digits", e);
            }
        });
    }

    @Override
    public void finishTyping() {
        if (getText().equals(shown)) {
            complain("");
        } else {
            enter();
        }
    }

    /** Goes back to the value shown. */
    public void dropTyping() {
        reset(shown);
    }

    private void enter() {
        String before = shown;
        shown = getText();
        try {
            entered.accept(shown);
            complain("");
        } catch (InvalidInputException e) {
            shown = before;
            complain(name + ": " + e.getMessage());
        }
    }

    /** Shows a value, unless it is the one shown already and the user is typing over it. */
    public void display(String text) {
        if (!text.equals(shown)) {
            reset(text);
        }
    }

    public void display(double value) {
        display(Numbers.exact(value));
    }

    /** Shows a value, and drops whatever was being typed. */
    public void reset(String text) {
        shown = text;
        setText(text);
        complain("");
    }

    /** Marks the value as one that the model does not accept. */
    public void flag(boolean wrong) {
        flagged = wrong;
        complain(complaint.get());
    }

    private void complain(String reason) {
        complaint.set(reason);
        Controls.markWrong(this, flagged || !reason.isEmpty());
    }

    /** Tells the reason whenever this field refuses its text, and an empty one once that is over. */
    public void onComplaint(Consumer<String> listener) {
        complaint.addListener((property, before, reason) -> listener.accept(reason));
    }

    /** One line that gives the text of a label of {@link #complaints}, or else a note, so that a complaint moves nothing. */
    public static Label complaintOr(ObservableValue<String> note, Label complaints) {
        Label line = Controls.line("");
        line.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> complaints.getText().isEmpty()
                                ? note.getValue()
                                : complaints.getText().replace('\n', ' '),
                        note,
                        complaints.textProperty()));
        complaints.textProperty().addListener((property, before, now) -> Controls.markWrong(line, !now.isEmpty()));
        return line;
    }

    /** A label that gives the reasons of these fields, and any further ones. */
    public static Label complaints(ObservableValue<String> further, Field... fields) {
        List<ObservableValue<String>> sources = Stream.concat(
                        Arrays.stream(fields).map(field -> field.complaint.getReadOnlyProperty()), Stream.of(further))
                .toList();
        Label label = Controls.complaint();
        label.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> sources.stream()
                                .map(ObservableValue::getValue)
                                .filter(text -> !text.isEmpty())
                                .collect(Collectors.joining("\n")),
                        sources.toArray(Observable[]::new)));
        return label;
    }

    /** For a field whose meaning follows what is shown. */
    public void rename(String other, String help) {
        name = other;
        Controls.explained(this, other, help);
    }
}
