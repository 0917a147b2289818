/** What all panes share: the open project, background work, prompts and small controls. */
@NullMarked
package whittle.ui.core;

import org.jspecify.annotations.NullMarked;
