package whittle.ui.files;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import whittle.io.importing.ProjectImport;
import whittle.io.importing.layout.ArrayAxes;
import whittle.io.importing.layout.AxesChoice;
import whittle.io.importing.matrix.Mistake;
import whittle.io.text.ValueList;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Field;
import whittle.ui.control.Prompts;
import whittle.ui.core.Session;

/** Shows the arms that an import would make, and what it skipped or assumed. */
final class ImportDialog {
    private static final int MOST_LINES = 50;
    private final Session session;
    private final ImportModel model;
    private final Label heading = Controls.named(Controls.heading(""), "import-heading");
    private final DropDown<ArrayAxes> transitions;
    private final DropDown<ArrayAxes> rewards;
    private final Node transitionRow;
    private final Node rewardRow;
    private final ListView<String> arms = Controls.named(new ListView<>(), "import-arms");
    private final ScrollPane preview = new ScrollPane();
    private final Label faults = Controls.named(Controls.complaint(), "import-faults");
    private final Label notes = Controls.named(Controls.hint(""), "import-notes");
    private final VBox fixes = Controls.column();
    private final Map<Mistake, CheckBox> boxes = new EnumMap<>(Mistake.class);
    private final Label settings = Controls.hint("");
    private final CheckBox activeFirst;
    private final Node costRow;
    private final Label costComplaint;

    ImportDialog(Session session, ImportModel model) {
        this.session = session;
        this.model = model;
        transitions = Controls.named(
                new DropDown<>(
                        "Transition axes",
                        "What each axis of the array counts, in order.",
                        List.of(),
                        ArrayAxes::words,
                        model::chooseTransitionAxes),
                "import-axes");
        rewards = Controls.named(
                new DropDown<>(
                        "Reward axes",
                        "What each axis of the rewards counts, in order.",
                        List.of(),
                        ArrayAxes::words,
                        model::chooseRewardAxes),
                "import-reward-axes");
        transitionRow = Controls.labelled("Transition axes", transitions);
        rewardRow = Controls.labelled("Reward axes", rewards);
        List.of(transitions, rewards).forEach(choice -> {
            choice.setPromptText("Choose…");
            choice.setPrefWidth(210);
        });
        arms.setAccessibleText("Arms found");
        arms.setPrefSize(170, 220);
        arms.setMinWidth(170);
        arms.getSelectionModel().selectedIndexProperty().addListener((property, before, now) -> showArm());
        preview.setFitToWidth(true);
        activeFirst = Controls.named(
                Controls.check("The first action is active", "Otherwise it is the passive one.", model::putActiveFirst),
                "import-active-first");
        Field costs = Controls.named(
                new Field(
                        "Action costs",
                        "The cost of each action, in the order of the files. The rest costs 0.",
                        text -> model.chooseCosts(ValueList.parse(text))),
                "import-costs");
        costs.setPromptText("as shown");
        costs.setPrefColumnCount(9);
        costRow = Controls.labelled("Action costs", costs);
        costComplaint = Field.complaints(new SimpleStringProperty(""), costs);
        model.outcome().addListener((property, before, now) -> refresh());
        refresh();
    }

    void show() {
        VBox lines = Controls.column(costComplaint, fixes, faults, notes);
        ScrollPane remarks = new ScrollPane(lines);
        remarks.setFitToWidth(true);
        remarks.minHeightProperty()
                .bind(Bindings.min(190, lines.heightProperty().add(6)));
        remarks.prefHeightProperty().bind(remarks.minHeightProperty());
        VBox content = Controls.column(
                heading,
                Controls.flow(transitionRow, rewardRow, costRow, activeFirst),
                Controls.growing(new HBox(12, arms, Controls.growing(preview))),
                remarks,
                settings);
        content.setPrefSize(700, 490);
        ButtonType add = new ButtonType("Add", ButtonBar.ButtonData.OK_DONE);
        ButtonType replace = new ButtonType("Replace all arms", ButtonBar.ButtonData.OTHER);
        Dialog<ButtonType> dialog = session.prompts().dialog("Import arms", content, add, replace, Prompts.cancel());
        ObservableValue<Boolean> unready = Bindings.createBooleanBinding(
                () -> model.busy().get() || model.outcome().get().result().isEmpty() || costComplaint.isVisible(),
                model.busy(),
                model.outcome(),
                costComplaint.visibleProperty());
        List.of(add, replace)
                .forEach(button -> dialog.getDialogPane()
                        .lookupButton(button)
                        .disableProperty()
                        .bind(unready));
        dialog.showAndWait()
                .filter(button -> !button.getButtonData().isCancelButton())
                .ifPresent(button -> model.apply(button.equals(replace)));
        model.close();
    }

    private void refresh() {
        ImportModel.Outcome outcome = model.outcome().get();
        List<String> names = outcome.result()
                .map(ProjectImport::project)
                .map(project -> IntStream.range(0, project.arms().size())
                        .mapToObj(project::armName)
                        .toList())
                .orElse(List.of());
        heading.setText(
                names.isEmpty()
                        ? outcome.transitions().shown().isPresent()
                                        && !outcome.rewards().hasAlternatives()
                                ? "No arms can be made yet."
                                : "Choose what the axes count."
                        : names.size() == 1 ? "One arm was found." : names.size() + " arms were found.");
        offer(transitions, transitionRow, outcome.transitions());
        offer(rewards, rewardRow, outcome.rewards());
        int selected = arms.getSelectionModel().getSelectedIndex();
        arms.getItems().setAll(names);
        arms.getSelectionModel().select(selected >= 0 && selected < names.size() ? selected : 0);
        showArm();
        faults.setText(listed(outcome.faults(), 2)
                + (names.isEmpty() || outcome.faults().isEmpty()
                        ? ""
                        : "\nThe arms can be added as they are, and mended in the editor."));

        notes.setText(listed(outcome.result().map(ProjectImport::notes).orElse(List.of()), MOST_LINES));
        showFixes(outcome.result());
        String taken = model.settings().isEmpty() ? "" : "Replace all arms also takes " + model.settings() + ". ";
        settings.setText(
                model.bringsBudget()
                        ? taken + "With these arms, the project has a budget in place of K."
                        : taken.isEmpty() ? "" : taken + "Add keeps the project's settings.");
        Controls.show(costRow, model.hasActions());
        Controls.show(activeFirst, model.hasPair());
        Controls.show(arms, !names.isEmpty());
    }

    private static void offer(DropDown<ArrayAxes> choice, Node row, AxesChoice axes) {
        Controls.show(row, axes.hasAlternatives());
        axes.shown()
                .ifPresentOrElse(
                        taken -> choice.display(axes.options(), taken), () -> choice.displayNoneOf(axes.options()));
    }

    private void showArm() {
        int entry = arms.getSelectionModel().getSelectedIndex();
        preview.setContent(model.outcome()
                .get()
                .result()
                .map(result -> result.project().arms())
                .filter(found -> entry >= 0 && entry < found.size())
                .map(found -> ArmPreview.of(found.get(entry)))
                .orElse(null));
    }

    /** An accepted fix is offered no more, but its box must stay so that it can be unticked. */
    private void showFixes(Optional<ProjectImport> result) {
        Map<Mistake, List<String>> offers = new EnumMap<>(Mistake.class);
        result.ifPresent(found -> found.offers()
                .forEach(offer -> offers.computeIfAbsent(offer.fix().mistake(), mistake -> new ArrayList<>())
                        .add(found.project().armName(offer.entry()) + ": "
                                + offer.fix().description())));
        boxes.keySet().removeIf(mistake -> !offers.containsKey(mistake) && !model.accepts(mistake));
        offers.forEach((mistake, descriptions) ->
                boxes.computeIfAbsent(mistake, this::box).setText(listed(descriptions, 2)));
        Controls.arrange(fixes, List.copyOf(boxes.values()));
        Controls.show(fixes, !boxes.isEmpty());
    }

    private CheckBox box(Mistake mistake) {
        CheckBox box =
                Controls.check("", "Tick to apply this fix while importing.", ticked -> model.accept(mistake, ticked));
        box.setWrapText(true);
        box.setMinSize(0, Region.USE_PREF_SIZE);
        return Controls.styled(box, "import-fix");
    }

    private static String listed(List<String> lines, int most) {
        return lines.stream().limit(most).collect(Collectors.joining("\n"))
                + (lines.size() > most ? "\nand " + (lines.size() - most) + " more" : "");
    }
}
