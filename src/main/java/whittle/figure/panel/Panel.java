package whittle.figure.panel;

import whittle.figure.draw.Figure;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Look;
import whittle.figure.draw.Style;

/** One figure among several, with its author's choices. The title follows its letter. */
public record Panel(Figure figure, Labels labels, Look look) {
    Panel with(Figure other) {
        return new Panel(other, labels, look);
    }

    Panel with(Look other) {
        return new Panel(figure, labels, other);
    }

    /** In the colours and font of the whole page. */
    public Style style(Style page) {
        return new Style(page.palette(), page.font(), labels.withTitle(""), look);
    }
}
