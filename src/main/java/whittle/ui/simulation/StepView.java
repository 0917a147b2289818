package whittle.ui.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.InvalidationListener;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.model.Values;
import whittle.policy.catalogue.Contender;
import whittle.study.Walkthrough;
import whittle.ui.control.Choice;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.core.Session;
import whittle.ui.policies.PoliciesModel;

/** Plays one episode an epoch at a time, showing what the policy sees and what it cannot. */
final class StepView {
    private static final int MOST_BARS = 12;
    private static final int FEW_ARMS = 6;

    final VBox root;
    private final Session session;
    private final StepModel model;
    private final TableView<Integer> table = Controls.named(new TableView<>(), "step-arms");
    private final ListView<String> log = Controls.named(new ListView<>(), "step-log");
    private final Label status = Controls.named(Controls.paragraph(""), "step-status");
    private final Choice<PolicyId> policy;
    private final TableColumn<Integer, String> priority = Controls.textColumn("Priority", 70, true, this::priority);
    private final Button step;
    private List<Walkthrough.ArmNow> arms = List.of();
    private int run = 1;

    StepView(Session session) {
        this.session = session;
        model = new StepModel(session);
        policy = Controls.named(
                new Choice<>(
                        "Policy", "The policy that suggests each choice.", List.of(), PolicyId::label, id -> restart()),
                "step-policy");
        new PoliciesModel(session).onChange(this::listPolicies);
        Field number = Field.whole(
                "Run", "Which run of the seed to play. It has the random numbers of that run in the race.", value -> {
                    if (value < 1) {
                        throw new InvalidInputException("runs are numbered from 1");
                    }
                    run = value;
                    restart();
                });
        number.display(run);
        number.setPrefColumnCount(3);
        step = Controls.named(
                Controls.button(
                        "Play this epoch",
                        "Activate the ticked arms. Tick others first to override the policy.",
                        model::step),
                "step");
        step.setGraphic(new FontIcon(Feather.SKIP_FORWARD));
        buildTable();
        log.setAccessibleText("Epochs played");
        log.setPrefHeight(150);
        log.setPlaceholder(Controls.hint("What the active arms show appears here."));
        root = Controls.column(
                Controls.styled(
                        Controls.row(
                                step,
                                Controls.labelled("Policy", policy),
                                Controls.labelled("Run", number),
                                Controls.button(
                                        "Start over",
                                        "Begin the episode again, with the project as it is now.",
                                        this::restart),
                                status),
                        "wide"),
                Field.complaints(model.failure, number),
                Controls.growing(table),
                log);
        model.position.addListener((property, before, now) -> refresh());
        model.chosen.addListener((InvalidationListener) observable -> refreshStatus());
        session.document().onChange(this::refreshStatus);
    }

    private void listPolicies() {
        List<PolicyId> ids = session.catalogue().all(session.project()).stream()
                .map(Contender::id)
                .toList();
        String chosen = policy.getValue() == null ? "" : policy.getValue().key();
        policy.display(
                ids,
                ids.stream().filter(id -> id.key().equals(chosen)).findFirst().orElse(ids.get(0)));
    }

    private String priority(int arm) {
        return arms.get(arm).priority().stream()
                .mapToObj(value -> Numbers.significant(value, 4))
                .findFirst()
                .orElse("");
    }

    private void restart() {
        model.begin(policy.getValue().key(), run - 1);
    }

    /** Begins an episode, unless one of the current project is under way. */
    void enter() {
        if (model.position.get().isEmpty() || !model.isCurrent()) {
            restart();
        }
    }

    private void buildTable() {
        DoubleFunction<String> reward = value -> Numbers.significant(value, 4);
        table.getColumns()
                .addAll(List.of(
                        nodeColumn("Active", 56, this::tick),
                        Controls.textColumn(
                                "Arm", 140, false, arm -> arms.get(arm).name()),
                        nodeColumn("Belief", 330, this::beliefBar),
                        priority,
                        Controls.textColumn(
                                "Index, coarse",
                                96,
                                true,
                                arm -> Numbers.significant(arms.get(arm).index(), 3)),
                        Controls.textColumn(
                                "Myopic",
                                66,
                                true,
                                arm -> reward.apply(arms.get(arm).myopic())),
                        Controls.textColumn(
                                "True state (hidden)",
                                130,
                                false,
                                arm -> arms.get(arm).state())));
        // The bars give way, and the headings stay whole.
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

    // With one arm to choose, ticking another moves the tick.
    private Node tick(int arm) {
        CheckBox box = Controls.check("", "Activate this arm in this epoch.", ticked -> {
            if (ticked && model.project().activeArms() == 1) {
                model.chosen.clear();
            }
            if (ticked) {
                model.chosen.add(arm);
            } else {
                model.chosen.remove(arm);
            }
            table.refresh();
        });
        box.setAccessibleText("Activate " + arms.get(arm).name());
        box.setSelected(model.chosen.contains(arm));
        return Controls.named(box, "activate-" + (arm + 1));
    }

    private Node beliefBar(int arm) {
        Values belief = arms.get(arm).belief();
        if (belief.size() == 0 || belief.size() > MOST_BARS) {
            return new Label(belief.size() == 0 ? "seen" : belief.size() + " states");
        }
        HBox bar = new HBox();
        for (int state = 0; state < belief.size(); state++) {
            Region part = new Region();
            part.setPrefSize(100 * belief.get(state), 12);
            part.setMaxHeight(12);
            part.setStyle(Controls.background(session.palette().scale(state / Math.max(1.0, belief.size() - 1))));
            bar.getChildren().add(part);
        }
        bar.setMinWidth(104);
        bar.setAlignment(Pos.CENTER_LEFT);
        return Controls.row(
                bar,
                new Label(belief.stream().mapToObj(p -> Numbers.fixed(p, 2)).collect(Collectors.joining("  "))));
    }

    private void refresh() {
        table.getItems().clear();
        arms = model.position.get().map(Walkthrough.Position::arms).orElse(List.of());
        // The priorities of these two have their columns already.
        priority.setVisible(!policy.getValue().is(PolicyKind.WHITTLE)
                && !policy.getValue().is(PolicyKind.MYOPIC)
                && arms.stream().anyMatch(arm -> arm.priority().isPresent()));
        // A few arms keep their places, which are easier to follow. Of many, the active ones must be in view.
        table.getItems()
                .setAll(IntStream.range(0, arms.size())
                        .boxed()
                        .sorted(
                                arms.size() <= FEW_ARMS
                                        ? Comparator.naturalOrder()
                                        : Comparator.<Integer, Boolean>comparing(
                                                        arm -> !arms.get(arm).suggested())
                                                .thenComparingDouble(arm -> -arms.get(arm)
                                                        .priority()
                                                        .orElse(arms.get(arm).index())))
                        .toList());
        table.scrollTo(0);
        table.refresh();
        List<String> lines = new ArrayList<>();
        model.position
                .get()
                .ifPresent(position -> position.turns()
                        .forEach(turn -> lines.add("Epoch " + turn.epoch()
                                + (turn.overridden() ? " (your choice): " : ": ")
                                + (turn.events().isEmpty() ? "No arm is active" : String.join(". ", turn.events()))
                                + ". Reward " + Numbers.significant(turn.reward(), 5) + ".")));
        Collections.reverse(lines);
        log.getItems().setAll(lines);
        refreshStatus();
    }

    private void refreshStatus() {
        Optional<Walkthrough.Position> position = model.position.get();
        boolean allowed =
                position.filter(now -> now.budget().allows(model.chosen.size())).isPresent();
        step.setDisable(position.filter(now -> !now.finished()).isEmpty() || !allowed);
        status.setText(position.map(now -> (now.finished()
                                ? "Finished"
                                : "Epoch " + (now.turns().size() + 1) + " of "
                                        + model.project().simulation().horizon())
                        + ", total reward "
                        + Numbers.significant(
                                now.turns().stream()
                                        .mapToDouble(Walkthrough.Turn::reward)
                                        .sum(),
                                6) + "."
                        + (now.finished() || allowed
                                ? ""
                                : " Tick " + now.budget().describe() + ".")
                        + (model.isCurrent() ? "" : " The project has changed since."))
                .orElse(""));
    }
}
