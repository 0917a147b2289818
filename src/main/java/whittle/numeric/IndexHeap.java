package whittle.numeric;

/** A heap of numbered items, from which they come by falling key, and on a tie by rising number. It allocates nothing. */
public final class IndexHeap {
    private final int[] items;
    private final double[] keys;
    private int size;

    public IndexHeap(int capacity) {
        items = new int[capacity];
        keys = new double[capacity];
    }

    public void clear() {
        size = 0;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** Collects an item. Call {@link #order} after the last. */
    public void add(int item, double key) {
        items[size] = item;
        keys[size++] = key;
    }

    public void order() {
        for (int at = size / 2 - 1; at >= 0; at--) {
            sink(at, items[at], keys[at]);
        }
    }

    public int top() {
        return items[0];
    }

    public double topKey() {
        return keys[0];
    }

    /** Removes the top item, and returns it. */
    public int pop() {
        int top = items[0];
        size--;
        sink(0, items[size], keys[size]);
        return top;
    }

    /** Gives the top item another key. */
    public void rekeyTop(double key) {
        sink(0, items[0], key);
    }

    private void sink(int from, int item, double key) {
        int at = from;
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && precedes(child + 1, items[child], keys[child])) {
                child++;
            }
            if (!precedes(child, item, key)) {
                break;
            }
            items[at] = items[child];
            keys[at] = keys[child];
            at = child;
        }
        items[at] = item;
        keys[at] = key;
    }

    private boolean precedes(int at, int item, double key) {
        return keys[at] > key || (keys[at] == key && items[at] < item);
    }
}
