package whittle.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import whittle.belief.BeliefSpace;
import whittle.index.ArmSolution;
import whittle.index.IndexResult;
import whittle.index.RaceIndex;
import whittle.index.Verdict;
import whittle.index.pointbased.map.IndexMap;
import whittle.model.NumberColumn;
import whittle.model.Numbers;
import whittle.model.Project;

/** Writes the notes of a race on the indices that the Whittle policy used, such as their verdicts. */
final class IndexNotes {
    private final Project project;
    private final List<RaceIndex> indices;
    private final List<String> notes = new ArrayList<>();

    /** The notes that name arms are those that cast doubt. */
    private final List<String> caveats = new ArrayList<>();

    private IndexNotes(Project project, List<RaceIndex> indices) {
        this.project = project;
        this.indices = indices;
    }

    static List<Note> of(Project project, List<RaceIndex> indices) {
        IndexNotes written = new IndexNotes(project, indices);
        return written.write().stream()
                .map(text -> new Note(text, written.caveats.contains(text)))
                .toList();
    }

    private List<String> write() {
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
                    RaceIndex::map,
                    IndexMap::heuristic);
            addNames(
                    "Multichain, periodic or very slow, so ranked by the indices of the discount 0.99999: ",
                    RaceIndex::map,
                    IndexMap::limitUnchecked);
            addNames(
                    "The race's indices are coarser than the accuracy asks for: ",
                    RaceIndex::map,
                    map -> !map.reached());
        }
        if (!solutions.isEmpty()) {
            addFinite(solutions);
            addVerdicts(solutions);
            addNames(
                    "The indices did not converge for: ",
                    RaceIndex::solution,
                    solution -> !solution.result().converged());
        }
        return notes;
    }

    /** Names the arms under each headline that does not speak for indexability. */
    private void addVerdicts(List<ArmSolution> solutions) {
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
                RaceIndex::solution,
                solution -> solution.headline().equals(headline)));
    }

    private void addFinite(List<ArmSolution> solutions) {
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
            notes.add("Epsilon = " + Numbers.exact(project.index().epsilon()) + " would list more than "
                    + project.index().maxBeliefs() + " beliefs for an arm, so up to " + Numbers.significant(epsilon, 3)
                    + " was used.");
        }
    }

    /** Names the arms that have a map, or a solution, which passes the test. */
    private <T> void addNames(String lead, Function<RaceIndex, @Nullable T> part, Predicate<T> test) {
        List<String> names = new ArrayList<>();
        for (int entry = 0; entry < indices.size(); entry++) {
            T own = part.apply(indices.get(entry));
            if (own != null && test.test(own)) {
                names.add(project.armName(entry));
            }
        }
        if (!names.isEmpty()) {
            notes.add(lead + listed(names) + ".");
            caveats.add(notes.get(notes.size() - 1));
        }
    }

    private static String listed(List<String> names) {
        return names.size() <= 3
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, 3)) + " and " + (names.size() - 3) + " more";
    }
}
