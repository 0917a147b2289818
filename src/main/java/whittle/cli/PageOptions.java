package whittle.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import whittle.figure.ChartFigure;
import whittle.figure.Figure;
import whittle.figure.FigureFile;
import whittle.figure.Labels;
import whittle.figure.Page;

/** The flags that size and label a figure. */
final class PageOptions {
    @Option(
            names = "--preset",
            paramLabel = "NAME",
            description = "one-column (86 mm, the default), two-column (178 mm) or slide.")
    private String preset = Page.Preset.ONE_COLUMN.key();

    @Option(names = "--width", paramLabel = "MM", description = "The width of the figure.")
    private @Nullable Double width;

    @Option(names = "--height", paramLabel = "MM", description = "The height of the figure.")
    private @Nullable Double height;

    @Option(names = "--font-size", paramLabel = "PT", description = "The size of its text.")
    private @Nullable Double fontSize;

    @Option(names = "--dpi", paramLabel = "N", description = "The resolution of a PNG. Default: 300.")
    private @Nullable Integer dpi;

    @Option(names = "--greyscale", description = "Draw without colour.")
    private boolean greyscale;

    @Option(names = "--title", paramLabel = "TEXT", description = "A title above the figure.")
    private @Nullable String title;

    @Option(names = "--x-label", paramLabel = "TEXT", description = "The label of the horizontal axis.")
    private @Nullable String xLabel;

    @Option(names = "--y-label", paramLabel = "TEXT", description = "The label of the vertical axis.")
    private @Nullable String yLabel;

    @Option(names = "--scale-label", paramLabel = "TEXT", description = "The label of the colour bar.")
    private @Nullable String scaleLabel;

    /** Refuses bad flags before the long work that makes the figure. */
    void check() {
        page(ChartFigure.of(new Labels("", "", "", ""), ChartFigure.Marks.LINES, List.of(), List.of()));
    }

    void write(Figure figure, Path file) throws IOException {
        FigureFile.write(figure, page(figure), file);
    }

    private Page page(Figure figure) {
        Page page = SettingOptions.choice("--preset", Page.Preset.class, preset).page(figure);
        Labels labels = page.labels();
        double across = SettingOptions.or(width, page.width());
        return new Page(
                across,
                SettingOptions.or(height, Math.rint(across * page.height() / page.width())),
                SettingOptions.or(fontSize, page.fontSize()),
                SettingOptions.or(dpi, page.dpi()),
                greyscale,
                new Labels(
                        SettingOptions.or(title, labels.title()),
                        SettingOptions.or(xLabel, labels.x()),
                        SettingOptions.or(yLabel, labels.y()),
                        SettingOptions.or(scaleLabel, labels.scale())));
    }
}
