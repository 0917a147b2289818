package whittle.index.pointbased;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import whittle.index.truearm.TrueArm;
import whittle.numeric.Linear;
import whittle.numeric.PackedVectors;

/**
 * The value function at one subsidy, as the largest of the linear ones of several nodes. It never exceeds the true
 * one. AlphaVector 0 rests for ever, and is worth 0.
 */
public final class AlphaVectorSet {
    final double subsidy;
    public final AlphaVector[] nodes;

    /** beta P times each node's value. */
    final PackedVectors afterActing;

    /** beta P times each node's time. */
    final double[] timesAfterActing;

    /** The values of the nodes that act at once, which are all that a rest can end in. */
    final PackedVectors afterResting;

    final int[] nodesAfterResting;

    /** Keeps the array. */
    AlphaVectorSet(TrueArm arm, double subsidy, AlphaVector[] nodes) {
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
        afterActing = new PackedVectors(moved, m, nodes.length);
        afterResting = new PackedVectors(acting, m, count);
        nodesAfterResting = Arrays.copyOf(places, count);
    }

    /** The better of resting for ever and acting for ever. */
    static AlphaVectorSet crude(TrueArm arm, double subsidy) {
        int m = arm.states;
        double[] centre = new double[m];
        double[] time = new double[m];
        Arrays.fill(centre, 1.0 / m);
        Arrays.fill(time, 1 / (1 - arm.discount));
        AlphaVector[] nodes = {
            new AlphaVector(centre, new double[m], new double[m], 0, false),
            new AlphaVector(centre, arm.alwaysActing, time, 0, true)
        };
        return new AlphaVectorSet(arm, 0, nodes).at(arm, subsidy);
    }

    /** The same plans at another subsidy. */
    public AlphaVectorSet at(TrueArm arm, double other) {
        return new AlphaVectorSet(arm, other, shifted(other));
    }

    /** The plans of two envelopes together, at any subsidy. */
    public static AlphaVectorSet joined(TrueArm arm, AlphaVectorSet one, AlphaVectorSet other, double subsidy) {
        AlphaVector[] nodes = Arrays.copyOf(one.shifted(subsidy), one.size() + other.size() - 1);
        System.arraycopy(other.shifted(subsidy), 1, nodes, one.size(), other.size() - 1);
        return new AlphaVectorSet(arm, subsidy, nodes);
    }

    /** With more plans, of the same subsidy. */
    AlphaVectorSet with(TrueArm arm, List<AlphaVector> more) {
        return more.isEmpty()
                ? this
                : new AlphaVectorSet(
                        arm,
                        subsidy,
                        Stream.concat(Arrays.stream(nodes), more.stream()).toArray(AlphaVector[]::new));
    }

    private AlphaVector[] shifted(double other) {
        double rise = other - subsidy;
        AlphaVector[] shifted = nodes.clone();
        for (int k = 1; k < nodes.length; k++) {
            AlphaVector node = nodes[k];
            double[] value = new double[node.value.length];
            for (int i = 0; i < value.length; i++) {
                value[i] = node.value[i] - rise * node.time[i] - Math.abs(rise) * node.timeError;
            }
            shifted[k] = new AlphaVector(node.point, value, node.time, node.timeError, node.acts);
        }
        return shifted;
    }

    /** The values of all nodes. */
    public PackedVectors pieces() {
        int m = nodes[0].value.length;
        double[] rows = new double[size() * m];
        for (int k = 0; k < size(); k++) {
            System.arraycopy(nodes[k].value, 0, rows, k * m, m);
        }
        return new PackedVectors(rows, m, size());
    }

    public int size() {
        return nodes.length;
    }
}
