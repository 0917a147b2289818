/**
 * What every step of an import handles: a matrix with the name and labels that its source gave it, the role (P, E, R
 * and so on) that the name suggests, and the common mistakes for which a fix can be offered.
 */
@NullMarked
package whittle.io.importing.matrix;

import org.jspecify.annotations.NullMarked;
