package whittle.fit;

import java.util.Arrays;

/**
 * The likelihood of an observed chain, given each arm's first observation. Two successive looks that show i and j,
 * with the actions a1, ..., ag between them, have the chance
 *
 * <pre>
 * (A1 A2 ... Ag)[i][j]
 * </pre>
 *
 * <p>Pairs that begin alike share the work. They form a tree with a root for each i and an edge for each epoch, and
 * each node tallies the j seen there. A pass takes the chances of the states down the tree, and the derivative of the
 * log-likelihood by them up again. Its time depends on the tree, and not on the length of the log.
 */
final class ObservedMoves implements Likelihood {
    private final ChainLayout shape;
    private final int m;
    private final double[] firstStates;
    private int nodes;
    private int[] parents;
    /** For each node, where the matrix of the edge above it begins in a chain. */
    private int[] matrices;
    /** One for each node and action; 0 where there is none. */
    private int[] children;

    private double[] tallies;

    ObservedMoves(ChainLayout shape, ObservationSequences histories) {
        this.shape = shape;
        m = shape.states();
        firstStates = new double[m];
        nodes = m;
        parents = new int[3 * m];
        matrices = new int[parents.length];
        children = new int[shape.actions() * parents.length];
        tallies = new double[m * parents.length];
        int[] shown = histories.steps.stream()
                .mapToInt(ObservationSequences.Step::observation)
                .toArray();
        // A step with an observation always leads to the same node.
        int[] reached = new int[shown.length];
        for (int k = 0; k < histories.count(); k++) {
            double weight = histories.weights[k];
            int node = -1;
            for (int row = histories.starts[k]; weight > 0 && row < histories.starts[k + 1]; row++) {
                int step = histories.rows[row];
                if (shown[step] == Log.UNSEEN) {
                    node = node < 0 ? node : after(node, histories.steps.get(step));
                    continue;
                }
                if (node < 0) {
                    firstStates[shown[step]] += weight;
                } else {
                    tallies[node * m + shown[step]] += weight;
                }
                if (reached[step] == 0) {
                    reached[step] = after(shown[step], histories.steps.get(step));
                }
                node = reached[step];
            }
        }
    }

    private int after(int from, ObservationSequences.Step step) {
        int node = from;
        for (int epoch = 0; epoch < step.gap(); epoch++) {
            // Actions with the same matrix share an edge.
            node = child(
                    node, epoch == 0 && shape.transition(step.action()) != shape.transition(0) ? step.action() : 0);
        }
        return node;
    }

    private int child(int node, int action) {
        int edge = shape.actions() * node + action;
        if (children[edge] == 0) {
            if (nodes == parents.length) {
                parents = Arrays.copyOf(parents, 2 * nodes);
                matrices = Arrays.copyOf(matrices, 2 * nodes);
                children = Arrays.copyOf(children, 2 * nodes * shape.actions());
                tallies = Arrays.copyOf(tallies, 2 * nodes * m);
            }
            parents[nodes] = node;
            matrices[nodes] = shape.transition(action);
            children[edge] = nodes++;
        }
        return children[edge];
    }

    /** Whether any two successive looks have unseen epochs between them. */
    boolean hasGaps() {
        return Arrays.stream(parents, m, nodes).anyMatch(parent -> parent >= m);
    }

    /** A pass takes about as long as one over so many rows of a hidden chain. */
    int size() {
        return nodes;
    }

    /** The first states, and the moves that were seen in two epochs running. */
    double[] seenMoves() {
        double[] counts = Arrays.copyOf(firstStates, shape.size());
        for (int node = m; node < nodes; node++) {
            if (parents[node] < m) {
                System.arraycopy(tallies, node * m, counts, matrices[node] + parents[node] * m, m);
            }
        }
        return counts;
    }

    @Override
    public double pass(double[] chain, double[] counts) {
        double[] chances = new double[nodes * m];
        for (int root = 0; root < m; root++) {
            chances[root * m + root] = 1;
        }
        for (int node = m; node < nodes; node++) {
            for (int i = 0; i < m; i++) {
                double before = chances[parents[node] * m + i];
                for (int j = 0; before > 0 && j < m; j++) {
                    chances[node * m + j] += before * chain[matrices[node] + i * m + j];
                }
            }
        }
        Arrays.fill(counts, 0);
        System.arraycopy(firstStates, 0, counts, 0, m);
        double[] slopes = new double[nodes * m];
        double logLikelihood = 0;
        for (int node = nodes - 1; node >= m; node--) {
            for (int at = node * m; at < (node + 1) * m; at++) {
                if (tallies[at] > 0) {
                    logLikelihood += tallies[at] * StrictMath.log(chances[at]);
                    slopes[at] += tallies[at] / chances[at];
                }
            }
            for (int i = 0; i < m; i++) {
                double before = chances[parents[node] * m + i];
                for (int j = 0; before > 0 && j < m; j++) {
                    double slope = chain[matrices[node] + i * m + j] * slopes[node * m + j];
                    counts[matrices[node] + i * m + j] += before * slope;
                    slopes[parents[node] * m + i] += slope;
                }
            }
        }
        return logLikelihood;
    }
}
