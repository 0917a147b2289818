/**
 * Small controls and dialogs that know nothing of the open project: fields, drop-down lists, buttons, prompts and file
 * drops.
 */
@NullMarked
package whittle.ui.control;

import org.jspecify.annotations.NullMarked;
