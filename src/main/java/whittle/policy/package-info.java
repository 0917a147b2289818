/** The policies, one small class each. */
@NullMarked
package whittle.policy;

import org.jspecify.annotations.NullMarked;
