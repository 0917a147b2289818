package whittle.io.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import whittle.index.IndexResult;
import whittle.io.ProjectFile;
import whittle.io.file.Fingerprint;
import whittle.model.Arm;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Version;
import whittle.study.Comparison;
import whittle.study.Solver;

/**
 * Finished work that {@link ResultsFile} keeps beside a project.
 *
 * @param indices by a digest of all that they depend on, so that they can never be given to a changed arm
 * @param items the named work, the oldest first
 */
public record StoredResults(Map<String, IndexResult> indices, List<Item<?>> items) {
    public static final StoredResults NONE = new StoredResults(Map.of(), List.of());

    public StoredResults {
        indices = Collections.unmodifiableMap(new LinkedHashMap<>(indices));
        items = List.copyOf(items);
    }

    public <T> List<Item<T>> of(ItemKind<T> kind) {
        return items.stream().flatMap(item -> item.as(kind).stream()).toList();
    }

    public List<Comparison> comparisons() {
        return of(RaceKind.RACE).stream().map(Item::value).toList();
    }

    /** The indices that the solver already has for this project, and the given items. */
    public static StoredResults of(Project project, Solver solver, List<Item<?>> items) {
        Map<String, IndexResult> indices = new LinkedHashMap<>();
        for (int entry : distinctEntries(project)) {
            solver.known(project, entry).ifPresent(solution -> indices.put(key(project, entry), solution.result()));
        }
        return new StoredResults(indices, items);
    }

    /** Hands the solver the indices that still fit the project. It rebuilds belief spaces, so it may take a while. */
    public void restore(Project project, Solver solver, Progress progress) {
        List<Integer> entries = indices.isEmpty() ? List.of() : distinctEntries(project);
        for (int k = 0; k < entries.size(); k++) {
            progress.step((double) k / entries.size(), "Restoring results");
            IndexResult result = indices.get(key(project, entries.get(k)));
            if (result != null) {
                solver.restore(project, entries.get(k), result, Progress.until(progress::cancelled));
            }
        }
    }

    private static List<Integer> distinctEntries(Project project) {
        Set<Arm> seen = new HashSet<>();
        return IntStream.range(0, project.arms().size())
                .filter(entry -> seen.add(project.arms().get(entry).essence()))
                .boxed()
                .toList();
    }

    // Indices are parallel to beliefs that are built again, and another release may build other ones.
    private static String key(Project project, int entry) {
        Solver.Key key = Solver.Key.of(project, entry);
        Project inputs = Project.of(key.discount(), 1, List.of(key.essence()))
                .withIndex(key.settings())
                .withName(Version.current());
        try {
            return Fingerprint.of(out -> ProjectFile.write(inputs, out)).digest();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
