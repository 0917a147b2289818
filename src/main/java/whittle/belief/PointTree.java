package whittle.belief;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A k-d tree that grows point by point. Points are numbered in the order added. Most trees are thrown away in the search
 * for epsilon, so only one that is {@link #finish finished} has the boxes that a search for the nearest point needs.
 */
final class PointTree {
    private static final int LEAF = 16;
    private static final int DEEPEST = 200;

    final int dimension;
    double[] coordinates;
    Node root;
    private int size;

    /** A leaf keeps its own copy of its points' coordinates, so that a scan is contiguous. */
    static final class Node {
        private static final int[] NO_IDS = {};
        private static final double[] NO_NUMBERS = {};

        /** The least and the largest of each coordinate. */
        double[] box = NO_NUMBERS;

        int[] ids = NO_IDS;
        double[] points = NO_NUMBERS;
        int count;
        int axis;
        double split;

        @Nullable
        Node below;

        @Nullable
        Node above;
    }

    PointTree(int dimension) {
        this.dimension = dimension;
        coordinates = new double[64 * dimension];
        root = new Node();
    }

    int size() {
        return size;
    }

    void add(double[] point) {
        if ((size + 1) * dimension > coordinates.length) {
            coordinates = Arrays.copyOf(coordinates, 2 * coordinates.length);
        }
        System.arraycopy(point, 0, coordinates, size * dimension, dimension);
        Node node = root;
        int depth = 0;
        while (node.below != null && node.above != null) {
            node = point[node.axis] < node.split ? node.below : node.above;
            depth++;
        }
        store(node, size++);
        // A passive path arrives in sorted order, which would otherwise grow the tree into a list.
        if (depth > DEEPEST) {
            balance(false);
        } else if (node.count > LEAF) {
            build(node, node.ids, 0, node.count, false);
        }
    }

    /** After the last point. */
    void finish() {
        balance(true);
    }

    private void balance(boolean boxed) {
        int[] ids = new int[size];
        Arrays.setAll(ids, i -> i);
        root = new Node();
        build(root, ids, 0, size, boxed);
    }

    private void build(Node node, int[] ids, int from, int to, boolean boxed) {
        if (boxed || to - from > LEAF) {
            node.box = box(ids, from, to);
        }
        int middle = to - from > LEAF ? divide(node, ids, from, to) : from;
        node.count = 0;
        if (middle == from || middle == to) {
            for (int k = from; k < to; k++) {
                store(node, ids[k]);
            }
            return;
        }
        node.ids = Node.NO_IDS;
        node.points = Node.NO_NUMBERS;
        node.below = new Node();
        node.above = new Node();
        build(node.below, ids, from, middle, boxed);
        build(node.above, ids, middle, to, boxed);
    }

    /** Chooses the node's plane, and returns where the points above it begin. */
    private int divide(Node node, int[] ids, int from, int to) {
        double[] box = node.box;
        int axis = 0;
        for (int d = 1; d < dimension; d++) {
            axis = box[2 * d + 1] - box[2 * d] > box[2 * axis + 1] - box[2 * axis] ? d : axis;
        }
        node.axis = axis;
        // The middle of the widest side follows the gaps between clusters, where the median would cut through them.
        node.split = (box[2 * axis] + box[2 * axis + 1]) / 2;
        int middle = from;
        for (int k = from; k < to; k++) {
            int id = ids[k];
            if (coordinates[id * dimension + axis] < node.split) {
                ids[k] = ids[middle];
                ids[middle++] = id;
            }
        }
        return middle;
    }

    private double[] box(int[] ids, int from, int to) {
        double[] box = new double[2 * dimension];
        for (int d = 0; d < dimension; d++) {
            double least = Double.POSITIVE_INFINITY;
            double largest = Double.NEGATIVE_INFINITY;
            for (int k = from; k < to; k++) {
                // Java's min and max spend most of their time on NaN and signed zeros.
                double coordinate = coordinates[ids[k] * dimension + d];
                least = coordinate < least ? coordinate : least;
                largest = coordinate > largest ? coordinate : largest;
            }
            box[2 * d] = least;
            box[2 * d + 1] = largest;
        }
        return box;
    }

    private void store(Node leaf, int id) {
        if (leaf.count == leaf.ids.length) {
            leaf.ids = Arrays.copyOf(leaf.ids, leaf.count + LEAF + 1);
            leaf.points = Arrays.copyOf(leaf.points, leaf.ids.length * dimension);
        }
        System.arraycopy(coordinates, id * dimension, leaf.points, leaf.count * dimension, dimension);
        leaf.ids[leaf.count++] = id;
    }
}
