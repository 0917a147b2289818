package whittle.figure.page;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.Stream;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Look;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Raster;
import whittle.figure.draw.Recording;
import whittle.figure.draw.Style;
import whittle.io.latex.LatexText;
import whittle.io.latex.Maths;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;
import whittle.model.Limits;
import whittle.model.Numbers;

/**
 * The size and look of an exported figure, which is always on white.
 *
 * @param width in millimetres, like the height
 * @param fontSize in points
 * @param dpi for PNG only
 */
public record Page(double width, double height, double fontSize, int dpi, boolean greyscale, Labels labels, Look look) {
    private static final double POINTS_PER_MM = 72 / 25.4;
    private static final double MOST_PIXELS = 1e8;
    private static final double MOST_MM = 1000;

    /** Common widths. */
    public enum Preset implements Keyed {
        ONE_COLUMN("one-column", "One column", 86, 8),
        TWO_COLUMN("two-column", "Two columns", 178, 9),
        SLIDE("slide", "Slide", 240, 14);

        private final String key;
        private final String label;
        private final double width;
        private final double fontSize;

        Preset(String key, String label, double width, double fontSize) {
            this.key = key;
            this.label = label;
            this.width = width;
            this.fontSize = fontSize;
        }

        @Override
        public String key() {
            return key;
        }

        @Override
        public String label() {
            return label;
        }

        double width() {
            return width;
        }

        public Page page(Figure figure) {
            return page(figure, Look.PLAIN);
        }

        /** A paper puts the title in the caption, so only a slide has one. */
        Page page(Figure figure, Look look) {
            double height =
                    Math.min(MOST_MM, Math.rint(width * figure.aspect(look) * (this == ONE_COLUMN ? 1.1 : 0.8)));
            return new Page(
                    width,
                    height,
                    fontSize,
                    300,
                    false,
                    this == SLIDE ? figure.labels() : figure.labels().withTitle(""),
                    look);
        }
    }

    public Page {
        require("width", width, 20, MOST_MM, "mm");
        require("height", height, 20, MOST_MM, "mm");
        require("font size", fontSize, 3, 72, "points");
        require("dpi", dpi, 10, 2400, "dots per inch");
        if (Math.min(width, height) * POINTS_PER_MM < 10 * fontSize) {
            throw new InvalidInputException(
                    "The font leaves no room for the figure. Make it smaller, or the page larger.");
        }
    }

    private static void require(String name, double value, double least, double most, String unit) {
        if (!(value >= least && value <= most)) {
            throw new InvalidInputException("The " + name + " must be from " + Numbers.exact(least) + " to "
                    + Numbers.exact(most) + " " + unit + ", not " + Numbers.exact(value) + ".");
        }
    }

    double widthInPoints() {
        return width * POINTS_PER_MM;
    }

    double heightInPoints() {
        return height * POINTS_PER_MM;
    }

    Style style(Figure figure) {
        return Style.of(figure, greyscale ? Palette.GREY : Palette.LIGHT, fontSize, labels, look);
    }

    void draw(Figure figure, Graphics2D g) {
        figure.draw(g, widthInPoints(), heightInPoints(), style(figure));
    }

    /** What an author should know of a figure in this format: what is left out, not typeset or cut. It draws the figure. */
    public List<String> remarks(Figure figure, String format) {
        String texts = String.join(
                "\n",
                figure.names(),
                labels.texts(),
                String.join("\n", look.series().values()));
        List<String> problems = switch (format) {
            case "tex" -> LatexText.problems(texts);
            case "csv" -> List.of();
            default -> Maths.problems(texts);
        };
        return Stream.of(
                        List.of(figure.omission(look)),
                        problems,
                        List.of(format.equals("csv") ? "" : misfits(figure, format, Maths.plain(texts))))
                .flatMap(List::stream)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** A sentence on the texts that are shortened or run off the page; empty if none is. */
    private String misfits(Figure figure, String format, String typed) {
        Recording drawn = new Recording();
        figure.draw(
                drawn,
                widthInPoints(),
                heightInPoints(),
                format.equals("tex") ? style(figure).inSerif() : style(figure));
        Rectangle2D page = new Rectangle2D.Double(-1, -1, widthInPoints() + 2, heightInPoints() + 2);
        List<String> cut = drawn.items().stream()
                .filter(Recording.Text.class::isInstance)
                .map(Recording.Text.class::cast)
                .filter(text -> !page.contains(text.along(0))
                        || !page.contains(text.along(1))
                        || (text.text().contains("…") && !typed.contains(Maths.plain(text.text()))))
                .map(text -> "“" + Maths.plain(text.text()) + "”")
                .distinct()
                .toList();
        return cut.isEmpty()
                ? ""
                : "The text " + cut.get(0) + (cut.size() == 1 ? " does" : " and " + (cut.size() - 1) + " more do")
                        + " not fit. Shorten it, or make the page larger or the font smaller.";
    }

    /** The figure as pixels, at the given dots per inch. */
    public BufferedImage render(Figure figure, double dotsPerInch) {
        double scale = dotsPerInch / 72;
        double pixels = widthInPoints() * heightInPoints() * scale * scale;
        if (pixels > MOST_PIXELS) {
            throw new InvalidInputException(
                    "The image would have more than 100 million pixels. Lower the dpi or the size.");
        }
        Limits.requireMemory(4 * pixels, "The image", "dpi", "Lower it.");
        return Raster.of(widthInPoints(), heightInPoints(), scale, g -> draw(figure, g));
    }
}
