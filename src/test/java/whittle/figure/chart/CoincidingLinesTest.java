package whittle.figure.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Look;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Raster;
import whittle.figure.draw.Style;
import whittle.model.Values;

class CoincidingLinesTest {
    @Test
    void linesThatCoincideAllShowAndAreNoWiderThanOne() {
        // The solid line is listed last, where it would cover the dashed one.
        BufferedImage both = draw(1, 0);
        for (int slot = 0; slot < 2; slot++) {
            int colour = Palette.GREY.series(slot).getRGB();
            assertThat(pixels(both).filter(pixel -> pixel == colour).count())
                    .isGreaterThan(
                            pixels(draw(slot)).filter(pixel -> pixel == colour).count() / 5);
        }
        assertThat(thickness(both)).isEqualTo(thickness(draw(0)));
    }

    /** The median over the columns of pixels, which leaves out the markers. */
    private static long thickness(BufferedImage image) {
        int[] pixels = pixels(image).toArray();
        int width = image.getWidth() / 2;
        return IntStream.range(0, width)
                .mapToLong(x -> IntStream.range(0, pixels.length / width)
                        .filter(y -> pixels[y * width + x] != Color.WHITE.getRGB())
                        .count())
                .sorted()
                .toArray()[width / 2];
    }

    /** Those around the line, away from the axes. */
    private static IntStream pixels(BufferedImage image) {
        int width = image.getWidth() / 2;
        return IntStream.of(
                image.getRGB(width / 2, image.getHeight() / 4, width, image.getHeight() / 2, null, 0, width));
    }

    private static BufferedImage draw(int... slots) {
        Labels labels = new Labels("", "x", "y", "");
        Values x = Values.of(100, k -> k);
        ChartFigure figure = ChartFigure.of(
                "reward",
                labels,
                ChartFigure.Marks.LINES,
                IntStream.of(slots)
                        .mapToObj(slot -> Trace.of("Line " + slot, slot, x, Values.of(100, k -> 1)))
                        .toList(),
                List.of());
        Style style = Style.of(figure, Palette.GREY, 8, labels, Look.PLAIN.withLegend(Look.Legend.NONE));
        return Raster.of(240, 160, 6, g -> figure.draw(g, 240, 160, style));
    }
}
