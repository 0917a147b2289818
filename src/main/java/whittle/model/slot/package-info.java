/** Where a matrix stands in an arm, for the fit, the studies and the editor alike. It is not API. */
@NullMarked
package whittle.model.slot;

import org.jspecify.annotations.NullMarked;
