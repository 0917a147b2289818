/** The sidebar: the list of arms, and the settings that all of them share. */
@NullMarked
package whittle.ui.arms;

import org.jspecify.annotations.NullMarked;
