package whittle.figure.chart;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jspecify.annotations.Nullable;
import whittle.figure.draw.Pen;
import whittle.figure.draw.Style;

/** Draws labelled vertical lines on a chart. Each begins at its own label, so it crosses no label above. */
final class VerticalLines extends AbstractXYAnnotation {
    private static final long serialVersionUID = 1;

    private final transient Map<String, Double> places;
    private final transient Style style;

    private record Rule(String label, double x) {}

    VerticalLines(Map<String, Double> places, Style style) {
        this.places = places;
        this.style = style;
    }

    @Override
    public void draw(
            Graphics2D g,
            XYPlot plot,
            Rectangle2D area,
            ValueAxis xAxis,
            ValueAxis yAxis,
            int renderer,
            @Nullable PlotRenderingInfo info) {
        // Labels extend towards the middle of the plot, so those of the outermost lines are placed highest.
        List<Rule> rules = places.entrySet().stream()
                .filter(rule -> xAxis.getRange().contains(rule.getValue()))
                .map(rule ->
                        new Rule(rule.getKey(), xAxis.valueToJava2D(rule.getValue(), area, plot.getDomainAxisEdge())))
                .sorted(Comparator.<Rule>comparingDouble(rule -> -Math.abs(rule.x - area.getCenterX()))
                        .thenComparing(Rule::label))
                .toList();
        Pen pen = new Pen(g, style);
        double em = style.em();
        for (int row = 0; row < rules.size(); row++) {
            double x = rules.get(row).x;
            Line2D line = new Line2D.Double(x, height(area, row) - 0.55 * em, x, area.getMaxY());
            pen.stroke(line, style.palette().muted(), 0.08, 4, 3);
        }
        for (int row = 0; row < rules.size(); row++) {
            Rule rule = rules.get(row);
            boolean toTheLeft = rule.x > area.getCenterX();
            pen.tag(
                    rule.label.replace('-', '−'),
                    rule.x + (toTheLeft ? -0.3 : 0.3) * em,
                    height(area, row),
                    toTheLeft ? 1 : 0);
        }
    }

    private double height(Rectangle2D area, int row) {
        return area.getMinY() + (0.6 + 1.25 * row) * style.em();
    }
}
