package whittle.figure.page;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import whittle.figure.draw.Figure;
import whittle.io.file.AtomicFile;
import whittle.model.InvalidInputException;

/** Writes a figure to a file whose type follows its extension. */
public final class FigureFile {
    /** The last holds the figure's data. */
    public static final List<String> EXTENSIONS = List.of("pdf", "svg", "png", "csv");

    private FigureFile() {}

    /** The extension of a file that a figure can be written to. */
    public static String format(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return EXTENSIONS.stream()
                .filter(extension -> name.endsWith("." + extension))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        file + ": a figure's name must end in ." + String.join(", .", EXTENSIONS) + "."));
    }

    public static void write(Figure figure, Page page, Path file) throws IOException {
        switch (format(file)) {
            case "pdf" -> AtomicFile.write(file, out -> PdfOutput.write(figure, page, out));
            case "svg" -> AtomicFile.write(file, out -> SvgOutput.write(figure, page, out));
            case "png" -> AtomicFile.write(file, out -> PngOutput.write(figure, page, out));
            default -> figure.data().write(file);
        }
    }
}
