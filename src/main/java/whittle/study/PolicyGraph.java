package whittle.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import whittle.belief.Dynamics;
import whittle.index.SubsidyPolicy;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Values;
import whittle.numeric.Linear;
import whittle.numeric.Places;

/**
 * Where an arm goes under its optimal policy at a subsidy. Beliefs that are nearly equal are one node, and a hidden
 * arm's rest, which shows nothing, is one arrow to where it next acts.
 *
 * @param nodes the most visited, by their expected reward when active; those of an observed arm by state
 * @param covered the share of the horizon's epochs that is spent in them
 */
public record PolicyGraph(List<Node> nodes, List<Arrow> arrows, double covered) {
    public static final int NODES = 7;
    private static final int MOST_SHOWN = 20;
    private static final double NEAR = 0.04;
    private static final double CLOSE = 0.1;
    private static final int MOST_EXPLORED = 400;
    private static final int MOST_EPOCHS = 2000;

    /**
     * A belief, and the share of the epochs spent there. An observed arm's belief is certain. A passive node stands for
     * the whole stretch of rest that begins there.
     */
    public record Node(Values belief, boolean acts, double share, boolean start) {}

    /**
     * A transition from one node to another.
     *
     * @param to the number of nodes, if it leads to a belief that none of them is close to
     * @param feedback empty for a rest, and for an observed arm
     * @param epochs how many it takes; 0 for a rest that lasts to the horizon
     * @param direct false if it leads to a belief that is not shown, and points at a close one with the same action
     */
    public record Arrow(int from, int to, String feedback, double chance, int epochs, boolean direct) {}

    public static PolicyGraph of(Project project, int entry, double subsidy, int most, Progress progress) {
        if (most < 1 || most > MOST_SHOWN) {
            throw new InvalidInputException("A graph shows from 1 to " + MOST_SHOWN + " nodes, not " + most + ".");
        }
        Arm arm = SolvedArm.plain(project, entry, "policy graph").asBelieved();
        int horizon = horizon(project);
        Explorer all =
                new Explorer(arm, new SubsidyPolicy(arm, project.criterion(), subsidy, progress), horizon, progress);
        double[] arrivals = new double[all.beliefs.size()];
        double[] shares = all.shares(arrivals);
        ToDoubleFunction<double[]> place =
                arm.kind() == ArmKind.HIDDEN ? new Dynamics(arm)::gain : PolicyGraph::likeliest;
        List<Integer> shown = IntStream.range(0, shares.length)
                .filter(k -> arrivals[k] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        k -> k == 0 ? Double.NEGATIVE_INFINITY : -Math.max(arrivals[k], horizon * shares[k])))
                .limit(most)
                .sorted(Comparator.<Integer>comparingDouble(
                                k -> Math.rint(1e9 * place.applyAsDouble(all.beliefs.get(k))))
                        .thenComparingDouble(k -> -all.beliefs.get(k)[0]))
                .toList();
        List<Arrow> arrows = new ArrayList<>();
        for (int k : shown) {
            for (Arrow arrow : all.arrows.get(k)) {
                int to = Collections.min(
                        shown,
                        Comparator.<Integer, Boolean>comparing(
                                        other -> !all.acts.get(other).equals(all.acts.get(arrow.to)))
                                .thenComparingDouble(
                                        other -> distance(all.beliefs.get(other), all.beliefs.get(arrow.to))));
                boolean close = all.acts.get(to).equals(all.acts.get(arrow.to))
                        && distance(all.beliefs.get(to), all.beliefs.get(arrow.to)) <= CLOSE;
                arrows.add(new Arrow(
                        shown.indexOf(k),
                        close ? shown.indexOf(to) : shown.size(),
                        arrow.feedback,
                        arrow.chance,
                        arrow.epochs,
                        to == arrow.to || !close));
            }
        }
        return new PolicyGraph(
                shown.stream()
                        .map(k -> new Node(Values.of(all.beliefs.get(k)), all.acts.get(k), shares[k], k == 0))
                        .toList(),
                joined(arrows),
                shown.stream().mapToDouble(k -> shares[k]).sum());
    }

    /** An observed arm's moves to the states that are not shown become one arrow. */
    private static List<Arrow> joined(List<Arrow> arrows) {
        Map<List<Object>, Arrow> byWay = new LinkedHashMap<>();
        arrows.forEach(arrow -> byWay.merge(
                List.of(arrow.from, arrow.to, arrow.feedback),
                arrow,
                (one, other) ->
                        new Arrow(one.from, one.to, one.feedback, one.chance + other.chance, one.epochs, one.direct)));
        return List.copyOf(byWay.values());
    }

    /** The epochs that the shares are of. */
    public static int horizon(Project project) {
        return Math.max(1, Math.min(MOST_EPOCHS, project.simulation().horizon()));
    }

    public static int likeliest(double[] belief) {
        return Places.sorted(IntStream.range(0, belief.length), i -> -belief[i])[0];
    }

    private static double distance(double[] one, double[] other) {
        double most = 0;
        for (int i = 0; i < one.length; i++) {
            most = Math.max(most, Math.abs(one[i] - other[i]));
        }
        return most;
    }

    /** The whole graph, grown from the start with the likeliest paths first. */
    private static final class Explorer {
        final List<double[]> beliefs = new ArrayList<>();
        final List<Boolean> acts = new ArrayList<>();
        final List<List<Arrow>> arrows = new ArrayList<>();
        private final List<Double> reach = new ArrayList<>();
        private final PriorityQueue<Integer> open = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(k -> -reach.get(k)).thenComparingInt(k -> k));
        private final Map<Integer, Integer> ofState = new HashMap<>();
        private final SubsidyPolicy policy;
        private final int horizon;

        Explorer(Arm arm, SubsidyPolicy policy, int horizon, Progress progress) {
            this.policy = policy;
            this.horizon = horizon;
            Dynamics dynamics = arm.kind() == ArmKind.HIDDEN ? new Dynamics(arm) : null;
            if (dynamics == null) {
                state(arm, arm.initialState(), 1);
            } else {
                node(dynamics.initial(), 1);
            }
            while (!open.isEmpty()) {
                progress.checkCancelled();
                int from = open.remove();
                arrows.set(
                        from,
                        dynamics == null
                                ? moves(arm, from)
                                : acts.get(from) ? feedbacks(dynamics, from) : List.of(rest(dynamics, from)));
            }
        }

        private int add(double[] belief, boolean acting, double chance) {
            beliefs.add(belief);
            acts.add(acting);
            arrows.add(List.of());
            reach.add(chance);
            open.add(beliefs.size() - 1);
            return beliefs.size() - 1;
        }

        private int state(Arm arm, int state, double chance) {
            return ofState.computeIfAbsent(state, fresh -> {
                double[] certain = Linear.corner(arm.stateCount(), state);
                return add(certain, policy.acts(certain), chance);
            });
        }

        private int node(double[] belief, double chance) {
            boolean acting = policy.acts(belief);
            return IntStream.range(0, beliefs.size())
                    .filter(k -> acts.get(k) == acting)
                    .boxed()
                    .min(Comparator.comparingDouble(k -> distance(beliefs.get(k), belief)))
                    .filter(k -> beliefs.size() >= MOST_EXPLORED || distance(beliefs.get(k), belief) <= NEAR)
                    .orElseGet(() -> add(belief, acting, chance));
        }

        private List<Arrow> moves(Arm arm, int from) {
            double[] row = Linear.normalise(Dynamics.chain(arm, acts.get(from)).row(likeliest(beliefs.get(from))));
            return IntStream.range(0, row.length)
                    .filter(j -> row[j] > 0)
                    .mapToObj(j -> new Arrow(from, state(arm, j, reach.get(from) * row[j]), "", row[j], 1, true))
                    .toList();
        }

        private List<Arrow> feedbacks(Dynamics dynamics, int from) {
            List<Arrow> found = new ArrayList<>();
            for (int feedback = 0; feedback < dynamics.feedbacks(); feedback++) {
                double[] next = new double[dynamics.states()];
                double chance = dynamics.act(beliefs.get(from), feedback, next.clone(), next);
                if (chance > 0) {
                    found.add(new Arrow(
                            from,
                            node(next, reach.get(from) * chance),
                            dynamics.feedbackName(feedback),
                            chance,
                            1,
                            true));
                }
            }
            return found;
        }

        private Arrow rest(Dynamics dynamics, int from) {
            double[] belief = beliefs.get(from).clone();
            for (int epochs = 1; epochs < horizon; epochs++) {
                dynamics.restInPlace(belief, new double[belief.length]);
                if (policy.acts(belief)) {
                    return new Arrow(from, node(belief, reach.get(from)), "", 1, epochs, true);
                }
            }
            return new Arrow(from, from, "", 1, 0, true);
        }

        /** Each node's share of the epochs. It also adds up how often each is entered. */
        double[] shares(double[] arrivals) {
            double[][] entering = new double[horizon][beliefs.size()];
            double[] shares = new double[beliefs.size()];
            entering[0][0] = 1;
            for (int epoch = 0; epoch < horizon; epoch++) {
                for (int k = 0; k < shares.length; k++) {
                    arrivals[k] += entering[epoch][k];
                    for (Arrow arrow : entering[epoch][k] > 0 ? arrows.get(k) : List.<Arrow>of()) {
                        int end = arrow.epochs == 0 ? horizon : Math.min(horizon, epoch + arrow.epochs);
                        shares[k] += entering[epoch][k] * arrow.chance * (end - epoch) / horizon;
                        if (end < horizon) {
                            entering[end][arrow.to] += entering[epoch][k] * arrow.chance;
                        }
                    }
                }
            }
            return shares;
        }
    }
}
