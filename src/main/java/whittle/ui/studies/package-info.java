/** The Studies tab, and the dialogs that generate populations and tune T and epsilon. */
@NullMarked
package whittle.ui.studies;

import org.jspecify.annotations.NullMarked;
