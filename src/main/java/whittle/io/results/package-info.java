/**
 * The results file beside a project, which keeps its indices and races between starts. The {@code Saved} records are
 * the file format: their components are its JSON keys, and what any release wrote must still be read.
 */
@NullMarked
package whittle.io.results;

import org.jspecify.annotations.NullMarked;
