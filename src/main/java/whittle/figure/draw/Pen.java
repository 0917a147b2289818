package whittle.figure.draw;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import whittle.io.latex.Maths;
import whittle.model.Numbers;

/** Draws text, lines and ticks on a Graphics2D, in the colours and sizes of a {@link Style}. Text may hold maths. */
public record Pen(Graphics2D g, Style style) {
    private static final FontRenderContext MEASURE = new FontRenderContext(null, true, true);

    /** Without what XML cannot hold: control characters, U+FFFE, U+FFFF and halves of a surrogate pair. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cntrl}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    }

    public static double width(String text, Font font) {
        return Maths.mayBeIn(text) ? Typesetter.width(text, font) : plainWidth(text, font);
    }

    static double plainWidth(String text, Font font) {
        return font.getStringBounds(text, MEASURE).getWidth();
    }

    /** Shortened with an ellipsis if it is wider than the room. */
    public static String fitted(String text, Font font, double room) {
        if (text.isEmpty() || width(text, font) <= room) {
            return text;
        }
        List<String> units = Maths.units(text);
        String shown = text;
        for (int kept = Math.min(200, units.size()) - 1; kept > 0 && width(shown, font) > room; kept--) {
            shown = String.join("", units.subList(0, kept)) + "…";
        }
        // A formula is never cut. If the first is too wide by itself, its plain form is.
        String plain = Maths.plain(text).replace("$", "\\$");
        return width(shown, font) > room && units.get(0).startsWith("$") ? fitted(plain, font, room) : shown;
    }

    /** Cut in the middle, since the number at its end is what tells like names apart. */
    public static String fittedName(String name, Font font, double room) {
        String tail = name.substring(Math.max(0, name.lastIndexOf(' ')));
        if (width(name, font) <= room || tail.length() > 7 || tail.equals(name) || Maths.mayBeIn(tail)) {
            return fitted(name, font, room);
        }
        String both = fitted(name.substring(0, name.length() - tail.length()), font, room - width(tail, font)) + tail;
        return width(both, font) <= room ? both : fitted(tail.strip(), font, room);
    }

    /** Draws text centred on y, with the given share of its width to the left of x. */
    public void text(String text, Font font, Color colour, double x, double y, double align) {
        if (!text.isBlank()) {
            g.setFont(font);
            g.setColor(colour);
            write(g, printable(text), x, y + 0.36 * font.getSize2D(), align);
        }
    }

    /** Draws a label on a baseline, in the current font and colour. */
    static void write(Graphics2D g, String text, double x, double baseline, double align) {
        double left = x - align * width(text, g.getFont());
        if (g instanceof Recording recording) {
            recording.text(text, x, baseline, align);
        } else if (Maths.mayBeIn(text)) {
            Typesetter.draw(g, text, left, baseline);
        } else {
            g.drawString(text, (float) left, (float) baseline);
        }
    }

    public void label(String text, double x, double y, double align) {
        text(text, style.font(), style.palette().text(), x, y, align);
    }

    public void tick(String text, double x, double y, double align) {
        text(text, style.small(), style.palette().text(), x, y, align);
    }

    /** Small text on a patch of the ground colour, for use over data. */
    public void tag(String text, double x, double y, double align) {
        if (text.isEmpty()) {
            return;
        }
        double width = width(text, style.small());
        double em = style.em();
        fill(
                new Rectangle2D.Double(x - align * width - 0.15 * em, y - 0.55 * em, width + 0.3 * em, 1.1 * em),
                Palette.translucent(style.palette().background(), 0.8));
        tick(text, x, y, align);
    }

    public void stroke(Shape shape, Color colour, double ems, float... dashes) {
        g.setColor(colour);
        g.setStroke(style.line(ems, dashes));
        g.draw(shape);
    }

    public void fill(Shape shape, Color colour) {
        g.setColor(colour);
        g.fill(shape);
    }

    public static Shape circle(double x, double y, double radius) {
        return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    }

    /** Round numbers within a range, at most about as many as asked for, each with its text. */
    public static Map<Double, String> ticks(double low, double high, double count) {
        double rough = (high - low) / Math.max(2, count);
        double unit = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = unit * (rough > 5 * unit ? 10 : rough > 2 * unit ? 5 : rough > unit ? 2 : 1);
        double largest = Math.max(Math.abs(low), Math.abs(high));
        DoubleFunction<String> format = Numbers.column(largest, (int)
                Math.max(1, 1 + Math.floor(Math.log10(largest)) - Math.floor(Math.log10(step) + 1e-9)));
        Map<Double, String> ticks = new LinkedHashMap<>();
        double first = Math.ceil(low / step - 1e-9);
        for (int k = 0; k <= 4 * count + 4 && (first + k) * step <= high + 1e-9 * step; k++) {
            ticks.put(
                    (first + k) * step,
                    format.apply((first + k) * step).replace('-', '−').replaceFirst("^[0.]+e.*", "0"));
        }
        return ticks;
    }
}
