package whittle.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.Font;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Pen;
import whittle.figure.draw.Raster;
import whittle.figure.draw.Style;
import whittle.figure.page.FigureFile;
import whittle.figure.page.PageChoices;
import whittle.io.latex.AllowedFormulas;
import whittle.io.latex.Maths;
import whittle.model.Values;
import whittle.model.settings.FigureOption;

class MathsInFiguresTest {
    private static final ChartFigure CHART = ChartFigure.of(
            "",
            new Labels("Title $\\alpha + \\beta$", "Price, $5 to $10", "Gain $\\Delta R_t$", ""),
            ChartFigure.Marks.LINES,
            List.of(
                    Trace.of("Ours $\\pi^*$", 0, Values.of(1, 2, 3), Values.of(0.25, 0.5, 0.125)),
                    Trace.of("$\\nope$", 1, Values.of(1, 2, 3), Values.of(1, Double.NaN, 2))),
            List.of());

    @TempDir
    Path folder;

    private List<String> write(String name) throws IOException {
        return FigureFile.write(
                CHART, new PageChoices(Map.of(FigureOption.PRESET, "slide")).page(CHART), folder.resolve(name));
    }

    @Test
    void everyAllowedFormulaLeavesInk() {
        Style style = Style.ofPaper(20);
        for (String label : AllowedFormulas.all()) {
            assertThat(Maths.problems(label)).isEmpty();
            BufferedImage image =
                    Raster.of(40, 40, 1, g -> new Pen(g, style).text(label, style.font(), Color.WHITE, 0, 20, 0));
            assertThat(Arrays.stream(image.getRGB(0, 0, 40, 40, null, 0, 40)).distinct())
                    .as(label)
                    .hasSizeGreaterThan(1);
        }
    }

    @Test
    void formulasAreTypesetAndTheRestStaysText() throws IOException {
        assertThat(write("f.pdf")).singleElement().asString().contains("\\nope is not among the commands");
        write("f.svg");
        try (PDDocument document = Loader.loadPDF(folder.resolve("f.pdf").toFile())) {
            for (String text :
                    List.of(new PDFTextStripper().getText(document), Files.readString(folder.resolve("f.svg")))) {
                assertThat(text.replaceAll("\\s", ""))
                        .contains("Title", "Gain", "Ours", "$5to$10", "$\\nope$")
                        .doesNotContain("alpha", "Delta", "\\pi");
            }
        }
    }

    @Test
    void pgfplotsGetsTheDataAndOnlyHarmlessMaths() throws IOException {
        write("f.tex");
        assertThat(folder.resolve("f.tex"))
                .content()
                .contains(
                        "(1,0.25) (2,0.5) (3,0.125)",
                        "ylabel={Gain $\\Delta R_{t}$}",
                        "xlabel={Price, \\$5 to \\$10}",
                        "\\$\\textbackslash{}nope\\$")
                .doesNotContain("(1,1) (3,2)");
        assertThat(folder.toFile().list()).containsExactly("f.tex");
    }

    @Test
    void aShortenedLabelKeepsItsFormulasWholeAndItsPricesText() {
        Font font = Style.ofPaper(10).font();
        for (double room = 18; room < 120; room += 2) {
            String shown = Pen.fitted("$\\alpha + \\beta$ costs $5-$10 a day", font, room);
            assertThat(Pen.width(shown, font)).isLessThanOrEqualTo(room);
            assertThat("α+β costs $5-$10 a day").startsWith(Maths.plain(shown).replace("…", ""));
        }
    }

    @Test
    void thePointsOfAPictureGetANameThatLatexCanRead() {
        assertThat(FigureFile.pointsBeside(Path.of("a/fig-1.tex"))).isEqualTo(Path.of("a/fig-1-points.pdf"));
        assertThat(FigureFile.pointsBeside(Path.of("50% {a}.tex")).toString())
                .matches("\\w+-points.pdf")
                .isNotEqualTo(FigureFile.pointsBeside(Path.of("50a.tex")).toString());
    }
}
