package whittle.ui.export;

import javafx.embed.swing.SwingFXUtils;
import javafx.scene.image.ImageView;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Raster;
import whittle.figure.draw.Style;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** A figure without its title, only to be looked at. It is drawn in the background, at the size of its pane. */
public final class FigurePreview {
    private final Session session;
    private final JobSlot drawing;
    private final ImageView picture = new ImageView();
    private final Pane root = new Pane(picture);
    private @Nullable Figure figure;

    public FigurePreview(Session session) {
        this.session = session;
        drawing = session.newJobSlot();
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
        Labels labels = shown.labels();
        Style style = Style.of(
                shown,
                session.palette(),
                Session.FONT_SIZE - 1,
                new Labels("", labels.x(), labels.y(), labels.scale()));
        drawing.start(
                "",
                job -> SwingFXUtils.toFXImage(
                        Raster.of(width, height, scale, g -> shown.draw(g, width, height, style)), null),
                image -> {
                    picture.setImage(image);
                    picture.setFitWidth(width);
                    picture.setFitHeight(height);
                });
    }
}
