/** Seeded random populations of hidden arms. */
@NullMarked
package whittle.study.generator;

import org.jspecify.annotations.NullMarked;
