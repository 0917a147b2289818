package whittle.policy.lookahead;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import whittle.belief.Dynamics;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Values;
import whittle.plugin.Knowledge;
import whittle.simulation.ArmType;

/**
 * Everything that the player can come to know about one arm within a horizon, as numbered nodes. Histories that lead to
 * the same belief share a node. The nodes of an observed arm are its states.
 */
final class BeliefGraph {
    /**
     * The outcomes of one action at one node. An observed arm has one for each next state. An active hidden arm has one for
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

    private final ArmType type;
    private final double leastChance;
    private final List<double[]> beliefs = new ArrayList<>();
    private final Map<Values, Integer> numbers = new HashMap<>();
    private final List<Branches[]> branches = new ArrayList<>();
    private final List<double[]> rewards = new ArrayList<>();
    private Set<Integer> front;
    final int root;
    int widestActing = 1;
    int widestResting = 1;

    /** If the model may be wrong, an outcome that it rules out gets a branch too, with a chance too small to change any value. */
    BeliefGraph(ArmType type, boolean mayBeWrong) {
        this.type = type;
        leastChance = mayBeWrong ? 1e-300 : 0;
        Dynamics dynamics = type.dynamics();
        if (dynamics == null) {
            for (int state = 0; state < type.arm().stateCount(); state++) {
                branches.add(new Branches[0]);
                rewards.add(new double[] {type.reward(false, state), type.reward(true, state)});
            }
            root = type.arm().initialState();
        } else {
            root = node(dynamics, dynamics.initial());
        }
        front = Set.of(root);
    }

    private int node(Dynamics dynamics, double[] belief) {
        // Beliefs that agree to 13 digits came by different routes to the same place.
        return numbers.computeIfAbsent(
                Values.of(belief.length, i -> belief[i] == 0 ? -1 : Math.rint(belief[i] * 1e13)), key -> {
                    beliefs.add(belief.clone());
                    branches.add(new Branches[0]);
                    rewards.add(new double[] {dynamics.reward(false, belief), dynamics.reward(true, belief)});
                    return beliefs.size() - 1;
                });
    }

    /** Goes one epoch further, and returns how many nodes are possible then. */
    int deepen() {
        Set<Integer> next = new HashSet<>();
        for (int node : front) {
            if (branches.get(node).length == 0) {
                Branches[] both = {expand(node, false), expand(node, true)};
                branches.set(node, both);
                widestResting = Math.max(widestResting, both[0].possible());
                widestActing = Math.max(widestActing, both[1].possible());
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

    private Branches expand(int node, boolean active) {
        Dynamics dynamics = type.dynamics();
        if (dynamics == null) {
            Matrix moves = Dynamics.chain(type.arm(), active);
            Branches outcomes = new Branches(moves.columns());
            double sum = moves.rowSum(node);
            Arrays.setAll(outcomes.nodes, state -> state);
            Arrays.setAll(outcomes.probabilities, state -> Math.max(leastChance, moves.get(node, state) / sum));
            return outcomes;
        }
        double[] next = new double[dynamics.states()];
        Branches outcomes = new Branches(active ? dynamics.feedbacks() + 1 : 1);
        for (int k = 0; k < outcomes.nodes.length; k++) {
            if (active && k == dynamics.feedbacks()) {
                outcomes.probabilities[k] = mayBeSurprised(outcomes) ? leastChance : 0;
                dynamics.actUnseen(beliefs.get(node), next);
            } else if (active) {
                outcomes.probabilities[k] = dynamics.act(beliefs.get(node), k, new double[next.length], next);
            } else {
                outcomes.probabilities[k] = 1;
                dynamics.rest(beliefs.get(node), next);
            }
            outcomes.nodes[k] = outcomes.probabilities[k] > 0 ? node(dynamics, next) : -1;
        }
        return outcomes;
    }

    private boolean mayBeSurprised(Branches known) {
        return known.possible() < known.nodes.length - 1
                || Arrays.stream(type.arm().get(Part.OBSERVATION).toArray())
                        .flatMapToDouble(Arrays::stream)
                        .anyMatch(p -> p == 0);
    }

    int size() {
        return rewards.size();
    }

    Branches branches(int node, boolean active) {
        return branches.get(node)[active ? 1 : 0];
    }

    double reward(int node, boolean active) {
        return rewards.get(node)[active ? 1 : 0];
    }

    /** The node that an arm is at after the epoch just played. */
    int follow(int node, Knowledge known, int arm) {
        if (type.dynamics() == null) {
            return known.state(arm);
        }
        int[] next = branches(node, known.wasActive(arm)).nodes;
        return next[known.feedback(arm) == Knowledge.NOTHING ? next.length - 1 : known.feedback(arm)];
    }
}
