package whittle.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.Instances;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Look;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Pen;
import whittle.figure.draw.Raster;
import whittle.figure.draw.Style;
import whittle.figure.page.FigureFile;
import whittle.figure.page.Page;
import whittle.figure.page.PageChoices;
import whittle.figure.simplex.BeliefFigure;
import whittle.figure.simplex.BeliefPlot;
import whittle.figure.simplex.Camera;
import whittle.figure.simplex.Colouring;
import whittle.figure.simplex.Emphasis;
import whittle.figure.simplex.Shading;
import whittle.figure.simplex.View;
import whittle.index.ArmSolution;
import whittle.model.Arm;
import whittle.model.IndexSettings;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.model.Values;
import whittle.model.settings.FigureOption;
import whittle.study.SolvedArm;
import whittle.study.Solver;

class FigureFileTest {
    private static final String AWKWARD = "a_b & <c> 5%";

    @TempDir
    Path folder;

    private static List<Figure> figures() {
        Arm arm = Instances.threeState().withName(AWKWARD).withStates(List.of(AWKWARD, "=1+1", "β"));
        Project project = Project.of(0.9, 1, List.of(arm, Instances.twoState().withName("=1+1")))
                .withIndex(IndexSettings.DEFAULT.withMaxBeliefs(60));
        Solver solver = new Solver();
        List<ArmSolution> solutions = solver.solveAll(project, Progress.NONE);
        return List.of(
                Charts.indices(project, Map.of(0, solutions.get(0), 1, solutions.get(1))),
                picture(new SolvedArm(project, 0, solutions.get(0)), View.TRIANGLE, Colouring.INDEX, solver));
    }

    private static BeliefFigure picture(SolvedArm arm, View view, Colouring colouring, Solver solver) {
        return new BeliefFigure(
                arm,
                view,
                List.of(0, 1, 2),
                Shading.of(colouring, arm, solver, Progress.NONE),
                null,
                Camera.HOME,
                Emphasis.NONE);
    }

    private Path write(Figure figure, String name) throws IOException {
        FigureFile.write(
                figure,
                new PageChoices(Map.of(FigureOption.PRESET, "slide", FigureOption.DPI, "50")).page(figure),
                folder.resolve(name));
        return folder.resolve(name);
    }

    @Test
    void aPdfKeepsItsTextInEmbeddedFonts() throws IOException {
        for (Figure figure : figures()) {
            Set<Boolean> embedded = new HashSet<>();
            try (PDDocument document = Loader.loadPDF(write(figure, "f.pdf").toFile())) {
                String text = new PDFTextStripper() {
                    @Override
                    protected void processTextPosition(TextPosition position) {
                        embedded.add(position.getFont().isEmbedded());
                        super.processTextPosition(position);
                    }
                }.getText(document);
                assertThat(text.replaceAll("\\s", "")).contains(AWKWARD.replace(" ", ""), "Whittleindex");
                assertThat(document.getDocumentInformation().getSubject()).contains("seed=1");
            }
            assertThat(embedded).containsExactly(true);
        }
    }

    @Test
    void namesStayTextInSvgAndCsv() throws Exception {
        for (Figure figure : figures()) {
            assertThat(DocumentBuilderFactory.newInstance()
                            .newDocumentBuilder()
                            .parse(write(figure, "f.svg").toFile())
                            .getDocumentElement()
                            .getTextContent())
                    .contains(AWKWARD, "=1+1", "Whittle index");
            assertThat(write(figure, "f.csv"))
                    .content()
                    .contains(AWKWARD, "=1+1")
                    .doesNotContainPattern("(?m)(^|,)\"?=");
        }
    }

    @Test
    void aPngHasTheChosenSizeIsOnWhiteAndCanBeGrey() throws IOException {
        for (Figure figure : figures()) {
            FigureFile.write(
                    figure, new Page(127, 76.2, 9, 100, true, figure.labels(), Look.PLAIN), folder.resolve("f.png"));
            BufferedImage image = ImageIO.read(folder.resolve("f.png").toFile());
            assertThat(List.of(image.getWidth(), image.getHeight(), image.getRGB(0, 0)))
                    .containsExactly(500, 300, 0xffffffff);
            assertThat(Arrays.stream(image.getRGB(0, 0, 500, 300, null, 0, 500)).distinct())
                    .hasSizeGreaterThan(20)
                    .allMatch(rgb -> (rgb & 0xff) == (rgb >> 16 & 0xff));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 6})
    void inEveryViewAPointOfThePageLeadsBackToItsBelief(int states) {
        Project project = Project.of(
                        0.9,
                        1,
                        List.of(Instances.hidden(new Random(states), states).withCopies(2)))
                .withIndex(IndexSettings.DEFAULT.withMaxBeliefs(40))
                .withSimulation(SimulationSettings.DEFAULT.withRuns(5));
        Solver solver = new Solver();
        SolvedArm arm = new SolvedArm(project, 0, solver.solve(project, 0, Progress.NONE));
        for (View view : View.available(arm.solution())) {
            for (Colouring colouring : Colouring.available(arm)) {
                BeliefFigure figure = picture(arm, view, colouring, solver);
                BeliefPlot plot = figure.plot(400, 300, Style.of(figure, Palette.DARK, 12, figure.labels()));
                Raster.of(400, 300, 1, plot::draw);
                Point2D place = plot.placeOf(0);
                assertThat(plot.rowAt(place.getX(), place.getY(), 1)).hasValue(0);
                if (view == View.CURVE || view == View.TRIANGLE) {
                    assertThat(plot.beliefAt(place.getX(), place.getY()).orElseThrow())
                            .containsExactly(arm.belief(0), within(1e-5));
                }
            }
        }
    }

    @Test
    void ticksAreRoundAtAnyScale() {
        assertThat(Pen.ticks(-0.03, 0.47, 5).values()).containsExactly("0.0", "0.1", "0.2", "0.3", "0.4");
        assertThat(Pen.ticks(0, 2.1e-9, 3).values()).containsExactly("0", "1e−9", "2e−9");
    }

    @Test
    void aBrokenLineLeavesNoPathWithoutItsStartInAPdf() throws IOException {
        Values x = Values.of(1, 2, 3, 4, 5);
        Values y = Values.of(Double.NaN, 1, 2, Double.NaN, -1);
        Figure figure = ChartFigure.of(
                "",
                new Labels("", "x", "y", ""),
                ChartFigure.Marks.LINES,
                List.of(Trace.of("Broken", 0, x, y)),
                List.of());
        try (PDDocument document = Loader.loadPDF(write(figure, "f.pdf").toFile())) {
            PDResources resources = document.getPage(0).getResources();
            PDFormXObject drawing = (PDFormXObject)
                    resources.getXObject(resources.getXObjectNames().iterator().next());
            List<String> operators = new PDFStreamParser(drawing)
                    .parse().stream()
                            .filter(Operator.class::isInstance)
                            .map(token -> ((Operator) token).getName())
                            .toList();
            assertThat(IntStream.range(1, operators.size())
                            .filter(k -> operators.get(k).equals("l"))
                            .mapToObj(k -> operators.get(k - 1)))
                    .isNotEmpty()
                    .isSubsetOf("m", "l", "c");
        }
        assertThat(figure.omission(Look.PLAIN)).isEmpty();
        assertThat(figure.omission(new PageChoices(Map.of(FigureOption.Y_SCALE, "log"))
                        .page(figure)
                        .look()))
                .contains("0 or less in Broken");
    }
}
