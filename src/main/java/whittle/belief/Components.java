package whittle.belief;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The strongly connected components of a chain, by Tarjan's algorithm without recursion. */
public final class Components {
    /** All states, component by component. A component comes after every one that it leads to. */
    public final int[] order;

    /** Where each component begins in the order, with the end of the last after them. */
    private final int[] starts;

    public Components(Transitions moves) {
        int n = moves.rows();
        order = new int[n];
        int[] bounds = new int[n + 1];
        int[] number = new int[n];
        int[] low = new int[n];
        int[] edge = Arrays.copyOf(moves.starts(), n);
        int[] path = new int[n];
        int[] waiting = new int[n];
        int[] targets = moves.targets();
        int numbered = 0;
        int waitingCount = 0;
        int placed = 0;
        int components = 0;
        for (int root = 0; root < n; root++) {
            int top = number[root] == 0 ? 0 : -1;
            path[0] = root;
            while (top >= 0) {
                int state = path[top];
                if (number[state] == 0) {
                    number[state] = ++numbered;
                    low[state] = numbered;
                }
                int end = moves.starts()[state + 1];
                int k = edge[state];
                int lowest = low[state];
                for (; k < end && number[targets[k]] != 0; k++) {
                    lowest = Math.min(lowest, low[targets[k]]);
                }
                low[state] = lowest;
                edge[state] = k;
                if (k < end) {
                    path[++top] = targets[k];
                    continue;
                }
                top--;
                waiting[waitingCount++] = state;
                if (lowest == number[state]) {
                    int first = waitingCount - 1;
                    while (first > 0 && number[waiting[first - 1]] > lowest) {
                        first--;
                    }
                    for (int w = first; w < waitingCount; w++) {
                        order[placed++] = waiting[w];
                        low[waiting[w]] = Integer.MAX_VALUE;
                    }
                    waitingCount = first;
                    bounds[++components] = placed;
                }
            }
        }
        starts = Arrays.copyOf(bounds, components + 1);
    }

    /** The components that nothing leaves. A chain with several is multichain. */
    public int[] closed(Transitions moves) {
        int[] component = new int[order.length];
        for (int c = 0; c < count(); c++) {
            for (int k = starts[c]; k < starts[c + 1]; k++) {
                component[order[k]] = c;
            }
        }
        boolean[] left = new boolean[count()];
        for (int state = 0; count() > 1 && state < order.length; state++) {
            for (int k = moves.starts()[state]; k < moves.starts()[state + 1]; k++) {
                left[component[state]] |= component[moves.targets()[k]] != component[state];
            }
        }
        return IntStream.range(0, count()).filter(c -> !left[c]).toArray();
    }

    public int[] members(int component) {
        return Arrays.copyOfRange(order, starts[component], starts[component + 1]);
    }

    public int count() {
        return starts.length - 1;
    }

    public int largest() {
        int largest = 0;
        for (int c = 0; c < count(); c++) {
            largest = Math.max(largest, starts[c + 1] - starts[c]);
        }
        return largest;
    }
}
