/** Figures. Each is drawn by one piece of code through Graphics2D, for the window and for every export. */
@NullMarked
package whittle.figure;

import org.jspecify.annotations.NullMarked;
