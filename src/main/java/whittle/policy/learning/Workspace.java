package whittle.policy.learning;

import java.util.HashMap;
import java.util.Map;
import whittle.model.Project;

/** What the model-based learners of one player share: their settings, random numbers, solvers and work arrays. */
final class Workspace {
    final RandomStream random = new RandomStream();
    final Project project;
    final Options options;

    /** To be run before long work. */
    final Runnable checkpoint;

    private final Map<Integer, SmallGreedy> solvers = new HashMap<>();
    private final Map<Integer, BeliefLattice> lattices = new HashMap<>();
    private double[] filter = {};
    private int reachEpoch = -1;
    private double reach;

    /**
     * How a policy learns.
     *
     * @param episodes whether an observed arm keeps its model for an episode, as a hidden one always does
     * @param radius the factor of an optimistic model's distance from the mean
     * @param resolution of each {@link BeliefLattice}, or NaN for the usual one
     */
    record Options(ModelChoice choice, boolean episodes, double radius, double resolution) {
        int resolution(int states) {
            return Double.isNaN(resolution) ? BeliefLattice.usualResolution(states) : (int) resolution;
        }
    }

    Workspace(Project project, Options options, Runnable checkpoint) {
        this.project = project;
        this.options = options;
        this.checkpoint = checkpoint;
    }

    SmallGreedy solver(int states) {
        return solvers.computeIfAbsent(
                states, n -> new SmallGreedy(n, project.discount(), options.choice() == ModelChoice.OPTIMISTIC));
    }

    BeliefLattice lattice(int states) {
        return lattices.computeIfAbsent(states, n -> new BeliefLattice(n, options.resolution(n), project.discount()));
    }

    /** The optimistic radius of a row with one observation. All arms ask for it in turn, so it is remembered. */
    double reach(int epoch) {
        if (epoch != reachEpoch) {
            reachEpoch = epoch;
            // The epoch counts from 0, and t from 1.
            reach = options.radius() * Math.sqrt(Math.log(epoch + 2.0));
        }
        return reach;
    }

    /** Room for a belief over so many states in each epoch of a run, and after the last. */
    double[] filter(int states) {
        int size = states * (project.simulation().horizon() + 1);
        if (filter.length < size) {
            filter = new double[size];
        }
        return filter;
    }
}
