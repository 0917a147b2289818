package whittle.figure.page;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import whittle.figure.draw.Figure;
import whittle.io.file.AtomicFile;
import whittle.model.InvalidInputException;

/** Writes a figure to a file whose type follows its extension. */
public final class FigureFile {
    /** The last holds the figure's data. */
    public static final List<String> EXTENSIONS = List.of("pdf", "svg", "png", "tex", "csv");

    private FigureFile() {}

    /** The extension of a file that a figure can be written to. A .tikz file is the same as a .tex one. */
    public static String format(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.tikz$", ".tex");
        return EXTENSIONS.stream()
                .filter(extension -> name.endsWith("." + extension))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        file + ": a figure's name must end in ." + String.join(", .", EXTENSIONS) + "."));
    }

    /** Where the marks of a dense picture go when it is written as LaTeX. The name is one that LaTeX can read. */
    public static Path pointsBeside(Path file) {
        String name = String.valueOf(file.getFileName());
        String stem = name.substring(0, name.lastIndexOf('.'));
        String plain = stem.replaceAll("[^A-Za-z0-9_-]", "");
        return file.resolveSibling(
                (plain.equals(stem) ? stem : plain + Integer.toHexString(stem.hashCode())) + "-points.pdf");
    }

    /** Returns what its author should be told. */
    public static List<String> write(Figure figure, Page page, Path file) throws IOException {
        List<String> remarks = new ArrayList<>(page.remarks(figure, format(file)));
        switch (format(file)) {
            case "tex" ->
                TexOutput.write(figure, page, file)
                        .ifPresent(points -> remarks.add("Keep " + points.getFileName() + " beside "
                                + file.getFileName() + ": it has the points."));
            case "pdf" -> AtomicFile.write(file, out -> PdfOutput.write(figure, page, out));
            case "svg" -> AtomicFile.write(file, out -> SvgOutput.write(figure, page, out));
            case "png" -> AtomicFile.write(file, out -> PngOutput.write(figure, page, out));
            default -> figure.data().write(file);
        }
        return remarks;
    }
}
