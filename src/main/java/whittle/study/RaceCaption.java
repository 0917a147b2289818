package whittle.study;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.simulation.PolicyResult;

/** The name that a race gets, and the line that says how it was run. */
public final class RaceCaption {
    private static final int MOST_NAMED = 2;

    private RaceCaption() {}

    /** By what changed since the race before it. With no change it goes by its variables, or else by its size. */
    public static String name(Project project, List<Difference> changes) {
        List<String> facts = changes.isEmpty()
                ? project.variables().stream()
                        .map(variable -> variable.name() + " = " + Numbers.exact(variable.value()))
                        .toList()
                : changes.stream().map(Difference::brief).distinct().toList();
        return "Race: "
                + (facts.isEmpty()
                        ? budget(project)
                        : facts.stream()
                                .limit(MOST_NAMED)
                                .collect(Collectors.joining(", ", "", facts.size() > MOST_NAMED ? ", …" : "")));
    }

    /** With the runs that were finished, which may be fewer than were asked for. */
    public static String describe(Comparison race) {
        Project project = race.project();
        return String.format(
                Locale.ROOT,
                "%s of %,d epochs, %s, β = %s, seed %d%s",
                runs(race),
                project.simulation().horizon(),
                budget(project),
                Numbers.exact(project.discount()),
                project.simulation().seed(),
                project.hasTruth() ? ", in a world that differs from the model" : "");
    }

    private static String budget(Project project) {
        if (project.budget().isPresent()) {
            return String.format(
                    Locale.ROOT,
                    "budget %s for %,d %s%s",
                    Numbers.exact(project.budget().getAsDouble()),
                    project.armCount(),
                    project.armCount() == 1 ? "arm" : "arms",
                    RaceText.rules(project));
        }
        return String.format(
                Locale.ROOT,
                "K %s %,d of %,d%s",
                project.allowsFewer() ? "≤" : "=",
                project.activeArms(),
                project.armCount(),
                RaceText.rules(project));
    }

    private static String runs(Comparison race) {
        IntSummaryStatistics runs =
                race.policies().stream().mapToInt(PolicyResult::runs).summaryStatistics();
        if (runs.getCount() == 0) {
            return "No runs yet";
        }
        return runs.getMin() == runs.getMax()
                ? String.format(Locale.ROOT, "%,d %s", runs.getMax(), runs.getMax() == 1 ? "run" : "runs")
                : String.format(Locale.ROOT, "From %,d to %,d runs", runs.getMin(), runs.getMax());
    }
}
