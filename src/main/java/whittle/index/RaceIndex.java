package whittle.index;

import org.jspecify.annotations.Nullable;
import whittle.index.pointbased.map.IndexMap;

/** What the Whittle policy ranks one arm by. Exactly one of the three is given. */
public record RaceIndex(
        @Nullable ArmSolution solution,
        @Nullable IndexMap map,
        @Nullable StepLookup steps) {
    /** The indices of a finite arm. */
    public static RaceIndex of(ArmSolution solution) {
        return new RaceIndex(solution, null, null);
    }

    /** A coarse form of the true arm's. */
    public static RaceIndex of(IndexMap map) {
        return new RaceIndex(null, map, null);
    }

    /** The same for a hidden arm that lists its actions. */
    public static RaceIndex ofSteps(StepLookup steps) {
        return new RaceIndex(null, null, steps);
    }
}
