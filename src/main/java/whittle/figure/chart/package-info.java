/**
 * Charts on two axes. A {@code ChartFigure} is a list of {@code Trace}s and knows no chart library; {@code
 * ChartBuilder} turns it into a JFreeChart chart.
 */
@NullMarked
package whittle.figure.chart;

import org.jspecify.annotations.NullMarked;
