package whittle.ui.export;

import java.util.Map;
import java.util.function.Function;
import javafx.embed.swing.SwingFXUtils;
import javafx.scene.image.ImageView;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Raster;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** A figure without its title, only to be looked at. It is drawn in the background, at the size of its pane. */
public final class FigurePreview {

    private final JobSlot drawing;
    private final ImageView picture = new ImageView();
    private final StackPane root = new StackPane(picture);
    private final LiveChoices choices;
    private @Nullable Figure figure;

    public FigurePreview(Session session) {

        drawing = session.newJobSlot();
        choices = new LiveChoices(session, this::redraw);
        root.getChildren().add(choices.note());
        root.setMinSize(0, 0);
        picture.setManaged(false);
        root.setPrefSize(0, 0);
        root.layoutBoundsProperty().addListener((property, before, now) -> redraw());
    }

    public Region root() {
        return root;
    }

    public void clear() {
        figure = null;
        drawing.abandon();
        choices.clear();
        picture.setImage(null);
    }

    public void show(Figure next) {
        figure = next;
        redraw();
    }

    private void redraw() {
        Figure shown = figure;
        double width = root.getWidth();
        double height = root.getHeight();
        if (shown == null || width < 20 || height < 20 || root.getScene() == null) {
            return;
        }
        double scale = root.getScene().getWindow().getOutputScaleX();
        Function<Figure, LiveChoices.Styled> styler = choices.styler(Session.FONT_SIZE - 1, width, height);
        drawing.start(
                "",
                job -> {
                    LiveChoices.Styled styled = styler.apply(shown);
                    return Map.entry(
                            styled,
                            SwingFXUtils.toFXImage(
                                    Raster.of(width, height, scale, g -> shown.draw(g, width, height, styled.style())),
                                    null));
                },
                drawn -> {
                    choices.shown(drawn.getKey());
                    picture.setImage(drawn.getValue());

                    picture.setFitWidth(width);
                    picture.setFitHeight(height);
                });
    }
}
