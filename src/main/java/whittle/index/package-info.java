/**
 * Whittle indices and their verdict: the results that the Java API offers, and the choice of a solver.
 *
 * <p>An arm alone is paid a subsidy lambda for each epoch of rest. Its <em>advantage</em> in a state is what acting earns over
 * resting, when the best policy follows either. The <em>index</em> is the subsidy at which that advantage falls to zero, and the
 * arm is <em>indexable</em> if no advantage rises through zero again.
 *
 * <p>{@code ArmJob} chooses how an arm is solved, and gives an {@code ArmSolution}. Each solver has a package:
 *
 * <ul>
 *   <li>{@code greedy} and {@code sweep} solve a finite arm: an observed one, or a hidden one projected onto its belief space.
 *   <li>{@code truearm} and {@code pointbased} solve a hidden arm with no projection. {@code TrueIndices} chooses among them, and
 *       {@code VerdictCheck} looks for failures of indexability.
 *   <li>{@code bound} gives the upper bound on any policy.
 * </ul>
 *
 * <p>The solvers return the released records of this package, such as {@code IndexResult}, so they import it although it calls them.
 * They may use nothing else of it.
 */
@NullMarked
package whittle.index;

import org.jspecify.annotations.NullMarked;
