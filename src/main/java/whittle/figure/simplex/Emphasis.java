package whittle.figure.simplex;

import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import whittle.model.Values;
import whittle.study.SolvedArm;

/**
 * What a belief figure hides or highlights.
 *
 * @param depth beliefs found in later rounds are hidden
 * @param subsidy if present, the beliefs at which resting is optimal under it are greyed. For an arm with steps it
 *     is the price, and those that do not take the step in view are greyed
 * @param selected the row shown with its history and successors
 * @param probe any belief, marked with a cross
 * @param activeSet if present, it decides which beliefs are greyed, in place of the indices
 */
public record Emphasis(
        int depth,
        OptionalDouble subsidy,
        OptionalInt selected,
        Optional<Values> probe,
        Optional<ActiveSet> activeSet) {
    public static final Emphasis NONE =
            new Emphasis(Integer.MAX_VALUE, OptionalDouble.empty(), OptionalInt.empty(), Optional.empty());

    /** The active rows at a step of adaptive greedy, and the row that gets a ring. */
    public record ActiveSet(BitSet rows, OptionalInt marked) {}

    public Emphasis(int depth, OptionalDouble subsidy, OptionalInt selected, Optional<Values> probe) {
        this(depth, subsidy, selected, probe, Optional.empty());
    }

    public Emphasis at(OptionalDouble value) {
        return new Emphasis(depth, value, selected, probe, activeSet);
    }

    public Emphasis withoutSelection() {
        return new Emphasis(depth, subsidy, OptionalInt.empty(), Optional.empty(), activeSet);
    }

    public Emphasis showing(ActiveSet value) {
        return new Emphasis(depth, subsidy, selected, probe, Optional.of(value));
    }

    /** The rows that are not greyed. */
    BitSet active(SolvedArm arm) {
        if (activeSet.isPresent()) {
            return activeSet.get().rows();
        }
        if (subsidy.isPresent()) {
            return arm.takenAt(subsidy.getAsDouble());
        }
        BitSet all = new BitSet();
        all.set(0, arm.solution().size());
        return all;
    }
}
