package whittle.figure.draw;

import java.awt.Font;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.List;
import whittle.io.latex.LineBreaks;

/** A title or a label, broken into lines. What three lines cannot hold is cut off, and an export then says so. */
public record TextBlock(List<String> lines, Font font) {
    private static final int MOST_LINES = 3;
    private static final double LINE_EMS = 1.25;

    /** A blank text has no lines. */
    public static TextBlock of(String typed, Font font, double room) {
        String text = Pen.printable(typed);
        if (text.isBlank() || Pen.width(text, font) <= room) {
            return new TextBlock(text.isBlank() ? List.of() : List.of(text), font);
        }
        LineBreaks breaks = new LineBreaks(line -> Pen.width(line, font));
        List<String> lines = new ArrayList<>(breaks.lines(text, room, room));
        if (lines.size() > MOST_LINES) {
            List<String> rest = lines.subList(MOST_LINES - 1, lines.size());
            String last = String.join(" ", rest);
            rest.clear();
            lines.add(last);
        } else {
            // Lines of about one length, so that the last is not a single word.
            List<String> even = breaks.lines(text, Math.min(room, 1.2 * Pen.width(text, font) / lines.size()), room);
            lines = even.size() == lines.size() ? even : lines;
        }
        return new TextBlock(
                lines.stream().map(line -> Pen.fitted(line, font, room)).toList(), font);
    }

    /** The title of a page of this width. */
    public static TextBlock title(Style style, double width) {
        return of(style.labels().title(), style.heading(), width - style.em());
    }

    /** The room that it takes, given what one line would take with its margins. */
    public double height(double ofOneLine) {
        return lines.isEmpty() ? 0 : ofOneLine + further();
    }

    /** The height of the lines after the first. */
    public double further() {
        return Math.max(0, lines.size() - 1) * LINE_EMS * font.getSize2D();
    }

    /** With the first line centred on y, and the given share of each line to the left of x. */
    public void draw(Pen pen, double x, double y, double align) {
        for (int k = 0; k < lines.size(); k++) {
            pen.text(lines.get(k), font, pen.style().palette().text(), x, y + k * LINE_EMS * font.getSize2D(), align);
        }
    }

    /** At the top of a page of this width. */
    public void drawAsTitle(Pen pen, double width) {
        draw(pen, width / 2, 1.1 * pen.style().em(), 0.5);
    }

    /** Read from below, with the first line centred on a point. */
    public void drawUpright(Pen pen, double x, double y) {
        AffineTransform before = pen.g().getTransform();
        pen.g().rotate(-Math.PI / 2, x, y);
        draw(pen, x, y, 0.5);
        pen.g().setTransform(before);
    }
}
