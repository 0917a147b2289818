package whittle.belief;

/** Searches a {@link PointTree}. Each thread needs its own; a search allocates nothing. */
final class Neighbours {
    // Squared distances this close are a tie that rounding must not decide.
    private static final double TIE = 1 + 1e-11;

    private final PointTree tree;
    private final int dimension;
    private final int[] ids;
    private final double[] distances;

    /** By axis, the squared distance from the query to the cell being searched. */
    private final double[] gaps;

    private int wanted;
    private int found;
    private double reach;

    Neighbours(PointTree tree, int most) {
        this.tree = tree;
        dimension = tree.dimension;
        ids = new int[most];
        distances = new double[most];
        gaps = new double[dimension];
    }

    /** The closest point, and the earlier one on a tie. */
    int nearest(double[] query) {
        find(query, 1);
        return ids[0];
    }

    /** Finds up to this many closest points of a finished tree, to be read with {@link #id}, and returns their number. */
    int find(double[] query, int count) {
        wanted = count;
        found = 0;
        reach = Double.POSITIVE_INFINITY;
        search(tree.root, query);
        return found;
    }

    /** Whether some point is within the radius. If so, {@link #id} of rank 0 is one. The tree need not be finished. */
    boolean anyWithin(double[] query, double radius) {
        reach = radius * radius;
        return anyIn(tree.root, query, 0);
    }

    boolean isWithin(int id, double[] query, double radius) {
        return squaredDistance(tree.coordinates, id * dimension, query) <= radius * radius;
    }

    /** The node's cell lies at the given squared distance, which is the sum of the gaps. */
    private boolean anyIn(PointTree.Node node, double[] query, double distance) {
        PointTree.Node below = node.below;
        PointTree.Node above = node.above;
        if (below == null || above == null) {
            return anyInLeaf(node, query);
        }
        double offset = query[node.axis] - node.split;
        if (anyIn(offset < 0 ? below : above, query, distance)) {
            return true;
        }
        double before = gaps[node.axis];
        double beyond = distance - before + offset * offset;
        if (beyond > reach * TIE) {
            return false;
        }
        gaps[node.axis] = offset * offset;
        boolean any = anyIn(offset < 0 ? above : below, query, beyond);
        gaps[node.axis] = before;
        return any;
    }

    private boolean anyInLeaf(PointTree.Node leaf, double[] query) {
        for (int k = 0; k < leaf.count; k++) {
            if (squaredDistance(leaf.points, k * dimension, query) <= reach) {
                ids[0] = leaf.ids[k];
                return true;
            }
        }
        return false;
    }

    int id(int rank) {
        return ids[rank];
    }

    private void search(PointTree.Node node, double[] query) {
        PointTree.Node below = node.below;
        PointTree.Node above = node.above;
        if (below == null || above == null) {
            scan(node, query);
            return;
        }
        double offset = query[node.axis] - node.split;
        PointTree.Node far = offset < 0 ? above : below;
        PointTree.Node near = offset < 0 ? below : above;
        if (reach == Double.POSITIVE_INFINITY || inReach(near.box, query)) {
            search(near, query);
        }
        if (offset * offset <= reach && inReach(far.box, query)) {
            search(far, query);
        }
    }

    private boolean inReach(double[] box, double[] query) {
        double sum = 0;
        for (int d = 0; d < dimension; d++) {
            // x + |x| is twice the positive part of x, with no branch to mispredict.
            double under = box[2 * d] - query[d];
            double over = query[d] - box[2 * d + 1];
            double gap = (under + Math.abs(under)) + (over + Math.abs(over));
            sum += gap * gap;
        }
        return sum <= 4 * reach;
    }

    private void scan(PointTree.Node leaf, double[] query) {
        double[] points = leaf.points;
        for (int k = 0; k < leaf.count; k++) {
            double distance = squaredDistance(points, k * dimension, query);
            if (distance <= reach) {
                offer(leaf.ids[k], distance);
            }
        }
    }

    static double squaredDistance(double[] points, int at, double[] query) {
        if (query.length == 3) {
            double x = points[at] - query[0];
            double y = points[at + 1] - query[1];
            double z = points[at + 2] - query[2];
            return x * x + y * y + z * z;
        }
        double sum = 0;
        for (int d = 0; d < query.length; d++) {
            double gap = points[at + d] - query[d];
            sum += gap * gap;
        }
        return sum;
    }

    private void offer(int id, double distance) {
        int rank = found;
        while (rank > 0
                && (distance * TIE < distances[rank - 1]
                        || (distance <= distances[rank - 1] * TIE && id < ids[rank - 1]))) {
            if (rank < wanted) {
                ids[rank] = ids[rank - 1];
                distances[rank] = distances[rank - 1];
            }
            rank--;
        }
        if (rank < wanted) {
            ids[rank] = id;
            distances[rank] = distance;
            found = Math.min(found + 1, wanted);
        }
        if (found == wanted) {
            reach = distances[wanted - 1] * TIE;
        }
    }
}
