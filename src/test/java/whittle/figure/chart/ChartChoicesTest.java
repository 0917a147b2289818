package whittle.figure.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Look;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Raster;
import whittle.figure.draw.Style;
import whittle.figure.page.PageChoices;
import whittle.io.ProjectFile;
import whittle.model.Project;
import whittle.model.Values;
import whittle.model.settings.FigureOption;

class ChartChoicesTest {
    private static final Labels LABELS = new Labels("", "x", "y", "");

    private static ChartFigure waves(Random random) {
        List<Trace> series = new ArrayList<>();
        for (int slot = 0; slot < 3; slot++) {
            double phase = 6 * random.nextDouble();
            double pace = random.nextDouble();
            Values y = Values.of(12, k -> 2 + Math.sin(phase + pace * k));
            series.add(new Trace(
                    "S" + slot,
                    slot,
                    Values.of(12, k -> k),
                    y,
                    Values.of(12, k -> y.get(k) - 0.2),
                    Values.of(12, k -> y.get(k) + 0.2),
                    false));
        }
        return ChartFigure.of("", LABELS, ChartFigure.Marks.LINES, series, List.of());
    }

    private static Look look(ChartFigure figure, Map<FigureOption, String> choices) {
        return new PageChoices(choices).page(figure).look();
    }

    @Test
    void aSeriesOrItsBandIsHiddenUnderItsOldName() {
        ChartFigure figure = waves(new Random(1));
        ChartFigure shown = figure.as(look(
                figure,
                Map.of(FigureOption.SERIES, "S2->Ours", FigureOption.HIDE, "S0", FigureOption.HIDE_BAND, "S2")));

        assertThat(shown.seriesNames()).containsExactly("Ours", "S1");
        assertThat(shown.bandNames()).containsExactly("S1");
        assertThatThrownBy(() -> figure.as(look(figure, Map.of(FigureOption.HIDE, "S0\nS1\nS2"))))
                .hasMessageContaining("at least one");
    }

    @Test
    void aLegendInsideCoversNoCurve() {
        Random random = new Random(2);
        for (String place : List.of("inside", "top-left", "top-right", "bottom-left", "bottom-right")) {
            for (String scale : List.of("linear", "log")) {
                ChartFigure figure = waves(random);
                Style style = Style.of(
                        figure,
                        Palette.LIGHT,
                        16,
                        LABELS,
                        look(figure, Map.of(FigureOption.LEGEND, place, FigureOption.Y_SCALE, scale)));
                Look fitted = figure.fitted(480, 360, style);
                BufferedImage with = draw(figure, style.with(fitted));
                BufferedImage without = draw(figure, style.with(fitted.withLegend(Look.Legend.NONE)));

                assertThat(fitted.legend().isInside()).isTrue();
                // Only curves and bands have a hue, and the legend must leave each such pixel as it was.
                for (int pixel = 0; pixel < 480 * 360; pixel++) {
                    Color before = new Color(without.getRGB(pixel % 480, pixel / 480));
                    if (Math.abs(before.getRed() - before.getBlue()) > 20) {
                        assertThat(with.getRGB(pixel % 480, pixel / 480))
                                .as(place)
                                .isEqualTo(before.getRGB());
                    }
                }
            }
        }
    }

    private static BufferedImage draw(ChartFigure figure, Style style) {
        return Raster.of(
                480,
                360,
                1,
                g -> new ChartBuilder(figure.as(style.look()), style)
                        .build()
                        .draw(g, new Rectangle2D.Double(0, 0, 480, 360)));
    }

    @Test
    void onlyAChoiceThatEarlierReleasesLackNeedsFormat3() {
        Project project = ProjectFile.read(Path.of("assets/examples/paper-two-states.rmab"));
        BiFunction<FigureOption, String, Integer> format =
                (option, text) -> ProjectFile.oldestFormat(FigureOption.save(project, "reward", Map.of(option, text)));

        assertThat(format.apply(FigureOption.LEGEND, "top-left")).isEqualTo(2);
        assertThat(format.apply(FigureOption.LEGEND, "inside")).isEqualTo(3);
        assertThat(format.apply(FigureOption.HIDE, "Myopic")).isEqualTo(3);
    }
}
