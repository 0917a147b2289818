package whittle.ui.arms;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import whittle.model.Activation;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Project;
import whittle.model.Projection;
import whittle.model.settings.Settings;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.core.Document;
import whittle.ui.core.Session;
import whittle.ui.core.SettingFields;

/** The list of arms above the settings of the project and of its indices. */
public final class Sidebar {
    /** The search field appears when there are more entries than this. */
    private static final int MANY = 12;

    private final Session session;
    private final VBox root;
    private final TextField search = Controls.named(
            Controls.explained(new TextField(), "Find an arm", "Show only the arms whose names have this text."),
            "find-arm");

    public Sidebar(Session session, Runnable addArm) {
        this.session = session;
        ArmList arms = new ArmList(session.document());
        Label total = Controls.styled(new Label(), "section");
        search.setMinWidth(0);
        session.document().onChange(() -> {
            int count = session.project().armCount();
            total.setText(count < 100 ? "ARMS · " + count : count < 1000 ? "N = " + count : "ARMS");
            search.setPromptText(String.format(
                    Locale.ROOT, "Find among %,d", session.project().arms().size()));
            Controls.show(search, session.project().arms().size() > MANY);
        });
        HBox tools = new HBox(
                Controls.named(Controls.button(Feather.PLUS, "Add an arm", addArm), "add-arm"),
                Controls.named(
                        Controls.button(Feather.COPY, "Duplicate the selected arms", arms::duplicate), "duplicate-arm"),
                Controls.button(Feather.ARROW_UP, "Move this arm up", () -> arms.move(-1)),
                Controls.button(Feather.ARROW_DOWN, "Move this arm down", () -> arms.move(1)),
                Controls.named(
                        Controls.button(Feather.TRASH_2, "Remove the selected arms", arms::remove), "remove-arm"));
        // The list is added first. The toolkit gives the first control the focus whenever nothing else has it, and on a
        // button a stray Enter would change the project.
        BorderPane entries = new BorderPane(list());
        entries.setTop(
                Controls.styled(new VBox(4, Controls.row(total, Controls.spacer(), tools), search), "arm-tools"));
        root = Controls.styled(
                Controls.column(Controls.growing(entries), settings(), new KeptView(session).root()), "sidebar");
    }

    public Node root() {
        return root;
    }

    private ListView<Integer> list() {
        Document document = session.document();
        ListView<Integer> list = Controls.named(new ListView<>(), "arms");
        list.setAccessibleText("Arms");
        list.setMinHeight(70);
        list.setPrefHeight(70);
        // What is being typed belongs to the arm that is selected until this click.
        list.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> list.requestFocus());
        list.setCellFactory(view -> new ArmCell(session));
        list.addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.DELETE && !list.getSelectionModel().isEmpty()) {
                new ArmList(document).remove();
            }
        });
        list.setPlaceholder(Controls.hint("No arms."));
        ArmSelection selection = new ArmSelection(document, list.getSelectionModel(), list.getItems(), list::scrollTo);
        int[] count = {0};
        document.onChange(() -> {
            // An arm that is added must not be hidden by the search.
            if (count[0] != document.project().arms().size()) {
                count[0] = document.project().arms().size();
                search.clear();
            }
            selection.show(found());
        });
        search.textProperty().addListener((property, before, now) -> selection.show(found()));
        search.setOnAction(event -> list.getItems().stream().findFirst().ifPresent(document::select));
        return list;
    }

    private List<Integer> found() {
        Project project = session.project();
        String wanted = search.getText().strip().toLowerCase(Locale.ROOT);
        return IntStream.range(0, project.arms().size())
                .filter(entry -> wanted.isEmpty()
                        || project.armName(entry).toLowerCase(Locale.ROOT).contains(wanted))
                .boxed()
                .toList();
    }

    private Node settings() {
        Document document = session.document();
        SettingFields fields = new SettingFields(session);
        Field accuracy = fields.field(Settings.ACCURACY);
        GridPane form = Controls.form(
                fields.field(Settings.DISCOUNT),
                fields.field(Settings.ACTIVE_ARMS),
                fields.choice(Settings.ACTIVATION, Activation.class),
                accuracy,
                fields.field(Settings.DEPTH),
                fields.field(Settings.EPSILON),
                fields.field(Settings.MAX_BELIEFS),
                fields.choice(Settings.METHOD, IndexMethod.class),
                fields.choice(Settings.PROJECTION, Projection.class));
        Button standard = preset("Default", "The true arm's indices, at up to 2,000 beliefs.", IndexSettings.DEFAULT);
        Button published = preset(
                "As published",
                "The paper's approximation: nearest, T = 6, ε = 0.001, and no limit on the beliefs.",
                IndexSettings.AS_PUBLISHED);
        document.onChange(fields::follow);
        // The field stays enabled while its value is invalid, so that it can be corrected under any method.
        document.onChange(() ->
                accuracy.setDisable(!document.project().index().withAccuracy(1).asksForTrueArm()
                        && Settings.ACCURACY.problem(document.project()).isEmpty()));
        return Controls.column(
                Controls.styled(new Label("SETTINGS"), "section"),
                form,
                fields.complaints(),
                Controls.row(standard, published));
    }

    private Button preset(String name, String help, IndexSettings settings) {
        Button button =
                Controls.growing(Controls.button(name, help, () -> editIndex(name + " settings", index -> settings)));
        button.setMaxWidth(Double.MAX_VALUE);
        return button;
    }

    private void editIndex(String name, UnaryOperator<IndexSettings> change) {
        session.document().edit(name, project -> project.withIndex(change.apply(project.index())));
    }
}
