package whittle.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import whittle.index.pointbased.PointBasedSolver;
import whittle.index.pointbased.StoppingRule;
import whittle.index.sweep.SampledVerdict;
import whittle.index.truearm.AdvantageScan;
import whittle.index.truearm.PerfectSensor;
import whittle.index.truearm.TrueArm;
import whittle.index.truearm.TwoStateGrid;
import whittle.model.IndexMethod;
import whittle.model.Progress;
import whittle.model.Values;

/**
 * Indexes the true arm at given beliefs, by the best solver that applies: {@link PerfectSensor}, then {@link TwoStateGrid},
 * and point-based iteration for every other arm. Accuracies are relative to the reward scale.
 */
final class TrueIndices {
    /** After so many passes the picture hardly changes, so the finite arm takes its turn. */
    private static final int PASSES_BEFORE_VERDICT = 3;

    /** By how much of the reward scale an advantage must clear zero for its sign to count. */
    private static final double CLEAR_OF_ZERO = 1e-4;

    private static final double SCAN_NOISE = 2e-5;

    /** As many as an arm lists by default. */
    private static final int SOLVED_TOGETHER = 2_000;

    private TrueIndices() {}

    /** The index of one belief, solved by itself. */
    static IndexEstimate at(TrueArm arm, double[] belief, double accuracy, Progress progress) {
        double[][] beliefs = {belief};
        IndexResult found = of(arm, beliefs, accuracy, progress.stage(0, 0.8));
        boolean crossesAgain = new VerdictCheck(arm, beliefs, found, progress.stage(0.8, 1)).crossesAgain();
        AverageLimit limit = AverageLimit.of(arm, beliefs, found, accuracy, progress.stage(0.8, 1));
        double[] crossings =
                found.switches().stream().mapToDouble(Switch::subsidy).toArray();
        return limit.estimate(0, crossesAgain ? Values.of(crossings) : Values.of());
    }

    /** The indices of many beliefs. One that seems to change its action more than once is solved again by itself. */
    static List<IndexEstimate> atEach(TrueArm arm, double[][] beliefs, double accuracy, Progress progress) {
        List<IndexEstimate> estimates = new ArrayList<>();
        for (int first = 0; first < beliefs.length; first += SOLVED_TOGETHER) {
            double[][] some = Arrays.copyOfRange(beliefs, first, Math.min(beliefs.length, first + SOLVED_TOGETHER));
            Progress part =
                    progress.stage((double) first / beliefs.length, (double) (first + some.length) / beliefs.length);
            IndexResult found = of(arm, some, accuracy, part.stage(0, 0.8));
            AverageLimit limit = AverageLimit.of(arm, some, found, accuracy, part.stage(0.8, 1));
            Set<Integer> suspects = found.switches().stream().map(Switch::state).collect(Collectors.toSet());
            for (int k = 0; k < some.length; k++) {
                estimates.add(
                        suspects.contains(k)
                                ? at(arm, some[k], accuracy, part.stage(1, 1))
                                : limit.estimate(k, Values.of()));
            }
        }
        return estimates;
    }

    /** The indices at the arm's own discount. The witnesses are only suspects, for a {@link VerdictCheck}. */
    static IndexResult of(TrueArm arm, double[][] beliefs, double accuracy, Progress progress) {
        return bySpecialMethod(arm, beliefs, accuracy, draft -> {}, progress).orElseGet(() -> {
            StoppingRule rule = new StoppingRule(arm, beliefs, accuracy, progress).finish(progress.stage(0, 0.75));
            AdvantageScan scan = rule.solver.scan(CLEAR_OF_ZERO * arm.rewardScale(), progress);
            return pointBased(arm, rule.finish(progress.stage(0.75, 1)), scan);
        });
    }

    /**
     * The indices with their verdict.
     *
     * @param finiteArm solves the finite arm, whose verdict is then the one reported; if it gives none, the true arm's is
     * @param drafts hears of each answer on the way to the last
     */
    static IndexResult solve(
            TrueArm arm,
            double[][] beliefs,
            double accuracy,
            Function<Progress, Optional<IndexResult>> finiteArm,
            Consumer<IndexResult> drafts,
            Progress progress) {
        Consumer<IndexResult> early = found -> drafts.accept(report(found, AverageLimit.of(found), null, null));
        IndexResult found = bySpecialMethod(arm, beliefs, accuracy, early, progress.stage(0, 0.4))
                .orElse(null);
        IndexResult finite;
        boolean special = found != null;
        if (found != null) {
            early.accept(found);
            finite = finiteArm.apply(progress.stage(0.4, 0.8)).orElse(null);
        } else {
            StoppingRule rule = new StoppingRule(arm, beliefs, accuracy, progress);
            PointBasedSolver solver = rule.solver;
            do {
                early.accept(pointBased(arm, rule, AdvantageScan.NONE));
            } while (solver.passes() < PASSES_BEFORE_VERDICT && rule.advance(progress.stage(0, 0.4)));
            AdvantageScan scan = solver.scan(CLEAR_OF_ZERO * arm.rewardScale(), progress);
            finite = finiteArm.apply(progress.stage(0.2, 0.4)).orElse(null);
            do {
                found = pointBased(arm, rule, AdvantageScan.NONE);
                drafts.accept(report(found, AverageLimit.of(found), finite, null));
            } while (rule.advance(progress.stage(0, 0.95)));
            found = pointBased(arm, rule, scan);
        }
        TrueVerdict verdict = new VerdictCheck(arm, beliefs, found, progress.stage(0.8, 1)).verdict(finite, special);
        return report(found, AverageLimit.of(arm, beliefs, found, accuracy, progress.stage(0.9, 1)), finite, verdict);
    }

    /** By a method that weighs every policy, if the arm has one. */
    static Optional<IndexResult> bySpecialMethod(
            TrueArm arm, double[][] beliefs, double accuracy, Consumer<IndexResult> drafts, Progress progress) {
        return PerfectSensor.of(arm)
                .map(sensor -> {
                    PerfectSensor.Solution exact = sensor.solve(beliefs, progress);
                    Values errors = Values.of(beliefs.length, i -> arm.leastError());
                    boolean reached = arm.leastError() <= accuracy * arm.rewardScale();
                    return sampled(arm, exact.scan(), exact.indices(), exact.marginalWork(), errors, reached);
                })
                .or(() -> TwoStateGrid.solve(arm, beliefs, accuracy, drafts, progress));
    }

    private static IndexResult pointBased(TrueArm arm, StoppingRule rule, AdvantageScan scan) {
        PointBasedSolver solver = rule.solver;
        return sampled(arm, scan, solver.indices(), solver.marginalWork(), rule.errors(), rule.reached());
    }

    private static IndexResult sampled(
            TrueArm arm, AdvantageScan scan, Values indices, Values marginalWork, Values errors, boolean reached) {
        SampledVerdict verdict = new SampledVerdict(Math.max(1, scan.size()));
        verdict.observe(scan.subsidies(), scan::advantage, SCAN_NOISE * arm.rewardScale());
        return verdict.result(IndexMethod.POINT_BASED, indices, marginalWork, errors, reached);
    }

    /** Without a verdict, it is a draft. */
    private static IndexResult report(
            IndexResult found, AverageLimit limit, @Nullable IndexResult finite, @Nullable TrueVerdict verdict) {
        Witness pcl = finite == null ? null : finite.pclWitness();
        Witness indexability = finite == null ? null : finite.indexabilityWitness();
        // A proof about the true arm outranks whatever a finite one shows.
        if (verdict != null && (finite == null || (pcl == null && verdict.pclFailureProved()))) {
            pcl = verdict.pclWitness();
        }
        if (verdict != null && (finite == null || verdict.indexabilityFailureProved())) {
            indexability = verdict.indexabilityWitness();
        }
        return new IndexResult(
                IndexMethod.POINT_BASED,
                limit.indices(),
                found.marginalWork(),
                limit.errors().stream().max().orElseThrow(),
                limit.reached(),
                pcl,
                indexability,
                limit.errors(),
                verdict == null || verdict.indexable() ? List.of() : found.switches(),
                finite == null ? verdict == null : finite.pclUndecided(),
                finite == null ? verdict == null : finite.indexabilityUndecided(),
                finite,
                verdict);
    }
}
