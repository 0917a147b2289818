package whittle.numeric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Sorts and groups the numbers that stand for beliefs or states. */
public final class Places {
    private Places() {}

    /** From the least key up. Those with equal keys keep their order. */
    public static int[] sorted(IntStream places, IntToDoubleFunction key) {
        return places.boxed()
                .sorted(Comparator.comparingDouble(key::applyAsDouble))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The places in each of so many groups, in the reverse of the order given. */
    public static int[][] grouped(int[] places, int groups, IntUnaryOperator groupOf) {
        int[] own = new int[places.length];
        int[] counts = new int[groups];
        for (int k = 0; k < places.length; k++) {
            own[k] = groupOf.applyAsInt(places[k]);
            counts[own[k]]++;
        }
        int[][] members = new int[groups][];
        Arrays.setAll(members, group -> new int[counts[group]]);
        for (int k = 0; k < places.length; k++) {
            members[own[k]][--counts[own[k]]] = places[k];
        }
        return members;
    }
}
