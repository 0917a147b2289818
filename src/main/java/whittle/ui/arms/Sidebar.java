package whittle.ui.arms;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Rectangle;
import org.kordamp.ikonli.feather.Feather;
import whittle.model.Project;
import whittle.ui.control.Controls;
import whittle.ui.core.Document;
import whittle.ui.core.Session;

/** The project at a glance: its arms, sliders, settings and kept work. */
public final class Sidebar {
    /** The search field appears when there are more entries than this. */
    private static final int MANY = 12;

    private static final double ROW_HEIGHT = 30;

    private final Session session;
    private final ScrollPane root;
    private final TextField search = Controls.named(
            Controls.explained(new TextField(), "Find an arm", "Show only the arms whose names have this text."),
            "find-arm");

    public Sidebar(Session session, Runnable addArm, Node sliders) {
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
        HBox heading = Controls.row(total, Controls.spacer(), tools);
        // With a scroll bar beside it, the row has no room for gaps.
        heading.setSpacing(0);
        entries.setTop(Controls.styled(new VBox(4, heading, search), "arm-tools"));
        Node kept = new KeptView(session).root();
        VBox sections = new VBox(entries, steadyUnder(kept, sliders), new ProblemSettings(session).root, kept);
        root = Controls.styled(new ScrollPane(Controls.styled(sections, "sections")), "sidebar");
        root.setFitToWidth(true);
        root.setFitToHeight(true);
        root.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    }

    public Node root() {
        return root;
    }

    /** Opening a kept item may select an arm with other sliders. They keep their room until the pointer leaves the items. */
    private static Node steadyUnder(Node kept, Node sliders) {
        VBox room = new VBox(sliders);
        Rectangle clip = new Rectangle();
        clip.widthProperty().bind(room.widthProperty());
        clip.heightProperty().bind(room.heightProperty());
        room.setClip(clip);
        kept.hoverProperty().addListener((property, before, over) -> {
            double height = over ? room.getHeight() : Region.USE_COMPUTED_SIZE;
            room.setMinHeight(height);
            room.setPrefHeight(height);
        });
        return room;
    }

    private ListView<Integer> list() {
        Document document = session.document();
        ListView<Integer> list = Controls.named(new ListView<>(), "arms");
        list.setAccessibleText("Arms");
        list.setFixedCellSize(ROW_HEIGHT);
        // The list is as long as its arms, and is the first to give way when room is short.
        document.onChange(() -> {
            int rows = Math.max(1, document.project().arms().size());
            list.setMinHeight(ROW_HEIGHT * Math.min(4, rows) + 2);
            list.setPrefHeight(ROW_HEIGHT * Math.min(2 * MANY, rows) + 2);
        });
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
}
