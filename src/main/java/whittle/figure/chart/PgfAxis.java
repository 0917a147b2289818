package whittle.figure.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Paint;
import java.awt.Stroke;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.axis.ValueTick;
import org.jfree.chart.ui.RectangleEdge;
import whittle.figure.draw.Recording;
import whittle.figure.draw.TextBlock;
import whittle.figure.draw.Tikz;
import whittle.io.latex.LatexText;
import whittle.model.Numbers;

/**
 * Writes the axes of a plot that has been laid out as a pgfplots environment, with the same place, ranges and ticks.
 *
 * @param inside the area within the axes, in the plot's units
 * @param drawn the plot as it draws itself
 */
record PgfAxis(ExportablePlot plot, Rectangle2D inside, Recording drawn) {
    Recording.Axes around(String series) {
        Rectangle2D area = onPage();
        ValueAxis x = plot.getDomainAxis();
        List<String> options = new ArrayList<>(List.of(
                "at={(" + Tikz.length(area.getMinX()) + "," + Tikz.length(-area.getMaxY()) + ")}, anchor=south west",
                "scale only axis, width=" + Tikz.length(area.getWidth()) + ", height=" + Tikz.length(area.getHeight()),
                "axis lines*=left, axis line style={" + line(x.getAxisLinePaint(), x.getAxisLineStroke()) + "}",
                "tick align=outside, major tick length=" + Tikz.length(drawn.scale() * x.getTickMarkOutsideLength())
                        + ", tick style={" + line(x.getTickMarkPaint(), x.getTickMarkStroke()) + "}",
                "tick label style={" + Tikz.font(x.getTickLabelFont(), drawn.scale()) + ", inner sep=0.2em}",
                "grid style={" + line(plot.getRangeGridlinePaint(), plot.getRangeGridlineStroke()) + "}"
                        + (plot.isRangeGridlinesVisible() ? ", ymajorgrids" : "")
                        + (plot.isDomainGridlinesVisible() ? ", xmajorgrids" : ""),
                "scaled ticks=false, unbounded coords=jump, clip mode=individual, clip marker paths"));
        options.addAll(axis("x", x, RectangleEdge.BOTTOM));
        options.addAll(axis("y", plot.getRangeAxis(), RectangleEdge.LEFT));
        return new Recording.Axes(
                area,
                origin("x", x) + origin("y", plot.getRangeAxis()) + "\\begin{axis}[\n  " + String.join(",\n  ", options)
                        + "]\n" + zeroLine() + series + "\\end{axis}\n");
    }

    private Rectangle2D onPage() {
        return drawn.getTransform().createTransformedShape(inside).getBounds2D();
    }

    private String line(Paint colour, Stroke stroke) {
        return Tikz.stroke((Color) colour, drawn.onPage((BasicStroke) stroke));
    }

    private static String origin(String name, ValueAxis axis) {
        double origin = new PgfScale(axis).origin();
        return origin == 0 ? "" : "% Add " + Numbers.exact(origin) + " to each " + name + " below to get its value.\n";
    }

    private List<String> axis(String name, ValueAxis axis, RectangleEdge edge) {
        boolean upright = RectangleEdge.isLeftOrRight(edge);
        PgfScale scale = new PgfScale(axis);
        List<?> found = axis.refreshTicks(drawn, new AxisState(), inside, edge);
        List<ValueTick> ticks = found.stream().map(ValueTick.class::cast).toList();
        List<String> options = new ArrayList<>();
        options.add((scale.isLog() ? name + "mode=log, " : "") + name + "min=" + scale.text(axis.getLowerBound()) + ", "
                + name + "max=" + scale.text(axis.getUpperBound()));
        if (ticks.isEmpty()) {
            options.add(name + "tick=\\empty");
        } else {
            options.add(ticks.stream()
                    .map(tick -> scale.text(tick.getValue()))
                    .collect(Collectors.joining(",", name + "tick={", "}")));
            // The last comma keeps the braces around a single label.
            options.add(ticks.stream()
                    .map(tick -> "{" + LatexText.inPicture(tick.getText()) + "},")
                    .collect(Collectors.joining("", name + "ticklabels={", "}")));
            if (ticks.get(0).getAngle() != 0) {
                options.add(name + "ticklabel style={rotate=90, anchor=east}");
            } else if (!upright) {
                options.add("xticklabel style={text height=0.7em, text depth=0.2em}");
            }
        }
        TextBlock label = upright ? plot.labels().y() : plot.labels().x();
        if (!label.lines().isEmpty()) {
            // The braces keep a line that begins with [ from being read as an option of the break before it.
            String lines =
                    label.lines().stream().map(LatexText::inPicture).collect(Collectors.joining("}\\\\{", "{", "}"));
            options.add(name + "label=" + (label.lines().size() == 1 ? lines : "{" + lines + "}"));
            options.add(name + "label style={at={(ticklabel cs:0.5)}, align=center, "
                    + Tikz.font(label.font(), drawn.scale()) + (upright ? ", inner sep=0.3em}" : ", inner sep=0.1em}"));
        }
        return options;
    }

    private String zeroLine() {
        PgfScale x = new PgfScale(plot.getDomainAxis());
        return plot.isRangeZeroBaselineVisible()
                        && plot.getRangeAxis().getRange().contains(0)
                ? "\\addplot[" + line(plot.getRangeZeroBaselinePaint(), plot.getRangeZeroBaselineStroke())
                        + ", forget plot] coordinates {(" + x.text(x.axis().getLowerBound()) + ",0) ("
                        + x.text(x.axis().getUpperBound()) + ",0)};\n"
                : "";
    }
}
