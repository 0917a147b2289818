package whittle.figure.draw;

import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.text.AttributedCharacterIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.batik.ext.awt.g2d.DefaultGraphics2D;
import org.apache.batik.ext.awt.g2d.GraphicContext;
import org.jspecify.annotations.Nullable;

/**
 * A Graphics2D that lists what is drawn on it, in the units of the page. The list can be written as TikZ, or drawn again
 * with its maths typeset. It takes shapes in flat colours and text, which is all that figures are made of.
 */
public final class Recording extends DefaultGraphics2D {
    private static final FontRenderContext MEASURE = new FontRenderContext(null, true, true);

    private final List<Item> items;
    private final boolean takesAxes;
    private @Nullable Shape pageClip;

    /** One thing that was drawn. */
    public sealed interface Item {}

    /** A shape, which is filled if it has no stroke. */
    public record Mark(
            Shape shape,
            Color colour,
            @Nullable BasicStroke stroke,
            @Nullable Shape clip) implements Item {}

    /**
     * A label on a baseline.
     *
     * @param align the share of its width that comes before the point
     * @param angle clockwise, in radians
     */
    public record Text(String text, Font font, Color colour, Point2D at, double align, double angle) implements Item {
        /** The point of its baseline at a share of its width. */
        public Point2D along(double share) {
            double reach = (share - align) * Pen.width(text, font);
            return new Point2D.Double(at.getX() + reach * Math.cos(angle), at.getY() + reach * Math.sin(angle));
        }
    }

    /** The axes and series of a chart, as pgfplots code that fills this area. Only a LaTeX export draws them. */
    public record Axes(Rectangle2D area, String code) implements Item {}

    public Recording() {
        this(false);
    }

    private Recording(boolean takesAxes) {
        super(false);
        this.takesAxes = takesAxes;
        gc = new GraphicContext();
        items = new ArrayList<>();
    }

    private Recording(Recording parent) {
        super(parent);
        items = parent.items;
        pageClip = parent.pageClip;
        takesAxes = parent.takesAxes;
    }

    /** One on which a chart leaves its {@link Axes}, in place of their marks and texts. */
    public static Recording forLatex() {
        return new Recording(true);
    }

    public boolean takesAxes() {
        return takesAxes;
    }

    /** Lets code that knows no maths draw labels that hold some. */
    public static void typeset(Graphics2D g, Consumer<Graphics2D> drawing) {
        if (g instanceof Recording) {
            drawing.accept(g);
        } else {
            Recording recording = new Recording();
            drawing.accept(recording);
            replay(recording.items, g);
        }
    }

    public List<Item> items() {
        return items;
    }

    /** Draws the marks and texts of a recording. */
    public static void replay(List<? extends Item> items, Graphics2D g) {
        // On the screen, a font equal to the one that the last frame ended with would not be applied.
        g.setFont(g.getFont().deriveFont(1f));
        Shape outer = g.getClip();
        Shape clip = null;
        for (Item item : items) {
            Shape wanted = item instanceof Mark mark ? mark.clip : null;
            if (!Objects.equals(wanted, clip)) {
                clip = wanted;
                g.setClip(outer);
                if (clip != null) {
                    g.clip(clip);
                }
            }
            if (item instanceof Mark mark) {
                g.setColor(mark.colour);
                if (mark.stroke == null) {
                    g.fill(mark.shape);
                } else {
                    g.setStroke(mark.stroke);
                    g.draw(mark.shape);
                }
            } else if (item instanceof Text text) {
                AffineTransform before = g.getTransform();
                g.rotate(text.angle, text.at.getX(), text.at.getY());
                g.setFont(text.font);
                g.setColor(text.colour);
                Pen.write(g, text.text, text.at.getX(), text.at.getY(), text.align);
                g.setTransform(before);
            }
        }
        g.setClip(outer);
    }

    /** The length on the page of one unit of the current drawing. */
    public double scale() {
        return Math.sqrt(Math.abs(getTransform().getDeterminant()));
    }

    /** A stroke as it is on the page. */
    public BasicStroke onPage(BasicStroke stroke) {
        float scale = (float) scale();
        float[] dashes = stroke.getDashArray();
        for (int k = 0; dashes != null && k < dashes.length; k++) {
            dashes[k] *= scale;
        }
        return new BasicStroke(
                scale * stroke.getLineWidth(),
                stroke.getEndCap(),
                stroke.getLineJoin(),
                stroke.getMiterLimit(),
                dashes,
                scale * stroke.getDashPhase());
    }

    private Color colour() {
        Color colour = getColor();
        return getComposite() instanceof AlphaComposite blend && blend.getAlpha() < 1
                ? Palette.translucent(colour, blend.getAlpha() * colour.getAlpha() / 255)
                : colour;
    }

    @Override
    public void fill(Shape shape) {
        items.add(new Mark(getTransform().createTransformedShape(shape), colour(), null, pageClip));
    }

    @Override
    public void draw(Shape shape) {
        items.add(new Mark(
                getTransform().createTransformedShape(shape), colour(), onPage((BasicStroke) getStroke()), pageClip));
    }

    void text(String text, double x, double baseline, double align) {
        AffineTransform place = getTransform();
        Point2D at = place.transform(new Point2D.Double(x, baseline), null);
        if (!text.isBlank() && (pageClip == null || pageClip.contains(at))) {
            Font font = getFont().deriveFont((float) (scale() * getFont().getSize2D()));
            items.add(new Text(text, font, colour(), at, align, Math.atan2(place.getShearY(), place.getScaleX())));
        }
    }

    @Override
    public void drawString(String text, float x, float y) {
        text(text, x, y, 0);
    }

    @Override
    public void drawString(AttributedCharacterIterator characters, float x, float y) {
        StringBuilder text = new StringBuilder();
        for (char c = characters.first(); c != AttributedCharacterIterator.DONE; c = characters.next()) {
            text.append(c);
        }
        drawString(text.toString(), x, y);
    }

    /** JLaTeXMath's symbols, which are kept as outlines. */
    @Override
    public void drawChars(char[] characters, int from, int count, int x, int y) {
        fill(getFont()
                .createGlyphVector(MEASURE, new String(characters, from, count))
                .getOutline(x, y));
    }

    @Override
    public void clip(Shape shape) {
        super.clip(shape);
        keepClip();
    }

    @Override
    public void setClip(@Nullable Shape shape) {
        super.setClip(shape);
        keepClip();
    }

    private void keepClip() {
        pageClip = getTransform().createTransformedShape(getClip());
    }

    @Override
    public Graphics create() {
        return new Recording(this);
    }

    @Override
    public void setRenderingHint(RenderingHints.Key key, @Nullable Object value) {
        // Smoothing is up to whatever draws the items.
    }

    @Override
    public void dispose() {
        // It holds nothing but memory.
    }

    @Override
    public FontRenderContext getFontRenderContext() {
        return MEASURE;
    }

    /** Measures a label as it is typeset. */
    @Override
    public FontMetrics getFontMetrics(Font measured) {
        return new FontMetrics(measured) {
            private static final long serialVersionUID = 1;

            @Override
            public int stringWidth(String text) {
                return (int) Math.round(Pen.width(text, font));
            }

            @Override
            public int getAscent() {
                return (int) Math.ceil(font.getLineMetrics("", MEASURE).getAscent());
            }

            @Override
            public int getDescent() {
                return (int) Math.ceil(font.getLineMetrics("", MEASURE).getDescent());
            }

            @Override
            public int getLeading() {
                return Math.round(font.getLineMetrics("", MEASURE).getLeading());
            }
        };
    }
}
