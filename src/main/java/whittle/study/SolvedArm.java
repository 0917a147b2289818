package whittle.study;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.index.ArmSolution;
import whittle.index.StepIndices;
import whittle.index.SubsidyPolicy;
import whittle.index.greedy.AchievableRegion;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.NumberColumn;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Values;
import whittle.numeric.Linear;

/**
 * A solution together with the entry that it solves, which supplies the names.
 *
 * @param step the action whose index is in view. An arm that only acts or rests has just step 1
 */
public record SolvedArm(Project project, int entry, ArmSolution solution, int step) {
    public SolvedArm(Project project, int entry, ArmSolution solution) {
        this(project, entry, solution, 1);
    }

    public Arm arm() {
        return project.arms().get(entry);
    }

    public String name() {
        return project.armName(entry);
    }

    /** Whether the arm has more to it than acting and silent rest. It is then told in prices and its actions' names. */
    public boolean hasSteps() {
        return arm().actionCount() > 2 || arm().plain().isEmpty();
    }

    /** At another step, or at its last if it has fewer. */
    public SolvedArm atStep(int other) {
        return new SolvedArm(project, entry, solution, Math.min(other, arm().actionCount() - 1));
    }

    /** The same arm at each of its steps. */
    public List<SolvedArm> steps() {
        return IntStream.range(1, arm().actionCount()).mapToObj(this::atStep).toList();
    }

    public String stepName() {
        return arm().actionName(step);
    }

    public Values indices() {
        return solution.stepIndices(step);
    }

    public Values tolerances() {
        return solution.result().stepTolerances(step);
    }

    /** Each change of a row's best action, from the highest price down. Only for an arm that {@linkplain #hasSteps has steps}. */
    public List<StepIndices.ActionSwitch> switches(int row) {
        return Objects.requireNonNull(solution.result().steps()).switches().get(row);
    }

    /** The rows that take this step at a price: their best action costs at least as much as its own. */
    public BitSet takenAt(double price) {
        if (!hasSteps()) {
            return solution.result().activeAt(price);
        }
        int[] best = solution.bestActions(price);
        BitSet taken = new BitSet(best.length);
        for (int row = 0; row < best.length; row++) {
            taken.set(row, arm().cost(best[row]) >= arm().cost(step));
        }
        return taken;
    }

    /** A round subsidy or price at which there is something to see. */
    public double typicalPrice() {
        return hasSteps() ? TypicalPrice.of(this) : SubsidyPolicy.typicalSubsidy(solution);
    }

    /** An entry without a list of actions, for what is defined only by acting and resting. Any other arm is refused. */
    public static Arm plain(Project project, int entry, String figure) {
        Arm arm = project.arms().get(entry);
        // A cost that is a formula counts by its present value.
        return (arm.hasActions() ? arm.withoutFormulas() : arm)
                .plain()
                .orElseThrow(() -> new InvalidInputException("The " + figure
                        + " is drawn only for an arm with two actions: a rest that shows nothing, and one that costs 1. "
                        + project.armName(entry)
                        + " is no such arm. Its simplex shows the best action at a price."));
    }

    /** What this step's indices may be called. */
    public String stepLabel() {
        return ofStep(indexLabel());
    }

    /** A heading, with the step's name if the arm has steps. */
    public String ofStep(String heading) {
        return hasSteps() ? heading + " of " + stepName() : heading;
    }

    /** What the indices may be called. */
    public String indexLabel() {
        if (solution.isDraft() || solution.result().givesWhittleIndices()) {
            return hasSteps() ? "Step index" : "Whittle index";
        }
        boolean undecided =
                solution.result().indexabilityUndecided() && solution.result().trueVerdict() == null;
        return undecided ? "Priority" : "Heuristic priority";
    }

    /** The index of a row, with its error where that is estimated. */
    public String indexText(int row) {
        double error = tolerances().get(row);
        if (solution.space().isPresent() && solution.errors().isPresent() && Double.isFinite(error)) {
            return NumberColumn.withError(indices().get(row), error);
        }
        return Numbers.significant(indices().get(row), solution.isDraft() ? 2 : 5);
    }

    /** Whether two arms that may be missing have the same rows. */
    public static boolean sameRows(Optional<SolvedArm> one, Optional<SolvedArm> other) {
        return (one.isPresent() && other.isPresent())
                ? one.get().solution.sharesRowsWith(other.get().solution)
                : (one.isEmpty() && other.isEmpty());
    }

    /** The achievable region, of the finite arm if the arm is hidden. It takes a run of adaptive greedy. */
    public AchievableRegion region(Progress progress) {
        return AchievableRegion.of(
                plain(project, entry, "achievable region"), solution.space(), project.discount(), progress);
    }

    public int depth(int row) {
        return solution.space().map(space -> space.depth(row)).orElse(0);
    }

    /** The probabilities of a row. */
    public double[] belief(int row) {
        return Linear.vector(solution.states(), state -> solution.probability(row, state));
    }
}
