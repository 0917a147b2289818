package whittle.io.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import whittle.index.IndexResult;
import whittle.index.UpperBound;
import whittle.io.ProjectFile;
import whittle.io.file.AtomicFile;
import whittle.io.file.InputFile;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Project;
import whittle.model.Values;
import whittle.model.Version;
import whittle.study.Comparison;

/**
 * The results file beside a project: a zip archive of JSON, whose checksums show any damage. It is a file of its own so
 * that nothing wrong with it can keep the project from opening.
 *
 * <p>Release 1.0 refuses a key that it does not know, but stops reading after {@code results.json}. So what later
 * releases add goes into entries after that one, and it opens every race that it could have run.
 *
 * <p>Earlier releases would drop items other than races when they next wrote the file. So a file with such items has
 * format 2, which they refuse to read.
 */
public final class ResultsFile {
    private static final int FORMAT_VERSION = 2;
    private static final int MOST_MEGABYTES = 2_000;
    private static final String ABOUT = "about.json";
    private static final String RESULTS = "results.json";
    private static final String INDICES = "indices.json";
    private static final String LATER_RACES = "races.json";
    private static final String ITEMS = "items.json";
    private static final String ADVICE = " The project itself is not affected.";

    private ResultsFile() {}

    /** The header. It names the archive's last entry, so that a file cut short between two entries is noticed. */
    record About(int formatVersion, String release, String lastEntry) {}

    /** Only release 1.0 keeps its indices here. */
    record Results(Map<String, SavedIndices> indices, List<SavedComparison> comparisons) {}

    record Indices(Map<String, SavedIndices> indices) {}

    /**
     * The races that release 1.0 could not read, and the bounds and gains that it lacks, by their places among all.
     *
     * @param multiplierRanges the least and the most; none before release 1.2
     * @param gains by race and policy; none before release 1.2
     * @param groups what release 1.1 has for the gains
     * @param names of all races; none before release 1.2
     * @param releases that computed them; none before release 1.2
     * @param fairness by race; none before release 1.2, and so with the caveats
     */
    record LaterRaces(
            Map<Integer, SavedComparison> comparisons,
            Map<Integer, Double> averageBounds,
            @Nullable Map<Integer, Values> multiplierRanges,
            @Nullable List<List<List<SavedComparison.SavedGain>>> gains,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<List<SavedGroups>> groups,

            @Nullable List<String> names,
            @Nullable List<String> releases,
            @Nullable List<Map<String, SavedComparison.SavedFairness>> fairness,
            @Nullable List<List<String>> caveats) {
        SavedComparison.Additions additions(int place) {
            return new SavedComparison.Additions(
                    averageBounds.getOrDefault(place, Double.NaN),
                    multiplierRanges == null ? null : multiplierRanges.get(place),
                    gains == null ? List.of() : gains.get(place),
                    groups == null ? List.of() : groups.get(place),
                    fairness == null ? null : fairness.get(place),
                    caveats == null ? null : caveats.get(place));
        }

        Item<?> item(int place, Comparison race, String writtenBy) {
            return new Item<>(
                    RaceKind.RACE,
                    names == null ? "Race " + (place + 1) : names.get(place),
                    race,
                    releases == null ? writtenBy : releases.get(place));
        }
    }

    /** Where the results of a project file are kept. */
    public static Path beside(Path projectFile) {
        return projectFile.resolveSibling(projectFile.getFileName() + ".results");
    }

    /** Saves through {@link AtomicFile}. With no results and no earlier file, it makes none. */
    public static void write(StoredResults results, Path projectFile) throws IOException {
        if (results.equals(StoredResults.NONE) && !Files.exists(beside(projectFile))) {
            return;
        }
        Map<String, SavedIndices> indices = new LinkedHashMap<>();
        results.indices().forEach((key, result) -> indices.put(key, SavedIndices.of(result)));
        AtomicFile.write(beside(projectFile), out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                zip.setLevel(Deflater.BEST_SPEED);
                if (results.of(RaceKind.RACE).size() == results.items().size()) {
                    writeFormat1(results, new Indices(indices), zip);
                } else {
                    writeFormat2(results, new Indices(indices), zip);
                }
            }
        });
    }

    private static void writeFormat2(StoredResults results, Indices indices, ZipOutputStream zip) throws IOException {
        put(ABOUT, new About(2, Version.current(), ITEMS), zip);
        put(INDICES, indices, zip);
        Map<Project, String> names = new HashMap<>();
        List<SavedItems.Entry> entries = new ArrayList<>();
        for (Item<?> item : results.items()) {
            ItemContent content = item.content();
            String project = content.madeBy() == null ? null : putOnce(content.project(), names, zip);
            entries.add(new SavedItems.Entry(item.kind().key(), item.name(), item.release(), project, content.json()));
        }
        put(ITEMS, new SavedItems(entries), zip);
    }

    private static void writeFormat1(StoredResults results, Indices indices, ZipOutputStream zip) throws IOException {
        List<Comparison> races = results.comparisons();
        put(ABOUT, new About(1, Version.current(), LATER_RACES), zip);
        Map<Project, String> names = new HashMap<>();
        Map<Integer, SavedComparison> early = writeProjects(races, true, names, zip);
        put(RESULTS, new Results(Map.of(), List.copyOf(early.values())), zip);
        put(INDICES, indices, zip);
        LaterRaces later = new LaterRaces(
                writeProjects(races, false, names, zip),
                averageBounds(races),
                multiplierRanges(races),
                races.stream().map(SavedComparison.SavedGain::of).toList(),
                null,
                results.items().stream().map(Item::name).toList(),
                results.items().stream().map(Item::release).toList(),
                races.stream().map(SavedComparison.SavedFairness::of).toList(),
                races.stream().map(Comparison::caveats).toList());
        put(LATER_RACES, later, zip);
    }

    private static void put(String name, Object record, ZipOutputStream zip) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        ResultsJson.MAPPER.writeValue(zip, record);
    }

    /** The name of the project's entry, which is written unless the names have it already. */
    private static String putOnce(Project project, Map<Project, String> names, ZipOutputStream zip) throws IOException {
        String next = "project-" + (names.size() + 1) + ".rmab";
        String known = names.putIfAbsent(project, next);
        if (known != null) {
            return known;
        }
        zip.putNextEntry(new ZipEntry(next));
        ProjectFile.write(project, zip);
        return next;
    }

    private static Map<Integer, Double> averageBounds(List<Comparison> races) {
        Map<Integer, Double> bounds = new TreeMap<>();
        for (int place = 0; place < races.size(); place++) {
            UpperBound bound = races.get(place).bound();
            if (bound != null && !Double.isNaN(bound.averageWithinHorizon())) {
                bounds.put(place, bound.averageWithinHorizon());
            }
        }
        return bounds;
    }

    private static Map<Integer, Values> multiplierRanges(List<Comparison> races) {
        Map<Integer, Values> ranges = new TreeMap<>();
        for (int place = 0; place < races.size(); place++) {
            UpperBound bound = races.get(place).bound();
            if (bound != null && !Double.isNaN(bound.leastSubsidy())) {
                ranges.put(place, Values.of(bound.leastSubsidy(), bound.mostSubsidy()));
            }
        }
        return ranges;
    }

    /** Writes the projects of the races that are of format 1, or else of the others, and returns those races by their places. */
    private static Map<Integer, SavedComparison> writeProjects(
            List<Comparison> races, boolean format1, Map<Project, String> names, ZipOutputStream zip)
            throws IOException {
        Map<Integer, SavedComparison> saved = new TreeMap<>();
        for (int place = 0; place < races.size(); place++) {
            Comparison race = races.get(place);
            if (SavedComparison.isFormat1(race) == format1) {
                saved.put(place, SavedComparison.of(race, putOnce(race.project(), names, zip)));
            }
        }
        return saved;
    }

    /** With every item but the races left {@linkplain UnreadKind unread}. */
    public static StoredResults read(Path projectFile) {
        return read(projectFile, List.of(RaceKind.RACE));
    }

    /**
     * The results beside a project file, or none if there is no such file. Items of other kinds than these are left
     * {@linkplain UnreadKind unread}.
     *
     * @throws InvalidInputException if it is damaged, too large or from a newer release
     */
    public static StoredResults read(Path projectFile, List<ItemKind<?>> kinds) {
        Path file = beside(projectFile);
        if (!Files.exists(file)) {
            return StoredResults.NONE;
        }
        return InputFile.read(file, MOST_MEGABYTES, (in, size) -> {
            try {
                return read(in, file, kinds);
            } catch (InvalidInputException e) {
                throw e;
            } catch (IOException | RuntimeException e) {
                throw new InvalidInputException(file + " is damaged." + ADVICE, e);
            }
        });
    }

    private static StoredResults read(InputStream in, Path file, List<ItemKind<?>> kinds) throws IOException {
        Map<String, Project> projects = new HashMap<>();
        Map<String, IndexResult> indices = new LinkedHashMap<>();
        List<SavedComparison> comparisons = null;
        LaterRaces later = new LaterRaces(Map.of(), Map.of(), null, null, null, null, null, null, null);
        ObjectMapper json = ResultsJson.MAPPER;
        // Text takes several times its size while it is parsed.
        int room = (int) Math.min(MOST_MEGABYTES * 1e6, Limits.usableHeap() / 6);
        About about = null;
        boolean hasIndices = false;
        try (ZipInputStream zip = new ZipInputStream(in)) {
            for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
                byte[] bytes = zip.readNBytes(room);
                room -= bytes.length;
                if (zip.read() >= 0) {
                    throw new InvalidInputException(file + " is too large for the memory available." + ADVICE);
                }
                String name = entry.getName();
                Map<String, SavedIndices> saved = Map.of();
                if (about == null) {
                    about = about(json.readTree(bytes), file);
                } else if (name.equals(RESULTS)) {
                    Results results = json.readValue(bytes, Results.class);
                    saved = results.indices();
                    comparisons = new ArrayList<>(results.comparisons());
                } else if (name.equals(INDICES)) {
                    saved = json.readValue(bytes, Indices.class).indices();
                    hasIndices = true;
                } else if (name.equals(LATER_RACES) && comparisons != null) {
                    later = json.readValue(bytes, LaterRaces.class);
                    new TreeMap<>(later.comparisons()).forEach(comparisons::add);
                } else if (name.equals(ITEMS) && hasIndices) {
                    return new StoredResults(
                            indices,
                            json.readValue(bytes, SavedItems.class).items().stream()
                                    .<Item<?>>map(item -> item.restored(projects, kinds))
                                    .toList());
                } else if (name.endsWith(".rmab")) {
                    projects.put(name, ProjectFile.parse(bytes, file + ", " + name));
                }
                saved.forEach((key, result) -> indices.put(key, result.restored()));
                if (comparisons != null && name.equals(about.lastEntry())) {
                    // No checksum covers an entry's name, and one that is not known is skipped.
                    if (!hasIndices && !name.equals(RESULTS)) {
                        throw new IOException("no indices");
                    }
                    List<Item<?>> races = new ArrayList<>();
                    for (SavedComparison race : comparisons) {
                        Comparison restored = race.creditedTo(about.release())
                                .restored(
                                        Objects.requireNonNull(projects.get(race.project())),
                                        later.additions(races.size()));
                        races.add(later.item(races.size(), restored, about.release()));
                    }
                    return new StoredResults(indices, races);
                }
            }
        }
        throw new IOException("no results");
    }

    private static About about(JsonNode about, Path file) throws IOException {
        int version = about.path("formatVersion").asInt();
        if (version > FORMAT_VERSION) {
            throw new InvalidInputException(file + " has format version " + version
                    + ", and this release reads up to version " + FORMAT_VERSION + ". Open it with a newer release.");
        }
        if (version < 1) {
            throw new IOException("no version");
        }
        return new About(
                version, about.path("release").asText(), about.path("lastEntry").asText(RESULTS));
    }
}
