package whittle.ui.export;

import java.util.List;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import whittle.figure.draw.Figure;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Jobs;
import whittle.ui.core.Session;

/** A figure that opens beside the main window, under the controls that it follows. It is made in the background. */
public final class FigureWindow {
    private final Session session;
    private final JobSlot making;
    private final FigurePreview preview;
    private final ObjectProperty<Optional<Figure>> figure = new SimpleObjectProperty<>(Optional.empty());
    private final StringProperty failure = new SimpleStringProperty("");

    public FigureWindow(Session session) {
        this.session = session;
        making = session.newJobSlot();
        preview = new FigurePreview(session);
    }

    /** The old picture stays, faded, until the new one is there. */
    public void draw(String title, Jobs.Work<Figure> maker) {
        failure.set("");
        making.start(
                title,
                maker,
                made -> {
                    figure.set(Optional.of(made));
                    preview.show(made);
                },
                failed -> {
                    figure.set(Optional.empty());
                    preview.clear();
                    failure.set(failed.message());
                });
    }

    public void show(String title, ObservableValue<String> explanation, List<Node> controls, Field... fields) {
        Exports exports = new Exports(session);
        Node tools = exports.figureTools(figure);
        tools.disableProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> figure.get().isEmpty() || making.busy().get(), figure, making.busy()));
        Region picture = Controls.named(Controls.growing(preview.root()), "figure-picture");
        picture.opacityProperty().bind(Bindings.when(making.busy()).then(0.4).otherwise(1));
        picture.setAccessibleText(title);
        Label hint = Controls.hint("");
        hint.textProperty().bind(explanation);
        HBox top = Controls.styled(Controls.row(controls.toArray(Node[]::new)), "wide");
        top.getChildren().addAll(Controls.spacer(), tools);
        VBox content =
                Controls.column(top, hint, Controls.named(Field.complaints(failure, fields), "figure-fault"), picture);
        content.setPrefSize(820, 520);
        session.prompts().show(title, content).setOnHidden(event -> making.abandon());
    }
}
