package whittle.figure.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import whittle.io.latex.LatexText;
import whittle.model.Numbers;

/** Spells what was drawn in TikZ. A unit is a PostScript point, and TikZ's y points up where Java's points down. */
public final class Tikz {
    /** How far from the origin TeX can compute with places, with room to spare. */
    public static final double REACH = 4000;

    private static final Pattern COLOUR = Pattern.compile("rgb([0-9A-F]{6})");

    private Tikz() {}

    private static String number(double value) {
        return Numbers.exact(Math.round(100 * value) / 100.0);
    }

    public static String length(double points) {
        return number(points) + "bp";
    }

    public static String place(double x, double y) {
        return "(" + number(x) + "," + number(-y) + ")";
    }

    /** A name that {@link #colourDefinitions} will define. */
    public static String colour(Color colour) {
        return String.format(Locale.ROOT, "rgb%06X", colour.getRGB() & 0xffffff);
    }

    public static String colourDefinitions(String code) {
        return COLOUR.matcher(code)
                .results()
                .map(MatchResult::group)
                .distinct()
                .map(name -> "\\definecolor{" + name + "}{HTML}{" + name.substring(3) + "}\n")
                .collect(Collectors.joining());
    }

    private static String opacity(Color colour) {
        return colour.getAlpha() == 255 ? "" : ", opacity=" + number(colour.getAlpha() / 255.0);
    }

    /** The options that draw a line. */
    public static String stroke(Color colour, BasicStroke stroke) {
        StringBuilder options = new StringBuilder(
                "draw=" + colour(colour) + opacity(colour) + ", line width=" + length(stroke.getLineWidth()));
        float[] dashes = stroke.getDashArray();
        for (int k = 0; dashes != null && k < dashes.length; k++) {
            options.append(k == 0 ? ", dash pattern=on " : k % 2 == 0 ? " on " : " off ")
                    .append(length(dashes[k]));
        }
        return options + (stroke.getEndCap() == BasicStroke.CAP_ROUND ? ", line cap=round" : "");
    }

    /** The option that gives text the size and weight of a font. The typeface stays the document's. */
    public static String font(Font font, double scale) {
        double size = scale * font.getSize2D();
        return "font=\\fontsize{" + number(size) + "}{" + number(1.2 * size) + "}\\selectfont"
                + (font.isBold() ? "\\bfseries" : "");
    }

    public static String mark(Recording.Mark mark) {
        BasicStroke stroke = mark.stroke();
        boolean evenOdd = mark.shape().getPathIterator(null).getWindingRule() == PathIterator.WIND_EVEN_ODD;
        return "\\path["
                + (stroke == null
                        ? "fill=" + colour(mark.colour()) + opacity(mark.colour()) + (evenOdd ? ", even odd rule" : "")
                        : stroke(mark.colour(), stroke))
                + "]" + path(mark.shape()) + ";\n";
    }

    /** Text in the colour of ordinary text takes the document's. */
    public static String text(Recording.Text text) {
        boolean ordinary =
                text.colour().equals(Palette.LIGHT.text()) || text.colour().equals(Color.BLACK);
        return "\\node[" + font(text.font(), 1) + ", inner sep=0pt, anchor=base"
                + (text.align() < 0.25 ? " west" : text.align() > 0.75 ? " east" : "")
                + (text.angle() == 0 ? "" : ", rotate=" + number(-Math.toDegrees(text.angle())))
                + (ordinary ? "" : ", text=" + colour(text.colour())) + "] at "
                + place(text.at().getX(), text.at().getY()) + " {" + LatexText.inPicture(text.text()) + "};\n";
    }

    public static String path(Shape shape) {
        return spell(shape, Tikz::place, " %s", " -- %s", " .. controls %s and %s .. %s", " -- cycle");
    }

    /** In PGF's basic commands, as a plot mark needs it. */
    public static String basicPath(Shape shape) {
        return spell(
                shape,
                (x, y) -> "{\\pgfqpoint{" + length(x) + "}{" + length(-y) + "}}",
                "\\pgfpathmoveto%s",
                "\\pgfpathlineto%s",
                "\\pgfpathcurveto%s%s%s",
                "\\pgfpathclose");
    }

    private static String spell(
            Shape shape,
            BiFunction<Double, Double, String> point,
            String move,
            String line,
            String curve,
            String close) {
        StringBuilder out = new StringBuilder();
        double[] c = new double[6];
        double x = 0;
        double y = 0;
        for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
            int kind = path.currentSegment(c);
            if (kind == PathIterator.SEG_QUADTO) {
                // The same curve as a cubic one.
                c = new double[] {
                    (x + 2 * c[0]) / 3, (y + 2 * c[1]) / 3, (c[2] + 2 * c[0]) / 3, (c[3] + 2 * c[1]) / 3, c[2], c[3]
                };
            }
            boolean curved = kind == PathIterator.SEG_QUADTO || kind == PathIterator.SEG_CUBICTO;
            String form = curved
                    ? curve
                    : kind == PathIterator.SEG_MOVETO ? move : kind == PathIterator.SEG_LINETO ? line : close;
            out.append(form.formatted(point.apply(c[0], c[1]), point.apply(c[2], c[3]), point.apply(c[4], c[5])));
            x = c[curved ? 4 : 0];
            y = c[curved ? 5 : 1];
        }
        return out.toString();
    }
}
