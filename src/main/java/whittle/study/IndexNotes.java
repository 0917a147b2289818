package whittle.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import whittle.belief.BeliefSpace;
import whittle.index.ArmSolution;
import whittle.index.IndexResult;
import whittle.index.RaceIndex;
import whittle.index.Verdict;
import whittle.model.NumberColumn;
import whittle.model.Numbers;
import whittle.model.Project;

/** Writes the notes of a race on the indices that the Whittle policy used, such as their verdicts. */
final class IndexNotes {
    private IndexNotes() {}

    static List<String> of(Project project, List<RaceIndex> indices) {
        List<String> notes = new ArrayList<>();
        double error = -1;
        List<ArmSolution> solutions = new ArrayList<>();
        for (RaceIndex index : indices) {
            if (index.map() != null) {
                error = Math.max(error, index.map().error());
            } else {
                solutions.add(Objects.requireNonNull(index.solution()));
            }
        }
        if (error >= 0) {
            notes.add(
                    "Whittle ranks by the true arms' indices, coarser than in the index table: their estimated mean error"
                            + " is at most " + NumberColumn.error(error)
                            + ". A race does not work out the verdicts of hidden arms.");
            addNames(
                    "The race saw indexability fail, and so ranked by heuristic priorities: ",
                    project,
                    indices,
                    index -> index.map() != null && index.map().heuristic(),
                    notes);
            addNames(
                    "Multichain, periodic or very slow, so ranked by the indices of the discount 0.99999: ",
                    project,
                    indices,
                    index -> index.map() != null && index.map().limitUnchecked(),
                    notes);
            addNames(
                    "The race's indices are coarser than the accuracy asks for: ",
                    project,
                    indices,
                    index -> index.map() != null && !index.map().reached(),
                    notes);
        }
        if (!solutions.isEmpty()) {
            addFinite(project, solutions, notes);
            addVerdicts(project, indices, solutions, notes);
            addNames(
                    "The indices did not converge for: ",
                    project,
                    indices,
                    where(result -> !result.converged()),
                    notes);
        }
        return notes;
    }

    /** Names the arms under each headline that does not speak for indexability. */
    private static void addVerdicts(
            Project project, List<RaceIndex> indices, List<ArmSolution> solutions, List<String> notes) {
        Map<String, String> leads = new LinkedHashMap<>();
        for (ArmSolution solution : solutions) {
            Verdict verdict = Verdict.of(solution);
            if (!verdict.favoursIndexability()) {
                leads.put(
                        verdict.headline(),
                        verdict.finding() == Verdict.Finding.UNDECIDED
                                ? ", so the priorities may be heuristic: "
                                : ", so ranked by heuristic priorities: ");
            }
        }
        leads.forEach((headline, lead) -> addNames(
                headline + lead,
                project,
                indices,
                index -> index.solution() != null && index.solution().headline().equals(headline),
                notes));
    }

    private static void addFinite(Project project, List<ArmSolution> solutions, List<String> notes) {
        String methods = solutions.stream()
                .map(solution -> solution.result().method().key())
                .distinct()
                .collect(Collectors.joining(" and "));
        long rows = solutions.stream().distinct().mapToLong(ArmSolution::size).sum();
        notes.add(String.format(
                Locale.ROOT,
                "Indices by %s on %,d beliefs or states, tolerance %s.%s",
                methods,
                rows,
                IndexResult.describeTolerance(
                        solutions.stream().distinct().map(ArmSolution::result).toList()),
                solutions.stream().allMatch(solution -> solution.errors().isPresent())
                        ? ""
                        : " The error of the finite approximations is not estimated."));
        double epsilon = solutions.stream()
                .mapToDouble(solution ->
                        solution.space().map(BeliefSpace::epsilonUsed).orElse(0.0))
                .max()
                .orElseThrow();
        if (epsilon > project.index().epsilon()) {
            notes.add("To stay within " + project.index().maxBeliefs()
                    + " beliefs an arm, epsilon was raised to as much as " + Numbers.significant(epsilon, 3) + ".");
        }
    }

    private static Predicate<RaceIndex> where(Predicate<IndexResult> test) {
        return index -> index.solution() != null && test.test(index.solution().result());
    }

    private static void addNames(
            String lead, Project project, List<RaceIndex> indices, Predicate<RaceIndex> test, List<String> notes) {
        List<String> names = new ArrayList<>();
        for (int entry = 0; entry < indices.size(); entry++) {
            if (test.test(indices.get(entry))) {
                names.add(project.armName(entry));
            }
        }
        if (!names.isEmpty()) {
            notes.add(lead + listed(names) + ".");
        }
    }

    private static String listed(List<String> names) {
        return names.size() <= 3
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, 3)) + " and " + (names.size() - 3) + " more";
    }
}
