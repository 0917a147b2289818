/**
 * The window: how it starts, and how its panes, menus and commands fit together. Each subpackage is a tab or a dialog.
 * There, a class named Model holds the state and the rules and is tested without a window, and the views only show it.
 * Slow work runs in the background through {@code core.Jobs}.
 */
@NullMarked
package whittle.ui;

import org.jspecify.annotations.NullMarked;
