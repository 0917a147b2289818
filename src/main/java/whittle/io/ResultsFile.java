package whittle.io;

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
import java.util.Objects;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Project;
import whittle.model.Values;
import whittle.model.Version;
import whittle.study.Comparison;

/**
 * The results file beside a project: a zip archive of JSON, whose checksums show any damage. It is a file of its own so
 * that nothing wrong with it can keep the project from opening.
 */
public final class ResultsFile {
    private static final int FORMAT_VERSION = 1;
    private static final int MOST_MEGABYTES = 2_000;
    private static final String ABOUT = "about.json";
    private static final String RESULTS = "results.json";
    private static final String ADVICE = " The project is not affected; compute the results again.";

    private ResultsFile() {}

    record About(int formatVersion, String release) {}

    /** Where the results of a project file are kept. */
    public static Path beside(Path projectFile) {
        return projectFile.resolveSibling(projectFile.getFileName() + ".results");
    }

    /** Saves through {@link AtomicFile}. With no results and no earlier file, it makes none. */
    public static void write(StoredResults results, Path projectFile) throws IOException {
        if (results.equals(StoredResults.NONE) && !Files.exists(beside(projectFile))) {
            return;
        }
        Map<Project, String> names = new LinkedHashMap<>();
        results.comparisons()
                .forEach(comparison ->
                        names.putIfAbsent(comparison.project(), "project-" + (names.size() + 1) + ".rmab"));
        ObjectMapper json = mapper(names, Map.of());
        AtomicFile.write(beside(projectFile), out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                zip.setLevel(Deflater.BEST_SPEED);
                zip.putNextEntry(new ZipEntry(ABOUT));
                json.writeValue(zip, new About(FORMAT_VERSION, Version.current()));
                for (Map.Entry<Project, String> entry : names.entrySet()) {
                    zip.putNextEntry(new ZipEntry(entry.getValue()));
                    ProjectFile.write(entry.getKey(), zip);
                }
                zip.putNextEntry(new ZipEntry(RESULTS));
                json.writeValue(zip, results);
            }
        });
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
        ObjectMapper json = mapper(Map.of(), projects);
        // Text takes several times its size while it is parsed.
        int room = (int) Math.min(MOST_MEGABYTES * 1e6, Limits.usableHeap() / 6);
        String release = null;
        try (ZipInputStream zip = new ZipInputStream(in)) {
            for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
                byte[] bytes = zip.readNBytes(room);
                room -= bytes.length;
                if (zip.read() >= 0) {
                    throw new InvalidInputException(file + " is too large for the memory available." + ADVICE);
                }
                if (release == null) {
                    release = release(json.readTree(bytes), file);
                } else if (entry.getName().equals(RESULTS)) {
                    return credited(json.readValue(bytes, StoredResults.class), release);
                } else {
                    projects.put(entry.getName(), ProjectFile.parse(bytes, file + ", " + entry.getName()));
                }
            }
        }
        throw new IOException("no results");
    }

    private static String release(JsonNode about, Path file) throws IOException {
        int version = about.path("formatVersion").asInt();
        if (version > FORMAT_VERSION) {
            throw new InvalidInputException(file + " has format version " + version
                    + ", and this release reads version " + FORMAT_VERSION + ". Saving will replace it." + ADVICE);
        }
        if (version != FORMAT_VERSION) {
            throw new IOException("no version");
        }
        return about.path("release").asText();
    }

    /** A comparison carries no release of its own, so an older one gets a note that stays with it. */
    private static StoredResults credited(StoredResults results, String release) {
        String credit = "Computed by release ";
        List<Comparison> comparisons = new ArrayList<>();
        for (Comparison old : results.comparisons()) {
            List<String> notes = new ArrayList<>(old.notes());
            if (!release.equals(Version.current()) && notes.stream().noneMatch(note -> note.startsWith(credit))) {
                notes.add(credit + release + ".");
            }
            comparisons.add(new Comparison(old.project(), old.policies(), old.bound(), notes, old.complete()));
        }
        return new StoredResults(results.indices(), comparisons);
    }

    /** Records are written by their components, and a project as the name of its entry in the archive. */
    private static ObjectMapper mapper(Map<Project, String> names, Map<String, Project> projects) {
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
                })
                .addSerializer(Project.class, new JsonSerializer<>() {
                    @Override
                    public void serialize(Project project, JsonGenerator out, SerializerProvider unused)
                            throws IOException {
                        out.writeString(names.get(project));
                    }
                })
                .addDeserializer(Project.class, new JsonDeserializer<>() {
                    @Override
                    public Project deserialize(JsonParser in, DeserializationContext unused) throws IOException {
                        return Objects.requireNonNull(projects.get(in.getText()));
                    }
                });
        return JsonMapper.builder()
                .addModule(types)
                .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
                .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                .build();
    }
}
