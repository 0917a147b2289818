package whittle.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.plot.XYPlot;
import org.junit.jupiter.api.Test;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Style;
import whittle.figure.draw.Symbols;
import whittle.figure.page.Page;
import whittle.figure.page.PageChoices;
import whittle.fit.Logs;
import whittle.io.ProjectFile;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.settings.FigureOption;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.simulation.Estimate;
import whittle.simulation.Measure;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;
import whittle.study.Race;
import whittle.study.Solver;

class RaceFiguresTest {
    private static final Project PROJECT = Project.of(
            0.9,
            1,
            List.of(Logs.SEEN
                    .with(Part.PASSIVE_REWARD, Matrix.vector(0.2, 1.1, 1.7))
                    .withCopies(3)));

    private static Comparison race(int runs, int horizon) {
        return new Race(
                        PROJECT.withSimulation(
                                PROJECT.simulation().withRuns(runs).withHorizon(horizon)),
                        new Solver(),
                        2,
                        false)
                .run(Progress.NONE);
    }

    /** The band at an epoch is the paired interval of a race that ends there. */
    @Test
    void theGainsBandIsPairedAtEveryEpoch() {
        for (Measure measure : List.of(Measure.AVERAGE, Measure.DISCOUNTED)) {
            Trace gain = Charts.gain(race(60, 20), "myopic", measure).series().get(0);
            for (int epoch : new int[] {7, 20}) {
                List<PolicyResult> shorter = race(60, epoch).policies();
                Estimate paired = shorter.get(0).gainOver(shorter.get(1), measure);
                assertThat(gain.x().get(epoch - 1)).isEqualTo(epoch);
                assertThat(new double[] {gain.low().get(epoch - 1), gain.high().get(epoch - 1)})
                        .containsExactly(new double[] {paired.low(), paired.high()}, within(1e-10));
            }
        }
    }

    @Test
    void aBandEndsOnTheTablesInterval() {
        Comparison race = race(3001, 120);
        Trace gain = Charts.gain(race, "myopic", Measure.AVERAGE).series().get(0);
        Estimate table = race.policies().get(0).gainOver(race.policies().get(1), Measure.AVERAGE);
        int last = gain.x().size() - 1;
        assertThat(gain.x().get(last)).isEqualTo(120);
        assertThat(gain.y().get(last)).isCloseTo(table.mean(), within(1e-10));
        assertThat(gain.high().get(last)).isCloseTo(table.high(), within(1e-10));
    }

    @Test
    void aTimelineIsTheRacesOwnRun() {
        TimelineFigure timeline = TimelineFigure.of(
                PROJECT, PolicyCatalogue.STANDARD.get(PROJECT, "whittle"), 1, 30, new Solver(), Progress.NONE);
        double paid = timeline.data().rows().stream()
                .mapToDouble(row -> PROJECT.arms()
                        .get(0)
                        .get(row.get(3).equals(1) ? Part.REWARD : Part.PASSIVE_REWARD)
                        .get(0, Integer.parseInt(row.get(2).toString().substring(6)) - 1))
                .sum();
        assertThat(paid / 30)
                .isCloseTo(race(1, 30).policies().get(0).averageReward().mean(), within(1e-12));
    }

    @Test
    void anAuthorsChoicesReachTheChartAndTheFile() {
        ChartFigure figure = Charts.reward(race(20, 20), Measure.AVERAGE, Map.of());
        Project styled = FigureOption.save(
                PROJECT,
                figure.key(),
                Map.of(
                        FigureOption.Y_RANGE,
                        "1..",
                        FigureOption.X_SCALE,
                        "log",
                        FigureOption.SERIES,
                        "Myopic->Greedy",
                        FigureOption.SERIF,
                        "true"));
        Project reopened = ProjectFile.parse(ProjectFile.toText(styled).getBytes(StandardCharsets.UTF_8), "");
        assertThat(reopened).isEqualTo(styled);
        assertThat(reopened.essence()).isEqualTo(PROJECT.essence());
        assertThat(FigureOption.saved(reopened, "timeline")).containsOnlyKeys(FigureOption.SERIF);
        Page page = PageChoices.saved(reopened, figure).page(figure);
        Style style = Style.of(figure, Palette.LIGHT, 8, page.labels(), page.look());
        XYPlot plot = figure.chart(400, 300, style).getXYPlot();
        assertThat(style.font().getFamily(Locale.ROOT)).isEqualTo("Liberation Serif");
        assertThat(plot.getRangeAxis().getLowerBound()).isEqualTo(1);
        assertThat(plot.getDomainAxis()).isInstanceOf(LogAxis.class);
        assertThat(IntStream.range(0, 2)
                        .mapToObj(k -> plot.getChart()
                                .getLegend()
                                .getSources()[0]
                                .getLegendItems()
                                .get(k)
                                .getLabel()))
                .containsExactly("Greedy", "Whittle");
    }

    @Test
    void eachOfTwentyOnePoliciesHasAMarkerOfItsOwn() {
        Set<List<Boolean>> pictures = new HashSet<>();
        for (int slot = 0; slot < 21; slot++) {
            java.awt.Shape symbol = Symbols.of(slot, 6);
            pictures.add(IntStream.range(0, 400)
                    .mapToObj(pixel -> symbol.contains(pixel % 20 - 9.5, Math.floorDiv(pixel, 20) - 9.5))
                    .toList());
        }
        assertThat(pictures).hasSize(21);
    }
}
