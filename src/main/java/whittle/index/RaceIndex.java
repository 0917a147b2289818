package whittle.index;

import org.jspecify.annotations.Nullable;
import whittle.index.pointbased.map.IndexMap;

/** What the Whittle policy ranks one arm by. Exactly one of the two is given. */
public record RaceIndex(
        @Nullable ArmSolution solution, @Nullable IndexMap map) {
    /** The indices of a finite arm. */
    public static RaceIndex of(ArmSolution solution) {
        return new RaceIndex(solution, null);
    }

    /** A coarse form of the true arm's. */
    public static RaceIndex of(IndexMap map) {
        return new RaceIndex(null, map);
    }
}
