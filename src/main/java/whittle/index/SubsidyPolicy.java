package whittle.index;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.belief.BeliefSpace;
import whittle.belief.Dynamics;
import whittle.belief.FiniteArm;
import whittle.index.pointbased.SubsidyAdvantage;
import whittle.index.sweep.SubsidyProblem;
import whittle.index.truearm.RaceBeliefs;
import whittle.index.truearm.TrueArm;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Criterion;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Matrix;
import whittle.model.Progress;
import whittle.model.Stationary;
import whittle.model.Validator;
import whittle.model.Values;
import whittle.numeric.Linear;

/**
 * The optimal policy of one arm alone that is paid a subsidy for each passive epoch, with its values. A hidden arm is
 * solved as the true arm, whatever the project's method. Under the long-run average, values are relative to the start.
 */
public final class SubsidyPolicy {
    /** With up to 512 plans, and a tolerance of 1e-6 of the reward scale. */
    private static final int LEVEL = 6;

    private static final int SOURCES = 256;

    private final Arm arm;
    private final Criterion criterion;
    private final double subsidy;
    private final Function<double[], SubsidyAdvantage.Plan> plans;
    private final Values offset;

    public SubsidyPolicy(Arm given, Criterion criterion, double subsidy, Progress progress) {
        this(given, criterion, subsidy, false, progress);
    }

    private SubsidyPolicy(Arm given, Criterion criterion, double subsidy, boolean fartherFromOne, Progress progress) {
        arm = Validator.requirePlain(given, "Solving at one subsidy");
        this.criterion = criterion;
        this.subsidy = subsidy;
        if (!(Math.abs(subsidy) <= Limits.REWARD)) {
            throw new InvalidInputException("The subsidy must be a number of at most 1e100 in size.");
        }
        int m = arm.stateCount();
        Values resting;
        double[] start;
        if (arm.kind() == ArmKind.HIDDEN) {
            Dynamics dynamics = new Dynamics(arm);
            TrueArm near = new TrueArm(dynamics, criterion.discount());
            TrueArm hidden = fartherFromOne ? near.fartherFromOne() : near;
            double[][] sources = Arrays.copyOf(RaceBeliefs.spread(hidden, SOURCES), SOURCES + m);
            System.arraycopy(Matrix.identity(m).toArray(), 0, sources, SOURCES, m);
            SubsidyAdvantage solved = new SubsidyAdvantage(hidden, subsidy, sources, LEVEL, progress);
            plans = solved::planAt;
            resting = solved.restingForEver();
            start = dynamics.initial();
        } else {
            SubsidyProblem.Optimum best = new SubsidyProblem(FiniteArm.observed(arm), criterion.discount())
                    .optimum(subsidy, arm.initialState(), progress);
            plans = certain -> new SubsidyAdvantage.Plan(dot(certain, best.advantages()) > 0, best.values());
            resting = Values.of(new double[m]);
            start = Linear.corner(m, arm.initialState());
        }
        double origin = criterion.isAverage()
                ? dot(start, resting) + dot(start, plans.apply(start).worth())
                : 0;
        offset = Values.of(m, i -> resting.get(i) - origin);
    }

    /**
     * Like {@link #value}, but infinite where a hidden arm's value grows without bound as the discount nears 1. There {@code value}
     * gives only a large number. To tell, the arm is solved once more.
     */
    public ToDoubleFunction<double[]> limits(Progress progress) {
        if (!mayBeInfinite(arm, criterion)) {
            return this::value;
        }
        SubsidyPolicy far = new SubsidyPolicy(arm, criterion, subsidy, true, progress);
        double scale = TrueArm.rewardScale(new Dynamics(arm));
        return belief -> AverageLimit.limit(value(belief), far.value(belief), scale);
    }

    /** What a reader of the {@link #limits} must know, for a valid plain arm. */
    public static Optional<String> caveat(Arm arm, Criterion criterion) {
        return mayBeInfinite(arm, criterion)
                ? Optional.of(
                        "This hidden arm is multichain. A value counts as infinite if it grows over fivefold from"
                                + " the discount 0.9999 to 0.99999, so a tiny difference in the long-run average can go unseen.")
                : Optional.empty();
    }

    private static boolean mayBeInfinite(Arm arm, Criterion criterion) {
        return arm.kind() == ArmKind.HIDDEN
                && criterion.isAverage()
                && Stream.of(true, false)
                        .anyMatch(acting ->
                                Stationary.of(Dynamics.chain(arm, acting)).isEmpty());
    }

    /** An infinite value does not count in a state that the belief rules out. */
    private static double dot(double[] belief, Values values) {
        return IntStream.range(0, belief.length)
                .filter(i -> belief[i] != 0)
                .mapToDouble(i -> belief[i] * values.get(i))
                .sum();
    }

    /** An observed arm's belief is certain of a state. */
    public boolean acts(double[] belief) {
        return plans.apply(belief).acts();
    }

    /** The α-vector of a belief: what its best plan is worth in each state. */
    public Values vector(double[] belief) {
        Values worth = plans.apply(belief).worth();
        return Values.of(worth.size(), i -> worth.get(i) + offset.get(i));
    }

    public double value(double[] belief) {
        return dot(belief, vector(belief));
    }

    /**
     * A round subsidy at which the arm is mostly neither always active nor always passive: a little below its index after a long
     * rest, or for an observed arm between its two middle indices.
     */
    public static double typicalSubsidy(ArmSolution solution) {
        double[] indices = solution.result().indices().stream()
                .filter(Double::isFinite)
                .distinct()
                .sorted()
                .toArray();
        if (indices.length < 2) {
            return indices.length == 0
                    ? 0
                    : rounded(indices[0] - solution.rewardScale() / 10, solution.rewardScale() / 10);
        }
        BeliefSpace space = solution.space().orElse(null);
        if (space == null) {
            double gap = (indices[indices.length / 2] - indices[indices.length / 2 - 1]) / 2;
            return rounded(indices[indices.length / 2] - gap, gap);
        }
        double[] belief = space.belief(0);
        for (int epoch = 0; epoch < 200; epoch++) {
            space.dynamics().action(0).moveInPlace(belief, new double[belief.length]);
        }
        double rested = solution.index(space.projector().nearest(belief));
        double above = Math.max(indices[1], Math.min(indices[indices.length - 1], rested));
        double gap = (above - indices[0]) / 4;
        return rounded(above - gap, gap);
    }

    /** With no more digits than keep it well within the slack. */
    public static double rounded(double value, double slack) {
        return BigDecimal.valueOf(value)
                .setScale(1 - (int) Math.floor(Math.log10(Math.max(slack, Double.MIN_NORMAL))), RoundingMode.HALF_EVEN)
                .doubleValue();
    }
}
