package whittle.index;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import whittle.model.Numbers;
import whittle.model.Values;

/**
 * The index at one belief.
 *
 * @param error its estimated distance from the true arm's index; empty if the error of the belief space is unchecked
 * @param converged whether it has the accuracy that was asked for
 * @param crossings if the best action was seen to change several times, roughly where, from the highest subsidy down
 */
public record IndexEstimate(double index, OptionalDouble error, boolean converged, Values crossings) {
    /** A sentence on the crossings; empty if there is only the index. */
    public Optional<String> warning() {
        return warning("subsidies");
    }

    /** The same with a word for the crossings, such as "prices". */
    public Optional<String> warning(String plural) {
        if (crossings.size() < 2) {
            return Optional.empty();
        }
        return Optional.of("The arm is not indexable here: the best action changes near the " + plural + " "
                + crossings.stream()
                        .mapToObj(subsidy -> Numbers.significant(subsidy, 3))
                        .collect(Collectors.joining(", "))
                + ". The priority and its bracket are those of one change.");
    }
}
