package whittle.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import whittle.model.Arm;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.core.Document;
import whittle.ui.edits.ArmShape;

/**
 * The states or the observations of the selected arm: one small field to name each, and buttons to add and remove. Its
 * controls are kept from edit to edit, so that none loses the focus by being replaced.
 */
final class NameStrip {
    private static final int IN_VIEW = 12;

    final HBox root;
    private final Document document;
    private final EditorModel model;
    private final boolean ofStates;
    private final String noun;
    private final FlowPane flow = Controls.flow();
    private final List<Chip> chips = new ArrayList<>();
    private final Label total = Controls.label("");
    private final Field from;
    private final HBox pager;
    private final Button add;
    private int first;

    NameStrip(Document document, EditorModel model, boolean ofStates) {
        this.document = document;
        this.model = model;
        this.ofStates = ofStates;
        noun = ofStates ? "state" : "observation";
        from = Field.whole("First " + noun + " in view", "The number of the first " + noun + " listed.", number -> {
            first = number - 1;
            model.arm().ifPresent(arm -> show(ofStates ? arm : model.shown(arm), false));
        });
        total.setLabelFor(from);
        pager = Controls.row(total, from);
        add = Controls.named(
                Controls.button(
                        Feather.PLUS,
                        "Add " + (ofStates ? "a state" : "an observation"),
                        () -> model.reshape(
                                "Add " + noun,
                                scoped(arm -> ArmShape.resized(
                                        arm,
                                        arm.stateCount() + (ofStates ? 1 : 0),
                                        arm.observationCount() + (ofStates ? 0 : 1))))),
                "add-" + noun);
        root = Controls.styled(
                Controls.row(
                        Controls.styled(Controls.label(ofStates ? "States" : "Observations"), "strip-label"),
                        Controls.growing(flow)),
                "strip");
    }

    /** The states are those of all actions, while each has observations of its own. */
    private UnaryOperator<Arm> scoped(UnaryOperator<Arm> change) {
        return ofStates ? change : model.onShown(change);
    }

    void show(Arm arm, boolean anotherArm) {
        int count = ofStates ? arm.stateCount() : arm.observationCount();
        first = Math.max(0, Math.min(first, count - IN_VIEW));
        total.setText(count + " in all, from");
        from.display(first + 1);
        List<Node> nodes = new ArrayList<>(count > IN_VIEW ? List.of(pager) : List.of());
        for (int k = 0; k < Math.min(count, IN_VIEW); k++) {
            if (k == chips.size()) {
                chips.add(new Chip(k));
            }
            chips.get(k).show(arm, count, anotherArm);
            nodes.add(chips.get(k).box);
        }
        nodes.add(add);
        Controls.arrange(flow, nodes);
    }

    /** The name and the remove button at one place in the strip. */
    private final class Chip {
        private final int place;
        private final Field field;
        private final Button remove = Controls.button(Feather.X, "Remove this " + noun, this::remove);
        private final HBox box;
        private int count;

        Chip(int place) {
            this.place = place;
            field = new Field("Name", "Type a name for this " + noun + ". Alt+Delete removes it.", this::rename);
            // Tab goes from name to name. On the button, the space of a name typed next would remove this one.
            remove.setFocusTraversable(false);
            field.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
                if (event.getCode() == KeyCode.DELETE && event.isAltDown()) {
                    event.consume();
                    field.dropTyping();
                    remove.fire();
                }
            });
            box = Controls.styled(new HBox(field, remove), "chip");
        }

        void show(Arm arm, int all, boolean anotherArm) {
            count = all;
            int i = first + place;
            List<String> given = ofStates ? arm.states() : arm.observations();
            if (anotherArm) {
                field.dropTyping();
            }
            field.display(i < given.size() ? given.get(i) : "");
            field.setId(noun + "-" + (i + 1));
            field.setAccessibleText("Name of " + noun + " " + (i + 1));
            field.setPromptText(ofStates ? arm.stateName(i) : arm.observationName(i));
            field.setPrefWidth(
                    Math.min(150, Math.max(58, 18 + 7 * field.getPromptText().length())));
            remove.setAccessibleText("Remove " + noun + " " + (i + 1));
            remove.setDisable(all == 1);
        }

        private void rename(String name) {
            int i = first + place;
            document.editArm(
                    "Rename " + noun,
                    scoped(arm -> ofStates
                            ? ArmShape.renamedState(arm, i, name)
                            : ArmShape.renamedObservation(arm, i, name)));
        }

        private void remove() {
            int i = first + place;
            // A button that Tab skips takes no focus from a name that is being typed.
            Controls.finishTyping(field.getScene());
            // The focus goes to a name that stays, where a second Enter removes nothing.
            chips.get(Math.min(place, count - 2)).field.requestFocus();
            model.reshape(
                    "Remove " + noun,
                    scoped(arm -> ofStates ? ArmShape.withoutState(arm, i) : ArmShape.withoutObservation(arm, i)));
        }
    }
}
