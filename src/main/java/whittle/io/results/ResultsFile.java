package whittle.io.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
 */
public final class ResultsFile {
    private static final int FORMAT_VERSION = 1;
    private static final int MOST_MEGABYTES = 2_000;
    private static final String ABOUT = "about.json";
    private static final String RESULTS = "results.json";
    private static final String INDICES = "indices.json";
    private static final String LATER_RACES = "races.json";
    private static final String ADVICE = " The project is not affected; compute the results again.";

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
     */
    record LaterRaces(
            Map<Integer, SavedComparison> comparisons,
            Map<Integer, Double> averageBounds,
            @Nullable Map<Integer, Values> multiplierRanges,
            @Nullable List<List<List<SavedComparison.SavedGain>>> gains,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<List<SavedGroups>> groups) {
        SavedComparison.Additions additions(int place) {
            return new SavedComparison.Additions(
                    averageBounds.getOrDefault(place, Double.NaN),
                    multiplierRanges == null ? null : multiplierRanges.get(place),
                    gains == null ? List.of() : gains.get(place),
                    groups == null ? List.of() : groups.get(place));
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
        ObjectMapper json = mapper();
        AtomicFile.write(beside(projectFile), out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                zip.setLevel(Deflater.BEST_SPEED);
                zip.putNextEntry(new ZipEntry(ABOUT));
                json.writeValue(zip, new About(FORMAT_VERSION, Version.current(), LATER_RACES));
                Map<Project, String> names = new HashMap<>();
                Map<Integer, SavedComparison> early = writeProjects(results.comparisons(), true, names, zip);
                zip.putNextEntry(new ZipEntry(RESULTS));
                json.writeValue(zip, new Results(Map.of(), List.copyOf(early.values())));
                zip.putNextEntry(new ZipEntry(INDICES));
                json.writeValue(zip, new Indices(indices));
                Map<Integer, SavedComparison> later = writeProjects(results.comparisons(), false, names, zip);
                zip.putNextEntry(new ZipEntry(LATER_RACES));
                json.writeValue(
                        zip,
                        new LaterRaces(
                                later,
                                averageBounds(results.comparisons()),
                                multiplierRanges(results.comparisons()),
                                results.comparisons().stream()
                                        .map(SavedComparison.SavedGain::of)
                                        .toList(),
                                null));
            }
        });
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
                String next = "project-" + (names.size() + 1) + ".rmab";
                String known = names.putIfAbsent(race.project(), next);
                if (known == null) {
                    zip.putNextEntry(new ZipEntry(next));
                    ProjectFile.write(race.project(), zip);
                }
                saved.put(place, SavedComparison.of(race, known == null ? next : known));
            }
        }
        return saved;
    }

    /**
     * The results beside a project file, or none if there is no such file.
     *
     * @throws InvalidInputException if it is damaged, too large or from a newer release
     */
    public static StoredResults read(Path projectFile) {
        Path file = beside(projectFile);
        if (!Files.exists(file)) {
            return StoredResults.NONE;
        }
        return InputFile.read(file, MOST_MEGABYTES, (in, size) -> {
            try {
                return read(in, file);
            } catch (InvalidInputException e) {
                throw e;
            } catch (IOException | RuntimeException e) {
                throw new InvalidInputException(file + " is damaged." + ADVICE, e);
            }
        });
    }

    private static StoredResults read(InputStream in, Path file) throws IOException {
        Map<String, Project> projects = new HashMap<>();
        Map<String, IndexResult> indices = new LinkedHashMap<>();
        List<SavedComparison> comparisons = null;
        LaterRaces later = new LaterRaces(Map.of(), Map.of(), null, null, null);
        ObjectMapper json = mapper();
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
                } else if (name.endsWith(".rmab")) {
                    projects.put(name, ProjectFile.parse(bytes, file + ", " + name));
                }
                saved.forEach((key, result) -> indices.put(key, result.restored()));
                if (comparisons != null && name.equals(about.lastEntry())) {
                    // No checksum covers an entry's name, and one that is not known is skipped.
                    if (!hasIndices && !name.equals(RESULTS)) {
                        throw new IOException("no indices");
                    }
                    List<Comparison> races = new ArrayList<>();
                    for (SavedComparison race : comparisons) {
                        races.add(race.restored(projects, about.release(), later.additions(races.size())));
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
                    + ", and this release reads version " + FORMAT_VERSION + ". Saving will replace it." + ADVICE);
        }
        if (version != FORMAT_VERSION) {
            throw new IOException("no version");
        }
        return new About(
                version, about.path("release").asText(), about.path("lastEntry").asText(RESULTS));
    }

    private static ObjectMapper mapper() {
        SimpleModule types = new SimpleModule()
                .addSerializer(Values.class, new JsonSerializer<>() {
                    @Override
                    public void serialize(Values values, JsonGenerator out, SerializerProvider unused)
                            throws IOException {
                        out.writeArray(values.toArray(), 0, values.size());
                    }
                })
                .addDeserializer(Values.class, new JsonDeserializer<>() {
                    @Override
                    public Values deserialize(JsonParser in, DeserializationContext context) throws IOException {
                        return Values.of(context.readValue(in, double[].class));
                    }
                });
        return JsonMapper.builder()
                .addModule(types)
                .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .build();
    }
}
