/**
 * What every figure is made with. A {@code Figure} draws itself through Graphics2D in a {@code Style}, which holds the
 * colours, the font and the labels. The same drawing serves the window and every export.
 */
@NullMarked
package whittle.figure.draw;

import org.jspecify.annotations.NullMarked;
