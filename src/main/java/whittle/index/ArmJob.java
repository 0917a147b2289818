package whittle.index;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.belief.BeliefSpace;
import whittle.belief.Components;
import whittle.belief.Dynamics;
import whittle.belief.FiniteActions;
import whittle.belief.FiniteArm;
import whittle.belief.Transitions;
import whittle.index.greedy.AdaptiveGreedy;
import whittle.index.greedy.BlockedTableau;
import whittle.index.greedy.DecimalArm;
import whittle.index.sweep.SubsidyProblem;
import whittle.index.sweep.Sweep;
import whittle.index.truearm.ActionArm;
import whittle.index.truearm.TrueArm;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Criterion;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Part;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.numeric.Parallel;

/** An arm that is ready to be indexed: its space is built, its method is chosen, and it is known to fit in memory. */
public final class ArmJob {
    // Up to this size the dense elimination takes about a second.
    private static final int GREEDY_BELIEFS = 4000;

    // Beyond these, the first passes over the true arm take minutes.
    private static final int TRUE_ARM_STATES = 64;
    private static final int TRUE_ARM_STATES_TIMES_FEEDBACKS = 2500;

    // For a multichain arm's limit: some minutes for an observed arm, seconds for a belief space, and one for its
    // verdict alone.
    private static final double LIMIT_OPERATIONS = 1e9;
    private static final double VERDICT_OPERATIONS = 4e6;

    // The cells that the step indices of a belief space update in about a second.
    private static final double STEP_CELLS = 1e10;

    /** Without its list of actions, if it can do without. */
    final Arm arm;

    private final Arm given;
    final Criterion criterion;
    final double accuracy;
    final @Nullable BeliefSpace space;
    final Plan plan;

    /** How an arm is solved. */
    sealed interface Plan {
        /** The indices are the finite arm's. The true arm may have been asked for, and be too large. */
        record Finite(IndexMethod method, boolean insteadOfTrueArm) implements Plan {}

        /** The indices are the true arm's. The finite arm may have been asked for too, and be too large. */
        record TrueOnly(boolean lacksFiniteArm) implements Plan {}

        /** The true arm's indices, with the finite arm's result beside them. */
        record Both(IndexMethod finiteMethod) implements Plan {}
    }

    /** Builds the belief space of a valid arm. */
    public ArmJob(Arm arm, Criterion criterion, IndexSettings settings, Progress progress) {
        given = arm;
        this.arm = arm.hasActions() ? arm.withoutFormulas().plain().orElse(arm) : arm;
        this.criterion = criterion;
        space = arm.kind() == ArmKind.HIDDEN ? BeliefSpace.of(new Dynamics(this.arm), settings, progress) : null;
        accuracy = settings.accuracy();
        plan = choose(settings);
        if (runsGreedy() && !isPlain()) {
            AdaptiveGreedy.requireMemory(
                    size(),
                    arm.actionCount(),
                    space == null ? "actions" : "index.maxBeliefs",
                    space == null ? "Use fewer states or actions." : "Lower it.");
        } else if (runsGreedy()) {
            BlockedTableau.requireMemory(size(), 0);
        }
    }

    private Plan choose(IndexSettings settings) {
        if (!isPlain()) {
            return chooseForSteps(settings);
        }
        IndexMethod asked = settings.method();
        boolean quick = (space == null || size() <= GREEDY_BELIEFS) && 16.0 * size() * size() < Limits.usableHeap();
        if (space != null && solvesTrueArm(space.dynamics(), settings)) {
            // Sweep needs a discount.
            return asked == IndexMethod.POINT_BASED || (!quick && criterion.isAverage())
                    ? new Plan.TrueOnly(asked != IndexMethod.POINT_BASED)
                    : new Plan.Both(quick ? IndexMethod.GREEDY : IndexMethod.SWEEP);
        }
        // An observed arm has no beliefs to back up at, so for it point-based means auto.
        boolean named = asked == IndexMethod.GREEDY || asked == IndexMethod.SWEEP;
        IndexMethod automatic = quick || criterion.isAverage() ? IndexMethod.GREEDY : IndexMethod.SWEEP;
        return new Plan.Finite(named ? asked : automatic, space != null && settings.asksForTrueArm());
    }

    private Plan chooseForSteps(IndexSettings settings) {
        IndexMethod asked = settings.method();
        if (asked == IndexMethod.SWEEP) {
            throw new InvalidInputException(
                    Problem.of(
                            "index.method",
                            "is sweep, which is only for an arm that acts at a cost of 1 or rests in silence. Choose auto or greedy."));
        }
        if (space == null || !solvesTrueArm(space.dynamics(), settings)) {
            return new Plan.Finite(IndexMethod.GREEDY, space != null && settings.asksForTrueArm());
        }
        boolean quick = Math.pow(arm.actionCount() - 1, 2) * Math.pow(size(), 3) <= STEP_CELLS;
        return quick && asked != IndexMethod.POINT_BASED
                ? new Plan.Both(IndexMethod.GREEDY)
                : new Plan.TrueOnly(asked != IndexMethod.POINT_BASED);
    }

    /** Whether it only acts at a cost of 1 or rests in silence. */
    boolean isPlain() {
        return !arm.hasActions();
    }

    private int size() {
        return space == null ? arm.stateCount() : space.size();
    }

    private boolean runsGreedy() {
        return (plan instanceof Plan.Finite finite && finite.method == IndexMethod.GREEDY)
                || (plan instanceof Plan.Both both && both.finiteMethod == IndexMethod.GREEDY);
    }

    /** Whether a hidden arm gets the true arm's indices under these settings. */
    public static boolean solvesTrueArm(Dynamics dynamics, IndexSettings settings) {
        return settings.asksForTrueArm()
                && (settings.method() == IndexMethod.POINT_BASED
                        || (dynamics.states() <= TRUE_ARM_STATES
                                && dynamics.states() * (dynamics.branches() - 1) <= TRUE_ARM_STATES_TIMES_FEEDBACKS));
    }

    /** What is wrong with the discount, if the arm's indices cannot be certified at it. */
    public static Optional<String> whyNoCertificate(Arm arm, Criterion criterion) {
        return arm.kind() == ArmKind.HIDDEN && criterion.isAverage()
                ? Optional.of(
                        "must be below 1 to certify a hidden arm: the proof bounds each value by its residual over 1 - β.")
                : Optional.empty();
    }

    /** The most memory that solving may take, for deciding how many arms to solve at once. */
    public double bytes() {
        if (space == null) {
            return 20.0 * arm.actionCount() * arm.stateCount() * arm.stateCount()
                    + AdaptiveGreedy.rerunBytes(arm.stateCount());
        }
        double n = space.size();
        double projection = 24 * n * space.states() * space.dynamics().branches();
        return projection
                + (runsGreedy()
                        ? 8 * arm.actionCount() * n * n + AdaptiveGreedy.rerunBytes(n)
                        : 3000 * n * Parallel.CORES);
    }

    public ArmSolution solve(Progress progress) {
        return solve(progress, draft -> {});
    }

    /** While the true arm is solved, the listener hears of ever sharper drafts, on the calling thread. */
    public ArmSolution solve(Progress progress, Consumer<ArmSolution> drafts) {
        if (plan instanceof Plan.Finite finite) {
            return restore(solveFinite(finite.method, progress));
        }
        return restore(solveTrueArm(
                accuracy,
                part -> plan instanceof Plan.Both both ? forVerdict(both.finiteMethod, part) : Optional.empty(),
                draft -> drafts.accept(restore(draft)),
                progress));
    }

    IndexResult solveTrueArm(
            double within,
            Function<Progress, Optional<IndexResult>> finiteArm,
            Consumer<IndexResult> drafts,
            Progress progress) {
        return isPlain()
                ? TrueIndices.solve(trueArm(), beliefs(), within, finiteArm, drafts, progress)
                : TrueSteps.solve(actionArm(), beliefs(), within, finiteArm, drafts, progress);
    }

    private Optional<IndexResult> forVerdict(IndexMethod how, Progress progress) {
        return criterion.isAverage()
                ? AdaptiveGreedy.solveAverage(
                                decimalArm(progress.stage(0, 0.2)), VERDICT_OPERATIONS, progress.stage(0.2, 1))
                        .filter(IndexResult::converged)
                : Optional.of(solveFinite(how, progress));
    }

    TrueArm trueArm() {
        return new TrueArm(Objects.requireNonNull(space).dynamics(), criterion.discount());
    }

    ActionArm actionArm() {
        return new ActionArm(Objects.requireNonNull(space).dynamics(), criterion.discount());
    }

    double[][] beliefs() {
        BeliefSpace listed = Objects.requireNonNull(space);
        return IntStream.range(0, listed.size()).mapToObj(listed::belief).toArray(double[][]::new);
    }

    /** The indices of the finite arm, by greedy or else by sweep. */
    IndexResult solveFinite(IndexMethod how, Progress progress) {
        return solveFinite(decimalArm(progress.stage(0, 0.2)), how, progress.stage(0.2, 1));
    }

    IndexResult solveFinite(DecimalArm finite, IndexMethod how, Progress progress) {
        if (criterion.isAverage()) {
            return solveAverage(finite, progress);
        }
        return how == IndexMethod.GREEDY
                ? AdaptiveGreedy.solve(finite, progress)
                : Sweep.solve(finite.finite(), criterion.discount(), progress);
    }

    private DecimalArm decimalArm(Progress progress) {
        Arm typed = space == null ? arm : null;
        return isPlain()
                ? new DecimalArm(finiteArm(progress), typed, criterion.discount())
                : new DecimalArm(finiteActions(progress), typed, criterion.discount());
    }

    /** The index of one state of this arm's finite form, widened by further beliefs. */
    double indexOf(FiniteArm wider, int state, Progress progress) {
        return criterion.isAverage()
                ? new SubsidyProblem(wider, 1).averageIndex(state, progress)
                : Sweep.index(wider, criterion.discount(), state, progress);
    }

    private IndexResult solveAverage(DecimalArm finite, Progress progress) {
        return AdaptiveGreedy.solveAverage(finite, space == null ? LIMIT_OPERATIONS : LIMIT_OPERATIONS / 20, progress)
                .orElseThrow(() -> new InvalidInputException(Problem.of(
                        "discount",
                        "at 1 this arm is multichain under some policy, and too large for the arithmetic that its limit needs. Use "
                                + (space == null ? "fewer states" : "the auto method with interpolate, fewer beliefs")
                                + " or a discount below 1.")));
    }

    /** Whether one action, taken for ever, can end in several recurrent classes. */
    boolean isMultichain() {
        return arm.listed().actions().stream()
                .map(action -> action.get(Part.TRANSITION))
                .map(Transitions::of)
                .anyMatch(moves -> new Components(moves).closed(moves).length > 1);
    }

    /** The solution with indices computed earlier, which must have come from this same job. */
    public ArmSolution restore(IndexResult result) {
        int size = size();
        if (result.indices().size() != size
                || result.marginalWork().size() != size
                || result.tolerances().size() != size) {
            throw new InvalidInputException("The stored indices are for "
                    + result.indices().size() + " beliefs, but the arm has " + size + ".");
        }
        StepIndices steps = result.steps();
        boolean fits = steps == null
                ? isPlain()
                : steps.indices().size() == arm.actionCount() - 1
                        && steps.tolerances().size() == steps.indices().size()
                        && steps.switches().size() == size
                        && Stream.concat(steps.indices().stream(), steps.tolerances().stream())
                                .allMatch(step -> step.size() == size);
        if (!fits) {
            throw new InvalidInputException("The stored indices are not for the actions of this arm.");
        }
        return new ArmSolution(
                this,
                given.hasActions() && isPlain() ? result.withSteps(StepIndices.of(result)) : result,
                ArmSolution.actionNames(given));
    }

    FiniteArm finiteArm(Progress progress) {
        return space == null ? FiniteArm.observed(arm) : FiniteArm.of(space, progress);
    }

    FiniteActions finiteActions(Progress progress) {
        return space == null ? FiniteActions.observed(arm) : FiniteActions.of(space, progress);
    }
}
