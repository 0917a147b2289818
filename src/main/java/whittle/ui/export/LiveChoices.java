package whittle.ui.export;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.WeakChangeListener;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Look;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Style;
import whittle.figure.page.PageChoices;
import whittle.model.InvalidInputException;
import whittle.model.Project;
import whittle.model.settings.FigureOption;
import whittle.ui.control.Controls;
import whittle.ui.core.JobSlot;
import whittle.ui.core.ProblemText;
import whittle.ui.core.Session;

/**
 * Gives a picture on the screen its author's choices: labels, axes, legend, series and marks, but nothing of the page.
 * Choices that do not suit the picture any more are set aside, and a note says so.
 */
public final class LiveChoices {
    private final Session session;
    private final Runnable redraw;
    private final JobSlot preparing;
    private final Label note = Controls.styled(new Label(), "readout", "choices-note");
    private final ChangeListener<Object> choicesChanged;

    /**
     * A style with the choices.
     *
     * @param wanted has also those that must be computed first
     */
    public record Styled(Figure figure, Style style, Look wanted, String note) {}

    /** The picture is redrawn when the choices change. */
    public LiveChoices(Session session, Runnable redraw) {
        this.session = session;
        this.redraw = redraw;
        preparing = session.newJobSlot();
        choicesChanged = (property, before, now) -> redraw.run();
        session.document().figureChoices().addListener(new WeakChangeListener<>(choicesChanged));
        note.setMouseTransparent(true);
        note.visibleProperty().bind(note.textProperty().isNotEmpty());
        note.setMinWidth(0);
        StackPane.setAlignment(note, Pos.BOTTOM_LEFT);
    }

    /** Says what the choices leave out of the picture. It belongs over it. */
    public Node note() {
        return note;
    }

    /** Takes the present choices and theme. The function may then run in the background. */
    public Function<Figure, Styled> styler(double fontSize, double width, double height) {
        Project project = session.project();
        Palette palette = session.palette();
        return figure -> {
            PageChoices choices = PageChoices.saved(project, figure);
            Labels labels = choices.labels(figure.labels()).withTitle("");
            try {
                Look look = choices.look(figure).without(FigureOption.SERIF);
                Style style = Style.of(figure, palette, fontSize, labels, figure.prepared(look));
                if (!look.x().equals(Look.PLAIN.x()) || !look.y().equals(Look.PLAIN.y())) {
                    // Only laying it out shows whether a range or a scale leaves it anything.
                    figure.frame(width, height, style);
                }
                return new Styled(figure, style, look, leftOut(figure, look));
            } catch (InvalidInputException e) {
                return new Styled(
                        figure,
                        Style.of(figure, palette, fontSize, labels),
                        Look.PLAIN,
                        "Your choices in Export are not used. " + ProblemText.of(e));
            }
        };
    }

    private static String leftOut(Figure figure, Look look) {
        List<String> hidden =
                figure.seriesNames().stream().filter(look.hidden()::contains).toList();
        return Stream.of(
                        hidden.isEmpty() ? "" : "Hidden in Export: " + String.join(", ", hidden) + ".",
                        look.x().followsData() && look.y().followsData() ? "" : "Range set in Export.",
                        figure.omission(look))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** To be told of each picture once it is on the screen. What it still lacks is then computed, and it is drawn again. */
    public void shown(Styled styled) {
        note.setText(styled.note);
        if (styled.wanted.equals(styled.style.look())) {
            preparing.abandon();
        } else {
            preparing.start(
                    "Computing contour lines",
                    job -> {
                        styled.figure.prepare(styled.wanted, job);
                        return styled;
                    },
                    done -> redraw.run());
        }
    }

    public void clear() {
        note.setText("");
        preparing.abandon();
    }
}
