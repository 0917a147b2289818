package whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.figure.FigureKind;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Look;
import whittle.figure.page.FigureFile;
import whittle.figure.page.PageChoices;
import whittle.figure.panel.Panel;
import whittle.figure.panel.PanelFigure;
import whittle.io.exporting.ExportKind;
import whittle.io.latex.AllowedFormulas;
import whittle.io.latex.LatexText;
import whittle.io.table.PaperLayout;
import whittle.model.Values;
import whittle.model.settings.FigureOption;

/** Compiles the LaTeX exports in IEEEtran. It needs pdflatex, so scripts/test-latex runs it. */
@Tag("latex")
class LatexExportsTest {
    private static final Path PROJECT = Path.of("src/test/resources/whittle/cli/hostile-names.rmab");
    private static final Path FOLDER = Path.of("target/latex");

    private final StringBuilder body = new StringBuilder();
    private final StringBuilder longTables = new StringBuilder();

    @TempDir
    Path scratch;

    @BeforeEach
    void makeFolder() throws IOException {
        Files.createDirectories(FOLDER.resolve("parts"));
    }

    @Test
    void everyKindOfFigureCompiles() throws Exception {
        for (FigureKind kind : FigureKind.values()) {
            if (kind.isOfLearning()) {
                run(kind.key(), "figure", PROJECT, "--kind", kind.key(), "--policies=oracle,thompson", "--runs=4");
            } else {
                run(kind.key(), "figure", PROJECT, "--kind", kind.key());
            }
        }
        run("heat-map", "figure", PROJECT, "--kind", "simplex", "--heat-map", "--ticks", "--contours");
        run("curve", "figure", PROJECT, "--kind", "simplex", "--arm", 2, "--greyscale");
        run("alpha-vectors", "figure", PROJECT, "--kind", "value", "--arm", 2);
        run(
                "chosen",
                "figure",
                PROJECT,
                "--kind",
                "reward",
                "--hide",
                "Myopic",
                "--hide-band",
                "Whittle",
                "--legend",
                "inside",
                "--x-scale",
                "log",
                "--series",
                "Whittle->Ours, $W(\\omega)$",
                "--y-label",
                "$\\bar{R}_t$ ± ε",
                "--title",
                "50% of $\\frac{1}{n}$");
        run("zoomed", "figure", PROJECT, "--kind", "reward", "--x-range", "20.4..20.41", "--y-range", "0.9..1.4");
        run("wide", "figure", PROJECT, "--kind", "gain", "--preset", "two-column", "--height", 50, "--legend", "right");
        Labels labels = new Labels("$\\alpha$ & co", "$t$", "$\\Delta R_t$", "");
        Figure narrow = chart(labels, ChartFigure.Marks.LINES, 50, 1e6, 1e-3);
        Figure huge = chart(labels, ChartFigure.Marks.LINES_AND_POINTS, 8, 0, 1e60);
        Figure dense = chart(labels, ChartFigure.Marks.POINTS, 9000, 0, 1e-30);
        write(
                "panels",
                new PanelFigure(Stream.of(narrow, huge, dense)
                        .map(one -> new Panel(one, labels, Look.PLAIN))
                        .toList()));
        Trace whiskered = new Trace(
                "a", 0, Values.of(0, 1, 2), Values.of(1, 3, 2), Values.of(0.5, 2, 1.9), Values.of(1.5, 4, 2.1), false);
        write(
                "categories",
                new ChartFigure(
                        "",
                        labels,
                        ChartFigure.Marks.LINES_AND_POINTS,
                        List.of(whiskered),
                        Set.of(ChartFigure.Trait.LOG_Y),
                        List.of("$x_1$", "a, b}", "c=d"),
                        Map.of(),
                        List.of()));

        assertThat(compile("figures")).contains("$5 to $10", "\\input{x}", "\\write18{ls}");
        assertThat(part("reward"))
                .content()
                .contains("\\begin{axis}", "\\addplot")
                .doesNotContain("\\includegraphics");
        assertThat(part("chosen"))
                .content()
                .contains("{Ours, $W(\\omega)$}", "xmode=log")
                .doesNotContain("{Myopic}");
    }

    private static Figure chart(Labels labels, ChartFigure.Marks marks, int points, double level, double swing) {
        Values x = Values.of(points, i -> i);
        return ChartFigure.of(
                "",
                labels,
                marks,
                List.of(
                        Trace.of("$\\sin t$", 0, x, Values.of(points, i -> level + swing * Math.sin(i / 5.0))),
                        Trace.of("$\\cos t$", 1, x, Values.of(points, i -> level + swing * Math.cos(i / 5.0)))),
                List.of());
    }

    @Test
    void everyKindOfTableCompiles() throws Exception {
        run("race", "simulate", PROJECT);
        assertThat(part("race")).content().contains(PaperLayout.Fit.ONE_COLUMN.sentence());
        run(
                "plain-race",
                "simulate",
                "assets/examples/mixed-channels.rmab",
                "--runs",
                100,
                "--horizon",
                30,
                "--policies",
                "whittle,myopic,qmdp,random");
        run(
                "whole-race",
                "simulate",
                PROJECT,
                "--digits",
                8,
                "--table-columns",
                "policy,runs,average,discounted,gain,gain-percent,gap,gap-percent,time");
        for (ExportKind kind : ExportKind.values()) {
            if (kind.extensions().contains("tex")) {
                run(kind.key(), "export", PROJECT, "--what", kind.key(), "--max-beliefs", 8, "--horizon", 12);
            }
        }
        Path study = Files.writeString(scratch.resolve("study.json"), """
                {"formatVersion": 1, "title": "a_b", "project": "%s", "axes": [{"parameter": "discount", "values": [0.5, 0.9999999]}]}""".formatted(PROJECT.toAbsolutePath()));
        Path chart = part("study-chart").resolveSibling("study-chart.tikz");
        run("study", "study", study, "--folder", scratch, "--output", chart);
        place("study-chart.tikz", "figure");
        Path fitted = scratch.resolve("fitted.rmab");
        String log = "assets/examples/simulated-calls.csv";
        assertThat(Shell.run(
                                "fit",
                                log,
                                "--states",
                                2,
                                "--own-passive",
                                "--rewards",
                                "missed=0,taken=1",
                                "--output",
                                fitted,
                                "--estimates",
                                part("estimates"))
                        .status())
                .isZero();
        place("estimates.tex");
        run("advice", "advise", fitted, "--log", log);

        assertThat(compile("tables"))
                .contains("Average", "Marginal", "\\write18{ls}")
                .doesNotContain("marginalWork");
    }

    @Test
    void everyAllowedCommandCompiles() throws Exception {
        body.append("\\raggedright\n");
        body.append(AllowedFormulas.all().stream().map(LatexText::of).collect(Collectors.joining("\n")));
        assertThat(compile("maths")).doesNotContain("\\alpha");
    }

    private static Path part(String name) {
        return FOLDER.resolve("parts").resolve(name + ".tex");
    }

    private void run(String name, Object... words) throws IOException {
        Shell made = Shell.run(Stream.concat(Stream.of(words), Stream.of("--output", part(name)))
                .toArray());
        assertThat(made.status()).as(name + ": " + made.err()).isZero();
        if (words[0].equals("figure")) {
            place(name + ".tex", List.of(words).contains("two-column") ? "figure*" : "figure");
        } else {
            place(name + ".tex");
        }
    }

    private void write(String name, Figure figure) throws IOException {
        FigureFile.write(
                figure,
                new PageChoices(Map.of(FigureOption.PRESET, "two-column", FigureOption.SAME_RANGES, "false"))
                        .page(figure),
                part(name));
        place(name + ".tex", "figure*");
    }

    /** A table goes where its own comment says that it fits. */
    private void place(String file) throws IOException {
        String text = Files.readString(FOLDER.resolve("parts").resolve(file));
        if (text.contains(PaperLayout.Fit.PAGES.sentence())) {
            longTables.append("\\input{parts/" + file + "}\n\n");
        } else {
            place(file, text.contains(PaperLayout.Fit.ONE_COLUMN.sentence()) ? "table" : "table*");
        }
    }

    private void place(String file, String environment) throws IOException {
        // A picture's fixed bounding box would hide text that sticks out of it.
        Path part = FOLDER.resolve("parts").resolve(file);
        Files.writeString(part, Files.readString(part).replace("\\useasboundingbox", "\\path"));
        String input = "\\input{parts/" + file + "}";
        String caption = "\\caption{" + file + "}";
        body.append("\\begin{" + environment + "}[p]\\centering"
                + (environment.startsWith("table") ? caption + input : input + caption) + "\\end{" + environment
                + "}\n\\mbox{}\n\n");
    }

    /** Returns the text on the pages. */
    private String compile(String name) throws IOException, InterruptedException {
        Files.writeString(FOLDER.resolve(name + ".tex"), """
                \\documentclass[journal]{IEEEtran}
                \\usepackage[T1]{fontenc}
                \\usepackage{pgfplots,booktabs,longtable,amsmath,amssymb}
                \\begin{document}
                %s
                \\onecolumn
                %s
                \\end{document}
                """.formatted(body, longTables));
        // A longtable finds its widths on the first run.
        for (int pass = longTables.isEmpty() ? 1 : 0; pass < 2; pass++) {
            int status = new ProcessBuilder(
                            "pdflatex", "-interaction=batchmode", "-halt-on-error", "-no-shell-escape", name)
                    .directory(FOLDER.toFile())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .waitFor();
            assertThat(Files.readAllLines(FOLDER.resolve(name + ".log"), StandardCharsets.ISO_8859_1).stream()
                            .filter(line -> line.matches("(!|Overfull|Missing character|.*Float too large).*")))
                    .as("%s/%s.log", FOLDER, name)
                    .isEmpty();
            assertThat(status).isZero();
        }
        try (PDDocument document = Loader.loadPDF(FOLDER.resolve(name + ".pdf").toFile())) {
            return new PDFTextStripper().getText(document);
        }
    }
}
