package whittle.belief;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToDoubleBiFunction;
import whittle.model.Limits;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.numeric.Linear;
import whittle.numeric.LowerHull;

/**
 * A few beliefs that bound the values of a hidden arm from above. Every successor is replaced by a mixture of kept
 * beliefs with the same mean, and values are convex, so the bound holds for any subsidy, discount and horizon.
 *
 * <p>It is made tight at one subsidy: it grows where the best policy goes, and mixes the beliefs of least value. It begins
 * with the corners of the simplex, the initial belief, and the rows of each transition.
 */
public final class BoundingSpace {
    // The share of visits credited to the worse actions, which a finer space or a short horizon may prefer.
    private static final double EXPLORATION = 0.05;

    // Values alone would pick far beliefs where they are flat, which is loose at other subsidies. This much curvature,
    // times the reward scale, makes mixtures prefer near ones.
    private static final double CURVATURE = 0.2;

    // Visits times distance, below which a successor is not worth keeping.
    private static final double LEAST_WORTH = 1e-5;

    // The share of an average belief's visits, below which an edge is not worth mixing again.
    private static final double LEAST_FLOW = 5e-3;

    private static final int VISIT_EPOCHS = 25;

    private final Dynamics dynamics;
    private final int states;

    /** The steps from one belief: each feedback of each action. Edges are numbered by belief and then step. */
    private final int steps;

    private final int actions;
    private final int[] actionOfStep;

    /** By action: its first step, with the number of steps after them, and the belief that is the first row of its transition. */
    private final int[] firstStep;

    private final int[] firstRow;

    private final double[][] beliefs;
    private final double[] chances;

    /** The mixture of each edge, in M places. */
    private final int[] members;

    private final double[] shares;
    private final double[] posterior;
    private final double[] next;
    private int size;

    /** With room for this many beliefs beyond those that it begins with. */
    public BoundingSpace(Dynamics dynamics, int room) {
        this.dynamics = dynamics;
        states = dynamics.states();
        actions = dynamics.actions().size();
        double[][] rows = dynamics.rows();
        firstStep = new int[actions + 1];
        firstRow = new int[actions];
        for (int action = 0; action < actions; action++) {
            firstStep[action + 1] = firstStep[action] + dynamics.action(action).feedbacks();
            firstRow[action] = states + 1 + dynamics.firstRow(action);
        }
        steps = firstStep[actions];
        actionOfStep = new int[steps];
        for (int action = 0; action < actions; action++) {
            Arrays.fill(actionOfStep, firstStep[action], firstStep[action + 1], action);
        }
        int capacity = states + 1 + rows.length + room;
        Limits.requireMemory(
                36.0 * capacity * steps * states, "The upper bound", "feedback", "Use fewer states or feedbacks.");
        beliefs = new double[capacity][];
        chances = new double[capacity * steps];
        members = new int[chances.length * states];
        shares = new double[members.length];
        posterior = new double[states];
        next = new double[states];
        for (int corner = 0; corner < states; corner++) {
            add(Linear.corner(states, corner));
        }
        add(dynamics.initial());
        Arrays.stream(rows).forEach(this::add);
    }

    /** The state of the finite arm that is the initial belief. */
    public int start() {
        return states;
    }

    // A successor starts as the mixture of the matrix's rows that it is by definition.
    private void add(double[] belief) {
        beliefs[size] = belief;
        for (int step = 0, edge = size * steps; step < steps; step++, edge++) {
            chances[edge] = follow(edge);
            for (int i = 0; i < states && chances[edge] > 0; i++) {
                members[edge * states + i] = firstRow[actionOfStep[step]] + i;
                shares[edge * states + i] = dynamics.action(actionOfStep[step]).isSilent() ? belief[i] : posterior[i];
            }
        }
        size++;
    }

    /** Writes the successor along an edge into {@link #next}, and returns its chance under its action. */
    private double follow(int edge) {
        int action = actionOfStep[edge % steps];
        ActionDynamics taken = dynamics.action(action);
        if (!taken.isSilent()) {
            return taken.update(beliefs[edge / steps], edge % steps - firstStep[action], posterior, next);
        }
        taken.move(beliefs[edge / steps], next);
        return 1;
    }

    /** One state for each belief kept so far. Refining keeps their numbers. */
    public FiniteActions finiteArm() {
        List<Transitions> moves = new ArrayList<>();
        List<Values> rewards = new ArrayList<>();
        for (int action = 0; action < actions; action++) {
            Transitions.Builder rows = new Transitions.Builder(size);
            for (int belief = 0; belief < size; belief++) {
                for (int step = firstStep[action]; step < firstStep[action + 1]; step++) {
                    spread(belief * steps + step, rows);
                }
                rows.endRow();
            }
            moves.add(rows.build());
            ActionDynamics taken = dynamics.action(action);
            rewards.add(Values.of(size, belief -> taken.reward(beliefs[belief])));
        }
        return new FiniteActions(
                List.copyOf(moves),
                List.copyOf(rewards),
                Values.of(actions, action -> dynamics.action(action).cost()));
    }

    /**
     * For one thread: given a number for each belief kept so far, its mean over the closest mixture of them that is another belief.
     * That belief is scaled in place to sum to 1.
     */
    public ToDoubleBiFunction<double[], double[]> interpolation() {
        LowerHull hull = new LowerHull(states, size);
        for (int belief = 0; belief < size; belief++) {
            hull.add(beliefs[belief]);
            hull.setCost(belief, Linear.dot(beliefs[belief], beliefs[belief]));
        }
        int[] around = new int[states];
        double[] weights = new double[states];
        return (numbers, belief) -> {
            double sum = Arrays.stream(belief).sum();
            for (int corner = 0; corner < states; corner++) {
                belief[corner] /= sum;
                around[corner] = corner;
                weights[corner] = belief[corner];
            }
            hull.improve(belief, around, weights, 0, 1e-7);
            double mean = 0;
            for (int place = 0; place < states; place++) {
                mean += weights[place] * numbers[around[place]];
            }
            return mean;
        };
    }

    private void spread(int edge, Transitions.Builder row) {
        for (int at = edge * states; at < (edge + 1) * states; at++) {
            row.add(members[at], chances[edge] * shares[at]);
        }
    }

    /**
     * Improves the mixtures, and keeps up to this many further beliefs.
     *
     * @param arm what {@link #finiteArm} gives now, with its costs in the unit that the subsidy is for
     * @param values its optimal values at the subsidy, up to a constant
     * @param scale the size of its ordinary rewards
     * @return estimates of those values for the refined arm
     */
    public double[] refine(
            FiniteActions arm,
            double[] values,
            double subsidy,
            double discount,
            double scale,
            int more,
            Progress progress) {
        Refinement refinement = new Refinement(arm, values, subsidy, discount, scale, progress);
        refinement.countVisits();
        refinement.grow(Math.min(beliefs.length, size + more));
        refinement.remix();
        return Arrays.copyOf(refinement.values, size);
    }

    /** A successor that might be kept, with its discounted visits times its distance from the space when last seen. */
    private record Candidate(int edge, double worth) {}

    private final class Refinement {
        private final LowerHull hull = new LowerHull(states, beliefs.length);
        private final PriorityQueue<Candidate> candidates =
                new PriorityQueue<>(Comparator.comparingDouble(candidate -> -candidate.worth));
        private final double[] visits = new double[beliefs.length];

        /** By belief and then action, the share of the visits. */
        private final double[] actionShares = new double[beliefs.length * actions];

        private final FiniteActions arm;
        private final double[] values;
        private final double subsidy;
        private final double discount;
        private final double scale;
        private final Progress progress;

        /** What a Bellman step adds to every value, since they are known only up to a constant. */
        private final double drift;

        Refinement(
                FiniteActions arm, double[] known, double subsidy, double discount, double scale, Progress progress) {
            this.arm = arm;
            values = Arrays.copyOf(known, beliefs.length);
            this.subsidy = subsidy;
            this.discount = discount;
            this.scale = scale;
            this.progress = progress;
            drift = backUp(start()) - values[start()];
            for (int belief = 0; belief < size; belief++) {
                hull.add(beliefs[belief]);
                revalue(belief);
            }
        }

        private void revalue(int belief) {
            values[belief] = backUp(belief) - drift;
            hull.setCost(belief, values[belief] + CURVATURE * scale * Linear.dot(beliefs[belief], beliefs[belief]));
        }

        /** Notes the best action of a belief, and returns its value. */
        private double backUp(int belief) {
            int best = 0;
            double most = Double.NEGATIVE_INFINITY;
            for (int action = 0; action < actions; action++) {
                double value = dynamics.action(action).reward(beliefs[belief])
                        + arm.subsidyFor(action, subsidy)
                        + discount
                                * expect(belief * steps + firstStep[action], firstStep[action + 1] - firstStep[action]);
                best = value > most ? action : best;
                most = Math.max(most, value);
            }
            actionShares[belief * actions] = 1;
            for (int action = 1; action < actions; action++) {
                actionShares[belief * actions + action] =
                        action == best ? 1 - EXPLORATION : EXPLORATION / (actions - 1);
                actionShares[belief * actions] -= actionShares[belief * actions + action];
            }
            return most;
        }

        private double expect(int firstEdge, int edges) {
            double sum = 0;
            for (int at = firstEdge * states; at < (firstEdge + edges) * states; at++) {
                sum += chances[at / states] * shares[at] * values[members[at]];
            }
            return sum;
        }

        /** The discounted share of epochs spent at each belief. The last epoch counted stands for all later ones. */
        void countVisits() {
            double[] present = new double[size];
            present[start()] = 1;
            for (int epoch = 0; epoch < VISIT_EPOCHS; epoch++) {
                present = advance(present);
            }
            for (int belief = 0; belief < size; belief++) {
                visits[belief] += present[belief];
            }
        }

        private double[] advance(double[] present) {
            // However close the discount is to 1, the first epochs count in a finite horizon.
            double staying = Math.min(discount, 1 - 1.0 / VISIT_EPOCHS);
            double[] later = new double[size];
            for (int belief = 0; belief < size; belief++) {
                visits[belief] += (1 - staying) * present[belief];
                for (int action = actions - 1; action >= 0; action--) {
                    double mass = staying * present[belief] * actionShares[belief * actions + action];
                    arm.moves().get(action).spread(belief, mass, later);
                }
            }
            return later;
        }

        private double flow(int edge) {
            double share = actionShares[edge / steps * actions + actionOfStep[edge % steps]];
            return discount * visits[edge / steps] * share * chances[edge];
        }

        void grow(int most) {
            for (int edge = 0; edge < size * steps && size < most; edge++) {
                propose(edge);
            }
            while (size < most && !candidates.isEmpty()) {
                int edge = candidates.remove().edge();
                // The beliefs kept since it was proposed may have made it worth less than the next.
                double worth = worth(edge);
                if (!candidates.isEmpty() && worth < candidates.element().worth()) {
                    offer(edge, worth);
                } else if (worth > LEAST_WORTH) {
                    keep(edge);
                }
            }
        }

        // The flow alone is a cheap ceiling on the worth, and most successors never come up.
        private void propose(int edge) {
            offer(edge, Math.sqrt(2) * flow(edge));
        }

        private void offer(int edge, double worth) {
            if (worth > LEAST_WORTH) {
                candidates.add(new Candidate(edge, worth));
            }
        }

        private double worth(int edge) {
            follow(edge);
            return flow(edge) * hull.distance(next);
        }

        private void keep(int edge) {
            progress.checkCancelled();
            int belief = size;
            follow(edge);
            add(next.clone());
            for (int step = 0; step < steps; step++) {
                mix(belief * steps + step);
            }
            hull.add(beliefs[belief]);
            revalue(belief);
            visits[belief] = flow(edge);
            for (int step = 0; step < steps; step++) {
                propose(belief * steps + step);
            }
        }

        // Later beliefs mostly follow from earlier ones, so going backwards passes a saving on at once.
        void remix() {
            for (int belief = size - 1; belief >= 0; belief--) {
                progress.checkCancelled();
                for (int edge = belief * steps; edge < (belief + 1) * steps; edge++) {
                    if (flow(edge) >= LEAST_FLOW / size) {
                        mix(edge);
                    }
                }
                revalue(belief);
            }
        }

        private void mix(int edge) {
            if (follow(edge) > 0) {
                hull.improve(next, members, shares, edge * states, 1e-6 * scale);
            }
        }
    }
}
