package whittle.belief;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A k-d tree that grows point by point. Points are numbered in the order added. */
final class PointTree {
    private static final int LEAF = 16;
    private static final int DEEPEST = 200;

    final int dimension;
    double[] coordinates;
    Node root;
    private int size;
    private int sizeWhenBalanced = LEAF;

    /** A box around its points. A leaf keeps its own copy of their coordinates, so that a scan is contiguous. */
    static final class Node {
        final double[] box;
        int[] ids = {};
        double[] points = {};
        int count;
        int axis;
        double split;

        @Nullable
        Node below;

        @Nullable
        Node above;

        Node(int dimension) {
            box = new double[2 * dimension];
            for (int d = 0; d < dimension; d++) {
                box[2 * d] = Double.POSITIVE_INFINITY;
                box[2 * d + 1] = Double.NEGATIVE_INFINITY;
            }
        }
    }

    PointTree(int dimension) {
        this.dimension = dimension;
        coordinates = new double[64 * dimension];
        root = new Node(dimension);
    }

    int size() {
        return size;
    }

    void add(double[] point) {
        if ((size + 1) * dimension > coordinates.length) {
            coordinates = Arrays.copyOf(coordinates, 2 * coordinates.length);
        }
        System.arraycopy(point, 0, coordinates, size * dimension, dimension);
        int id = size++;
        Node node = root;
        int depth = 0;
        enclose(node, id);
        while (node.below != null && node.above != null) {
            node = point[node.axis] < node.split ? node.below : node.above;
            enclose(node, id);
            depth++;
        }
        store(node, id);
        // A passive path arrives in sorted order, which would otherwise grow the tree into a list.
        if (size > 4 * sizeWhenBalanced || depth > DEEPEST) {
            balance();
        } else if (node.count > LEAF) {
            build(node, node.ids, 0, node.count);
        }
    }

    void balance() {
        int[] ids = new int[size];
        Arrays.setAll(ids, i -> i);
        root = new Node(dimension);
        build(root, ids, 0, size);
        sizeWhenBalanced = size;
    }

    private void build(Node node, int[] ids, int from, int to) {
        for (int k = from; k < to; k++) {
            enclose(node, ids[k]);
        }
        double[] box = node.box;
        int axis = 0;
        for (int d = 1; d < dimension; d++) {
            axis = box[2 * d + 1] - box[2 * d] > box[2 * axis + 1] - box[2 * axis] ? d : axis;
        }
        // The middle of the widest side follows the gaps between clusters, where the median would cut through them.
        double split = (box[2 * axis] + box[2 * axis + 1]) / 2;
        int middle = from;
        for (int k = from; k < to && to - from > LEAF; k++) {
            int id = ids[k];
            if (coordinates[id * dimension + axis] < split) {
                ids[k] = ids[middle];
                ids[middle++] = id;
            }
        }
        node.count = 0;
        if (middle == from || middle == to) {
            for (int k = from; k < to; k++) {
                store(node, ids[k]);
            }
            return;
        }
        node.axis = axis;
        node.split = split;
        node.ids = new int[0];
        node.points = new double[0];
        node.below = new Node(dimension);
        node.above = new Node(dimension);
        build(node.below, ids, from, middle);
        build(node.above, ids, middle, to);
    }

    private void enclose(Node node, int id) {
        for (int d = 0; d < dimension; d++) {
            double x = coordinates[id * dimension + d];
            if (x < node.box[2 * d]) {
                node.box[2 * d] = x;
            }
            if (x > node.box[2 * d + 1]) {
                node.box[2 * d + 1] = x;
            }
        }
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
