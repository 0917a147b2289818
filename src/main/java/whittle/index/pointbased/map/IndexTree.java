package whittle.index.pointbased.map;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import whittle.model.Progress;
import whittle.numeric.Linear;

/**
 * The index less the myopic value, as a tree of {@link IndexCell}s with a plane in each leaf. It divides the cell whose error
 * matters most until the mean error is small enough, so it is fine where a race dwells and where the index has kinks. Where the
 * cells cannot judge their own errors, the tree grows until it passes spot checks, and its misfit is measured at beliefs held out.
 */
final class IndexTree extends IndexMap {
    private static final int FEWEST_LEAVES = 96;
    private static final int MOST_LEAVES = 4096;
    private static final int CHECKS = 256;
    private static final int MOST_HELD_OUT = 1024;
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
        if (source.smooth()) {
            return grown(source, IndexCell.of(source, beliefs), FEWEST_LEAVES, aim, progress);
        }
        // A fine tree all but memorises its own beliefs, so others must judge it.
        int heldOut = Math.min(MOST_HELD_OUT, beliefs.length / 2);
        double[][] own = Arrays.copyOf(beliefs, beliefs.length - heldOut);
        IndexCell whole = IndexCell.of(source, own);
        IndexTree tree = grown(source, whole, FEWEST_LEAVES, aim, progress);
        SplittableRandom draws = new SplittableRandom(1);
        for (int before = 0; tree.leafCount > before && source.work().getAsLong() < MOST_WORK; ) {
            before = tree.leafCount;
            if (tree.check(source, whole, CHECKS, k -> own[draws.nextInt(own.length)], progress) > aim / 2) {
                tree = grown(source, whole, 3 * before / 2, aim, progress);
            }
        }
        tree.misfit = tree.check(source, whole, heldOut, k -> beliefs[own.length + k], progress);
        tree.measured = true;
        return tree;
    }

    /** The mean miss at some beliefs, plus two standard errors. The cells that missed are told so. */
    private double check(
            IndexCell.Source source, IndexCell whole, int wanted, IntFunction<double[]> beliefs, Progress progress) {
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (; count < wanted && (count < CHECKS || source.work().getAsLong() < 2 * MOST_WORK); count++) {
            progress.checkCancelled();
            IndexCell.Solved check = source.solve().apply(beliefs.apply(count), new double[0]);
            double miss = Math.abs(at(check.belief(), 0) - check.excess());
            whole.blame(check, miss, wanted);
            sum += miss;
            squares += miss * miss;
        }
        return (sum + 2 * Math.sqrt(Math.max(0, squares - sum * sum / count))) / count;
    }

    private static IndexTree grown(
            IndexCell.Source source, IndexCell whole, int fewestLeaves, double aim, Progress progress) {
        PriorityQueue<IndexCell> open = new PriorityQueue<>(whole.leaves());
        double doubt = open.stream().mapToDouble(IndexCell::doubt).sum();
        int leaves = open.size();
        while (!open.isEmpty()
                && (leaves < fewestLeaves || doubt > aim / 2)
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
        return new IndexTree(whole.plane.length, whole, leaves);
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
