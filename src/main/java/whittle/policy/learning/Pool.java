package whittle.policy.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import whittle.model.Arm;
import whittle.model.LearningSettings;
import whittle.model.Project;

/**
 * Consecutive arms that pool what they show: one arm, or the copies of an entry.
 *
 * @param mean holds the {@link Prior}'s mean
 * @param first the number of the first
 */
record Pool(Arm mean, int first, int size) {
    static List<Pool> allOf(Project project) {
        List<Pool> pools = new ArrayList<>();
        int first = 0;
        for (Arm entry : project.arms()) {
            int size = project.learning().share() == LearningSettings.Share.ENTRY ? entry.copies() : 1;
            for (int end = first + entry.copies(); first < end; first += size) {
                pools.add(new Pool(entry, first, size));
            }
        }
        return pools;
    }

    /** The arms of these pools, in order. */
    static int[] arms(List<Pool> pools) {
        return pools.stream()
                .flatMapToInt(pool -> IntStream.range(pool.first, pool.first + pool.size))
                .toArray();
    }

    /** For each of those {@link #arms}, a function of its pool's place in the list. */
    static int[] byArm(List<Pool> pools, IntUnaryOperator ofPlace) {
        return IntStream.range(0, pools.size())
                .flatMap(place -> IntStream.range(0, pools.get(place).size).map(k -> place))
                .map(ofPlace)
                .toArray();
    }
}
