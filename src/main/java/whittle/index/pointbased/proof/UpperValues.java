package whittle.index.pointbased.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import whittle.belief.Transitions;
import whittle.index.pointbased.AlphaVector;
import whittle.index.truearm.BeliefArm;
import whittle.model.Limits;
import whittle.model.Progress;
import whittle.numeric.BiCgStab;
import whittle.numeric.Linear;
import whittle.numeric.LowerHull;
import whittle.numeric.PackedVectors;

/**
 * An upper bound on what the best of some actions is worth at one belief, from a finite arm whose successors are mixtures of its
 * points. It grows where the discounted visits times the gap of the interpolation are largest.
 */
final class UpperValues {
    private static final int MOST_POINTS = 100_000;
    private static final int MOST_POLICIES = 50;
    private static final double GROWTH = 1.3;
    private static final int MOST_STEPS_FOLLOWED = 8;

    private final BeliefArm arm;
    private final List<double[]> points = new ArrayList<>();

    /** By point, and then by action. */
    private final List<Mixture[][]> successors = new ArrayList<>();

    private final double[] belief;

    /** The actions that it may begin with, and their successors. */
    private final int[] first;

    private final Mixture[][] starts;

    /** The place among them of the one that was best last. */
    private int leading;

    private double[] values = {};
    private int[] actions = {};
    private double subsidy;

    /** Multiplications so far. */
    long work;

    private record Candidate(Mixture mixture, int action, double score) {}

    UpperValues(BeliefArm arm, double[] belief, int... first) {
        this.arm = arm;
        this.belief = belief;
        this.first = first;
        for (int i = 0; i < arm.states(); i++) {
            add(Linear.corner(arm.states(), i));
        }
        starts = Arrays.stream(first)
                .mapToObj(action -> successors(belief, action))
                .toArray(Mixture[][]::new);
    }

    int size() {
        return points.size();
    }

    private void add(double[] point) {
        points.add(point);
        Mixture[][] byAction = new Mixture[arm.actions()][];
        Arrays.setAll(byAction, action -> successors(point, action));
        successors.add(byAction);
    }

    private Mixture[] successors(double[] point, int action) {
        return arm.successors(point, action).stream().map(Mixture::new).toArray(Mixture[]::new);
    }

    /** Whether memory allows no more points. */
    boolean isFull() {
        double bytes = size()
                * Arrays.stream(successors.get(size() - 1))
                        .mapToDouble(mixtures -> mixtures.length)
                        .sum()
                * (100 + 32 * arm.states());
        return size() > MOST_POINTS || 4 * bytes > Limits.usableHeap();
    }

    /** What rounding may have cost a bound at the subsidy last solved. */
    double rounding() {
        return 1e-14 * arm.largestValue(subsidy) / (1 - arm.discount());
    }

    /** The bound at a subsidy. It holds whether or not the iteration converged. */
    double solve(double newSubsidy, Progress progress) {
        subsidy = newSubsidy;
        int n = size();
        values = Arrays.copyOf(values, n);
        actions = Arrays.copyOf(actions, n);
        double[] rewards = new double[n];
        double target = 1e-12 * arm.rewardScale() / (1 - arm.discount());
        double shortfall;
        for (int round = 0; ; round++) {
            progress.checkCancelled();
            double residual = 0;
            shortfall = 0;
            for (int p = 0; p < n; p++) {
                double best = Double.NEGATIVE_INFINITY;
                for (int action = 0; action < arm.actions(); action++) {
                    double reward = arm.reward(points.get(p), action, subsidy);
                    double worth = reward + atMost(successors.get(p)[action]);
                    if (worth > best) {
                        best = worth;
                        actions[p] = action;
                        rewards[p] = reward;
                    }
                }
                shortfall = Math.max(shortfall, best - values[p]);
                residual = Math.max(residual, Math.abs(best - values[p]));
            }
            if (residual <= 10 * target || round == MOST_POLICIES) {
                break;
            }
            Transitions chain = chain();
            work += 4L
                    * chain.entries()
                    * BiCgStab.fixedPoint(chain::expectAll, rewards, values, Math.max(target, residual / 1000));
        }
        double best = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < first.length; k++) {
            double worth = arm.reward(belief, first[k], subsidy) + atMost(starts[k]);
            leading = worth > best ? k : leading;
            best = Math.max(best, worth);
        }
        // If T u <= u + e, then the true values are at most u + e / (1 - beta).
        return best + shortfall / (1 - arm.discount());
    }

    private double atMost(Mixture[] mixtures) {
        double sum = 0;
        for (Mixture mixture : mixtures) {
            sum += mixture.of(values) + mixture.miss * arm.largestValue(subsidy);
        }
        return sum;
    }

    private Mixture[] chosen(int point) {
        return successors.get(point)[actions[point]];
    }

    /** The discounted chain that the chosen actions make on the points. */
    private Transitions chain() {
        int[] rows = new int[size() + 1];
        for (int p = 0; p < size(); p++) {
            rows[p + 1] = rows[p] + chosen(p).length * arm.states();
        }
        int[] targets = new int[rows[size()]];
        double[] weights = new double[targets.length];
        for (int p = 0, at = 0; p < size(); p++) {
            for (Mixture mixture : chosen(p)) {
                System.arraycopy(mixture.points, 0, targets, at, arm.states());
                System.arraycopy(mixture.weights, 0, weights, at, arm.states());
                at += arm.states();
            }
        }
        return new Transitions(rows, targets, weights);
    }

    private double[] visits() {
        double[] entered = new double[size()];
        for (Mixture mixture : starts[leading]) {
            for (int k = 0; k < mixture.points.length; k++) {
                entered[mixture.points[k]] += mixture.weights[k];
            }
        }
        double[] visits = entered.clone();
        BiCgStab.fixedPoint(chain()::spreadAll, entered, visits, 1e-9);
        return visits;
    }

    /** Adds points, after {@link #solve} at the subsidy of the lower values, which show where the function bends. */
    void grow(AlphaVector[] lower, Progress progress) {
        int before = size();
        LowerHull hull = hull();
        PackedVectors pieces = AlphaVector.packed(lower);
        Set<Integer> divided = new HashSet<>();
        for (Candidate candidate : candidates(pieces)) {
            // One point to a cell, since it serves the other successors there too.
            if (size() < GROWTH * before + 8
                    && !candidate.mixture.isOnePoint()
                    && divided.add(candidate.mixture.cell())) {
                addWithPath(candidate, lower, pieces);
            }
        }
        values = Arrays.copyOf(values, size());
        for (int p = before; p < size(); p++) {
            progress.checkCancelled();
            values[p] = pieces.largest(points.get(p));
            tighten(successors.get(p)[0], hull);
            tighten(successors.get(p)[1], hull);
        }
        solve(subsidy, progress);
        hull = hull();
        for (Mixture[] start : starts) {
            tighten(start, hull);
        }
        for (int p = 0; p < size(); p++) {
            progress.checkCancelled();
            tighten(chosen(p), hull);
        }
    }

    /** The successors that the policy visits, those that lose the most first. */
    private List<Candidate> candidates(PackedVectors pieces) {
        double[] below = Linear.vector(size(), p -> pieces.largest(points.get(p)));
        double[] visits = visits();
        List<Candidate> candidates = new ArrayList<>();
        for (Mixture mixture : starts[leading]) {
            candidates.add(new Candidate(mixture, first[leading], gap(mixture, pieces, below)));
        }
        for (int p = 0; p < size(); p++) {
            for (Mixture mixture : visits[p] > 1e-9 ? chosen(p) : new Mixture[0]) {
                candidates.add(new Candidate(mixture, actions[p], visits[p] * gap(mixture, pieces, below)));
            }
        }
        work += (long) (size() + candidates.size()) * pieces.count() * arm.states();
        candidates.sort(Comparator.comparingDouble(candidate -> -candidate.score));
        return candidates;
    }

    // The lower values miss bends finer than their points, so a share of the whole gap between the bounds counts too.
    private double gap(Mixture mixture, PackedVectors pieces, double[] below) {
        double value = pieces.largest(mixture.target);
        return mixture.of(below) - value + 0.1 * (1 - arm.discount()) * (mixture.of(values) - value);
    }

    /** A new point gains little until the path that surely follows it is there too: that of resting, or of acting blindly. */
    private void addWithPath(Candidate candidate, AlphaVector[] lower, PackedVectors pieces) {
        Mixture mixture = candidate.mixture;
        for (int steps = 0; steps <= MOST_STEPS_FOLLOWED; steps++) {
            double[] point = mixture.pin(size());
            add(point);
            Mixture[][] byAction = successors.get(size() - 1);
            boolean blind = byAction[candidate.action].length == 1;
            Mixture[] next = byAction[blind ? candidate.action : 0];
            if (arm.discount() == 0 || next.length != 1 || (!blind && lower[pieces.best(point)].acts)) {
                return;
            }
            mixture = next[0];
            boolean settled = true;
            for (int i = 0; i < point.length; i++) {
                settled &= Math.abs(mixture.target[i] - arm.discount() * point[i]) < 1e-12 * arm.discount();
            }
            if (settled) {
                return;
            }
        }
    }

    private LowerHull hull() {
        LowerHull hull = new LowerHull(arm.states(), values.length);
        for (int p = 0; p < values.length; p++) {
            hull.add(points.get(p));
            hull.setCost(p, values[p]);
        }
        return hull;
    }

    private void tighten(Mixture[] mixtures, LowerHull hull) {
        for (Mixture mixture : mixtures) {
            if (!mixture.pinned) {
                hull.improve(mixture.target, mixture.points, mixture.weights, 0, 1e-13 * arm.largestValue(subsidy));
                mixture.measureMiss(points);
                // A mixture takes about three pivots, and each prices every point.
                work += 3L * (arm.states() + 1) * (size() + 64);
            }
        }
    }
}
