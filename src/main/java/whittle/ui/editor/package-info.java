/** The Model tab: the matrices of the selected arm, and every way to edit them. */
@NullMarked
package whittle.ui.editor;

import org.jspecify.annotations.NullMarked;
