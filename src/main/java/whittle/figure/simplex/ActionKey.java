package whittle.figure.simplex;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Pen;
import whittle.figure.draw.Style;
import whittle.figure.draw.Symbols;
import whittle.model.Arm;
import whittle.model.Numbers;

/** The marks of the actions, which differ in shape as well as in colour, and the lines above a plot that name them. */
final class ActionKey {
    private static final double LINE_EMS = 1.4;
    private static final double MARK_EMS = 1.1;

    private final Style style;
    private final String lead;
    private final List<Entry> entries = new ArrayList<>();

    /** The place is that of its mark, from the start of the first line. */
    private record Entry(String name, Point2D place) {}

    /** Without a price, it names only the actions. */
    ActionKey(Arm arm, OptionalDouble price, Style style, double width) {
        this.style = style;
        double em = style.em();
        lead = price.isEmpty() ? "" : "Best at price λ = " + Numbers.significant(price.getAsDouble(), 4) + ":";
        double x = Pen.width(lead, style.small()) + (lead.isEmpty() ? 0 : 0.7 * em);
        double y = 0;
        for (int action = 0; action < arm.actionCount(); action++) {
            String name = Pen.fitted(arm.actionName(action), style.small(), Math.min(14 * em, width - 2 * em));
            double length = MARK_EMS * em + Pen.width(name, style.small());
            if (x > 0 && x + length > width) {
                x = 0;
                y += LINE_EMS * em;
            }
            entries.add(new Entry(name, new Point2D.Double(x, y)));
            x += length + 0.9 * em;
        }
    }

    double height() {
        return entries.get(entries.size() - 1).place.getY() + LINE_EMS * style.em();
    }

    void draw(Pen pen, double x, double y) {
        double em = style.em();
        pen.tick(lead, x, y, 0);
        for (int action = 0; action < entries.size(); action++) {
            Point2D place = entries.get(action).place;
            drawMark(pen, action, x + place.getX() + 0.4 * em, y + place.getY(), 0.3 * em);
            pen.tick(entries.get(action).name, x + place.getX() + MARK_EMS * em, y + place.getY(), 0);
        }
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
