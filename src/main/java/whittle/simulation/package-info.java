/**
 * Monte Carlo runs of N arms, of which a policy activates K in each epoch, or gives each an action within a budget.
 *
 * <p><b>One run.</b> An {@link whittle.simulation.Environment} is reset and then stepped. A step checks the choice against
 * the {@link whittle.simulation.Budget}, and returns an {@link whittle.simulation.Outcome}. Races, the count of visits and the
 * step-through all go through it. Inside are the true states ({@code World}, {@code ArmState}) and
 * the policy's exact beliefs ({@code Beliefs}, {@code ArmBelief}), which move by {@link whittle.belief.Dynamics}.
 *
 * <p><b>Rules.</b> {@code FirstRound} refuses rules that cannot be kept, and a {@link whittle.simulation.RestSchedule} keeps them.
 * The choice of a policy that knows nothing of them gets an {@code Amendment}.
 *
 * <p><b>Silent rest.</b> Most resting hidden arms show nothing. Then an arm's state is moved only when it is needed, and until its
 * first activation its belief lies on a path that all runs share ({@code Population}).
 *
 * <p><b>Common random numbers.</b> Each draw is a hash of seed, run, arm and epoch ({@code Draws}). Every policy meets the
 * same ones, on any number of threads.
 *
 * <p><b>Statistics.</b> A {@code Runner} plays batches of runs, and a {@code Tally} adds them up in order. It stops after
 * the runs asked for, or once the 95% interval of the average reward is as narrow as the precision asked for. {@code
 * Pairing} compares two policies batch by batch.
 */
@NullMarked
package whittle.simulation;

import org.jspecify.annotations.NullMarked;
