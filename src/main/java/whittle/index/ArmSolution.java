package whittle.index;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.belief.BeliefSpace;
import whittle.belief.FiniteActions;
import whittle.belief.FiniteArm;
import whittle.index.greedy.DecimalArm;
import whittle.index.pointbased.AdvantageCurve;
import whittle.index.pointbased.proof.Certifier;
import whittle.index.pointbased.steps.PriceTree;
import whittle.index.sweep.PriceProblem;
import whittle.index.sweep.SubsidyProblem;
import whittle.index.truearm.TrueArm;
import whittle.model.Arm;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Projection;
import whittle.model.Validator;
import whittle.model.Values;

/** One indexed arm. A row is a kept belief of a hidden arm, or a state of an observed one. It is safe to share. */
public final class ArmSolution {
    private static final int REPROJECTED_CELLS = 12_000;
    private static final int SOLVED_SINGLY = 20;

    private final ArmJob job;
    private final IndexResult result;
    private final List<String> actionNames;
    private final Map<List<String>, ArmSolution> renamed = new ConcurrentHashMap<>();
    private volatile @Nullable PointBased pointBased;

    // Only further questions need the finite arm, and thousands of them would crowd the heap.
    private volatile SoftReference<@Nullable FiniteArm> finiteArm = new SoftReference<>(null);

    ArmSolution(ArmJob job, IndexResult result, List<String> actionNames) {
        this.job = job;
        this.result = result;
        this.actionNames = actionNames;
    }

    static List<String> actionNames(Arm arm) {
        return IntStream.range(0, arm.actionCount()).mapToObj(arm::actionName).toList();
    }

    /** The same solution in the words of an arm that differs only in its names. */
    public ArmSolution namedAfter(Arm arm) {
        List<String> names = actionNames(arm);
        return names.equals(actionNames)
                ? this
                : renamed.computeIfAbsent(names, key -> new ArmSolution(job, result, names));
    }

    public IndexResult result() {
        return result;
    }

    /** Empty for a fully observed arm. */
    public Optional<BeliefSpace> space() {
        return Optional.ofNullable(job.space);
    }

    public int size() {
        return result.indices().size();
    }

    public int states() {
        return job.arm.stateCount();
    }

    public double index(int row) {
        return result.indices().get(row);
    }

    /** The rest counts, so an arm without a list has 2. */
    public int actionCount() {
        return job.arm.actionCount();
    }

    /** The highest price at which an action that costs at least as much as this one is best. Action 1 has the {@link #index}. */
    public double stepIndex(int action, int row) {
        return stepIndices(action).get(row);
    }

    /** The same for every row. */
    public Values stepIndices(int action) {
        return result.stepIndices(action);
    }

    /** As {@link #errors}, for the step of any action after the rest. */
    public Optional<Values> stepErrors(int action) {
        return errors().map(first -> result.stepTolerances(action));
    }

    /** The best action of each row at a price, whether the arm is indexable or not. */
    public int[] bestActions(double price) {
        StepIndices steps = result.steps();
        return IntStream.range(0, size())
                .map(steps == null ? asActions(result.activeAt(price)) : row -> steps.bestAction(row, price))
                .toArray();
    }

    private static IntUnaryOperator asActions(BitSet active) {
        return row -> active.get(row) ? 1 : 0;
    }

    /** What acting earns over resting in one epoch. Of several actions, it is the first after the rest. */
    public double myopic(int row) {
        return myopic(1, row);
    }

    /** The same for any action. */
    public double myopic(int action, int row) {
        BeliefSpace space = job.space;
        if (space == null) {
            return reward(action, row) - reward(0, row);
        }
        double[] belief = space.belief(row);
        return action == 1
                ? space.dynamics().gain(belief)
                : space.dynamics().action(action).reward(belief)
                        - space.dynamics().action(0).reward(belief);
    }

    private double reward(int action, int state) {
        if (job.space != null) {
            return job.space.dynamics().action(action).reward(state);
        }
        return (job.isPlain()
                        ? job.arm.get(action == 0 ? Part.PASSIVE_REWARD : Part.REWARD)
                        : job.arm.action(action).get(Part.REWARD))
                .get(0, state);
    }

    /** For an observed arm, the belief that is certain of the state. */
    public double probability(int row, int state) {
        if (job.space == null) {
            return row == state ? 1 : 0;
        }
        return job.space.probability(row, state);
    }

    /** Whether this is an answer on the way to the last, which may lack a verdict and an error estimate. */
    public boolean isDraft() {
        return ofTrueArm() && result.trueVerdict() == null;
    }

    private boolean ofTrueArm() {
        return result.method() == IndexMethod.POINT_BASED;
    }

    /** The estimated distance of each index from the true arm's; empty if the error of the space is unchecked. */
    public Optional<Values> errors() {
        return job.space == null || ofTrueArm() ? Optional.of(result.tolerances()) : Optional.empty();
    }

    /** Which method ran, on how many beliefs, and how accurately. */
    public String summary() {
        return new SolutionText(this, job).summary();
    }

    /** Whether the arm is indexable, in a few words and by the best evidence. {@link Verdict#of} has it for programs. */
    public String headline() {
        return Verdict.of(this).headline();
    }

    /** The reasons for the headline, with the finite arm's own result. They are among the caveats if anything fails. */
    public String reasons() {
        return new SolutionText(this, job).reasons();
    }

    /** The reasons, and then the other caveats. */
    public List<String> remarks() {
        return Stream.concat(Stream.of(reasons()), caveats().stream())
                .distinct()
                .toList();
    }

    /** Whether the true arm agrees with {@link IndexResult#verdict}, in a few words. An observed arm and a draft have none. */
    public String standing() {
        return new SolutionText(this, job).standing();
    }

    /** {@link IndexResult#verdict} with its standing. The one to show is {@link #headline}. */
    public String verdict() {
        return result.verdict() + (standing().isEmpty() ? "" : " (" + standing() + ")");
    }

    /** "belief" or "state". */
    public String noun() {
        return job.space == null ? "state" : "belief";
    }

    /** A witness as a sentence without its full stop, with the names of the actions. */
    public String describe(Witness witness) {
        return witness.describe(noun(), actionNames::get);
    }

    /** What a reader of these indices must know, one sentence or two each. */
    public List<String> caveats() {
        return new SolutionText(this, job).caveats();
    }

    /** The solution whose advantages show a witness: the finite arm's if it is that arm's, and else this one. */
    public ArmSolution showing(Witness witness) {
        IndexResult finite = result.finiteArm();
        return finite != null && witness.equals(finite.witness())
                ? new ArmSolution(job, job.restore(finite).result, actionNames)
                : this;
    }

    /** Whether another solution has the same rows, as the drafts of one solution do. */
    public boolean sharesRowsWith(ArmSolution other) {
        return job == other.job;
    }

    /** Whether a verdict failed under the nearest projection. */
    public boolean projectionMayBeAtFault() {
        return result.witness() != null
                && !ofTrueArm()
                && job.space != null
                && job.space.projection() == Projection.NEAREST;
    }

    /** The index at any belief, however far from the space. An observed arm has indices only at its states. */
    public double indexAt(double[] probabilities, Progress progress) {
        return estimateAt(probabilities, progress).index();
    }

    /** The same with its error. A finite arm's space is widened by the beliefs that this one leads to. */
    public IndexEstimate estimateAt(double[] probabilities, Progress progress) {
        if (!job.isPlain()) {
            return stepsAt(probabilities, progress).get(0);
        }
        double[] belief = Validator.requireBelief(probabilities, states());
        BeliefSpace space = job.space;
        int row = space == null ? certainState(belief) : space.projector().nearest(belief);
        if (space == null || (space.distance(row, belief) < 1e-13 && !isDraft())) {
            OptionalDouble error =
                    errors().map(all -> OptionalDouble.of(all.get(row))).orElse(OptionalDouble.empty());
            return new IndexEstimate(
                    index(row),
                    error,
                    result.converged(),
                    Values.of(result.switches().stream()
                            .filter(change -> change.state() == row)
                            .mapToDouble(Switch::subsidy)
                            .toArray()));
        }
        if (ofTrueArm()) {
            return TrueIndices.at(job.trueArm(), belief, job.accuracy, progress);
        }
        BeliefSpace wider = space.around(belief, progress.stage(0, 0));
        // The old beliefs gain from the new neighbours too, where projecting them again is quick.
        FiniteArm arm = size() * states() <= REPROJECTED_CELLS
                ? FiniteArm.of(wider, progress.stage(0, 0.5))
                : finiteArm(progress.stage(0, 0.5)).extended(wider, progress);
        return new IndexEstimate(
                job.indexOf(arm, size(), progress.stage(0.5, 1)), OptionalDouble.empty(), true, Values.of());
    }

    /** The same for the step of each action after the rest. */
    public List<IndexEstimate> stepsAt(double[] probabilities, Progress progress) {
        if (job.isPlain()) {
            return List.of(estimateAt(probabilities, progress));
        }
        double[] belief = Validator.requireBelief(probabilities, states());
        BeliefSpace space = job.space;
        int row = space == null ? certainState(belief) : space.projector().nearest(belief);
        if (space == null || (space.distance(row, belief) < 1e-13 && !isDraft())) {
            return steps(result, row, errors().isPresent());
        }
        if (ofTrueArm()) {
            return TrueSteps.at(job.actionArm(), new double[][] {belief}, job.accuracy, progress)
                    .get(0);
        }
        FiniteActions wider = FiniteActions.of(space.around(belief, progress.stage(0, 0)), progress.stage(0, 0.2));
        return steps(
                job.solveFinite(
                        new DecimalArm(wider, null, job.criterion.discount()),
                        IndexMethod.GREEDY,
                        progress.stage(0.2, 1)),
                size(),
                false);
    }

    private List<IndexEstimate> steps(IndexResult from, int row, boolean withErrors) {
        StepIndices steps = Objects.requireNonNull(from.steps());
        return IntStream.range(1, actionCount())
                .mapToObj(action -> new IndexEstimate(
                        steps.index(action, row),
                        withErrors
                                ? OptionalDouble.of(from.stepTolerances(action).get(row))
                                : OptionalDouble.empty(),
                        from.converged(),
                        steps.crossings(action, row, job.arm::cost)))
                .toList();
    }

    /** {@link #estimateAt} each of some beliefs. Of the true arm, many are solved together, as the listed ones are. */
    public List<IndexEstimate> estimatesAt(List<double[]> beliefs, Progress progress) {
        if (job.space == null || !ofTrueArm() || beliefs.size() <= SOLVED_SINGLY) {
            return beliefs.stream().map(belief -> estimateAt(belief, progress)).toList();
        }
        double[][] valid = beliefs.stream()
                .map(belief -> Validator.requireBelief(belief, states()))
                .toArray(double[][]::new);
        return job.isPlain()
                ? TrueIndices.atEach(job.trueArm(), valid, job.accuracy, progress)
                : TrueSteps.at(job.actionArm(), valid, job.accuracy, progress).stream()
                        .map(steps -> steps.get(0))
                        .toList();
    }

    /**
     * Proves a bracket around the true arm's index at any belief, whatever the method. It narrows until it has the given
     * width, or stops narrowing, or it is cancelled, which returns the bracket so far. An observed
     * arm's is that of its rounding bound under greedy.
     *
     * @param listener hears each narrower bracket, on the calling thread
     */
    public Bracket certify(double[] probabilities, double width, Progress progress, Consumer<Bracket> listener) {
        return certify(probabilities, 1, width, progress, listener);
    }

    /** The same for the step of any action after the rest. */
    public Bracket certify(
            double[] probabilities, int action, double width, Progress progress, Consumer<Bracket> listener) {
        double[] belief = Validator.requireBelief(probabilities, states());
        if (job.space != null) {
            whyNoCertificate().ifPresent(reason -> {
                throw new InvalidInputException(Problem.of("discount", reason));
            });
            return (job.isPlain()
                            ? new Certifier(job.trueArm(), belief)
                            : new Certifier(job.actionArm(), belief, action))
                    .run(width, progress, listener);
        }
        int state = certainState(belief);
        IndexResult exact =
                result.method() == IndexMethod.GREEDY ? result : job.solveFinite(IndexMethod.GREEDY, progress);
        double index = exact.stepIndices(action).get(state);
        double rounding = Double.isFinite(index) ? exact.stepTolerances(action).get(state) : 0;
        return new Bracket(index - rounding, index + rounding);
    }

    /** Why {@link #certify} would refuse, if it would. */
    public Optional<String> whyNoCertificate() {
        return ArmJob.whyNoCertificate(job.arm, job.criterion);
    }

    /** The size of the reward differences, to which the accuracy is relative. */
    public double rewardScale() {
        BeliefSpace space = job.space;
        if (space != null && job.isPlain()) {
            return TrueArm.rewardScale(space.dynamics());
        }
        IntToDoubleFunction largestGain = state -> IntStream.range(1, actionCount())
                .mapToDouble(action -> Math.abs(reward(action, state) - reward(0, state)))
                .max()
                .orElseThrow();
        return FiniteArm.rewardScale(states(), largestGain, state -> reward(0, state));
    }

    private static int certainState(double[] belief) {
        return IntStream.range(0, belief.length)
                .filter(state -> belief[state] == 1)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("A fully observed arm has no index at the belief "
                        + Arrays.toString(belief) + ". Give 1 for one state and 0 for the others."));
    }

    /** What acting earns over resting at one row, for evenly spaced subsidies. The index is where it crosses zero. */
    public double[] advantages(int row, double first, double spacing, int count, Progress progress) {
        if (!job.isPlain()) {
            return actionAdvantages(row, first, spacing, count, progress)[1];
        }
        BeliefSpace space = job.space;
        if (space != null && ofTrueArm()) {
            double last = first + (count - 1) * spacing;
            AdvantageCurve curve = new AdvantageCurve(
                    job.trueArm(),
                    AdvantageCurve.withRests(job.trueArm(), space.belief(row)),
                    Math.min(first, last),
                    Math.max(first, last),
                    32);
            curve.sharpenTo(3, progress);
            return curve.at(space.belief(row), first, spacing, count);
        }
        return new SubsidyProblem(finiteArm(progress.stage(0, 0.2)), job.criterion.discount())
                .advantages(row, first, spacing, count, progress.stage(0.2, 1));
    }

    /** Q(a) - Q(rest) at one row, by action and then for evenly spaced prices. The costs are charged, and the rest's are zeros. */
    public double[][] actionAdvantages(int row, double first, double spacing, int count, Progress progress) {
        if (job.isPlain()) {
            return new double[][] {new double[count], advantages(row, first, spacing, count, progress)};
        }
        if (job.space != null && ofTrueArm()) {
            return PriceTree.advantages(job.actionArm(), job.space.belief(row), first, spacing, count, progress);
        }
        PriceProblem problem = new PriceProblem(job.finiteActions(progress.stage(0, 0.2)), job.criterion.discount());
        return problem.advantages(
                row, Values.of(count, i -> first + i * spacing), this::bestActions, progress.stage(0.2, 1));
    }

    /**
     * The point-based indices of the same beliefs: a second opinion that owes nothing to the projection, and is four
     * times as accurate where these are point-based themselves. An observed arm has no projection, and its second opinion is that of the other method: sweep for greedy, and greedy for sweep.
     */
    public IndexResult checkAccuracy(Progress progress) {
        BeliefSpace space = job.space;
        if (space == null && !job.isPlain()) {
            throw new InvalidInputException(
                    "An observed arm with these actions has no second opinion: sweep is only for acting at a cost of 1 or resting.");
        }
        if (space == null && job.criterion.isAverage()) {
            throw new InvalidInputException(Problem.of(
                    "discount", "must be below 1 for a second opinion on an observed arm, which comes from sweep."));
        }
        if (space == null) {
            IndexMethod other = result.method() == IndexMethod.GREEDY ? IndexMethod.SWEEP : IndexMethod.GREEDY;
            return job.solveFinite(other, progress);
        }
        double accuracy = job.accuracy > 0 ? job.accuracy : IndexSettings.DEFAULT.accuracy();
        return job.solveTrueArm(ofTrueArm() ? accuracy / 4 : accuracy, part -> Optional.empty(), draft -> {}, progress);
    }

    /** A sentence on how far these indices are from those of {@link #checkAccuracy}. */
    public String agreement(IndexResult check) {
        Values gaps = Values.of(size() * (actionCount() - 1), k -> {
            double own = stepIndex(1 + k / size(), k % size());
            double other = check.stepIndices(1 + k / size()).get(k % size());
            return own == other ? 0 : Math.abs(own - other);
        });
        return "The " + check.method().key() + " indices differ by "
                + Numbers.significant(gaps.stream().average().orElseThrow(), 2) + " on average and "
                + Numbers.significant(gaps.stream().max().orElseThrow(), 2) + " at most (their tolerance is "
                + Numbers.significant(check.tolerance(), 2)
                + (check.converged() ? ")." : "; they did not converge).");
    }

    /** The index of a hidden arm on its whole simplex, computed on first use. */
    public PointBased pointBased(Progress progress) {
        PointBased values = pointBased;
        if (values == null) {
            values = PointBased.solve(
                    space().orElseThrow().dynamics(), job.criterion.discount(), PointBased.DEFAULT_POINTS, progress);
            pointBased = values;
        }
        return values;
    }

    /** The finite arm whose states are the rows. */
    private FiniteArm finiteArm(Progress progress) {
        FiniteArm arm = finiteArm.get();
        if (arm == null) {
            arm = job.finiteArm(progress);
            finiteArm = new SoftReference<>(arm);
        }
        return arm;
    }
}
