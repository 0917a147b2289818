/** From a finite arm to its Whittle indices and their verdict, with the numeric kernels that takes. */
@NullMarked
package whittle.index;

import org.jspecify.annotations.NullMarked;
