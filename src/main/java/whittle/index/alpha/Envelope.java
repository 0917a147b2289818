package whittle.index.alpha;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The value function at one subsidy, as the largest of the linear ones of several nodes. It never exceeds the true
 * one. Node 0 rests for ever, and is worth 0.
 */
final class Envelope {
    final double subsidy;
    final Node[] nodes;

    /** beta P times each node's value. */
    final VectorSet afterActing;

    /** beta P times each node's time. */
    final double[] timesAfterActing;

    /** The values of the nodes that act at once, which are all that a rest can end in. */
    final VectorSet afterResting;

    final int[] nodesAfterResting;

    /** Keeps the array. */
    Envelope(HiddenArm arm, double subsidy, Node[] nodes) {
        this.subsidy = subsidy;
        this.nodes = nodes;
        int m = arm.states;
        double[] moved = new double[nodes.length * m];
        timesAfterActing = new double[nodes.length * m];
        double[] acting = new double[nodes.length * m];
        int[] places = new int[nodes.length];
        int count = 0;
        for (int k = 1; k < nodes.length; k++) {
            Linear.times(arm.move, nodes[k].value, moved, k * m);
            Linear.times(arm.move, nodes[k].time, timesAfterActing, k * m);
            if (nodes[k].acts) {
                System.arraycopy(nodes[k].value, 0, acting, count * m, m);
                places[count++] = k;
            }
        }
        afterActing = new VectorSet(moved, m, nodes.length);
        afterResting = new VectorSet(acting, m, count);
        nodesAfterResting = Arrays.copyOf(places, count);
    }

    /** The better of resting for ever and acting for ever. */
    static Envelope crude(HiddenArm arm, double subsidy) {
        int m = arm.states;
        double[] centre = new double[m];
        double[] time = new double[m];
        Arrays.fill(centre, 1.0 / m);
        Arrays.fill(time, 1 / (1 - arm.discount));
        Node[] nodes = {
            new Node(centre, new double[m], new double[m], 0, false), new Node(centre, arm.alwaysActing, time, 0, true)
        };
        return new Envelope(arm, 0, nodes).at(arm, subsidy);
    }

    /** The same plans at another subsidy. */
    Envelope at(HiddenArm arm, double other) {
        return new Envelope(arm, other, shifted(other));
    }

    /** The plans of two envelopes together, at any subsidy. */
    static Envelope joined(HiddenArm arm, Envelope one, Envelope other, double subsidy) {
        Node[] nodes = Arrays.copyOf(one.shifted(subsidy), one.size() + other.size() - 1);
        System.arraycopy(other.shifted(subsidy), 1, nodes, one.size(), other.size() - 1);
        return new Envelope(arm, subsidy, nodes);
    }

    /** With more plans, of the same subsidy. */
    Envelope with(HiddenArm arm, List<Node> more) {
        return more.isEmpty()
                ? this
                : new Envelope(
                        arm,
                        subsidy,
                        Stream.concat(Arrays.stream(nodes), more.stream()).toArray(Node[]::new));
    }

    private Node[] shifted(double other) {
        double rise = other - subsidy;
        Node[] shifted = nodes.clone();
        for (int k = 1; k < nodes.length; k++) {
            Node node = nodes[k];
            double[] value = new double[node.value.length];
            for (int i = 0; i < value.length; i++) {
                value[i] = node.value[i] - rise * node.time[i] - Math.abs(rise) * node.timeError;
            }
            shifted[k] = new Node(node.point, value, node.time, node.timeError, node.acts);
        }
        return shifted;
    }

    /** The values of all nodes. */
    VectorSet pieces() {
        int m = nodes[0].value.length;
        double[] rows = new double[size() * m];
        for (int k = 0; k < size(); k++) {
            System.arraycopy(nodes[k].value, 0, rows, k * m, m);
        }
        return new VectorSet(rows, m, size());
    }

    int size() {
        return nodes.length;
    }
}
