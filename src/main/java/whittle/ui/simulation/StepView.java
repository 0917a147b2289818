package whittle.ui.simulation;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.InvalidationListener;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.StringProperty;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.cell.TextFieldListCell;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Numbers;
import whittle.model.PolicyId;
import whittle.model.Values;
import whittle.study.Walkthrough;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Field;
import whittle.ui.control.Headline;
import whittle.ui.core.Session;
import whittle.ui.policies.PoliciesModel;

/** Plays one episode an epoch at a time, showing what the policy sees and what it cannot. */
final class StepView {
    private static final int MOST_BARS = 12;
    private static final double TICK_WIDTH = 56;
    private static final double LIST_WIDTH = 160;

    final VBox root;
    final Headline status = Controls.named(new Headline("The run"), "step-status");

    /** Why the run cannot go on; empty if it can. */
    final StringProperty problem;

    private final Session session;
    private final StepModel model;
    private final TableView<Integer> table = Controls.named(new TableView<>(), "step-arms");
    private final ListView<String> log = Controls.named(new ListView<>(), "step-log");
    private final DropDown<PolicyId> policy;
    private final TableColumn<Integer, String> priority = Controls.textColumn("Priority", 70, true, this::priority);
    private final TableColumn<Integer, Node> choice = nodeColumn("Active", TICK_WIDTH, this::choice);
    private final TableColumn<Integer, String> rested = Controls.textColumn("Rested", 100, true, this::rested);
    private List<Walkthrough.ArmNow> arms = List.of();
    private final TableColumn<Integer, String> index = Controls.textColumn(
            "", 104, true, arm -> Numbers.significant(arms.get(arm).index(), 3));
    private final TableColumn<Integer, String> myopic = Controls.textColumn(
            "Myopic value", 100, true, arm -> Numbers.significant(arms.get(arm).myopic(), 4));
    private final TableColumn<Integer, Node> beliefs = nodeColumn("Belief", 330, this::beliefBar);
    private final TableColumn<Integer, String> state =
            Controls.textColumn("", 130, false, arm -> arms.get(arm).state());
    private final Button step;

    StepView(Session session) {
        this.session = session;
        model = new StepModel(session);
        policy = Controls.named(
                new DropDown<>(
                        "Policy",
                        "The policy that suggests each choice.",
                        List.of(),
                        PolicyId::label,
                        model::setPolicy),
                "step-policy");
        new PoliciesModel(session).onChange(() -> policy.display(model.policies(), model.policy()));
        Field number =
                Field.whole("Run", "Which run of the race to play again, with the same random numbers.", model::setRun);
        number.display(model.run());
        number.setPrefColumnCount(3);
        step = Controls.named(
                Controls.button(
                        "Play this epoch",
                        "Take the actions in the table. Change them first to override the policy.",
                        model::step),
                "step");
        step.setGraphic(new FontIcon(Feather.SKIP_FORWARD));
        problem = Field.complaints(model.failure, number).textProperty();
        buildTable();
        log.setAccessibleText("Epochs played");
        log.setPrefHeight(150);
        log.setCellFactory(list -> wrappingCell());
        log.setPlaceholder(Controls.hint("Each epoch that you play is listed here, with what the arms showed."));
        root = Controls.column(
                Controls.styled(
                        Controls.row(
                                step,
                                Controls.labelled("Suggested by", policy),
                                Controls.labelled("Run number", number),
                                Controls.button(
                                        "Start over",
                                        "Begin the run again, with the project as it is now.",
                                        model::restart)),
                        "wide"),
                Controls.growing(table),
                log);
        model.position.addListener((property, before, now) -> refresh());
        model.failure.addListener((property, before, now) -> refresh());
        model.work.busy().addListener((property, before, now) -> refreshStatus());
        model.chosen.addListener((InvalidationListener) observable -> refreshStatus());
        session.document().onChange(this::refreshStatus);
    }

    private static ListCell<String> wrappingCell() {
        ListCell<String> cell = new TextFieldListCell<>();
        cell.setWrapText(true);
        // A cell is as wide as the list unless it asks for more.
        cell.setPrefWidth(0);
        return cell;
    }

    private String priority(int arm) {
        return arms.get(arm).priority().stream()
                .mapToObj(value -> Numbers.significant(value, 4))
                .findFirst()
                .orElse("");
    }

    private String rested(int arm) {
        return model.rested(arm);
    }

    void enter() {
        model.enter();
    }

    private void buildTable() {
        table.getColumns()
                .addAll(List.of(
                        choice,
                        Controls.textColumn(
                                "Arm", 140, false, arm -> arms.get(arm).name()),
                        beliefs,
                        rested,
                        priority,
                        index,
                        myopic,
                        state));
        // When space is short the belief bars shrink, and the headings stay whole.
        table.getColumns().forEach(column -> column.setMinWidth(Math.min(column.getPrefWidth(), 140)));
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
        table.setAccessibleText("The arms in this epoch");
        table.setPlaceholder(new Label(""));
    }

    private static TableColumn<Integer, Node> nodeColumn(String title, double width, IntFunction<Node> node) {
        TableColumn<Integer, Node> column = new TableColumn<>(title);
        column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(node.apply(cell.getValue())));
        column.setPrefWidth(width);
        column.setSortable(false);
        return column;
    }

    private boolean listsActions() {
        return model.project().arms().stream().anyMatch(own -> own.actionCount() > 2);
    }

    private Node choice(int arm) {
        if (!listsActions()) {
            return tick(arm);
        }
        Arm own = model.project().arms().get(arms.get(arm).entry());
        DropDown<Integer> list = new DropDown<>(
                "Action of " + arms.get(arm).name(),
                "What is done to this arm in this epoch, and its cost.",
                IntStream.range(0, own.actionCount()).boxed().toList(),
                action -> own.actionName(action)
                        + (action == 0 ? "" : " (cost " + Numbers.significant(own.cost(action), 4) + ")"),
                action -> model.choose(arm, action));
        list.display(model.chosen.getOrDefault(arm, 0));
        list.setPrefWidth(LIST_WIDTH - 10);
        return Controls.named(Controls.styled(list, Styles.SMALL), "action-" + (arm + 1));
    }

    private Node tick(int arm) {
        CheckBox box = Controls.check("", "Activate this arm in this epoch.", ticked -> {
            model.choose(arm, ticked ? 1 : 0);
            table.refresh();
        });
        box.setAccessibleText("Activate " + arms.get(arm).name());
        box.setSelected(model.chosen.containsKey(arm));
        return Controls.named(box, "activate-" + (arm + 1));
    }

    private Node beliefBar(int arm) {
        Values belief = arms.get(arm).belief();
        if (belief.size() == 0 || belief.size() > MOST_BARS) {
            return new Label(belief.size() == 0 ? "fully observed" : belief.size() + " states");
        }
        HBox bar = new HBox();
        for (int state = 0; state < belief.size(); state++) {
            Region part = new Region();
            part.setPrefSize(64 * belief.get(state), 12);
            part.setMaxHeight(12);
            part.setStyle(Controls.background(session.palette().scale(state / Math.max(1.0, belief.size() - 1))));
            bar.getChildren().add(part);
        }
        bar.setMinWidth(68);
        bar.setAlignment(Pos.CENTER_LEFT);
        return Controls.row(
                bar,
                new Label(belief.stream().mapToObj(p -> Numbers.fixed(p, 2)).collect(Collectors.joining("  "))));
    }

    private void refresh() {
        table.getItems().clear();
        arms = model.arms();
        // By the project, since a column that comes and goes with the rows loses its width.
        beliefs.setVisible(model.project().arms().stream().anyMatch(arm -> arm.kind() == ArmKind.HIDDEN));
        state.setText(beliefs.isVisible() ? "True state (hidden)" : "State");
        priority.setVisible(model.showsPriority());
        rested.setVisible(model.project().rules().any());
        myopic.setVisible(!listsActions());
        index.setText(listsActions() ? "1st step index" : "Approx. index");
        choice.setText(listsActions() ? "Action" : "Active");
        choice.setMinWidth(listsActions() ? LIST_WIDTH : TICK_WIDTH);
        choice.setMaxWidth(choice.getMinWidth());
        choice.setPrefWidth(choice.getMinWidth());
        table.getItems().setAll(model.rows());
        table.scrollTo(0);
        table.refresh();
        log.getItems().setAll(model.history());
        refreshStatus();
    }

    private void refreshStatus() {
        step.setDisable(!model.canStep());
        Finding.plain(model.status()).showIn(status);
    }
}
