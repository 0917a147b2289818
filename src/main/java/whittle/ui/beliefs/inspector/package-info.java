/**
 * The numbers beside the picture of an arm: the index table, and the details and the proof of the belief that is singled
 * out. All follow an {@code InspectorModel}, and know nothing of the picture.
 */
@NullMarked
package whittle.ui.beliefs.inspector;

import org.jspecify.annotations.NullMarked;
