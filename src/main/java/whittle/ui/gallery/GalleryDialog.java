package whittle.ui.gallery;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.scene.Node;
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
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.model.family.Family;
import whittle.model.family.Gallery;
import whittle.model.settings.NumberParameter;
import whittle.ui.beliefs.BeliefsModel;
import whittle.ui.beliefs.VerdictBar;
import whittle.ui.control.Controls;
import whittle.ui.control.Prompts;
import whittle.ui.core.Session;

/** File, New from model: a family, its parameters or their ranges, and the number of arms, beside the picture of the first arm. */
public final class GalleryDialog {
    private final Session session;
    private final ListView<Family> families =
            Controls.named(new ListView<>(FXCollections.observableArrayList(Gallery.ALL)), "families");
    private final Label description = Controls.paragraph("");
    private final GridPane form = Controls.styled(new GridPane(), "form");
    private final GalleryModel model;
    private final Map<GalleryModel.Input, TextField> fields = new HashMap<>();
    private final Label failure = Controls.named(Controls.complaint(), "model-failure");
    private final TextField arms;
    private final TextField seed;
    private final CheckBox drawn;

    public GalleryDialog(Session session) {
        this.session = session;
        model = new GalleryModel(session);
        arms = field(model.arms, "How many arms to make. K, or the budget, keeps its share of them.", "model-arms");
        seed = field(model.seed, "The same seed draws the same arms.", "model-seed");
        drawn = Controls.named(
                Controls.check(
                        "Draw each arm from ranges",
                        "Give every arm parameters of its own, uniform between the two numbers.",
                        on -> model.failure.set("")),
                "model-drawn");
        model.drawn.bind(drawn.selectedProperty());
        failure.textProperty().bind(model.failure);
        families.setAccessibleText("Models");
        families.setCellFactory(TextFieldListCell.forListView(Controls.converter(Family::label)));
        families.setMinWidth(250);
        families.setPrefWidth(250);
        families.setFixedCellSize(30);
        families.getSelectionModel().selectedItemProperty().addListener((property, before, family) -> {
            if (family != null) {
                show(family);
            }
        });
        families.getSelectionModel().selectFirst();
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
                                .map(family -> !family.parameters().isEmpty())),
                failure);
        HBox content = Controls.styled(new HBox(families, details, Controls.growing(preview())), "wide");
        details.setMinWidth(330);
        details.setPrefWidth(330);
        content.setPrefWidth(960);
        content.setMinHeight(380);
        ButtonType create = new ButtonType("New project", ButtonBar.ButtonData.OK_DONE);
        ButtonType add = new ButtonType("Add to this project", ButtonBar.ButtonData.OTHER);
        ButtonType cancel = Prompts.cancel();
        Dialog<ButtonType> dialog = session.prompts().dialog("New from model", content, create, add, cancel);
        Map.<ButtonType, Consumer<Project>>of(create, begin, add, model::add)
                .forEach((button, use) -> Prompts.keepOpen(
                        dialog,
                        button,
                        () -> model.make(
                                made -> {
                                    dialog.close();
                                    use.accept(made);
                                },
                                wrong -> Objects.requireNonNull(fields.get(wrong))
                                        .requestFocus())));
        // A list would consume Enter and Escape, so they are passed on to the dialog's buttons.
        families.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER || event.getCode() == KeyCode.ESCAPE) {
                event.consume();
                ((Button) dialog.getDialogPane().lookupButton(event.getCode() == KeyCode.ENTER ? create : cancel))
                        .fire();
            }
        });
        dialog.setOnHidden(event -> model.close());
        dialog.show();
        Platform.runLater(families::requestFocus);
    }

    private Node preview() {
        StackPane pane = new StackPane(new VerdictBar(model.preview, new BeliefsModel(model.preview)).preview());
        pane.setMinWidth(0);
        pane.setPrefWidth(0);
        return Controls.named(pane, "model-preview");
    }

    private TextField field(GalleryModel.Input input, String help, String id) {
        TextField field = Controls.named(Controls.explained(new TextField(), input.name(), help), id);
        field.setPrefColumnCount(5);
        field.textProperty().bindBidirectional(input.text());
        fields.put(input, field);
        return field;
    }

    private void show(Family family) {
        description.setText(family.description());
        form.getChildren().clear();
        List<GalleryModel.Row> rows = model.choose(family);
        for (GalleryModel.Row row : rows) {
            NumberParameter parameter = row.parameter();
            String help = parameter.help() + " From " + Numbers.exact(parameter.least()) + " to "
                    + Numbers.exact(parameter.most()) + ".";
            TextField high = field(row.high(), help, "model-" + parameter.key() + "-to");
            high.setPromptText("fixed");
            form.addRow(
                    rows.indexOf(row),
                    Controls.label(parameter.label()),
                    field(row.low(), help, "model-" + parameter.key()),
                    Controls.shownWhen(Controls.labelled("to", high), drawn.selectedProperty()));
        }
        form.addRow(rows.size(), Controls.label("Arms"), arms);
        if (!rows.isEmpty()) {
            form.add(Controls.shownWhen(Controls.labelled("Seed", seed), drawn.selectedProperty()), 2, rows.size());
        }
    }
}
