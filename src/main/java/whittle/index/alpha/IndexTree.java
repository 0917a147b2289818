package whittle.index.alpha;

import java.util.PriorityQueue;
import whittle.model.Progress;

/**
 * The index less the myopic value, as a tree of {@link Cell}s with a plane in each leaf. It divides the cell whose error
 * matters most until the mean error is small enough, so it is fine where a race dwells and where the index has kinks.
 */
final class IndexTree extends IndexMap {
    private static final int FEWEST_LEAVES = 96;
    private static final int MOST_LEAVES = 4096;

    private final int m;

    /** By inner node: the state that it asks about, and then its two children. Leaf k is numbered -1 - k. */
    private final int[] nodes;

    private final double[] splits;
    private final double[] planes;
    private final int root;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;
    private double misfit;
    private int innerCount;
    private int leafCount;

    private IndexTree(int states, Cell whole, int leaves) {
        m = states;
        nodes = new int[3 * leaves];
        splits = new double[leaves];
        planes = new double[leaves * m];
        root = pack(whole);
    }

    static IndexTree fit(HiddenArm arm, IndexReader reader, double aim, Progress progress) {
        Cell whole = Cell.of(arm, reader, Histories.of(arm, Math.min(16_384, 1024 * arm.states)));
        PriorityQueue<Cell> open = new PriorityQueue<>();
        open.add(whole);
        double doubt = whole.doubt();
        int leaves = 1;
        while (!open.isEmpty()
                && (leaves < FEWEST_LEAVES || doubt > aim / 2)
                && leaves < MOST_LEAVES
                && reader.work() < MOST_WORK) {
            progress.checkCancelled();
            Cell cell = open.remove();
            for (Cell part : cell.divide()) {
                open.add(part);
                doubt += part.doubt();
            }
            doubt -= cell.parts.isEmpty() ? 0 : cell.doubt();
            leaves += cell.parts.size() / 2;
        }
        return new IndexTree(arm.states, whole, leaves);
    }

    private int pack(Cell cell) {
        if (cell.parts.isEmpty()) {
            System.arraycopy(cell.plane, 0, planes, leafCount * m, m);
            least = Math.min(least, cell.leastExcess());
            most = Math.max(most, cell.largestExcess());
            misfit += Math.min(cell.doubt(), cell.share() * cell.error);
            return - ++leafCount;
        }
        int node = innerCount++;
        splits[node] = cell.split;
        nodes[3 * node] = cell.axis;
        nodes[3 * node + 1] = pack(cell.parts.get(0));
        nodes[3 * node + 2] = pack(cell.parts.get(1));
        return node;
    }

    @Override
    public double at(double[] belief, double myopic) {
        int node = root;
        while (node >= 0) {
            // The sign bit chooses the child, where a branch would be mispredicted.
            long above = Double.doubleToRawLongBits(splits[node] - belief[nodes[3 * node]]) >>> 63;
            node = nodes[3 * node + 1 + (int) above];
        }
        double excess = Linear.dot(belief, planes, (-1 - node) * m);
        return myopic + (excess > most ? most : excess < least ? least : excess);
    }

    @Override
    public double leastExcess() {
        return least;
    }

    @Override
    public double largestExcess() {
        return most;
    }

    @Override
    double misfit() {
        return misfit;
    }
}
