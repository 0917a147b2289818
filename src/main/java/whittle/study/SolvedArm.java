package whittle.study;

import java.util.Optional;
import whittle.index.ArmSolution;
import whittle.index.greedy.AchievableRegion;
import whittle.model.Arm;
import whittle.model.NumberColumn;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.numeric.Linear;

/** A solution together with the entry that it solves, which supplies the names. */
public record SolvedArm(Project project, int entry, ArmSolution solution) {
    public Arm arm() {
        return project.arms().get(entry);
    }

    public String name() {
        return project.armName(entry);
    }

    /** What the indices may be called. */
    public String indexLabel() {
        if (solution.isDraft() || solution.result().givesWhittleIndices()) {
            return "Whittle index";
        }
        boolean undecided =
                solution.result().indexabilityUndecided() && solution.result().trueVerdict() == null;
        return undecided ? "Priority" : "Heuristic priority";
    }

    /** The index of a row, with its error where that is estimated. */
    public String indexText(int row) {
        double error = solution.result().tolerances().get(row);
        if (solution.space().isPresent() && solution.errors().isPresent() && Double.isFinite(error)) {
            return NumberColumn.withError(solution.index(row), error);
        }
        return Numbers.significant(solution.index(row), solution.isDraft() ? 2 : 5);
    }

    /** Whether two arms that may be missing have the same rows. */
    public static boolean sameRows(Optional<SolvedArm> one, Optional<SolvedArm> other) {
        return (one.isPresent() && other.isPresent())
                ? one.get().solution.sharesRowsWith(other.get().solution)
                : (one.isEmpty() && other.isEmpty());
    }

    /** The achievable region, of the finite arm if the arm is hidden. It takes a run of adaptive greedy. */
    public AchievableRegion region(Progress progress) {
        return AchievableRegion.of(arm(), solution.space(), project.discount(), progress);
    }

    public int depth(int row) {
        return solution.space().map(space -> space.depth(row)).orElse(0);
    }

    /** The probabilities of a row. */
    public double[] belief(int row) {
        return Linear.vector(solution.states(), state -> solution.probability(row, state));
    }
}
