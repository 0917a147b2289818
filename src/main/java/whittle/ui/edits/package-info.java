/** What the Model tab's commands do to an arm, as functions from the arm before to the arm after. None of it needs a window. */
@NullMarked
package whittle.ui.edits;

import org.jspecify.annotations.NullMarked;
