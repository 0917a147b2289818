package whittle.index;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.index.StepIndices.ActionSwitch;
import whittle.index.pointbased.proof.RiseProof;
import whittle.index.pointbased.steps.Changes;
import whittle.index.pointbased.steps.Changes.Reversal;
import whittle.index.pointbased.steps.StepSolver;
import whittle.index.truearm.ActionArm;
import whittle.model.IndexMethod;
import whittle.model.Progress;
import whittle.model.Values;

/** What {@link TrueIndices} is to a plain arm, for a hidden arm with any actions: its step indices at given beliefs. */
final class TrueSteps {
    private final ActionArm arm;
    private final double[][] beliefs;
    private final double accuracy;
    private final StepSolver solver;

    private TrueSteps(ActionArm arm, double[][] beliefs, double accuracy, Progress progress) {
        this.arm = arm;
        this.beliefs = beliefs;
        this.accuracy = accuracy;
        solver = new StepSolver(arm, beliefs, accuracy, true, progress);
    }

    /** By belief, and then by action after the rest. */
    static List<List<IndexEstimate>> at(ActionArm arm, double[][] beliefs, double accuracy, Progress progress) {
        if (beliefs.length == 0) {
            return List.of();
        }
        TrueSteps steps = new TrueSteps(arm, beliefs, accuracy, progress.stage(0, 0.8));
        steps.solver.finish(progress.stage(0, 0.8));
        List<AverageLimit> limits = steps.limits(arm.neverForgets(), progress.stage(0.8, 1));
        return IntStream.range(0, beliefs.length)
                .mapToObj(k -> IntStream.range(1, arm.actions())
                        .mapToObj(a -> limits.get(a - 1).estimate(k, steps.crossings(k, a)))
                        .toList())
                .toList();
    }

    /**
     * The step indices with their verdict.
     *
     * @param finiteArm solves the finite arm, whose result stands beside them
     * @param drafts hears of each answer on the way to the last
     */
    static IndexResult solve(
            ActionArm arm,
            double[][] beliefs,
            double accuracy,
            Function<Progress, Optional<IndexResult>> finiteArm,
            Consumer<IndexResult> drafts,
            Progress progress) {
        TrueSteps steps = new TrueSteps(arm, beliefs, accuracy, progress.stage(0, 0.7));
        do {
            drafts.accept(steps.report(steps.limits(false, progress), null, null));
        } while (steps.solver.advance(progress.stage(0, 0.7)));
        IndexResult finite = finiteArm.apply(progress.stage(0.7, 0.85)).orElse(null);
        TrueVerdict verdict = steps.verdict(progress);
        return steps.report(steps.limits(arm.neverForgets(), progress.stage(0.9, 1)), finite, verdict);
    }

    private List<AverageLimit> limits(boolean compared, Progress progress) {
        StepSolver far = compared
                ? new StepSolver(arm.fartherFromOne(), beliefs, accuracy, true, progress).finish(progress)
                : null;
        List<AverageLimit> limits = new ArrayList<>();
        for (int a = 1; a < arm.actions(); a++) {
            AverageLimit near = new AverageLimit(solver.indices(a), solver.errors(a), solver.reached());
            limits.add(far == null ? near : near.comparedWith(far.indices(a), arm.priceScale, accuracy));
        }
        return limits;
    }

    private Values crossings(int belief, int action) {
        Changes changes = solver.changes(belief);
        double[] prices = changes.crossings(action);
        return prices.length > 1 && changes.reversal().isPresent() ? Values.of(prices) : Values.of();
    }

    /** The clearest reversal at any belief is the witness, and gets a try at a proof. */
    private TrueVerdict verdict(Progress progress) {
        record Suspect(int belief, Reversal reversal) {}
        Suspect clearest = IntStream.range(0, beliefs.length)
                .boxed()
                .flatMap(k -> solver.changes(k).reversal().stream().map(reversal -> new Suspect(k, reversal)))
                .max(Comparator.comparingDouble(suspect -> suspect.reversal.lead()))
                .orElse(null);
        if (clearest == null) {
            return new TrueVerdict(null, false, null, false, null);
        }
        progress.step(0.85, "Checking the verdict");
        Changes.Change dearer = clearest.reversal.dearer();
        Changes.Change cheaper = clearest.reversal.cheaper();
        boolean proved = RiseProof.reverses(
                arm, beliefs[clearest.belief], dearer.action(), cheaper.leadsAt(), dearer.leadsAt(), progress);
        Witness witness = Witness.reversal(
                clearest.belief, cheaper.action(), cheaper.leadsAt(), dearer.action(), dearer.leadsAt());
        return new TrueVerdict(null, false, witness, proved, null);
    }

    /** Without a verdict, it is a draft. */
    private IndexResult report(List<AverageLimit> limits, @Nullable IndexResult finite, @Nullable TrueVerdict verdict) {
        List<List<ActionSwitch>> switches = new ArrayList<>();
        List<Switch> firstStep = new ArrayList<>();
        for (int k = 0; k < beliefs.length; k++) {
            switches.add(solver.changes(k).all().stream()
                    .map(change -> new ActionSwitch(change.price(), change.action()))
                    .toList());
            Values crossings = verdict == null ? Values.of() : crossings(k, 1);
            for (int c = 0; c < crossings.size(); c++) {
                firstStep.add(new Switch(k, crossings.get(c), c % 2 == 0));
            }
        }
        List<Values> errors = limits.stream().map(AverageLimit::errors).toList();
        Witness witness = verdict == null ? null : verdict.indexabilityWitness();
        boolean reached = limits.stream().allMatch(AverageLimit::reached);
        return new IndexResult(
                IndexMethod.POINT_BASED,
                limits.get(0).indices(),
                Values.of(beliefs.length, k -> solver.changes(k).step(1).slope()),
                errors.stream().flatMapToDouble(Values::stream).max().orElseThrow(),
                reached,
                null,
                witness,
                errors.get(0),
                firstStep,
                true,
                verdict == null || !reached,
                finite,
                verdict,
                new StepIndices(limits.stream().map(AverageLimit::indices).toList(), errors, switches));
    }
}
