package whittle.figure.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.Tick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import whittle.figure.draw.Look;
import whittle.figure.draw.Pen;
import whittle.figure.draw.Style;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Values;

/** The two axes of a chart, with ticks that read the same in every locale and at every scale. */
record ChartAxes(ChartFigure figure, Style style) {
    ValueAxis x() {
        ValueAxis axis;
        if (!figure.categories().isEmpty()) {
            axis = new Names(figure.categories(), style);
        } else if (figure.traits().contains(ChartFigure.Trait.LOG_X)) {
            axis = new Decades();
        } else {
            axis = linear(
                    Trace::x,
                    figure.series().stream()
                            .allMatch(series -> series.x().stream().allMatch(x -> x == Math.rint(x))));
            double margin = figure.marks() == ChartFigure.Marks.LINES
                            && !figure.traits().contains(ChartFigure.Trait.PLAIN_LINES)
                    ? 0
                    : 0.03;
            axis.setLowerMargin(margin);
            axis.setUpperMargin(margin);
        }
        return styled(axis);
    }

    ValueAxis y() {
        if (figure.traits().contains(ChartFigure.Trait.LOG_Y)) {
            return styled(new Decades());
        }
        NumberAxis axis = linear(Trace::y, false);
        axis.setAutoRangeIncludesZero(
                figure.marks() == ChartFigure.Marks.BARS || figure.traits().contains(ChartFigure.Trait.ZERO_LINE));
        axis.setAutoRangeStickyZero(figure.marks() == ChartFigure.Marks.BARS);
        // The labels of several rules stand one below the other, above the curve.
        axis.setUpperMargin(0.05 + 0.12 * Math.min(5, Math.max(0, figure.rules().size() - 1)));
        return styled(axis);
    }

    /** Sets the author's ranges on a plot that has its data. */
    void limit(XYPlot plot) {
        limit(
                plot.getDomainAxis(),
                style.look().x(),
                figure.series().stream().flatMapToDouble(series -> series.x().stream()));
        limit(
                plot.getRangeAxis(),
                style.look().y(),
                figure.series().stream().flatMapToDouble(series -> series.y().stream()));
    }

    private static void limit(ValueAxis axis, Look.Axis wanted, DoubleStream data) {
        if (wanted.scale() == Look.Scale.LOG && data.noneMatch(value -> value > 0)) {
            throw new InvalidInputException("A logarithmic axis would be empty, since no value on it is positive.");
        }
        if (axis instanceof LogAxis && (wanted.from() <= 0 || wanted.to() <= 0)) {
            throw new InvalidInputException("The range of a logarithmic axis must be above 0.");
        }
        if (!Double.isNaN(wanted.from()) || !Double.isNaN(wanted.to())) {
            double[] ends = wanted.ends(axis.getLowerBound(), axis.getUpperBound());
            axis.setRange(ends[0], ends[1]);
        }
    }

    private NumberAxis linear(Function<Trace, Values> along, boolean wholeNumbers) {
        NumberAxis axis = new RoundTicks(wholeNumbers, style);
        axis.setAutoRangeIncludesZero(false);
        axis.setAutoRangeStickyZero(false);
        DoubleSummaryStatistics data = figure.series().stream()
                .flatMapToDouble(series -> along.apply(series).stream())
                .filter(Double::isFinite)
                .summaryStatistics();
        double largest = data.getCount() == 0 ? 0 : Math.max(data.getMax(), -data.getMin());
        // Values that are all the same give the axis no scale.
        axis.setAutoRangeMinimumSize(
                largest == 0
                        ? 0.2
                        : data.getMax() - data.getMin() <= 1e-12 * largest
                                ? 0.2 * largest
                                : 1e-6 * Math.min(largest, 1e3));
        return axis;
    }

    private ValueAxis styled(ValueAxis axis) {
        double em = style.em();
        axis.setTickLabelFont(style.small());
        axis.setTickLabelPaint(style.palette().text());
        axis.setTickLabelInsets(new RectangleInsets(0.45 * em, 0.3 * em, 0.1 * em, 0.55 * em));
        axis.setAxisLinePaint(style.palette().muted());
        axis.setAxisLineStroke(style.line(0.08));
        axis.setTickMarkPaint(style.palette().muted());
        axis.setTickMarkStroke(style.line(0.08));
        axis.setTickMarkOutsideLength((float) (0.3 * em));
        return axis;
    }

    private static List<Tick> placed(Map<Double, String> ticks, RectangleEdge edge) {
        TextAnchor anchor = RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
        return ticks.entrySet().stream()
                .<Tick>map(tick -> new NumberTick(tick.getKey(), tick.getValue(), anchor, TextAnchor.CENTER, 0))
                .toList();
    }

    /** A few round ticks, where the library would fit in as many as it can. */
    private static final class RoundTicks extends NumberAxis {
        private static final long serialVersionUID = 1;
        private final boolean wholeNumbers;
        private final transient Style style;

        RoundTicks(boolean wholeNumbers, Style style) {
            this.wholeNumbers = wholeNumbers;
            this.style = style;
        }

        @Override
        public List<Tick> refreshTicks(Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
            double em = style.em();
            double room =
                    RectangleEdge.isTopOrBottom(edge) ? area.getWidth() / (4 * em) : area.getHeight() / (2.2 * em);
            double count =
                    Math.min(Math.min(10, room), wholeNumbers ? getRange().getLength() : 10);
            return placed(Pen.ticks(getLowerBound(), getUpperBound(), count), edge);
        }
    }

    /** Every name, shortened to its room, where the library would drop those that collide. Many are set upright. */
    private static final class Names extends SymbolAxis {
        private static final long serialVersionUID = 1;
        private final transient Style style;

        Names(List<String> names, Style style) {
            super("", names.stream().map(Pen::printable).toArray(String[]::new));
            this.style = style;
            setGridBandsVisible(false);
            setVerticalTickLabels(
                    names.size() > 6 && names.stream().mapToInt(String::length).sum() > 40);
        }

        @Override
        public List<Tick> refreshTicks(Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
            boolean upright = isVerticalTickLabels();
            double room = upright
                    ? 8 * style.em()
                    : 0.94 * area.getWidth() / getRange().getLength();
            TextAnchor anchor = upright ? TextAnchor.CENTER_RIGHT : TextAnchor.TOP_CENTER;
            String[] names = getSymbols();
            return IntStream.range(0, names.length)
                    .filter(getRange()::contains)
                    .<Tick>mapToObj(k -> new NumberTick(
                            k, Pen.fitted(names[k], style.small(), room), anchor, anchor, upright ? -Math.PI / 2 : 0))
                    .toList();
        }
    }

    /** Ticks at powers of ten, and at their doubles and halves when there are few. */
    private static final class Decades extends LogAxis {
        private static final long serialVersionUID = 1;

        @Override
        public List<Tick> refreshTicks(Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
            double decades = Math.log10(getUpperBound() / getLowerBound());
            if (decades < 0.7) {
                return placed(Pen.ticks(getLowerBound(), getUpperBound(), 5), edge);
            }
            Map<Double, String> ticks = new LinkedHashMap<>();
            for (int power = (int) Math.floor(Math.log10(getLowerBound()));
                    Math.pow(10, power) <= getUpperBound();
                    power += 1 + (int) (decades / 8)) {
                for (int multiple : decades < 2.5 ? List.of(1, 2, 5) : List.of(1)) {
                    double value = multiple * Math.pow(10, power);
                    if (getRange().contains(value)) {
                        ticks.put(value, Numbers.significant(value, 1));
                    }
                }
            }
            return placed(ticks, edge);
        }
    }
}
