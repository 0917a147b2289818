package whittle.ui.gallery;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.control.cell.TextFieldListCell;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import whittle.io.text.NumberText;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.model.family.Family;
import whittle.model.family.FamilyRequest;
import whittle.model.family.Gallery;
import whittle.model.settings.NumberParameter;
import whittle.ui.control.Controls;
import whittle.ui.control.Prompts;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** File, New from model: a family, its parameters or their ranges, and the number of arms. */
public final class GalleryDialog {
    private final Session session;
    private final ListView<Family> families =
            Controls.named(new ListView<>(FXCollections.observableArrayList(Gallery.ALL)), "families");
    private final Label description = Controls.paragraph("");
    private final GridPane form = Controls.styled(new GridPane(), "form");
    private final Map<NumberParameter, List<TextField>> fields = new LinkedHashMap<>();
    private final TextField arms = field("Arms", "How many arms to make. K keeps its share of them.", "model-arms");
    private final TextField seed = field("Seed", "The same seed draws the same arms.", "model-seed");
    private final Label failure = Controls.named(Controls.complaint(), "model-failure");
    private final CheckBox drawn = Controls.named(
            Controls.check(
                    "Draw each arm from ranges",
                    "Give every arm parameters of its own, uniform between the two numbers.",
                    on -> failure.setText("")),
            "model-drawn");

    public GalleryDialog(Session session) {
        this.session = session;
        families.setAccessibleText("Models");
        families.setCellFactory(TextFieldListCell.forListView(Controls.converter(Family::label)));
        families.setMinWidth(262);
        families.setFixedCellSize(30);
        families.getSelectionModel().selectedItemProperty().addListener((property, before, family) -> {
            if (family != null) {
                show(family);
            }
        });
        families.getSelectionModel().selectFirst();
        seed.setText("1");
    }

    /**
     * Shows the gallery, and makes what is chosen.
     *
     * @param begin replaces the open project
     */
    public void show(Consumer<Project> begin) {
        VBox details = Controls.column(
                description,
                form,
                Controls.shownWhen(
                        drawn,
                        families.getSelectionModel()
                                .selectedItemProperty()
                                .map(family -> !family.knobs().isEmpty())),
                failure);
        HBox content = Controls.styled(new HBox(families, Controls.growing(details)), "wide");
        content.setPrefSize(720, 360);
        ButtonType create = new ButtonType("New project", ButtonBar.ButtonData.OK_DONE);
        ButtonType add = new ButtonType("Add to this project", ButtonBar.ButtonData.OTHER);
        ButtonType cancel = Prompts.cancel();
        Dialog<ButtonType> dialog = session.prompts().dialog("New from model", content, create, add, cancel);
        JobSlot work = session.latest();
        Map.<ButtonType, Consumer<Project>>of(create, begin, add, this::add)
                .forEach((button, use) -> Prompts.keepOpen(dialog, button, () -> {
                    try {
                        FamilyRequest order = order();
                        work.start(
                                "Making the arms",
                                job -> order.project(),
                                made -> {
                                    dialog.close();
                                    use.accept(made);
                                },
                                failed -> failure.setText(failed.message()));
                    } catch (InvalidInputException e) {
                        failure.setText(e.getMessage());
                    }
                }));
        // A list keeps these keys to itself.
        families.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER || event.getCode() == KeyCode.ESCAPE) {
                event.consume();
                ((Button) dialog.getDialogPane().lookupButton(event.getCode() == KeyCode.ENTER ? create : cancel))
                        .fire();
            }
        });
        dialog.setOnHidden(event -> work.abandon());
        dialog.show();
        Platform.runLater(families::requestFocus);
    }

    private void add(Project made) {
        session.document()
                .edit(
                        "Add " + made.name(),
                        project -> project.withArms(Stream.concat(project.arms().stream(), made.arms().stream())
                                .toList()),
                        session.project().arms().size());
    }

    private static TextField field(String name, String help, String id) {
        TextField field = Controls.named(Controls.explained(new TextField(), name, help), id);
        field.setPrefColumnCount(5);
        return field;
    }

    private void show(Family family) {
        description.setText(family.description());
        failure.setText("");
        fields.clear();
        form.getChildren().clear();
        for (NumberParameter knob : family.knobs()) {
            String help =
                    knob.help() + " From " + Numbers.exact(knob.least()) + " to " + Numbers.exact(knob.most()) + ".";
            TextField low = field(knob.label(), help, "model-" + knob.key());
            TextField high = field(knob.label() + ", at most", help, "model-" + knob.key() + "-to");
            low.setText(Numbers.exact(knob.standard()));
            high.setPromptText("fixed");
            fields.put(knob, List.of(low, high));
            form.addRow(
                    fields.size() - 1,
                    Controls.label(knob.label()),
                    low,
                    Controls.shownWhen(Controls.labelled("to", high), drawn.selectedProperty()));
        }
        arms.setText(String.valueOf(family.project(Map.of()).armCount()));
        form.addRow(fields.size(), Controls.label("Arms"), arms);
        if (!fields.isEmpty()) {
            form.add(Controls.shownWhen(Controls.labelled("Seed", seed), drawn.selectedProperty()), 2, fields.size());
        }
    }

    private FamilyRequest order() {
        Map<String, FamilyRequest.Range> ranges = new LinkedHashMap<>();
        fields.forEach((knob, ends) -> {
            TextField high =
                    ends.get(drawn.isSelected() && !ends.get(1).getText().isBlank() ? 1 : 0);
            ranges.put(
                    knob.key(),
                    new FamilyRequest.Range(number(ends.get(0), knob::require), number(high, knob::require)));
        });
        return new FamilyRequest(
                families.getSelectionModel().getSelectedItem(),
                ranges,
                OptionalInt.of((int) number(arms, GalleryDialog::whole)),
                drawn.isSelected() ? (long) number(seed, GalleryDialog::whole) : 1);
    }

    private static double whole(double number) {
        if (number != (int) number) {
            throw new InvalidInputException("enter a whole number, up to " + Integer.MAX_VALUE);
        }
        return number;
    }

    private static double number(TextField field, DoubleUnaryOperator check) {
        try {
            return check.applyAsDouble(NumberText.parse(field.getText()));
        } catch (InvalidInputException e) {
            field.requestFocus();
            throw new InvalidInputException(field.getAccessibleText() + ": " + e.getMessage(), e);
        }
    }
}
