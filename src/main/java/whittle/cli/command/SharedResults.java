package whittle.cli.command;

import java.util.ArrayList;
import java.util.List;
import whittle.cli.option.ProjectOptions;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.study.Comparison;
import whittle.study.Solver;

/** The indices and the race that several commands in one process share. */
final class SharedResults {
    final Solver solver = new Solver();

    private final List<Comparison> races = new ArrayList<>();

    /** Reuses an earlier race of this project, unless the bound is wanted and that race has none. */
    Comparison race(ProjectOptions options, Project project, int threads, boolean withBound, Progress progress) {
        for (Comparison known : races) {
            if (known.project().equals(project) && (!withBound || known.bound() != null)) {
                return known;
            }
        }
        Comparison fresh = options.race(project, solver, threads, withBound, progress);
        races.add(fresh);
        return fresh;
    }
}
