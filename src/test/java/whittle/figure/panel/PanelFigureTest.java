package whittle.figure.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Look;
import whittle.figure.draw.Palette;
import whittle.figure.draw.PlotFrame;
import whittle.figure.draw.Style;
import whittle.figure.page.PageChoices;
import whittle.io.table.Table;
import whittle.model.Values;
import whittle.model.settings.FigureOption;

class PanelFigureTest {
    private static final PanelFigure FIGURE = new PanelFigure(List.of(
            panel("Reward", 1, "Whittle", "Myopic"),
            panel("Reward", 3, "Random", "Whittle"),
            panel("Gain", 123_456, "Myopic", "Other")));

    private static Panel panel(String y, double top, String... names) {
        Labels labels = new Labels("", "Epoch", y, "");
        List<Trace> series = IntStream.range(0, names.length)
                .mapToObj(k -> Trace.of(names[k], k, Values.of(0, 10), Values.of(0, top)))
                .toList();
        return new Panel(ChartFigure.of("", labels, ChartFigure.Marks.LINES, series, List.of()), labels, Look.PLAIN);
    }

    private static Style style(Map<FigureOption, String> choices) {
        return Style.of(
                FIGURE,
                Palette.LIGHT,
                9,
                FIGURE.labels(),
                new PageChoices(choices).page(FIGURE).look());
    }

    /** As each panel's own figure would draw it in its box. */
    private static List<PlotFrame> frames(Style style) {
        return FIGURE.layout(500, 400, style).panels().stream()
                .map(placed -> {
                    Rectangle2D box = placed.box();
                    PlotFrame frame = placed.panel()
                            .figure()
                            .frame(
                                    box.getWidth(),
                                    box.getHeight(),
                                    placed.panel().style(style))
                            .orElseThrow();
                    frame.area()
                            .setRect(
                                    box.getX() + frame.area().getX(),
                                    box.getY() + frame.area().getY(),
                                    frame.area().getWidth(),
                                    frame.area().getHeight());
                    return frame;
                })
                .toList();
    }

    @Test
    void plotsAreInLineAndLikeAxesShareTheirRange() {
        List<PlotFrame> frames = frames(style(Map.of(FigureOption.COLUMNS, "2")));

        assertThat(frames.get(2).area().getMinX())
                .isCloseTo(frames.get(0).area().getMinX(), within(0.5));
        assertThat(frames.get(2).area().getMaxX())
                .isCloseTo(frames.get(0).area().getMaxX(), within(0.5));
        assertThat(frames.get(1).area().getMinY())
                .isCloseTo(frames.get(0).area().getMinY(), within(0.5));
        assertThat(frames.get(1).area().getMaxY())
                .isCloseTo(frames.get(0).area().getMaxY(), within(0.5));
        assertThat(frames.get(0).y()).isEqualTo(frames.get(1).y());
        assertThat(frames.get(0).y().to()).isBetween(3.0, 3.5);
        assertThat(frames(style(Map.of(FigureOption.SAME_RANGES, "false")))
                        .get(0)
                        .y()
                        .to())
                .isLessThan(1.2);
    }

    @Test
    void theSharedLegendIsTrueOfEveryPanel() {
        List<Trace> traces = FIGURE.agreeing(Look.PLAIN).stream()
                .flatMap(panel -> ((ChartFigure) panel.figure()).series().stream())
                .toList();

        for (Trace one : traces) {
            assertThat(traces).allMatch(other -> other.name().equals(one.name()) == (other.slot() == one.slot()));
        }
    }

    private static Panel panel(Look look, Trace... series) {
        Labels labels = new Labels("", "Epoch", "Reward", "");
        return new Panel(ChartFigure.of("", labels, ChartFigure.Marks.LINES, List.of(series), List.of()), labels, look);
    }

    private static Trace line(String name, int slot, double top) {
        return Trace.of(name, slot, Values.of(0, 10), Values.of(0, top));
    }

    @Test
    void policiesKeepTheirLookAndOtherSeriesGiveWay() {
        PanelFigure figure = new PanelFigure(List.of(
                panel(
                        Look.PLAIN,
                        line("Boundary", 0, 1),
                        line("Corners", 0, 1),
                        line("Optimal", 5, 1).as(Trace.Role.POLICY)),
                panel(Look.PLAIN, line("Whittle", 0, 1).as(Trace.Role.POLICY))));
        List<Integer> slots = figure.agreeing(Look.PLAIN).stream()
                .flatMap(panel -> ((ChartFigure) panel.figure()).series().stream())
                .map(Trace::slot)
                .toList();
        assertThat(slots).endsWith(5, 0);
        assertThat(slots.get(0)).isNotZero().isEqualTo(slots.get(1));
        assertThat(Palette.dashes(slots.get(0))).isEmpty();
    }

    @Test
    void aNewNameOutlastsTheValueInTheOldOne() {
        Look look = new PageChoices(Map.of(FigureOption.SERIES, "Slope λ->Tangent")).look(FIGURE);
        Trace slope = line("Slope λ = 0.7", 0, 1).as(Trace.Role.MOVING);
        PanelFigure figure = new PanelFigure(List.of(panel(look, slope), panel(Look.PLAIN, slope)));
        assertThat(figure.names()).contains("Tangent", "Slope λ = 0.7");
    }

    @Test
    void theFreeEndOfARangeIsShared() {
        Look look = new PageChoices(Map.of(FigureOption.Y_RANGE, "0.5.."))
                .look(FIGURE.panels().get(0).figure());
        PanelFigure figure = new PanelFigure(List.of(panel(look, line("A", 0, 1)), panel(look, line("A", 0, 3))));
        assertThat(figure.layout(500, 200, style(Map.of())).panels()).allSatisfy(placed -> {
            assertThat(placed.panel().look().y().from()).isEqualTo(0.5);
            assertThat(placed.panel().look().y().to()).isBetween(3.0, 3.5);
        });
    }

    @Test
    void theDataHasEveryPanelsRowsUnderTheirOwnColumns() {
        Table data = FIGURE.data();

        assertThat(data.columns()).containsExactly("Panel", "Series", "Epoch", "Reward", "Gain");
        assertThat(data.rows().get(11)).isEqualTo(List.of("(c)", "Other", 10.0, "", 123_456.0));
    }

    @Test
    void aPageWithoutRoomIsRefused() {
        assertThatThrownBy(() -> FIGURE.layout(120, 100, style(Map.of(FigureOption.COLUMNS, "3"))))
                .hasMessageContaining("no room");
    }
}
