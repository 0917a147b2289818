package whittle.index;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import whittle.model.Numbers;

/**
 * Where a verdict fails.
 *
 * @param state the belief, or the state of an observed arm
 * @param step how many states were active
 * @param subsidy the subsidy at that step
 * @param value the quantity that the fault names
 * @param reversal the actions, where the fault is {@link Fault#COST_RISES}
 */
public record Witness(
        Fault fault,
        int state,
        int step,
        double subsidy,
        double value,
        @Nullable Reversal reversal) {
    /** The cheaper action is best at the witness's subsidy, which is a price, and the dearer one at a higher price. */
    public record Reversal(int cheaper, int dearer, double higherPrice) {}

    public Witness(Fault fault, int state, int step, double subsidy, double value) {
        this(fault, state, step, subsidy, value, null);
    }

    /** For an arm with a list of actions. */
    public static Witness reversal(int state, int cheaper, double lowerPrice, int dearer, double higherPrice) {
        return new Witness(
                Fault.COST_RISES, state, 0, lowerPrice, higherPrice, new Reversal(cheaper, dearer, higherPrice));
    }

    /** The condition that does not hold. */
    public enum Fault {
        /** A marginal work is negative, or is zero at a passive state. */
        MARGINAL_WORK("has marginal work"),
        /** An index exceeds the one before it. Only results of release 1.0 have this fault. */
        INDEX_RISES("has an index above the previous one by"),
        /** A state that was active rests at a lower subsidy. The value is its advantage under the optimal policy. */
        TURNS_PASSIVE("turns passive again as the subsidy falls, and its advantage sinks to"),
        /** The best action costs more at a higher price, which is the value. The step is not counted. */
        COST_RISES("takes a dearer action at the higher price");

        private final String phrase;

        Fault(String phrase) {
            this.phrase = phrase;
        }
    }

    /** A sentence without its full stop. The noun is "belief" or "state", which it numbers from 1. */
    public String describe(String noun) {
        return describe(noun, action -> action == 0 ? "the rest" : "action " + action);
    }

    /** The same with the names of the actions. */
    public String describe(String noun, IntFunction<String> actionName) {
        if (reversal != null) {
            String start =
                    "in " + noun + " " + (state + 1) + " the best action is " + actionName.apply(reversal.cheaper);
            String dearer = actionName.apply(reversal.dearer) + ", which costs more,";
            // As few digits as tell the two prices apart.
            int digits = 4;
            while (digits < 17
                    && Numbers.significant(subsidy, digits).equals(Numbers.significant(reversal.higherPrice, digits))) {
                digits++;
            }
            return subsidy == reversal.higherPrice
                    ? start + " at one price but " + dearer + " at a higher one, both near "
                            + Numbers.significant(subsidy, 5)
                    : start + " at the price " + Numbers.significant(subsidy, digits) + " but " + dearer
                            + " at the higher price " + Numbers.significant(reversal.higherPrice, digits);
        }
        return noun + " " + (state + 1) + " " + fault.phrase + " " + Numbers.significant(value, 4) + " at subsidy "
                + Numbers.significant(subsidy, 5) + ", with " + step + " " + noun + (step == 1 ? "" : "s") + " active";
    }
}
