package whittle.policy.lookahead;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import whittle.belief.Dynamics;
import whittle.numeric.Linear;

/**
 * The beliefs that one hidden arm reaches in the futures of one decision. Most futures repeat the histories of others, so
 * each belief is worked out when it is first reached, and then looked up. Feedback is drawn by its chance under the belief,
 * which spares drawing hidden states.
 */
final class BeliefTree {
    private final int arm;
    private final ActivationValues values;
    private final Dynamics dynamics;
    private final double[] posterior;

    /** The first {@link #size} are in use. The others are kept for the next tree. */
    private Node[] nodes = {};

    private int size;

    BeliefTree(int arm, ActivationValues values, Dynamics dynamics) {
        this.arm = arm;
        this.values = values;
        this.dynamics = dynamics;
        posterior = new double[dynamics.states()];
    }

    /** About how much memory it holds, spare nodes included. */
    double bytes() {
        return nodes.length * (120 + 8.0 * posterior.length + 12.0 * values.feedbacks.length);
    }

    /** Gives up its memory. It must then be planted again. */
    void release() {
        nodes = new Node[0];
    }

    /** Forgets all beliefs, and returns the root of a new tree. */
    ImaginedArm plant(double[] belief, int depth) {
        size = 0;
        Node root = add(depth);
        System.arraycopy(belief, 0, root.belief, 0, belief.length);
        root.myopic = dynamics.gain(belief);
        return root;
    }

    private Node add(int left) {
        if (size == nodes.length) {
            grow();
        }
        Node node = nodes[size++];
        node.left = left;
        node.rested = null;
        node.hasBranches = false;
        return node;
    }

    private void grow() {
        nodes = Arrays.copyOf(nodes, size + size / 2 + 1);
        for (int k = size; k < nodes.length; k++) {
            nodes[k] = new Node();
        }
    }

    /** One belief, at one depth. */
    final class Node extends ImaginedArm {
        private final double[] belief = new double[posterior.length];
        private final double[] cumulative = new double[values.feedbacks.length];
        private final @Nullable Node[] acted = new Node[cumulative.length];
        private @Nullable Node rested;
        private boolean hasBranches;
        private double worth;

        Node() {
            super(BeliefTree.this.arm, 0);
        }

        @Override
        ImaginedArm act(double draw) {
            if (!hasBranches) {
                branch();
            }
            // The chances add up to 1 only within rounding, which must not leave room for an impossible feedback.
            double scaled = draw * cumulative[cumulative.length - 1];
            int place = 0;
            for (int k = 0; k < cumulative.length - 1; k++) {
                // 1 or 0 from the sign bit, where a branch on random data would be mispredicted.
                place += (int) (~Double.doubleToRawLongBits(scaled - cumulative[k]) >>> 63);
            }
            Node next = acted[place];
            return next == null ? update(place) : next;
        }

        private void branch() {
            for (int k = 0; k < cumulative.length; k++) {
                cumulative[k] = Linear.dot(belief, values.cumulative[k]);
                acted[k] = null;
            }
            worth = Linear.dot(belief, values.before[left]);
            hasBranches = true;
        }

        private Node update(int place) {
            Node next = add(left - 1);
            dynamics.act(belief, values.feedbacks[place], posterior, next.belief);
            next.myopic = dynamics.gain(next.belief);
            next.earned = worth - Linear.dot(next.belief, values.after[left]);
            acted[place] = next;
            return next;
        }

        @Override
        ImaginedArm restUntil(int epochsLeft) {
            Node node = this;
            while (node.left > epochsLeft) {
                node = node.rested == null ? node.rest() : node.rested;
            }
            return node;
        }

        private Node rest() {
            Node next = add(left - 1);
            dynamics.rest(belief, next.belief);
            next.myopic = dynamics.gain(next.belief);
            rested = next;
            return next;
        }

        @Override
        double ceiling() {
            return Linear.dot(belief, values.ceiling[left]);
        }
    }
}
