package whittle.ui.editor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.DoubleBinding;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FeedbackKind;
import whittle.model.Part;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Field;
import whittle.ui.core.Document;
import whittle.ui.core.Session;
import whittle.ui.edits.ArmShape;
import whittle.ui.edits.MatrixSlot;

/** The Model tab: the view of an {@link EditorModel}, above the project's name and notes. */
public final class ModelView {
    private static final double MIN_ROOM = 300;
    private static final double RACE_SHARE = 0.34;

    private final Session session;
    private final EditorModel model;
    private final Map<MatrixSlot, MatrixCard> cards = new HashMap<>();
    private final FlowPane matrices = Controls.styled(new FlowPane(), "matrices");
    private final DoubleBinding room = Bindings.max(MIN_ROOM, matrices.widthProperty());
    private final Field name;
    private final Field copies;
    private final Field initialState;
    private final DropDown<ArmKind> kind;
    private final DropDown<FeedbackKind> feedback;
    private final CheckBox passive;
    private final MenuButton truth = Controls.named(
            Controls.menu(
                    Feather.GLOBE,
                    "Let the world differ from this model. Races follow the true matrices, while the policies believe these."),
            "truth");
    private final FlowPane header = Controls.styled(Controls.flow(), "wide");
    private final List<Node> headerNodes;
    private final ActionStrip actions;
    private final NameStrip states;
    private final NameStrip observations;
    private final HBox feedbackRow;
    private final HBox initialStateRow;
    private final StringProperty otherProblems = new SimpleStringProperty("");
    private final Button fitNames;
    private final VBox form;
    private final Label noArms =
            new Label("This project has no arms. Add one with the + button on the left, or drop matrix files here.");
    private final SplitPane root;
    private final ScrollPane scroll;

    /** The preview shows beside the editors what an edit does, above a quick race that runs while the tab is in sight. */
    public ModelView(Session session, Node preview, ObservableValue<Boolean> inSight) {
        this.session = session;
        model = new EditorModel(session);
        Document document = session.document();
        name = Controls.named(
                new Field(
                        "Arm name",
                        "The name of this arm in tables and figures.",
                        text -> document.editArm("Rename arm", arm -> arm.withName(text.strip()))),
                "arm-name");
        name.setPrefColumnCount(12);
        copies = Controls.named(
                Field.whole(
                        "Copies",
                        "How many identical, independent arms of this kind there are.",
                        count -> document.editArm("Copies", arm -> arm.withCopies(count))),
                "copies");
        copies.setPrefColumnCount(3);
        initialState = Field.whole(
                "Initial state",
                "The state that every run starts in, numbered from 1.",
                state -> document.editArm("Initial state", arm -> arm.withInitialState(state - 1)));
        kind = Controls.named(
                DropDown.of(
                        "Kind",
                        "A hidden chain is known only through its feedback. A fully observed one always shows its state.",
                        ArmKind.class,
                        chosen -> model.switchKind(chosen)),
                "kind");
        feedback = Controls.named(
                DropDown.of(
                        "Feedback",
                        "What the player learns from what is observed.",
                        FeedbackKind.class,
                        chosen -> model.reshape("Feedback", model.onShown(arm -> ArmShape.withFeedback(arm, chosen)))),
                "feedback-kind");
        passive = Controls.named(
                Controls.check(
                        "Own passive dynamics",
                        "Let the arm move and pay differently when it is passive, as in treatment or maintenance.",
                        own -> model.reshape("Passive dynamics", arm -> ArmShape.withPassive(arm, own))),
                "own-passive");
        fitNames = Controls.button(
                "Fit the names to the matrices",
                "Add or drop names, so that there is one for each state and observation.",
                () -> model.reshape(
                        "Fit names", arm -> ArmShape.resized(arm, arm.stateCount(), arm.observationCount())));
        states = new NameStrip(document, model, true);
        observations = new NameStrip(document, model, false);
        feedbackRow = Controls.labelled("Feedback", feedback);
        initialStateRow = Controls.labelled("Initial state", initialState);
        actions = new ActionStrip(document, model);
        headerNodes = List.of(
                Controls.labelled("Name", name),
                Controls.labelled("Copies", copies),
                kind,
                actions.begin,
                feedbackRow,
                passive,
                initialStateRow,
                truth);
        form = Controls.column(header, states.root, actions.root, observations.root, matrices, fitNames);
        // The grids follow the width of the pane, so they must not hold it open.
        matrices.setMinWidth(0);
        scroll =
                new ScrollPane(Controls.styled(Controls.column(form, noArms, new ProjectNotes(document).root), "pane"));
        scroll.setFitToWidth(true);
        // As tall as the form while there is room, so that its problems stand right below it.
        scroll.prefViewportHeightProperty()
                .bind(scroll.getContent().layoutBoundsProperty().map(bounds -> Math.ceil(bounds.getHeight()) + 2));
        ProblemBar problems =
                new ProblemBar(model, Field.complaints(otherProblems, copies, initialState, actions.cost));
        VBox editors = new VBox(scroll, problems.root);
        VBox race = new QuickRaceView(session, inSight).root;
        VBox side = Controls.styled(new VBox(Controls.growing(preview), race), "side");
        race.prefHeightProperty().bind(side.heightProperty().multiply(RACE_SHARE));
        race.setMinHeight(Region.USE_PREF_SIZE);
        noArms.setWrapText(true);
        root = new SplitPane(editors, side);
        session.preferences().remember("model.split", root, 0.64);
        model.onChange(this::refresh);
    }

    public Node root() {
        return root;
    }

    /** Puts the cursor in the arm's name. */
    public void rename() {
        name.requestFocus();
        name.selectAll();
        scroll.setVvalue(0);
    }

    private void refresh(boolean anotherArm) {
        Optional<Arm> selected = model.arm();
        Controls.show(form, selected.isPresent());
        Controls.show(noArms, selected.isEmpty());
        if (anotherArm) {
            List.of(name, copies, initialState).forEach(Field::dropTyping);
        }
        selected.ifPresent(arm -> show(arm, anotherArm));
    }

    private void showTruth(Arm arm) {
        truth.setText(arm.hasTruth() ? "True world differs" : "True world");
        truth.setAccessibleText(truth.getText());
        Arm shown = model.shown(arm);
        truth.getItems()
                .setAll(ArmShape.truthParts(arm).stream()
                        .filter(part -> !arm.hasActions()
                                || part == Part.INITIAL_BELIEF
                                || (Action.PARTS.contains(part)
                                        && shown.find(part).isPresent()))
                        .map(part -> {
                            boolean ofAction = arm.hasActions() && part != Part.INITIAL_BELIEF;
                            CheckMenuItem item = new CheckMenuItem(
                                    part.truthLabel() + (ofAction ? " of " + arm.actionName(model.action()) : ""));
                            item.setMnemonicParsing(false);
                            item.setSelected(
                                    (ofAction ? shown : arm).findTruth(part).isPresent());
                            item.setOnAction(event -> {
                                Controls.finishTyping(truth.getScene());
                                UnaryOperator<Arm> change = now -> ArmShape.withTruth(now, part, item.isSelected());
                                model.reshape(part.truthLabel(), ofAction ? model.onShown(change) : change);
                            });
                            return item;
                        })
                        .toList());
    }

    private void show(Arm arm, boolean anotherArm) {
        boolean hidden = arm.kind() == ArmKind.HIDDEN;
        name.display(arm.name());
        name.setPromptText(session.project().armName(session.document().selected()));
        copies.display(arm.copies());
        initialState.display(arm.initialState() + 1.0);
        kind.display(arm.kind());
        Arm shown = model.shown(arm);
        feedback.display(shown.feedback());
        passive.setSelected(arm.find(Part.PASSIVE_TRANSITION).isPresent()
                || arm.find(Part.PASSIVE_REWARD).isPresent());
        boolean observes = hidden && (!arm.hasActions() || shown.observationCount() > 0);
        List.of(feedbackRow, observations.root).forEach(node -> Controls.show(node, observes));
        Controls.show(passive, hidden && !arm.hasActions());
        Controls.arrange(
                header,
                headerNodes.stream()
                        .filter(node -> !arm.hasActions() || !node.equals(feedbackRow))
                        .toList());
        actions.show(arm, anotherArm, feedbackRow);
        Controls.show(initialStateRow, !hidden);
        showTruth(arm);
        states.show(arm, anotherArm);
        observations.show(shown, anotherArm);

        copies.flag(model.hasProblem("copies"));
        initialState.flag(model.hasProblem("initialState"));
        Controls.show(
                fitNames,
                model.hasProblem("states")
                        || model.hasProblem("observations")
                        || model.hasProblem(Action.key(model.action()) + ".observations"));
        otherProblems.set(model.otherProblems());

        Controls.arrange(
                matrices,
                model.matrices().stream()
                        .map(matrix -> cards.computeIfAbsent(matrix.slot, slot -> new MatrixCard(matrix, room)).root)
                        .toList());
    }
}
