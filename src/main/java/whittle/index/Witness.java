package whittle.index;

import whittle.model.Numbers;

/**
 * Where a verdict fails.
 *
 * @param state the belief, or the state of an observed arm
 * @param step how many states were active
 * @param subsidy the subsidy at that step
 * @param value the quantity that the fault names
 */
public record Witness(Fault fault, int state, int step, double subsidy, double value) {
    /** The condition that does not hold. */
    public enum Fault {
        /** A marginal work is negative, or is zero at a passive state. */
        MARGINAL_WORK("has marginal work"),
        /** An index exceeds the one before it. Only results of release 1.0 have this fault. */
        INDEX_RISES("has an index above the previous one by"),
        /** A state that was active rests at a lower subsidy. The value is its advantage under the optimal policy. */
        TURNS_PASSIVE("turns passive again as the subsidy falls, and its advantage sinks to");

        private final String phrase;

        Fault(String phrase) {
            this.phrase = phrase;
        }
    }

    /** A sentence without its full stop. The noun is "belief" or "state", which it numbers from 1. */
    public String describe(String noun) {
        return noun + " " + (state + 1) + " " + fault.phrase + " " + Numbers.significant(value, 4) + " at subsidy "
                + Numbers.significant(subsidy, 5) + ", with " + step + " " + noun + (step == 1 ? "" : "s") + " active";
    }
}
