package whittle.figure.page;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Recording;
import whittle.figure.draw.Recording.Axes;
import whittle.figure.draw.Recording.Item;
import whittle.figure.draw.Recording.Mark;
import whittle.figure.draw.Recording.Text;
import whittle.figure.draw.Tikz;
import whittle.io.file.AtomicFile;
import whittle.io.latex.LatexText;

/**
 * Writes a figure as a TikZ picture, whose text takes the fonts of the paper that inputs it. The figure draws itself as
 * always, on a {@link Recording}. Marks that are too many for TeX go into a PDF beside the file.
 */
final class TexOutput {
    private static final int MOST_MARKS = 600;
    private static final int MOST_CHARACTERS = 200_000;
    /** A white rectangle larger than this each way, with nothing beneath it, is the ground. */
    private static final double GROUND = 20;

    private TexOutput() {}

    /** Returns the PDF, if it needs one. */
    static Optional<Path> write(Figure figure, Page page, Path file) throws IOException {
        Recording recording = Recording.forLatex();
        // Times is the font of most journals, and the serif face has its widths.
        figure.draw(
                recording,
                page.widthInPoints(),
                page.heightInPoints(),
                page.style(figure).inSerif());
        List<Item> items = withoutGround(recording.items());
        List<Mark> marks = only(Mark.class, items);
        boolean few = marks.size() <= MOST_MARKS
                && marks.stream().allMatch(mark -> isWithinReach(mark.shape().getBounds2D()));
        String body = few ? code(items) : "";
        Optional<Path> written = Optional.empty();
        if (!few || (code(marks).length() > MOST_CHARACTERS)) {
            Path points = FigureFile.pointsBeside(file);
            AtomicFile.write(points, out -> PdfOutput.write(figure, page, g -> Recording.replay(marks, g), out));
            written = Optional.of(points);
            body = code(only(Axes.class, items)) + include(points) + code(only(Text.class, items));
        }
        boolean plots = !only(Axes.class, items).isEmpty();
        String text = LatexText.header(figure.provenance(), plots ? "pgfplots" : "tikz", body)
                + "\\begin{tikzpicture}[x=1bp, y=1bp, line join=round]\n"
                + (plots ? "\\pgfplotsset{compat=1.16}\n" : "")
                + Tikz.colourDefinitions(body)
                + "\\useasboundingbox (0,0) rectangle " + Tikz.place(page.widthInPoints(), page.heightInPoints())
                + ";\n"
                + body + "\\end{tikzpicture}%\n";
        AtomicFile.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
        return written;
    }

    private static boolean isWithinReach(Rectangle2D bounds) {
        return Math.max(bounds.getMaxX(), bounds.getMaxY()) < Tikz.REACH
                && Math.min(bounds.getMinX(), bounds.getMinY()) > -Tikz.REACH;
    }

    private static <T extends Item> List<T> only(Class<T> type, List<Item> items) {
        return items.stream().filter(type::isInstance).map(type::cast).toList();
    }

    /** The paper is the ground, and a white one in the PDF would hide the axes. */
    private static List<Item> withoutGround(List<Item> items) {
        List<Item> kept = new ArrayList<>();
        for (Item item : items) {
            if (!(item instanceof Mark mark && isGround(mark, kept))) {
                kept.add(item);
            }
        }
        return kept;
    }

    private static boolean isGround(Mark mark, List<Item> beneath) {
        Rectangle2D box = mark.shape().getBounds2D();
        return mark.stroke() == null
                && mark.colour().equals(Color.WHITE)
                && Math.min(box.getWidth(), box.getHeight()) > GROUND
                && beneath.stream()
                        .noneMatch(item -> (item instanceof Mark other
                                        && other.shape().intersects(box))
                                || (item instanceof Axes axes && axes.area().intersects(box)));
    }

    private static String code(List<? extends Item> items) {
        StringBuilder out = new StringBuilder();
        Shape clip = null;
        for (Item item : items) {
            Shape wanted = item instanceof Mark mark ? mark.clip() : null;
            if (!Objects.equals(wanted, clip)) {
                out.append(clip == null ? "" : "\\end{scope}\n");
                out.append(wanted == null ? "" : "\\begin{scope}\\clip" + Tikz.path(wanted) + ";\n");
                clip = wanted;
            }
            if (item instanceof Mark mark) {
                out.append(Tikz.mark(mark));
            } else if (item instanceof Text text) {
                out.append(Tikz.text(text));
            } else if (item instanceof Axes axes) {
                out.append(axes.code());
            }
        }
        return out + (clip == null ? "" : "\\end{scope}\n");
    }

    /** Looks beside the file first, which a LaTeX from 2020 on can tell, and then on the paper's graphics path. */
    private static String include(Path points) {
        String name = String.valueOf(points.getFileName());
        String beside = "\\CurrentFilePath/" + name;
        return "\\providecommand{\\CurrentFilePath}{.}\n\\node[anchor=north west, inner sep=0pt, outer sep=0pt] at (0,0) {%\n"
                + "  \\IfFileExists{" + beside + "}{\\includegraphics{" + beside + "}}{\\includegraphics{" + name
                + "}}};\n";
    }
}
