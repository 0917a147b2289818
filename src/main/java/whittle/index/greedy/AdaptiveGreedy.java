package whittle.index.greedy;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.belief.Components;
import whittle.belief.FiniteArm;
import whittle.index.IndexResult;
import whittle.index.StepIndices;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.numeric.Kernels;

/**
 * The greedy method: the {@link SubsidyPath} or {@link PricePath} of an arm in doubles, and again with more digits where their rounding leaves
 * an index or a verdict in doubt and the arm is small enough.
 */
public final class AdaptiveGreedy {
    /** The relative error that is worth a quick second run. */
    static final double AIM = 1e-9;

    /** The relative error that is worth a slow second run, and beyond which the indices have not converged. It is the sweep's. */
    static final double ENOUGH = 4e-5;

    /** The most states for 32 digits. */
    public static final int MOST_STATES = 1000;

    private static final int QUICK_STATES = 200;
    private static final int QUICK_LIMIT_STATES = 60;

    // In the units of ExactTableau.cost: some hundredths of a second, and some seconds.
    private static final double QUICK_EXACT_COST = 2e6;
    private static final double MOST_EXACT_COST = 6e8;

    private final DecimalArm arm;
    private final Progress progress;
    private Optional<IndexResult> result = Optional.empty();
    private boolean metTie;
    private IntPredicate mayWitness = state -> true;
    private SubsidyPath.Observer observer = SubsidyPath.Observer.NONE;

    private AdaptiveGreedy(DecimalArm arm, Progress progress) {
        this.arm = arm;
        this.progress = progress;
    }

    public static IndexResult solve(DecimalArm arm, Progress progress) {
        return solve(arm, Kernels.forWork(arm.cells()), progress);
    }

    /** @throws InvalidInputException if the arm does not fit in memory, or no arithmetic within reach can follow it */
    static IndexResult solve(DecimalArm arm, Kernels kernels, Progress progress) {
        AdaptiveGreedy greedy = new AdaptiveGreedy(arm, progress);
        greedy.inDoubles(kernels);
        greedy.refine();
        return greedy.result.orElseThrow(AdaptiveGreedy::swamped);
    }

    static InvalidInputException swamped() {
        return new InvalidInputException(Problem.of(
                "discount", "is too close to 1: rounding has swamped the marginal work of this arm. Lower it."));
    }

    /** With an observer of each run, and for a discount of 1 only by the bias equation. Empty if the path was lost. */
    static Optional<IndexResult> observed(
            FiniteArm finite, @Nullable Arm typed, double discount, SubsidyPath.Observer observer, Progress progress) {
        Kernels kernels = Kernels.forWork(Math.pow(finite.size(), 3));
        Optional<BiasTableau> bias =
                discount == 1 ? BiasTableau.of(finite, typed, kernels, progress.stage(0, 0.5)) : Optional.empty();
        if (discount == 1 && bias.isEmpty()) {
            return Optional.empty();
        }
        AdaptiveGreedy greedy = new AdaptiveGreedy(
                bias.map(BiasTableau::arm).orElseGet(() -> new DecimalArm(finite, typed, discount)), progress);
        greedy.observer = observer;
        bias.ifPresentOrElse(start -> greedy.follow(start.tableau(), 0.5), () -> greedy.inDoubles(kernels));
        greedy.refine();
        return greedy.result;
    }

    /**
     * Under the long-run average. The bias equation serves while every policy on the way is unichain, and otherwise its
     * rounding bounds grow without limit. {@link LimitingIndices} then take over.
     *
     * @param mostOperations what those may cost
     * @return empty if neither could follow the arm
     */
    public static Optional<IndexResult> solveAverage(DecimalArm arm, double mostOperations, Progress progress) {
        Optional<BiasTableau> bias = BiasTableau.of(arm, Kernels.forWork(arm.cells()), progress.stage(0, 0.5));
        Optional<IndexResult> result = Optional.empty();
        if (bias.isPresent()) {
            AdaptiveGreedy greedy = new AdaptiveGreedy(bias.get().arm(), progress);
            greedy.follow(bias.get().tableau(), 0.5);
            greedy.refine();
            boolean small = arm.rows() <= QUICK_LIMIT_STATES;
            // A tie may hide a policy that is optimal at every discount below 1. A belief space's ties are only
            // rounding.
            if (arm.typed() == null
                    ? greedy.result.filter(IndexResult::converged).isPresent()
                    : small ? greedy.reaches(AIM) && !greedy.metTie : greedy.reaches(ENOUGH)) {
                return greedy.result;
            }
            result = greedy.result;
        }
        Optional<IndexResult> limit = LimitingIndices.of(arm, mostOperations, progress);
        return limit.isPresent() ? limit : result;
    }

    /** Without any rerun, and for a discount of 1 only by the bias equation. Empty if that could not follow the arm. */
    public static Optional<IndexResult> inDoubles(
            FiniteArm finite, double discount, IntPredicate mayWitness, Progress progress) {
        Kernels kernels = Kernels.forWork(Math.pow(finite.size(), 3));
        if (discount == 1) {
            return BiasTableau.of(finite, null, kernels, progress.stage(0, 0.5))
                    .flatMap(bias ->
                            new SubsidyPath(bias.arm(), bias.tableau(), mayWitness).follow(progress.stage(0.5, 1)));
        }
        AdaptiveGreedy greedy = new AdaptiveGreedy(new DecimalArm(finite, null, discount), progress);
        greedy.mayWitness = mayWitness;
        greedy.inDoubles(kernels);
        return greedy.result;
    }

    /** For the step indices of an arm. */
    public static void requireMemory(double states, int actions, String key, String remedy) {
        Limits.requireMemory(
                8 * states * states * (actions + 1),
                "Finding the step indices of " + (long) states + " states",
                key,
                remedy);
    }

    /** The memory that a run with more digits may add. */
    public static double rerunBytes(double states) {
        return states > MOST_STATES ? 0 : 48 * states * states;
    }

    private void inDoubles(Kernels kernels) {
        Components components = new Components(arm.finite().passive());
        if (arm.listed() != null) {
            follow(
                    new ActionTableau(
                            arm,
                            (pair, part) -> InitialTableau.of(pair, components, arm.discount(), kernels, part),
                            kernels,
                            progress.stage(0, 0.3)),
                    0.3);
            return;
        }
        double n = arm.size();
        double dense = components.largest();
        double setUp = 2.7 * dense * dense / (2.7 * dense * dense + n * n);
        follow(BlockedTableau.of(arm.finite(), components, arm.discount(), kernels, progress.stage(0, setUp)), setUp);
    }

    private void refine() {
        boolean typed = arm.typed() != null;
        if (arm.rows() > MOST_STATES || (reaches(AIM) && !(typed && metTie))) {
            return;
        }
        double exactCost = typed && arm.reference() == DecimalArm.NO_REFERENCE && arm.cells() * 30 < MOST_EXACT_COST
                ? ExactTableau.cost(arm)
                : Double.POSITIVE_INFINITY;
        if (exactCost > QUICK_EXACT_COST && (arm.rows() <= QUICK_STATES || !reaches(ENOUGH))) {
            follow(new DoubleDoubleTableau(arm, progress.stage(0, 0.5)), 0.5);
        }
        if (exactCost <= QUICK_EXACT_COST || (exactCost <= MOST_EXACT_COST && !reaches(AIM))) {
            follow(new ExactTableau(arm, progress.stage(0, 0.5)), 0.5);
        }
    }

    private void follow(Tableau tableau, double done) {
        if (arm.listed() != null) {
            PricePath path = new PricePath(arm, tableau);
            result = path.follow(progress.stage(done, 1));
            metTie = path.metTie();
            return;
        }
        SubsidyPath path = new SubsidyPath(arm, tableau, mayWitness);
        result = path.follow(observer, progress.stage(done, 1));
        metTie = path.metTie();
    }

    /** Whether both verdicts are decided, and every index is within a relative error. */
    private boolean reaches(double relative) {
        // Where a penalty is the only reward, it is the scale too. An index of zero still deserves its digits.
        double ordinary = arm.ordinaryScale() / arm.costScale();
        double scale = relative == AIM ? Math.min(1, ordinary) : ordinary;
        return result.filter(found -> !(found.checksPcl() && found.pclUndecided())
                        && !found.indexabilityUndecided()
                        && within(relative, found.allIndices(), found.allTolerances(), scale))
                .isPresent();
    }

    static boolean within(double relative, StepIndices steps, double scale) {
        return IntStream.range(0, steps.indices().size())
                .allMatch(step -> within(
                        relative, steps.indices().get(step), steps.tolerances().get(step), scale));
    }

    /** Each error is measured against its own index, or against the scale of the rewards if that is larger. */
    public static boolean within(double relative, Values indices, Values errors, double scale) {
        return IntStream.range(0, indices.size())
                .allMatch(state -> errors.get(state) <= relative * Math.max(scale, Math.abs(indices.get(state))));
    }
}
