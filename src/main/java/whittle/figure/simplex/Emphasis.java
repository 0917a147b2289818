package whittle.figure.simplex;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import whittle.model.Values;

/**
 * What a belief figure hides or highlights.
 *
 * @param depth beliefs found in later rounds are hidden
 * @param subsidy if present, the beliefs at which resting is optimal under it are greyed
 * @param selected the row shown with its history and successors
 * @param probe any belief, marked with a cross
 */
public record Emphasis(int depth, OptionalDouble subsidy, OptionalInt selected, Optional<Values> probe) {
    public static final Emphasis NONE =
            new Emphasis(Integer.MAX_VALUE, OptionalDouble.empty(), OptionalInt.empty(), Optional.empty());
}
