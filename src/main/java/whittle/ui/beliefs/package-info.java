/** The Beliefs and index tab: the belief viewer, the index table and the verdict. */
@NullMarked
package whittle.ui.beliefs;

import org.jspecify.annotations.NullMarked;
