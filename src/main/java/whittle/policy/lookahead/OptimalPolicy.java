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
import org.jspecify.annotations.Nullable;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.PolicyKind;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.policy.BuiltInProvider;
import whittle.policy.Preparation;
import whittle.policy.ranking.TopArms;
import whittle.simulation.Budget;
import whittle.simulation.Population;
import whittle.simulation.RestSchedule;

/**
 * Exact finite-horizon dynamic programming over joint beliefs w, for the choices S that K or the budget, and the rules, allow (Bellman, 1957):
 *
 * <pre>V[t](w) = the largest over S of reward(w, S) + beta E V[t + 1](w after S and its feedbacks)</pre>
 *
 * <p>Under rules, w also holds how each arm has rested. One from which they cannot be kept to the horizon is worth minus infinity.
 *
 * <p>Its cost is exponential in the horizon, and {@link JointBeliefSpace} refuses what is too large.
 */
final class OptimalPolicy implements Policy {
    private final Population population;
    private final BeliefGraph[] graphs;
    private final Budget budget;
    private final double discount;
    private final boolean hasRules;
    private final boolean endsByRanking;

    /** Each lists its activations by rising arm, as arm times {@link Limits#ACTIONS} plus action. */
    private final List<int[]> choices;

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
        int[] choice = {};

        void offer(int[] other, double total) {
            if (total > value + (Double.isInfinite(value) ? 0 : 1e-14 * Math.abs(total))) {
                value = total;
                choice = other;
            }
        }
    }

    OptimalPolicy(Population population, Progress progress) {
        this.population = population;
        graphs = JointBeliefSpace.graphs(population);
        budget = Budget.of(population.project());
        hasRules = population.project().rules().any();
        endsByRanking = JointBeliefSpace.endsByRanking(population.project());
        discount = population.project().discount();
        int stored = population.project().simulation().horizon() - 1;
        choices = stored == 0 && endsByRanking ? List.of() : listChoices(progress);
        Successors successors = new Successors();
        Joint root =
                new Joint(Arrays.stream(graphs).mapToInt(graph -> graph.root).toArray());
        for (int epoch = 0; epoch < stored; epoch++) {
            progress.step(0.3 * epoch / stored, "Solving the optimal policy");
            Map<Joint, Decision> level = new HashMap<>();
            if (epoch == 0) {
                level.put(root, new Decision());
            } else {
                enumerate(levels.get(epoch - 1).keySet(), successors, level, progress);
            }
            levels.add(level);
        }
        for (int epoch = stored - 1; epoch >= 0; epoch--) {
            progress.step(1 - 0.7 * (epoch + 1) / stored, "Solving the optimal policy");
            decide(epoch, successors, progress);
        }
        value = valueAt(0, root, successors);
        if (value == Double.NEGATIVE_INFINITY) {
            throw new InvalidInputException(Problem.of("rules", "cannot be kept to the horizon by any policy."));
        }
    }

    /** By size, and then in lexicographic order, so that a tie goes to fewer arms, lower arms and cheaper actions. */
    private List<int[]> listChoices(Progress progress) {
        List<int[]> all = new ArrayList<>();
        List<int[]> ofSize = List.of(new int[0]);
        for (int size = 0; !ofSize.isEmpty(); size++) {
            if (budget.allowsFewer() || size == budget.arms()) {
                all.addAll(ofSize);
            }
            List<int[]> larger = new ArrayList<>();
            for (int[] choice : ofSize) {
                progress.checkCancelled();
                extend(choice, larger);
            }
            ofSize = larger;
        }
        return all;
    }

    /** Lists the choices that activate one further, later arm. */
    private void extend(int[] choice, List<int[]> larger) {
        int size = choice.length;
        double spent = Arrays.stream(choice)
                .mapToDouble(taken -> population.cost(taken / Limits.ACTIONS, taken % Limits.ACTIONS))
                .sum();
        // Under exactly K, enough arms must remain.
        int end = budget.allowsFewer() ? graphs.length : graphs.length - (budget.arms() - size - 1);
        for (int arm = size == 0 ? 0 : choice[size - 1] / Limits.ACTIONS + 1;
                size < budget.arms() && arm < end;
                arm++) {
            for (int action = 1;
                    action < graphs[arm].widest.length && spent + population.cost(arm, action) <= budget.room();
                    action++) {
                int[] extended = Arrays.copyOf(choice, size + 1);
                extended[size] = arm * Limits.ACTIONS + action;
                larger.add(extended);
            }
        }
    }

    private void enumerate(Set<Joint> from, Successors successors, Map<Joint, Decision> level, Progress progress) {
        for (Joint joint : from) {
            progress.checkCancelled();
            for (int[] choice : choices) {
                int[] actions = successors.byArm(choice);
                if (keepsRules(joint, actions)) {
                    successors.expect(joint, actions, next -> {
                        if (!level.containsKey(next)) {
                            level.put(new Joint(next.nodes.clone()), new Decision());
                        }
                        return 0;
                    });
                }
            }
        }
    }

    private void decide(int epoch, Successors successors, Progress progress) {
        levels.get(epoch).forEach((joint, decision) -> {
            progress.checkCancelled();
            for (int[] choice : choices) {
                int[] actions = successors.byArm(choice);
                if (keepsRules(joint, actions)) {
                    double now = reward(joint, actions);
                    double later = successors.expect(joint, actions, next -> valueAt(epoch + 1, next, successors));
                    decision.offer(choice, now + discount * later);
                }
            }
        });
    }

    private double valueAt(int epoch, Joint joint, Successors successors) {
        return decisionAt(epoch, joint, successors).value;
    }

    private Decision decisionAt(int epoch, Joint joint, Successors successors) {
        return epoch < levels.size() ? Objects.requireNonNull(levels.get(epoch).get(joint)) : successors.myopic(joint);
    }

    private boolean keepsRules(Joint joint, int[] actions) {
        for (int arm = 0; hasRules && arm < graphs.length; arm++) {
            if (!graphs[arm].allows(joint.nodes[arm], actions[arm])) {
                return false;
            }
        }
        return true;
    }

    private double reward(Joint joint, int[] actions) {
        double reward = 0;
        for (int arm = 0; arm < graphs.length; arm++) {
            reward += graphs[arm].reward(joint.nodes[arm], actions[arm]);
        }
        return reward;
    }

    /** Goes through the successors of joint beliefs, with the work arrays of one thread. */
    private final class Successors {
        private final Joint next = new Joint(new int[graphs.length]);
        private final BeliefGraph.Branches[] outcomes = new BeliefGraph.Branches[graphs.length];
        private final int[] uncertain = new int[graphs.length];
        private final TopArms top = new TopArms(budget.arms(), graphs.length);
        private final int[] best = new int[budget.arms()];
        private final int[] byArm = new int[graphs.length];
        private final Decision last = new Decision();

        /** The action of each arm, until the next call. Empty places of the choice are skipped. */
        int[] byArm(int[] choice) {
            Arrays.fill(byArm, 0);
            for (int taken : choice) {
                if (taken >= 0) {
                    byArm[taken / Limits.ACTIONS] = taken % Limits.ACTIONS;
                }
            }
            return byArm;
        }

        double expect(Joint joint, int[] actions, ToDoubleFunction<Joint> function) {
            int count = 0;
            for (int arm = 0; arm < graphs.length; arm++) {
                outcomes[arm] = graphs[arm].branches(joint.nodes[arm], actions[arm]);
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

        /** The decision of the last epoch, until the next call. */
        Decision myopic(Joint joint) {
            last.value = Double.NEGATIVE_INFINITY;
            if (endsByRanking) {
                rank(joint);
                last.offer(best, reward(joint, byArm(best)));
                return last;
            }
            for (int[] choice : choices) {
                int[] actions = byArm(choice);
                if (keepsRules(joint, actions)) {
                    last.offer(choice, reward(joint, actions));
                }
            }
            return last;
        }

        private void rank(Joint joint) {
            top.clear(budget.leastPriority(), Double.POSITIVE_INFINITY);
            for (int arm = 0; arm < graphs.length; arm++) {
                top.offer(arm, graphs[arm].reward(joint.nodes[arm], 1) - graphs[arm].reward(joint.nodes[arm], 0));
            }
            top.copyTo(best);
            for (int k = 0; k < best.length && best[k] != Knowledge.NOTHING; k++) {
                best[k] = best[k] * Limits.ACTIONS + 1;
            }
        }
    }

    @Override
    public Player player(Runnable checkpoint) {
        return new Follower();
    }

    /** Follows a run through the joint beliefs. */
    private final class Follower implements Player, RestSchedule.Keeper {
        private final Successors successors = new Successors();
        private final Joint joint = new Joint(new int[graphs.length]);
        private int epoch;

        private int[] choice(Knowledge known) {
            for (int arm = 0; arm < graphs.length; arm++) {
                if (known.epoch() == 0) {
                    joint.nodes[arm] = graphs[arm].root;
                } else if (known.epoch() != epoch) {
                    joint.nodes[arm] = graphs[arm].follow(joint.nodes[arm], known, arm);
                }
            }
            epoch = known.epoch();
            return decisionAt(epoch, joint, successors).choice;
        }

        @Override
        public void choose(Knowledge known, int[] chosen) {
            int[] choice = choice(known);
            for (int k = 0; k < chosen.length; k++) {
                chosen[k] = k < choice.length && choice[k] >= 0 ? choice[k] / Limits.ACTIONS : Knowledge.NOTHING;
            }
        }

        @Override
        public void chooseActions(Knowledge known, int[] actions) {
            System.arraycopy(successors.byArm(choice(known)), 0, actions, 0, actions.length);
        }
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
        public boolean choosesActions() {
            return true;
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
