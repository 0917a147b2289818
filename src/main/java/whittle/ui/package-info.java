/** The window: how it starts, and how its panes, menus and commands fit together. */
@NullMarked
package whittle.ui;

import org.jspecify.annotations.NullMarked;
