package whittle.policy.lookahead;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import whittle.belief.ActionDynamics;
import whittle.belief.Dynamics;
import whittle.model.Action;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.Rules;
import whittle.model.Values;
import whittle.numeric.Linear;
import whittle.plugin.Knowledge;
import whittle.simulation.ArmType;
import whittle.simulation.Budget;

/**
 * Everything that the player can come to know about one arm within a horizon, as numbered nodes. Histories that lead to
 * the same belief share a node. The nodes of an observed arm are its states. Under rules, a node also holds as much of
 * the arm's rest as they depend on.
 */
final class BeliefGraph {
    /**
     * The outcomes of one action at one node. An observed arm has one for each next state. A hidden arm that shows something has one for
     * each feedback, and a last one for a feedback that the model rules out.
     */
    static final class Branches {
        final int[] nodes;
        final double[] probabilities;

        Branches(int count) {
            nodes = new int[count];
            probabilities = new double[count];
        }

        int possible() {
            return (int) Arrays.stream(probabilities)
                    .filter(probability -> probability > 0)
                    .count();
        }
    }

    /**
     * What tells nodes apart.
     *
     * @param known the belief, rounded, or the state of an observed arm
     * @param barred the epochs that the arm must still rest
     * @param rested the epochs that it has rested in a row, if a most rest binds
     */
    private record Key(Values known, int barred, int rested) {}

    private static final Branches NONE = new Branches(0);

    private final ArmType type;
    private final List<Action> actions;
    private final Rules rules;
    private final double room;
    private final double leastChance;
    private final List<Key> keys = new ArrayList<>();
    private final List<double[]> beliefs = new ArrayList<>();
    private final Map<Key, Integer> numbers = new HashMap<>();
    private final List<Branches[]> branches = new ArrayList<>();
    private final List<double[]> rewards = new ArrayList<>();
    private Set<Integer> front;
    final int root;

    /** By action, the most outcomes that it has had. */
    final int[] widest;

    /** If the model may be wrong, an outcome that it rules out gets a branch too, with a chance too small to change any value. */
    BeliefGraph(ArmType type, Project project, boolean mayBeWrong) {
        this.type = type;
        actions = type.arm().listed().actions();
        rules = project.rules().within(project.simulation().horizon());
        room = Budget.of(project).room();
        leastChance = mayBeWrong ? 1e-300 : 0;
        widest = new int[actions.size()];
        Arrays.fill(widest, 1);
        Dynamics dynamics = type.dynamics();
        root = node(dynamics == null ? new double[] {type.arm().initialState()} : dynamics.initial(), 0, 0);
        front = Set.of(root);
    }

    /** An observed arm gives its state in place of a belief. */
    private int node(double[] belief, int barred, int rested) {
        Dynamics dynamics = type.dynamics();
        // Beliefs that agree to 13 digits came by different routes to the same place.
        Values known = dynamics == null
                ? Values.of(belief)
                : Values.of(belief.length, i -> belief[i] == 0 ? -1 : Math.rint(belief[i] * 1e13));
        return numbers.computeIfAbsent(new Key(known, barred, rested), key -> {
            keys.add(key);
            beliefs.add(belief.clone());
            branches.add(new Branches[0]);
            rewards.add(Linear.vector(
                    actions.size(),
                    action -> dynamics == null
                            ? type.reward(action, (int) belief[0])
                            : dynamics.action(action).reward(belief)));
            return keys.size() - 1;
        });
    }

    private int successor(int node, int action, double[] belief) {
        Key key = keys.get(node);
        return action > 0
                ? node(belief, rules.leastRest(), 0)
                : node(belief, Math.max(0, key.barred - 1), rules.limitsRest() ? key.rested + 1 : 0);
    }

    /** Whether the rules allow an action. */
    boolean allows(int node, int action) {
        return action > 0 ? keys.get(node).barred == 0 : keys.get(node).rested < rules.mostRest();
    }

    /** Goes one epoch further, and returns how many nodes are possible then. */
    int deepen() {
        Set<Integer> next = new HashSet<>();
        for (int node : front) {
            if (branches.get(node).length == 0) {
                Branches[] all = new Branches[actions.size()];
                for (int action = 0; action < all.length; action++) {
                    all[action] =
                            allows(node, action) && actions.get(action).cost() <= room ? expand(node, action) : NONE;
                    widest[action] = Math.max(widest[action], all[action].possible());
                }
                branches.set(node, all);
            }
            for (Branches outcomes : branches.get(node)) {
                for (int k = 0; k < outcomes.nodes.length; k++) {
                    if (outcomes.probabilities[k] > 0) {
                        next.add(outcomes.nodes[k]);
                    }
                }
            }
        }
        front = next;
        return next.size();
    }

    private Branches expand(int node, int action) {
        Dynamics dynamics = type.dynamics();
        double[] belief = beliefs.get(node);
        if (dynamics == null) {
            Matrix moves = actions.get(action).get(Part.TRANSITION);
            int from = (int) belief[0];
            Branches outcomes = new Branches(moves.columns());
            double sum = moves.rowSum(from);
            Arrays.setAll(outcomes.probabilities, state -> Math.max(leastChance, moves.get(from, state) / sum));
            Arrays.setAll(
                    outcomes.nodes,
                    state -> outcomes.probabilities[state] > 0 ? successor(node, action, new double[] {state}) : -1);
            return outcomes;
        }
        ActionDynamics taken = dynamics.action(action);
        double[] next = new double[dynamics.states()];
        Branches outcomes = new Branches(taken.isSilent() ? 1 : taken.feedbacks() + 1);
        for (int k = 0; k < outcomes.nodes.length; k++) {
            if (k < outcomes.nodes.length - 1) {
                outcomes.probabilities[k] = taken.update(belief, k, new double[next.length], next);
            } else {
                outcomes.probabilities[k] = taken.isSilent() ? 1 : mayBeSurprised(outcomes, action) ? leastChance : 0;
                taken.move(belief, next);
            }
            outcomes.nodes[k] = outcomes.probabilities[k] > 0 ? successor(node, action, next) : -1;
        }
        return outcomes;
    }

    private boolean mayBeSurprised(Branches known, int action) {
        return known.possible() < known.nodes.length - 1
                || Arrays.stream(actions.get(action).get(Part.OBSERVATION).toArray())
                        .flatMapToDouble(Arrays::stream)
                        .anyMatch(p -> p == 0);
    }

    int size() {
        return rewards.size();
    }

    Branches branches(int node, int action) {
        return branches.get(node)[action];
    }

    double reward(int node, int action) {
        return rewards.get(node)[action];
    }

    /** The node that an arm is at after the epoch just played. */
    int follow(int node, Knowledge known, int arm) {
        int[] next = branches(node, known.lastAction(arm)).nodes;
        if (type.dynamics() == null) {
            return next[known.state(arm)];
        }
        return next[known.feedback(arm) == Knowledge.NOTHING ? next.length - 1 : known.feedback(arm)];
    }
}
