package whittle.figure;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import whittle.figure.simplex.Emphasis;
import whittle.figure.simplex.Shading;
import whittle.figure.simplex.View;
import whittle.index.ArmSolution;
import whittle.index.Witness;
import whittle.model.Project;
import whittle.policy.catalogue.Contender;
import whittle.simulation.Measure;
import whittle.study.Comparison;
import whittle.study.SolvedArm;
import whittle.study.Solver;

/** What a figure is drawn from. Each {@link FigureKind} takes one of these records. */
public sealed interface FigureRequest {
    /**
     * The results of a race.
     *
     * @param baseline the key of the policy that gains are measured over
     * @param earlier other races by their names, to be drawn faded behind this one
     */
    record OfRace(Comparison race, Measure measure, String baseline, Map<String, Comparison> earlier)
            implements FigureRequest {}

    /** The first epochs of one run of one policy. Runs are numbered from 1. */
    record OfRun(Project project, Contender policy, int run, int epochs, Solver solver) implements FigureRequest {}

    /** What a learner made of one entry's first copy, in one whole run. Runs are numbered from 1. */
    record OfLearner(Project project, Contender policy, int run, int entry, Solver solver) implements FigureRequest {}

    /** The solutions of some arms, by their entries in the project. */
    record OfArms(Project project, Map<Integer, ArmSolution> solutions) implements FigureRequest {}

    /** All the beliefs of one arm. The components are those of {@code BeliefFigure}. */
    record OfBeliefs(
            SolvedArm arm, View view, List<Integer> corners, Shading shading, boolean heatMap, Emphasis emphasis)
            implements FigureRequest {}

    /** One row of an arm's solution, with the witness against its verdict if that is to be shown. */
    record AtBelief(SolvedArm arm, int row, @Nullable Witness witness) implements FigureRequest {}

    /** One arm under its optimal policy at a subsidy. A graph of it shows at most this many nodes. */
    record AtSubsidy(SolvedArm arm, double subsidy, int nodes) implements FigureRequest {}
}
