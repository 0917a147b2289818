package whittle.figure.draw;

import java.awt.BasicStroke;
import java.awt.Font;

/** How a figure is drawn: its colours, font and labels. */
public record Style(Palette palette, Font font, Labels labels, Look look) {
    public static Style of(Figure figure, Palette palette, double fontSize, Labels labels) {
        return of(figure, palette, fontSize, labels, Look.PLAIN);
    }

    public static Style of(Figure figure, Palette palette, double fontSize, Labels labels, Look look) {
        return new Style(
                palette,
                Fonts.covering(figure.names() + labels + look.series().values(), look.serif())
                        .deriveFont((float) fontSize),
                labels,
                look);
    }

    /** Black on white with the widths of Times, for what is no figure. */
    public static Style ofPaper(double fontSize) {
        return new Style(
                Palette.GREY,
                Fonts.covering("", true).deriveFont((float) fontSize),
                new Labels("", "", "", ""),
                Look.PLAIN);
    }

    /** With the widths of Times, whatever letters it has to show. */
    public Style inSerif() {
        return new Style(palette, Fonts.covering("", true).deriveFont(font.getSize2D()), labels, look);
    }

    public Style with(Look other) {
        return new Style(palette, font, labels, other);
    }

    public Style scaled(double factor) {
        return new Style(palette, font.deriveFont((float) (factor * em())), labels, look);
    }

    /** The font size, to which all other sizes are relative. */
    public double em() {
        return font.getSize2D();
    }

    public Font small() {
        return font.deriveFont(0.9f * font.getSize2D());
    }

    public Font heading() {
        return Fonts.bold(font).deriveFont(1.1f * font.getSize2D());
    }

    /** A solid line, or one with dashes and gaps in multiples of its width. */
    public BasicStroke line(double ems, float... dashes) {
        float width = (float) (ems * em());
        float[] scaled = new float[dashes.length];
        for (int i = 0; i < dashes.length; i++) {
            scaled[i] = dashes[i] * width;
        }
        return new BasicStroke(
                width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, scaled.length == 0 ? null : scaled, 0);
    }
}
