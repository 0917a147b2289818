/**
 * Pictures of one arm's beliefs. A {@code BeliefFigure} has a {@code View}, whose {@code BeliefLayout} places each
 * belief on the page, and a {@code Shading}, which colours it. {@code BeliefPlot} draws the result, and says which
 * belief lies under the mouse.
 */
@NullMarked
package whittle.figure.simplex;

import org.jspecify.annotations.NullMarked;
