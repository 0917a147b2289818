package whittle.index.bound;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import whittle.index.UpperBound;
import whittle.model.Arm;
import whittle.model.Criterion;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Values;
import whittle.numeric.ConvexMinimum;
import whittle.numeric.Parallel;

/**
 * The Lagrangian relaxation of a project: the least over lambda of the sum of V(lambda) over the arms, less the subsidy
 * that N - K passive arms collect. A budget B takes the place of K, and lambda is then the price of a unit of cost. Under a
 * budget or "at most K", lambda is at least 0. Rules of rest are left out, which can only raise the bound.
 *
 * <p>Any lambda gives a true bound, provided that each V is an upper bound itself. So the values come from a {@link
 * BoundingSpace} for each arm, whatever the index settings say. A rough search for lambda alternates with refining the
 * spaces there.
 */
public final class Relaxation {
    // Beliefs times states, shared among the distinct arms. Fewer loosen the bound, and never break it.
    private static final int CELL_BUDGET = 4500;
    private static final int FEWEST_BELIEFS = 20;
    private static final int MOST_BELIEFS = 400;

    private static final int ROUNDS = 5;

    // Among this many distinct arms the spaces are small, and the multiplier hardly moves from round to round.
    private static final int MANY_ARMS = 200;
    private static final int ROUNDS_FOR_MANY = 3;

    // Tolerances for each epoch and active arm, times the reward scale. Observed arms have no space to blur the last
    // digits.
    private static final double ROUGH = 1e-3;
    private static final double FINE = 1e-5;
    private static final double FINEST = 1e-7;

    // Multipliers tie if their bounds differ by less than this for each epoch and arm, times the reward scale.
    private static final double TIE = 1e-9;
    private static final double TIE_IF_HIDDEN = 1e-7;

    // The narrowest range of tied multipliers that counts, times the reward scale. A hidden arm's value is curved, so
    // near its
    // minimum the bound looks flat over a wider stretch.
    private static final double NARROWEST = 2e-4;
    private static final double NARROWEST_IF_HIDDEN = 2e-2;

    /** Transitions times epochs, up to which a multiplier for each epoch takes a few tenths of a second. */
    private static final double QUICK_PER_EPOCH = 1e5;

    private final Project project;
    private final Allowance allowance;
    private final Criterion criterion;
    private final int horizon;
    private final Progress progress;
    private final RelaxedArm[] terms;
    private final int arms;
    private final double scale;

    /**
     * The bound, with its prices.
     *
     * @param multipliers what a unit of cost is charged in each epoch of the horizon; none unless they were sought
     */
    public record Solved(UpperBound bound, Values multipliers) {}

    /** The multipliers that give the least bound. */
    private record Range(double least, double most) {}

    private Relaxation(Project project, Progress progress) {
        this.project = project;
        this.progress = progress;
        allowance = Allowance.of(project);
        criterion = project.criterion();
        horizon = project.simulation().horizon();
        arms = project.armCount();
        Map<Arm, Integer> copies = new LinkedHashMap<>();
        project.arms().forEach(arm -> copies.merge(arm.essence(), arm.copies(), Integer::sum));
        List<Map.Entry<Arm, Integer>> distinct = List.copyOf(copies.entrySet());
        terms = new RelaxedArm[distinct.size()];
        Parallel.forEach(terms.length, i -> {
            progress.checkCancelled();
            Arm arm = distinct.get(i).getKey();
            int room = Math.max(FEWEST_BELIEFS, Math.min(MOST_BELIEFS, CELL_BUDGET / arm.stateCount() / terms.length));
            terms[i] = new RelaxedArm(arm, distinct.get(i).getValue(), criterion, room, allowance.unit());
        });
        scale = Arrays.stream(terms).mapToDouble(term -> term.rewardScale).max().orElseThrow();
    }

    /**
     * Solves the relaxation of a valid project.
     *
     * @param perEpoch whether to seek a multiplier for each epoch even where that is slow
     */
    public static Solved solve(Project project, boolean perEpoch, Progress progress) {
        return new Relaxation(project, progress).solve(perEpoch);
    }

    private Solved solve(boolean perEpoch) {
        ConvexMinimum endless = refineAndMinimise();
        double within = leastWithinHorizon(criterion, endless.at(), FINE);
        if (!criterion.isAverage()) {
            within = Math.min(within, endless.value() - leastBeyondHorizon());
        }
        double transitions = Arrays.stream(terms)
                .mapToDouble(term -> term.finite().entries())
                .sum();
        boolean quick = transitions * horizon <= QUICK_PER_EPOCH;
        Values multipliers = Values.of();
        if (perEpoch || quick) {
            EpochMultipliers found =
                    new EpochMultipliers(project, criterion, terms, scale).minimise(endless.at(), progress);
            within = Math.min(within, found.bound());
            multipliers = Values.of(horizon, epoch -> found.multiplier(epoch) / allowance.unit());
        }
        double total = criterion.isAverage() ? within : leastWithinHorizon(Criterion.AVERAGE, endless.at(), ROUGH / 4);
        if (quick && !criterion.isAverage()) {
            total = Math.min(
                    total,
                    new EpochMultipliers(project, Criterion.AVERAGE, terms, scale)
                            .minimise(endless.at(), progress)
                            .bound());
        }
        Range range = optimalRange(endless.at());
        double subsidy = Math.max(range.least, Math.min(range.most, endless.at()));
        double unit = allowance.unit();
        return new Solved(
                new UpperBound(
                        endless.value(),
                        within,
                        subsidy / unit,
                        total / horizon,
                        range.least / unit,
                        range.most / unit),
                multipliers);
    }

    /**
     * The bound is flat in the multiplier wherever the arms' best policies keep exactly K active on average. Where there is no
     * such stretch, the range is the multiplier that was found.
     */
    private Range optimalRange(double found) {
        Range point = new Range(found, found);
        // With nothing to spend, the multipliers tie from some point on, and a range would have no end.
        if (allowance.neverBinds() || allowance.limit() == 0) {
            return point;
        }
        boolean hidden = Arrays.stream(terms).anyMatch(RelaxedArm::isHidden);
        double tie = (hidden ? TIE_IF_HIDDEN : TIE) * scale;
        double epochs = criterion.allEpochs();
        double tolerance = tie * arms * epochs;
        DoubleUnaryOperator bound = subsidy -> total(subsidy, epochs, arm -> arm.forever(subsidy, tie / 4, progress));
        // Among very many arms, one more active arm must still show above the tolerance.
        double narrowest = Math.max((hidden ? NARROWEST_IF_HIDDEN : NARROWEST) * scale, 10 * tie * arms);
        double step = narrowest / 2;
        double floor = allowance.isCeiling() ? 0 : Double.NEGATIVE_INFINITY;
        double level = bound.applyAsDouble(found) + tolerance;
        if (bound.applyAsDouble(found + step) > level
                && (found - step < floor || bound.applyAsDouble(found - step) > level)) {
            return point;
        }
        ConvexMinimum best = ConvexMinimum.of(bound, found, step, tolerance / 4);
        if (best.at() < floor) {
            best = new ConvexMinimum(floor, bound.applyAsDouble(floor));
        }
        // With every arm active, no multiplier is too low.
        double least =
                allowance.limit() == allowance.most() ? floor : Math.max(floor, best.edge(bound, -step, tolerance));
        double most = best.edge(bound, step, tolerance);
        return most - least < narrowest ? point : new Range(least, most);
    }

    private ConvexMinimum refineAndMinimise() {
        int rounds = terms.length > MANY_ARMS ? ROUNDS_FOR_MANY : ROUNDS;
        double subsidy = 0;
        double step = scale / 2;
        for (int round = 0; round < rounds; round++) {
            progress.step(round / (rounds + 1.0), "Upper bound");
            double rough = leastForever(subsidy, step, ROUGH).at();
            int number = round;
            Parallel.forEach(terms.length, i -> terms[i].refine(rough, accuracy(ROUGH), number, rounds, progress));
            subsidy = rough;
            step = scale / 50;
        }
        boolean sharp = criterion.isAverage() && Arrays.stream(terms).noneMatch(RelaxedArm::isHidden);
        return leastForever(subsidy, step, sharp ? FINEST : FINE);
    }

    // The epochs beyond the horizon add at least this, so the endless bound limits the other too.
    private double leastBeyondHorizon() {
        double least = 0;
        for (RelaxedArm term : terms) {
            least += term.copies * term.leastReward();
        }
        return Math.pow(project.discount(), horizon) / (1 - project.discount()) * Math.min(0, least);
    }

    private ConvexMinimum leastForever(double guess, double step, double tolerance) {
        double epochs = criterion.allEpochs();
        return least(
                subsidy -> total(subsidy, epochs, arm -> arm.forever(subsidy, accuracy(tolerance), progress)),
                guess,
                step,
                tolerance * epochs);
    }

    private double leastWithinHorizon(Criterion counted, double guess, double tolerance) {
        double epochs = counted.epochs(horizon);
        DoubleUnaryOperator bound = subsidy ->
                total(subsidy, epochs, arm -> arm.within(counted, horizon, subsidy, accuracy(tolerance), progress));
        // With no weight beyond the horizon, the same multiplier serves.
        return Math.pow(counted.discount(), horizon) < 1e-6
                ? bound.applyAsDouble(guess)
                : least(bound, guess, scale / 50, tolerance * epochs).value();
    }

    private ConvexMinimum least(DoubleUnaryOperator bound, double guess, double step, double tolerance) {
        if (allowance.neverBinds()) {
            return new ConvexMinimum(0, bound.applyAsDouble(0));
        }
        ConvexMinimum least = ConvexMinimum.of(bound, guess, step, tolerance * scale * allowance.active());
        return allowance.isCeiling() && least.at() < 0 ? new ConvexMinimum(0, bound.applyAsDouble(0)) : least;
    }

    /** What one arm's value may be off by in each epoch, so that the sum is well within a tolerance. */
    private double accuracy(double tolerance) {
        return tolerance * scale * allowance.active() / arms / 2;
    }

    private double total(double subsidy, double epochs, ToDoubleFunction<RelaxedArm> value) {
        double[] parts = new double[terms.length];
        Parallel.forEach(terms.length, i -> parts[i] = terms[i].copies * value.applyAsDouble(terms[i]));
        double total = -subsidy * (arms - allowance.limit()) * epochs;
        for (double part : parts) {
            total += part;
        }
        return total;
    }
}
