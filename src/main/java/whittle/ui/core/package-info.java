/**
 * What all panes of one window share, handed to them as a {@code Session}: the open project with its undo history,
 * background jobs, the arms' indices, messages and preferences.
 */
@NullMarked
package whittle.ui.core;

import org.jspecify.annotations.NullMarked;
