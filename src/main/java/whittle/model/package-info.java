/** A project, its arms and settings, and their validation. Values are immutable and may be invalid until checked. */
@NullMarked
package whittle.model;

import org.jspecify.annotations.NullMarked;
