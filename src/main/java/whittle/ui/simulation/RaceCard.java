package whittle.ui.simulation;

import java.util.IntSummaryStatistics;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import whittle.model.ArmKind;
import whittle.model.CustomPolicy;
import whittle.model.IndexSettings;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;

/** Writes the caption of a kept race, with the settings that it really used. */
final class RaceCard {
    // A comparison, saved or fresh, records a raised spacing only in its notes.
    private static final Pattern RAISED = Pattern.compile("epsilon was raised to as much as (\\S+)\\.");

    private RaceCard() {}

    static String describe(Comparison race) {
        Project project = race.project();
        return String.format(
                Locale.ROOT,
                "β %s, K %s%d of %d%s\n%s\n%s\n%s, seed %d",
                Numbers.exact(project.discount()),
                project.allowsFewer() ? "≤ " : "",
                project.activeArms(),
                project.armCount(),
                project.hasTruth() ? ", world differs" : "",
                project.simulation().policyNames().stream()
                        .map(name -> project.customPolicy(name)
                                .map(CustomPolicy::formula)
                                .map(formula -> name + " = " + formula)
                                .orElse(name))
                        .collect(Collectors.joining(", ")),
                indices(race),
                runs(race),
                project.simulation().seed());
    }

    // Release 1.0 used the finite arms' indices under the same settings, so the race's notes decide which it had.
    private static String indices(Comparison race) {
        IndexSettings index = race.project().index();
        if (race.project().arms().stream().allMatch(arm -> arm.kind() == ArmKind.OBSERVED)) {
            return "observed arms";
        }
        return race.notes().stream().anyMatch(note -> note.contains("true arms' indices"))
                ? "accuracy " + Numbers.exact(index.accuracy()) + ", coarsened"
                : index.projection().key() + ", T " + index.depth() + ", ε " + epsilon(race);
    }

    private static String epsilon(Comparison race) {
        return race.notes().stream()
                .map(RAISED::matcher)
                .filter(Matcher::find)
                .map(found -> "≤ " + found.group(1))
                .findFirst()
                .orElse(Numbers.exact(race.project().index().epsilon()));
    }

    private static String runs(Comparison race) {
        IntSummaryStatistics runs =
                race.policies().stream().mapToInt(PolicyResult::runs).summaryStatistics();
        if (runs.getCount() == 0) {
            return "no runs yet";
        }
        return String.format(
                Locale.ROOT,
                runs.getMin() == runs.getMax() ? "%2$,d × %3$,d" : "%1$,d–%2$,d × %3$,d",
                runs.getMin(),
                runs.getMax(),
                race.project().simulation().horizon());
    }
}
