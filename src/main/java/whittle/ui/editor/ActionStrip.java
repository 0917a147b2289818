package whittle.ui.editor;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SplitMenuButton;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Numbers;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.core.Document;
import whittle.ui.edits.ActionEdits;

/** The actions of the selected arm: a tab for each, and the name, cost and signal of the one whose matrices are shown. */
final class ActionStrip {
    final VBox root;

    /** All that an arm without a list shows of this. */
    final SplitMenuButton begin = new SplitMenuButton();

    final Field cost;

    private final EditorModel model;
    private final FlowPane flow = Controls.flow();
    private final FlowPane signalDetails = Controls.styled(Controls.flow(), "wide");
    private final HBox signalRow = strip("", signalDetails);
    private final List<ToggleButton> tabs = new ArrayList<>();
    private final MenuItem signalAtRest;
    private final Field name;
    private final CheckBox signal;
    private final CheckBox byObservation;
    private final Button add;
    private final Button remove;
    private int shown;

    ActionStrip(Document document, EditorModel model) {
        this.model = model;
        signalAtRest = Controls.item("Add a signal at rest", afterTyping(() -> model.setSignal(0, true)));
        Runnable addAction = afterTyping(model::addAction);
        begin.getItems().addAll(Controls.item("Add an action", addAction), signalAtRest);
        begin.setText("Action");
        begin.setGraphic(new FontIcon(Feather.PLUS));
        begin.setOnAction(event -> addAction.run());
        Controls.explained(
                begin, "Add an action", "Give this arm a further action, with a cost and matrices of its own.");
        Controls.named(Controls.styled(begin, Styles.FLAT, "tool"), "first-action");
        add = Controls.named(Controls.button(Feather.PLUS, "Add an action", addAction), "add-action");
        remove = Controls.named(
                Controls.button(Feather.TRASH_2, "Remove this action", afterTyping(model::removeAction)),
                "remove-action");
        name = Controls.named(
                new Field(
                        "Action name",
                        "The name of this action in tables and figures.",
                        text -> document.editArm(
                                "Rename action",
                                arm -> arm.withAction(
                                        shown, arm.actions().get(shown).withName(text.strip())))),
                "action-name");
        name.setPrefColumnCount(7);
        cost = Controls.named(
                new Field(
                        "Cost",
                        "What this action takes of the budget: a number or a formula. The rest costs 0, and costs never fall.",
                        text -> document.editArm("Cost", arm -> ActionEdits.withCost(arm, shown, text))),
                "action-cost");
        cost.setPrefColumnCount(4);
        signal = Controls.named(
                Controls.check(
                        "Shows a signal",
                        "Whether anything is observed under this action.",
                        on -> model.setSignal(shown, on)),
                "action-signal");
        byObservation = Controls.named(
                Controls.check(
                        "Reward by observation",
                        "Let the reward depend on what is observed as well as on the state.",
                        on -> model.reshape(
                                "Reward by observation",
                                model.onShown(view -> ActionEdits.withRewardByObservation(view, on)))),
                "reward-by-observation");
        FlowPane details = Controls.styled(Controls.flow(), "wide");
        details.getChildren()
                .addAll(Controls.row(Controls.labelled("Name", name), Controls.labelled("Cost", cost), remove), signal);
        root = Controls.column(strip("Actions", flow), strip("", details), signalRow);
    }

    /** In line with the strips of states and observations. */
    private static HBox strip(String label, FlowPane content) {
        return Controls.styled(
                Controls.row(Controls.styled(Controls.label(label), "strip-label"), Controls.growing(content)),
                "strip");
    }

    private Runnable afterTyping(Runnable command) {
        return () -> {
            Controls.finishTyping(root.getScene());
            command.run();
        };
    }

    /** @param feedback stands among the details of an action, if the arm has a list */
    void show(Arm arm, boolean anotherArm, Node feedback) {
        boolean hidden = arm.kind() == ArmKind.HIDDEN;
        if (anotherArm || shown != model.action() || !arm.hasActions()) {
            name.dropTyping();
            cost.dropTyping();
        }
        shown = model.action();
        signalAtRest.setDisable(!hidden);
        Controls.show(begin, !arm.hasActions());
        Controls.show(root, arm.hasActions());
        if (!arm.hasActions()) {
            return;
        }
        List<Node> nodes = new ArrayList<>();
        for (int number = 0; number < arm.actionCount(); number++) {
            nodes.add(tab(arm, number));
        }
        nodes.add(add);
        Controls.arrange(flow, nodes);

        Action action = arm.action(shown);
        name.display(action.name());
        name.setPromptText(arm.actionName(shown));
        cost.display(action.costFormula().orElse(Double.isNaN(action.cost()) ? "" : Numbers.exact(action.cost())));
        cost.flag(model.hasProblem(Action.key(shown) + ".cost"));
        cost.setDisable(shown == 0 && cost.getText().equals("0"));
        remove.setDisable(shown == 0 || arm.actionCount() <= 2);
        signal.setSelected(action.observationCount() > 0);
        byObservation.setSelected(!action.rewardsByState());
        Controls.show(signal, hidden);
        Controls.show(signalRow, hidden && action.observationCount() > 0);
        Controls.arrange(signalDetails, List.of(feedback, byObservation));
    }

    private ToggleButton tab(Arm arm, int number) {
        if (number == tabs.size()) {
            ToggleButton made = Controls.named(Controls.styled(new ToggleButton(), "action-tab"), "action-" + number);
            made.setMnemonicParsing(false);
            made.setOnAction(
                    event -> afterTyping(() -> model.showAction(number)).run());
            tabs.add(made);
        }
        ToggleButton tab = tabs.get(number);
        tab.setText(arm.actionName(number));
        tab.setSelected(number == shown);
        Controls.markWrong(tab, model.hasProblem(number));
        return tab;
    }
}
