package whittle.policy.ranking;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.simulation.Beliefs;
import whittle.simulation.Population;

/** The hidden arms, best first, as they rank in one epoch if they were never activated. NaN comes first, to be refused. */
final class UntrackedOrder {
    /** If the order is unchanged, this is the same array as in the epoch before, so that a search in it can go on. */
    final int[] arms;

    final double[] priorities;

    UntrackedOrder(
            Population population,
            Beliefs untouched,
            RankingPolicy.Priorities source,
            RankingPolicy.DependsOn dependsOn,
            @Nullable UntrackedOrder earlier) {
        double[] byType = new double[population.types().size()];
        Arrays.fill(byType, Double.NaN);
        double[] byArm = new double[population.size()];
        int[] before = earlier != null
                ? earlier.arms
                : IntStream.range(0, population.size())
                        .filter(arm -> population.typeAt(arm).dynamics() != null)
                        .toArray();
        boolean inOrder = true;
        for (int rank = 0; rank < before.length; rank++) {
            int arm = before[rank];
            int type = population.typeOf(arm);
            if (dependsOn != RankingPolicy.DependsOn.TYPE || Double.isNaN(byType[type])) {
                byType[type] = source.of(untouched, arm) + 0.0;
            }
            byArm[arm] = byType[type];
            inOrder &= rank == 0 || byArm[arm] <= byArm[before[rank - 1]];
        }
        arms = inOrder
                ? before
                : IntStream.of(before)
                        .boxed()
                        .sorted((a, b) -> Double.compare(byArm[b], byArm[a]))
                        .mapToInt(arm -> arm)
                        .toArray();
        priorities = new double[arms.length];
        for (int rank = 0; rank < arms.length; rank++) {
            priorities[rank] = byArm[arms[rank]];
        }
    }
}
