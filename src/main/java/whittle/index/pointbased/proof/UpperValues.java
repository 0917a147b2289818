package whittle.index.pointbased.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import whittle.belief.Transitions;
import whittle.index.pointbased.AlphaVectorSet;
import whittle.index.truearm.TrueArm;
import whittle.model.Progress;
import whittle.numeric.BiCgStab;
import whittle.numeric.Linear;
import whittle.numeric.LowerHull;
import whittle.numeric.PackedVectors;

/**
 * An upper bound on what one action is worth at one belief, from a finite arm whose successors are mixtures of its
 * points. It grows where the discounted visits times the gap of the interpolation are largest.
 */
final class UpperValues {
    private static final int MOST_POLICIES = 50;
    private static final double GROWTH = 1.3;
    private static final int MOST_STEPS_FOLLOWED = 8;

    private final TrueArm arm;
    private final List<double[]> points = new ArrayList<>();

    /** By point, and then resting and acting. */
    private final List<Mixture[][]> successors = new ArrayList<>();

    private final double[] belief;
    private final boolean acting;
    private final Mixture[] start;
    private double[] values = {};
    private boolean[] acts = {};
    private double subsidy;

    /** Multiplications so far. */
    long work;

    private record Candidate(Mixture mixture, boolean resting, double score) {}

    UpperValues(TrueArm arm, double[] belief, boolean acting) {
        this.arm = arm;
        this.belief = belief;
        this.acting = acting;
        for (int i = 0; i < arm.states; i++) {
            add(Linear.corner(arm.states, i));
        }
        start = successors(belief, acting);
    }

    int size() {
        return points.size();
    }

    private void add(double[] point) {
        points.add(point);
        successors.add(new Mixture[][] {successors(point, false), successors(point, true)});
    }

    private Mixture[] successors(double[] point, boolean act) {
        int m = arm.states;
        if (!act) {
            double[] next = new double[m];
            arm.rests.advance(point, 0, next);
            return new Mixture[] {new Mixture(next)};
        }
        List<Mixture> mixtures = new ArrayList<>();
        double[] weighed = new double[m];
        for (double[] rho : arm.likelihood) {
            if (Linear.weigh(point, rho, weighed) > 0) {
                double[] next = new double[m];
                Linear.rowTimes(weighed, arm.move, next);
                mixtures.add(new Mixture(next));
            }
        }
        return mixtures.toArray(new Mixture[0]);
    }

    /** The bound at a subsidy. It holds whether or not the iteration converged. */
    double solve(double newSubsidy, Progress progress) {
        subsidy = newSubsidy;
        int n = size();
        values = Arrays.copyOf(values, n);
        acts = Arrays.copyOf(acts, n);
        double[] rewards = new double[n];
        double target = 1e-12 * arm.rewardScale() / (1 - arm.discount);
        double shortfall;
        for (int round = 0; ; round++) {
            progress.checkCancelled();
            double residual = 0;
            shortfall = 0;
            for (int p = 0; p < n; p++) {
                double reward = Linear.dot(points.get(p), arm.gain) - subsidy;
                double resting = atMost(successors.get(p)[0]);
                double act = reward + atMost(successors.get(p)[1]);
                acts[p] = act > resting;
                rewards[p] = acts[p] ? reward : 0;
                shortfall = Math.max(shortfall, Math.max(act, resting) - values[p]);
                residual = Math.max(residual, Math.abs(Math.max(act, resting) - values[p]));
            }
            if (residual <= 10 * target || round == MOST_POLICIES) {
                break;
            }
            Transitions chain = chain();
            work += 4L
                    * chain.entries()
                    * BiCgStab.fixedPoint(chain::expectAll, rewards, values, Math.max(target, residual / 1000));
        }
        // If T u <= u + e, then the true values are at most u + e / (1 - beta).
        return (acting ? Linear.dot(belief, arm.gain) - subsidy : 0) + atMost(start) + shortfall / (1 - arm.discount);
    }

    private double atMost(Mixture[] mixtures) {
        double sum = 0;
        for (Mixture mixture : mixtures) {
            sum += mixture.of(values) + mixture.miss * arm.largestValue(subsidy);
        }
        return sum;
    }

    private Mixture[] chosen(int point) {
        return successors.get(point)[acts[point] ? 1 : 0];
    }

    /** The discounted chain that the chosen actions make on the points. */
    private Transitions chain() {
        int[] starts = new int[size() + 1];
        for (int p = 0; p < size(); p++) {
            starts[p + 1] = starts[p] + chosen(p).length * arm.states;
        }
        int[] targets = new int[starts[size()]];
        double[] weights = new double[targets.length];
        for (int p = 0, at = 0; p < size(); p++) {
            for (Mixture mixture : chosen(p)) {
                System.arraycopy(mixture.points, 0, targets, at, arm.states);
                System.arraycopy(mixture.weights, 0, weights, at, arm.states);
                at += arm.states;
            }
        }
        return new Transitions(starts, targets, weights);
    }

    private double[] visits() {
        double[] first = new double[size()];
        for (Mixture mixture : start) {
            for (int k = 0; k < mixture.points.length; k++) {
                first[mixture.points[k]] += mixture.weights[k];
            }
        }
        double[] visits = first.clone();
        BiCgStab.fixedPoint(chain()::spreadAll, first, visits, 1e-9);
        return visits;
    }

    /** Adds points, after {@link #solve} at the subsidy of the lower values, which show where the function bends. */
    void grow(AlphaVectorSet lower, Progress progress) {
        int before = size();
        LowerHull hull = hull();
        PackedVectors pieces = lower.pieces();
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
        tighten(start, hull);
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
        for (Mixture mixture : start) {
            candidates.add(new Candidate(mixture, !acting, gap(mixture, pieces, below)));
        }
        for (int p = 0; p < size(); p++) {
            for (Mixture mixture : visits[p] > 1e-9 ? chosen(p) : new Mixture[0]) {
                candidates.add(new Candidate(mixture, !acts[p], visits[p] * gap(mixture, pieces, below)));
            }
        }
        work += (long) (size() + candidates.size()) * pieces.count() * arm.states;
        candidates.sort(Comparator.comparingDouble(candidate -> -candidate.score));
        return candidates;
    }

    // The lower values miss bends finer than their points, so a share of the whole gap between the bounds counts too.
    private double gap(Mixture mixture, PackedVectors pieces, double[] below) {
        double value = pieces.largest(mixture.target);
        return mixture.of(below) - value + 0.1 * (1 - arm.discount) * (mixture.of(values) - value);
    }

    /** A new point gains little until the path that surely follows it is there too: that of resting, or of acting blindly. */
    private void addWithPath(Candidate candidate, AlphaVectorSet lower, PackedVectors pieces) {
        Mixture mixture = candidate.mixture;
        for (int steps = 0; steps <= MOST_STEPS_FOLLOWED; steps++) {
            double[] point = mixture.pin(size());
            add(point);
            boolean planActs = lower.vectors[pieces.best(point)].acts;
            Mixture[][] both = successors.get(size() - 1);
            boolean blind = both[1].length == 1;
            boolean acts = !candidate.resting && (planActs || blind);
            if (arm.discount == 0 || (acts && !blind)) {
                return;
            }
            mixture = both[acts ? 1 : 0][0];
            boolean settled = true;
            for (int i = 0; i < point.length; i++) {
                settled &= Math.abs(mixture.target[i] - arm.discount * point[i]) < 1e-12 * arm.discount;
            }
            if (settled) {
                return;
            }
        }
    }

    private LowerHull hull() {
        LowerHull hull = new LowerHull(arm.states, values.length);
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
                work += 3L * (arm.states + 1) * (size() + 64);
            }
        }
    }
}
