package whittle.index.pointbased.map;

import java.util.PriorityQueue;
import whittle.model.Progress;
import whittle.numeric.Linear;

/**
 * The index less the myopic value, as a tree of {@link IndexCell}s with a plane in each leaf. It divides the cell whose error
 * matters most until the mean error is small enough, so it is fine where a race dwells and where the index has kinks.
 */
final class IndexTree extends IndexMap {
    private static final int FEWEST_LEAVES = 96;
    private static final int MOST_LEAVES = 4096;
    private static final int AXIS_BITS = 16;

    private final int m;

    /**
     * By inner node: the bits of its split, and then the links to its two children, the lower one in the low half. The link to
     * leaf k is -1 - k. That to an inner node holds its place here and the state that it asks about, so that a step waits for
     * one load alone.
     */
    private final long[] nodes;

    private final double[] planes;
    private final int root;
    private int innerCount;
    private int leafCount;

    private IndexTree(int states, IndexCell whole, int leaves) {
        m = states;
        nodes = new long[2 * leaves];
        planes = new double[leaves * m];
        root = pack(whole);
    }

    /** How many beliefs of a race a tree is fitted to. */
    static int beliefs(int states) {
        return Math.min(16_384, 1024 * states);
    }

    static IndexTree fit(IndexCell.Source source, double[][] beliefs, double aim, Progress progress) {
        IndexCell whole = IndexCell.of(source, beliefs);
        PriorityQueue<IndexCell> open = new PriorityQueue<>();
        open.add(whole);
        double doubt = whole.doubt();
        int leaves = 1;
        while (!open.isEmpty()
                && (leaves < FEWEST_LEAVES || doubt > aim / 2)
                && leaves < MOST_LEAVES
                && source.work().getAsLong() < MOST_WORK) {
            progress.checkCancelled();
            IndexCell cell = open.remove();
            for (IndexCell part : cell.divide()) {
                open.add(part);
                doubt += part.doubt();
            }
            doubt -= cell.parts.isEmpty() ? 0 : cell.doubt();
            leaves += cell.parts.size() / 2;
        }
        return new IndexTree(beliefs[0].length, whole, leaves);
    }

    private int pack(IndexCell cell) {
        if (cell.parts.isEmpty()) {
            System.arraycopy(cell.plane, 0, planes, leafCount * m, m);
            leastExcess = Math.min(leastExcess, cell.leastExcess());
            largestExcess = Math.max(largestExcess, cell.largestExcess());
            misfit += Math.min(cell.doubt(), cell.share() * cell.error);
            return - ++leafCount;
        }
        int place = 2 * innerCount++;
        nodes[place] = Double.doubleToRawLongBits(cell.split);
        nodes[place + 1] = Integer.toUnsignedLong(pack(cell.parts.get(0))) | (long) pack(cell.parts.get(1)) << 32;
        return place << AXIS_BITS | cell.axis;
    }

    @Override
    public double at(double[] belief, double myopic) {
        int link = root;
        while (link >= 0) {
            // Probabilities are in the order of their bits. The sign chooses the child, where a branch would be
            // mispredicted.
            long probability = Double.doubleToRawLongBits(belief[link & ((1 << AXIS_BITS) - 1)]) & Long.MAX_VALUE;
            int place = link >>> AXIS_BITS;
            link = (int) (nodes[place + 1] >> ((nodes[place] - probability) >> 63 & 32));
        }
        double excess = Linear.dot(belief, planes, (-1 - link) * m);
        return myopic + (excess > largestExcess ? largestExcess : excess < leastExcess ? leastExcess : excess);
    }
}
