package whittle.policy.lookahead;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.policy.BuiltInProvider;
import whittle.policy.Preparation;
import whittle.policy.ranking.TopArms;
import whittle.simulation.Budget;
import whittle.simulation.Population;

/**
 * Exact finite-horizon dynamic programming over joint beliefs w, for sets S of K arms, or of at most K (Bellman, 1957):
 *
 * <pre>V[t](w) = the largest over S of reward(w, S) + beta E V[t + 1](w after S and its feedbacks)</pre>
 *
 * <p>Its cost is exponential in the horizon, and {@link JointBeliefSpace} refuses what is too large.
 */
final class OptimalPolicy implements Policy {
    private final Population population;
    private final BeliefGraph[] graphs;
    private final int active;
    private final double discount;

    /** For each epoch but the last, every joint belief that can occur in it. */
    private final List<Map<Joint, Decision>> levels = new ArrayList<>();

    private final double value;

    /** A joint belief: the node of each arm. One that is stored in a map never changes, but one used for look-ups does. */
    private static final class Joint {
        final int[] nodes;

        Joint(int[] nodes) {
            this.nodes = nodes;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Joint that && Arrays.equals(nodes, that.nodes);
        }

        // The usual multiplier of 31 collides constantly on small node numbers.
        @Override
        public int hashCode() {
            int hash = 0;
            for (int node : nodes) {
                hash = Integer.rotateLeft(hash + node, 7) * 0x9e3779b1;
            }
            return hash;
        }
    }

    private static final class Decision {
        double value = Double.NEGATIVE_INFINITY;
        int[] arms = {};
    }

    OptimalPolicy(Population population, Progress progress) {
        this.population = population;
        graphs = JointBeliefSpace.graphs(population);
        active = population.project().activeArms();
        discount = population.project().discount();
        int stored = population.project().simulation().horizon() - 1;
        // Of choices that earn the same, the smallest is kept.
        List<int[]> sets = new ArrayList<>();
        for (int size = population.project().allowsFewer() ? 0 : active; stored > 0 && size <= active; size++) {
            sets.addAll(subsets(graphs.length, size));
        }
        Successors successors = new Successors();
        Joint root =
                new Joint(Arrays.stream(graphs).mapToInt(graph -> graph.root).toArray());
        for (int epoch = 0; epoch < stored; epoch++) {
            progress.step(0.3 * epoch / stored, "Solving the optimal policy");
            Map<Joint, Decision> level = new HashMap<>();
            if (epoch == 0) {
                level.put(root, new Decision());
            } else {
                enumerate(levels.get(epoch - 1).keySet(), sets, successors, level, progress);
            }
            levels.add(level);
        }
        for (int epoch = stored - 1; epoch >= 0; epoch--) {
            progress.step(1 - 0.7 * (epoch + 1) / stored, "Solving the optimal policy");
            decide(epoch, sets, successors, progress);
        }
        value = valueAt(0, root, successors);
    }

    /** In lexicographic order, so that a tie goes to the lower arms. */
    private static List<int[]> subsets(int n, int size) {
        List<int[]> sets = new ArrayList<>();
        int[] set = IntStream.range(0, size).toArray();
        for (int place = 0; place >= 0; ) {
            sets.add(set.clone());
            place = size - 1;
            while (place >= 0 && set[place] == n - size + place) {
                place--;
            }
            for (int k = place; place >= 0 && k < size; k++) {
                set[k] = k == place ? set[k] + 1 : set[k - 1] + 1;
            }
        }
        return sets;
    }

    private static void enumerate(
            Set<Joint> from, List<int[]> sets, Successors successors, Map<Joint, Decision> level, Progress progress) {
        for (Joint joint : from) {
            progress.checkCancelled();
            for (int[] set : sets) {
                successors.expect(joint, set, next -> {
                    if (!level.containsKey(next)) {
                        level.put(new Joint(next.nodes.clone()), new Decision());
                    }
                    return 0;
                });
            }
        }
    }

    private void decide(int epoch, List<int[]> sets, Successors successors, Progress progress) {
        levels.get(epoch).forEach((joint, decision) -> {
            progress.checkCancelled();
            for (int[] set : sets) {
                double total = reward(joint, set)
                        + discount * successors.expect(joint, set, next -> valueAt(epoch + 1, next, successors));
                if (Double.isInfinite(decision.value) || total > decision.value + 1e-14 * Math.abs(total)) {
                    decision.value = total;
                    decision.arms = set;
                }
            }
        });
    }

    private double valueAt(int epoch, Joint joint, Successors successors) {
        return epoch < levels.size()
                ? Objects.requireNonNull(levels.get(epoch).get(joint)).value
                : reward(joint, successors.myopic(joint));
    }

    private double reward(Joint joint, int[] set) {
        double reward = 0;
        for (int arm = 0, k = 0; arm < graphs.length; arm++) {
            boolean chosen = k < set.length && set[k] == arm;
            reward += graphs[arm].reward(joint.nodes[arm], chosen);
            k += chosen ? 1 : 0;
        }
        return reward;
    }

    /** Goes through the successors of joint beliefs, with the work arrays of one thread. */
    private final class Successors {
        private final Joint next = new Joint(new int[graphs.length]);
        private final BeliefGraph.Branches[] outcomes = new BeliefGraph.Branches[graphs.length];
        private final int[] uncertain = new int[graphs.length];
        private final TopArms top = new TopArms(active, graphs.length);
        private final int[] best = new int[active];

        double expect(Joint joint, int[] set, ToDoubleFunction<Joint> function) {
            int count = 0;
            for (int arm = 0, k = 0; arm < graphs.length; arm++) {
                boolean chosen = k < set.length && set[k] == arm;
                k += chosen ? 1 : 0;
                outcomes[arm] = graphs[arm].branches(joint.nodes[arm], chosen);
                next.nodes[arm] = outcomes[arm].nodes[0];
                if (outcomes[arm].nodes.length > 1) {
                    uncertain[count++] = arm;
                }
            }
            return over(count - 1, function);
        }

        private double over(int place, ToDoubleFunction<Joint> function) {
            if (place < 0) {
                return function.applyAsDouble(next);
            }
            BeliefGraph.Branches branches = outcomes[uncertain[place]];
            double sum = 0;
            for (int k = 0; k < branches.nodes.length; k++) {
                if (branches.probabilities[k] > 0) {
                    next.nodes[uncertain[place]] = branches.nodes[k];
                    sum += branches.probabilities[k] * over(place - 1, function);
                }
            }
            return sum;
        }

        int[] myopic(Joint joint) {
            top.clear(Budget.of(population.project()).leastPriority(), Double.POSITIVE_INFINITY);
            for (int arm = 0; arm < graphs.length; arm++) {
                top.offer(
                        arm, graphs[arm].reward(joint.nodes[arm], true) - graphs[arm].reward(joint.nodes[arm], false));
            }
            top.copyTo(best);
            return best;
        }
    }

    @Override
    public Player player(Runnable checkpoint) {
        Successors successors = new Successors();
        Joint joint = new Joint(new int[population.size()]);
        return (known, chosen) -> {
            int epoch = known.epoch();
            for (int arm = 0; arm < graphs.length; arm++) {
                joint.nodes[arm] = epoch == 0 ? graphs[arm].root : graphs[arm].follow(joint.nodes[arm], known, arm);
            }
            int[] arms = epoch < levels.size()
                    ? Objects.requireNonNull(levels.get(epoch).get(joint)).arms
                    : successors.myopic(joint);
            System.arraycopy(arms, 0, chosen, 0, arms.length);
            Arrays.fill(chosen, arms.length, active, Knowledge.NOTHING);
        };
    }

    @Override
    public OptionalDouble exactDiscountedReward() {
        return OptionalDouble.of(value);
    }

    /** Lists the policy in the catalogue. */
    @AutoService(PolicyProvider.class)
    public static final class Provider extends BuiltInProvider {
        public Provider() {
            super(PolicyKind.OPTIMAL, "Exact dynamic programming. Only for a few arms and a short horizon.");
        }

        @Override
        public Policy make(Preparation preparation) {
            return new OptimalPolicy(preparation.population(), preparation.progress());
        }

        @Override
        public void requireFeasible(Population population) {
            JointBeliefSpace.graphs(population);
        }
    }
}
