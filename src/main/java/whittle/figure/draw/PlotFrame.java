package whittle.figure.draw;

import java.awt.geom.Rectangle2D;

/**
 * The plot of a figure, without its ticks and labels.
 *
 * @param area its place on the page
 * @param x with y, the range and scale that each axis is drawn with
 */
public record PlotFrame(Rectangle2D area, Look.Axis x, Look.Axis y) {}
