/** Project files, stored results, and the reading and writing of text that every file format shares. */
@NullMarked
package whittle.io;

import org.jspecify.annotations.NullMarked;
