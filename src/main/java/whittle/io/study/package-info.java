/** Study files, and the folders that keep finished points. */
@NullMarked
package whittle.io.study;

import org.jspecify.annotations.NullMarked;
