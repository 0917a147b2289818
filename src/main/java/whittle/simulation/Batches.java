package whittle.simulation;

import whittle.model.Values;

/**
 * The totals of consecutive batches of runs, from which any two policies can be compared run for run in bounded memory.
 *
 * @param size the runs in each batch; the last may have fewer
 * @param average the sum of the average rewards in each batch
 * @param discounted the same for the discounted rewards
 */
public record Batches(int size, Values average, Values discounted) {}
