package whittle.figure.simplex;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.Instances;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Look;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Pen;
import whittle.figure.draw.Raster;
import whittle.figure.draw.Style;
import whittle.model.Arm;

class StateTicksTest {
    @ParameterizedTest
    @ValueSource(ints = {80, 300, 900})
    void statesNamedFromZeroKeepTheirNamesAtAnyWidth(int width) {
        Arm arm = Instances.hidden(new Random(1), 9)
                .withStates(IntStream.range(0, 9).mapToObj(String::valueOf).toList());
        Style style =
                new Style(Palette.LIGHT, new Font(Font.DIALOG, Font.PLAIN, 13), new Labels("", "", "", ""), Look.PLAIN);
        Viewport viewport = Viewport.of(
                new Rectangle2D.Double(0, 0, width, 100), new Rectangle2D.Double(0.5, 0, 9, 1), false, Camera.HOME);
        Raster.of(
                1,
                1,
                1,
                g -> assertThat(LayoutAxes.stateTicks(new Pen(g, style), viewport, arm))
                        .hasSizeGreaterThan(3)
                        .allSatisfy((place, name) -> assertThat(name).isEqualTo(arm.stateName(place.intValue() - 1))));
    }
}
