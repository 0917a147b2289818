package whittle.figure.draw;

import java.awt.BasicStroke;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.scilab.forge.jlatexmath.Box;
import org.scilab.forge.jlatexmath.DefaultTeXFontParser;
import org.scilab.forge.jlatexmath.TeXConstants;
import org.scilab.forge.jlatexmath.TeXFormula;
import whittle.io.latex.Formula;
import whittle.io.latex.Maths;

/**
 * Draws labels that hold maths. JLaTeXMath lays a formula out, and it is drawn as outlines, so no reader needs its
 * fonts. The library is loaded by the first formula.
 */
final class Typesetter {
    // Computer Modern looks small and faint beside a sans-serif face, so there it is enlarged and thickened.
    private static final double SANS_SIZE = 1.15;
    private static final double SANS_WEIGHT = 0.018;

    private static final int MOST_KEPT = 1000;
    private static final Map<Formula, Outline> KEPT = new HashMap<>();

    /** At a font size of 1, from the start of the baseline. */
    private record Outline(List<Shape> shapes, double width) {}

    private Typesetter() {}

    static double width(String label, Font font) {
        double width = 0;
        for (Maths.Piece piece : Maths.pieces(label)) {
            width += width(piece, font);
        }
        return width;
    }

    private static double width(Maths.Piece piece, Font font) {
        Formula formula = piece.formula();
        return formula == null ? Pen.plainWidth(piece.text(), font) : size(font) * outline(formula).width;
    }

    static void draw(Graphics2D g, String label, double left, double baseline) {
        Font font = g.getFont();
        double x = left;
        for (Maths.Piece piece : Maths.pieces(label)) {
            Formula formula = piece.formula();
            if (formula == null) {
                g.drawString(piece.text(), (float) x, (float) baseline);
            } else {
                AffineTransform place = new AffineTransform(size(font), 0, 0, size(font), x, baseline);
                for (Shape shape : outline(formula).shapes) {
                    Shape placed = place.createTransformedShape(shape);
                    g.fill(placed);
                    if (!isSerif(font)) {
                        Stroke before = g.getStroke();
                        g.setStroke(new BasicStroke(
                                (float) (SANS_WEIGHT * size(font)), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
                        g.draw(placed);
                        g.setStroke(before);
                    }
                }
            }
            x += width(piece, font);
        }
    }

    private static double size(Font font) {
        return font.getSize2D() * (isSerif(font) ? 1 : SANS_SIZE);
    }

    private static boolean isSerif(Font font) {
        return font.getName().matches("(Liberation ?)?Serif.*");
    }

    // The library keeps its state in static fields, so one thread uses it at a time.
    private static synchronized Outline outline(Formula formula) {
        if (KEPT.size() > MOST_KEPT) {
            KEPT.clear();
        }
        return KEPT.computeIfAbsent(formula, Typesetter::layOut);
    }

    private static Outline layOut(Formula formula) {
        DefaultTeXFontParser.registerFonts(false);
        // The box is in ems at any size, but the gaps that TeX gives in points are right for 10.
        Box box = new TeXFormula(formula.tex())
                .createTeXIcon(TeXConstants.STYLE_TEXT, 10)
                .getBox();
        Recording recording = new Recording();
        box.draw(recording, 0, 0);
        List<Shape> shapes = new ArrayList<>();
        for (Recording.Item item : recording.items()) {
            if (item instanceof Recording.Mark mark) {
                shapes.add(mark.stroke() == null ? mark.shape() : mark.stroke().createStrokedShape(mark.shape()));
            }
        }
        return new Outline(shapes, Math.max(0, box.getWidth()));
    }
}
