package whittle.index;

import org.jspecify.annotations.Nullable;
import whittle.index.pointbased.map.IndexMap;
import whittle.index.pointbased.map.StepMap;

/** What the Whittle policy ranks one arm by. It has a solution or a map, and steps only beside a map. */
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

    /** The same for a hidden arm that is not plain. The map tells the error and the warnings of all its steps. */
    public static RaceIndex ofSteps(StepMap steps) {
        return new RaceIndex(null, steps.first(), steps::at);
    }
}
