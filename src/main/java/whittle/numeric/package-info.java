/**
 * Arithmetic that knows nothing of bandits.
 *
 * <ul>
 *   <li>Products: {@code Linear} and {@code Products} for short vectors, {@code PackedVectors} for the largest of many dot
 *       products, and {@code ColumnBlock} for large matrices. {@code Kernels} chooses between the Vector API and plain loops.
 *   <li>Solvers: {@code BiCgStab} for sparse linear systems, and {@code LowerHull} for the cheapest mixture of points with a given
 *       mean. {@code ConvexWeights} is the fast form of that for a few points.
 *   <li>Minimisers: {@code ConvexMinimum} in one variable, and {@code QuasiNewton} in many.
 *   <li>{@code DoubleDouble} numbers of 32 digits, {@code Parallel} loops, and {@code Places} to sort and group by a key.
 * </ul>
 *
 * <p>The forms of {@code Products} and {@code PackedVectors} all add in the same order, so a result has the same digits on every
 * processor. {@code packaging/jvm.options} names the classes that use the Vector API, so that they are compiled early.
 */
@NullMarked
package whittle.numeric;

import org.jspecify.annotations.NullMarked;
