package whittle;

import java.util.Optional;
import java.util.Set;
import whittle.index.UpperBound;
import whittle.index.bound.Relaxation;
import whittle.io.importing.ProjectImport;
import whittle.io.importing.layout.AxesChoice;
import whittle.io.importing.matrix.MatrixSet;
import whittle.io.importing.matrix.Mistake;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.simulation.Budget;
import whittle.simulation.Environment;
import whittle.simulation.Population;
import whittle.simulation.Scenario;

/** Short ways into the engine, for tests of its parts. */
public final class Engine {
    private Engine() {}

    public static Population population(Project project) {
        return new Scenario(project).believed();
    }

    public static Environment environment(Project project) {
        return new Environment(new Scenario(project), Budget.of(project), "under test");
    }

    public static UpperBound bound(Project project, Progress progress) {
        return Relaxation.solve(project, false, progress).bound();
    }

    /** With no axes named. */
    public static ProjectImport imported(MatrixSet set, Set<Mistake> accepted) {
        return ProjectImport.of(
                set, accepted, AxesChoice.ofTransitions(Optional.empty()), AxesChoice.ofRewards(Optional.empty()));
    }
}
