package whittle.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import whittle.model.Arm;
import whittle.ui.core.Controls;
import whittle.ui.core.Field;
import whittle.ui.core.Session;

/** The states or the observations of the selected arm: one small field to name each, and buttons to add and remove. */
final class NameStrip {
    private static final int IN_VIEW = 12;

    final HBox root;
    private final Session session;
    private final boolean ofStates;
    private final String noun;
    private final FlowPane chips = Controls.flow();
    private final List<Field> fields = new ArrayList<>();
    private int count = -1;
    private int first;

    NameStrip(Session session, boolean ofStates) {
        this.session = session;
        this.ofStates = ofStates;
        noun = ofStates ? "state" : "observation";
        root = Controls.styled(
                Controls.row(
                        Controls.styled(Controls.label(ofStates ? "States" : "Observations"), "strip-label"),
                        Controls.growing(chips)),
                "strip");
    }

    void show(Arm arm) {
        int now = ofStates ? arm.stateCount() : arm.observationCount();
        if (now != count) {
            count = now;
            turnTo(first);
        }
        List<String> given = ofStates ? arm.states() : arm.observations();
        for (int k = 0; k < fields.size(); k++) {
            int i = first + k;
            Field field = fields.get(k);
            field.display(i < given.size() ? given.get(i) : "");
            field.setPromptText(ofStates ? arm.stateName(i) : arm.observationName(i));
            field.setPrefWidth(
                    Math.min(150, Math.max(58, 18 + 7 * field.getPromptText().length())));
        }
    }

    private void turnTo(int position) {
        first = Math.max(0, Math.min(position, count - IN_VIEW));
        fields.clear();
        List<Node> nodes = new ArrayList<>();
        if (count > IN_VIEW) {
            Field from = Field.whole(
                    "First " + noun + " in view", "The number of the first " + noun + " listed.", number -> {
                        turnTo(number - 1);
                        session.document().selectedArm().ifPresent(this::show);
                    });
            from.display(first + 1);
            nodes.add(Controls.labelled(count + " in all, from", from));
        }
        IntStream.range(first, Math.min(count, first + IN_VIEW)).forEach(i -> nodes.add(chip(i)));
        nodes.add(Controls.named(
                Controls.button(
                        Feather.PLUS,
                        "Add " + (ofStates ? "a state" : "an observation"),
                        () -> session.document()
                                .editArm(
                                        "Add " + noun,
                                        arm -> ArmShape.resized(
                                                arm,
                                                arm.stateCount() + (ofStates ? 1 : 0),
                                                arm.observationCount() + (ofStates ? 0 : 1)))),
                "add-" + noun));
        chips.getChildren().setAll(nodes);
    }

    private Node chip(int i) {
        Field field = new Field(
                "Name of " + noun + " " + (i + 1),
                "Type a name for this " + noun + ".",
                name -> session.document()
                        .editArm(
                                "Rename " + noun,
                                arm -> ofStates
                                        ? ArmShape.renamedState(arm, i, name)
                                        : ArmShape.renamedObservation(arm, i, name)));
        fields.add(Controls.named(field, noun + "-" + (i + 1)));
        Button remove = Controls.button(
                Feather.X,
                "Remove " + noun + " " + (i + 1),
                () -> session.document()
                        .editArm(
                                "Remove " + noun,
                                arm -> ofStates ? ArmShape.withoutState(arm, i) : ArmShape.withoutObservation(arm, i)));
        remove.setDisable(count == 1);
        remove.setFocusTraversable(false);
        remove.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> Controls.finishTyping(remove.getScene()));
        return Controls.styled(new HBox(field, remove), "chip");
    }
}
