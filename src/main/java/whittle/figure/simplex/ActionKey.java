package whittle.figure.simplex;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Pen;
import whittle.figure.draw.Style;
import whittle.figure.draw.Symbols;
import whittle.model.Arm;
import whittle.model.Numbers;
import whittle.model.settings.FigureOption;

/** The marks of the actions, which differ in shape as well as in colour, and the lines above a plot that name them. */
final class ActionKey {
    private static final double LINE_EMS = 1.4;

    private final Style style;
    private final boolean marks;
    private final boolean lines;
    private final String lead;
    private final List<Entry> entries = new ArrayList<>();

    /** The place is that of its picture, from the start of the first line. */
    private record Entry(int action, String name, Point2D place) {}

    /** The figure is coloured by action, or has a line for each step, or both. */
    ActionKey(BeliefFigure figure, Style style, double width) {
        this.style = style;
        marks = figure.shading().isByAction();
        lines = figure.isCurve();
        Arm arm = figure.arm().arm();
        double em = style.em();
        lead = marks && figure.shows(FigureOption.CAPTION, style.look())
                ? "Best at price λ = "
                        + Numbers.significant(figure.emphasis().subsidy().orElseThrow(), 4) + ":"
                : "";
        double x = Pen.width(lead, style.small()) + (lead.isEmpty() ? 0 : 0.7 * em);
        double y = 0;
        for (int action = marks ? 0 : 1; action < arm.actionCount(); action++) {
            String name = Pen.fitted(arm.actionName(action), style.small(), Math.min(14 * em, width - 3 * em));
            double length = picture(action) + 0.3 * em + Pen.width(name, style.small());
            if (x > 0 && x + length > width) {
                x = 0;
                y += LINE_EMS * em;
            }
            entries.add(new Entry(action, name, new Point2D.Double(x, y)));
            x += length + 0.8 * em;
        }
    }

    private double picture(int action) {
        return (lines && action > 0 ? 1.9 : 0.8) * style.em();
    }

    double height() {
        return entries.get(entries.size() - 1).place.getY() + LINE_EMS * style.em();
    }

    void draw(Pen pen, double left, double top) {
        double em = style.em();
        pen.tick(lead, left, top, 0);
        for (Entry entry : entries) {
            double x = left + entry.place.getX();
            double y = top + entry.place.getY();
            double length = picture(entry.action);
            if (lines && entry.action > 0) {
                drawLine(pen, entry.action, new Line2D.Double(x, y, x + length, y));
            }
            if (marks) {
                drawMark(pen, entry.action, x + length / 2, y, 0.3 * em);
            }
            pen.tick(entry.name, x + length + 0.3 * em, y, 0);
        }
    }

    static void drawLine(Pen pen, int action, Shape line) {
        pen.stroke(line, colour(pen.style().palette(), action), 0.1, Palette.dashes(Palette.actionSlot(action)));
    }

    /** The rest is pale, so that the eye goes to where something is done. */
    static Color colour(Palette palette, int action) {
        return action == 0
                ? Palette.mix(palette.muted(), palette.background(), 0.45)
                : palette.series(Palette.actionSlot(action));
    }

    /** In grey the rest is a ring, since a pale dot would be taken for another action. */
    static void drawMark(Pen pen, int action, double x, double y, double radius) {
        Palette palette = pen.style().palette();
        if (action == 0 && palette == Palette.GREY) {
            Shape ring = Pen.circle(x, y, Math.max(radius, 0.13 * pen.style().em()));
            pen.fill(ring, palette.background());
            pen.stroke(ring, palette.muted(), 0.03);
        } else {
            Shape mark = Symbols.of(action == 0 ? 0 : Palette.actionSlot(action), radius);
            pen.fill(AffineTransform.getTranslateInstance(x, y).createTransformedShape(mark), colour(palette, action));
        }
    }
}
