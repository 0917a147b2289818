package whittle.figure.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.BasicStroke;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.junit.jupiter.api.Test;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Style;
import whittle.model.Values;

class CoincidingLinesTest {
    private static Trace line(int slot, double end) {
        return Trace.of("Line " + slot, slot, Values.of(1, 2), Values.of(0, end));
    }

    @Test
    void onlyTheLowestOfCoincidingLinesIsWider() {
        Labels labels = new Labels("", "x", "y", "");
        ChartFigure figure = ChartFigure.of(
                "reward",
                labels,
                ChartFigure.Marks.LINES,
                List.of(line(0, 2), line(1, 1), line(2, 1.001), line(3, 1)),
                List.of());
        XYItemRenderer renderer = new ChartBuilder(figure, Style.of(figure, Palette.GREY, 8, labels))
                .build()
                .getXYPlot()
                .getRenderer();
        List<Float> widths = IntStream.range(0, 4)
                .mapToObj(series -> ((BasicStroke) renderer.getSeriesStroke(series)).getLineWidth())
                .toList();
        assertThat(widths.get(1)).isGreaterThan(2 * widths.get(0));
        assertThat(widths.subList(2, 4)).containsOnly(widths.get(0));
    }
}
