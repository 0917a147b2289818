/** Showing figures, and getting figures and tables out of the window. */
@NullMarked
package whittle.ui.export;

import org.jspecify.annotations.NullMarked;
