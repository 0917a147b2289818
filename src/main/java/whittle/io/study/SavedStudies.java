package whittle.io.study;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import whittle.model.InvalidInputException;

/** Reads the subfolders of a {@link StudyFolder} by themselves, which is how the studies of other releases stay readable. */
public final class SavedStudies {
    static final String SETTINGS = "settings.txt";
    private static final String VERSION = "version: Whittle Workbench ";

    private SavedStudies() {}

    /** What a subfolder holds, in short. */
    public record Entry(Path folder, String title, String release, int points, long modified) {}

    /** The subfolders that have points, the newest first. */
    public static List<Entry> list(Path root) throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (Path folder : Files.isDirectory(root) ? children(root, ".*") : List.<Path>of()) {
            List<String> lines = settings(folder);
            List<Path> points = lines.size() < 2 ? List.of() : pointFiles(folder);
            if (!points.isEmpty()) {
                entries.add(new Entry(
                        folder,
                        title(folder, lines.get(0), points.get(0)),
                        lines.get(1).replace(VERSION, ""),
                        points.size(),
                        Files.getLastModifiedTime(folder).toMillis()));
            }
        }
        entries.sort(Comparator.comparingLong(entry -> -entry.modified));
        return entries;
    }

    private static String title(Path folder, String saved, Path point) throws IOException {
        return PointFile.decode(fingerprint(folder), Files.readAllBytes(point))
                .map(read -> SavedStudy.name(saved, read.place()))
                .orElse(saved);
    }

    private static String name(Path folder) {
        return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    }

    private static String fingerprint(Path folder) {
        return name(folder).replaceFirst(".*-", "");
    }

    /**
     * Reads the folder of one study.
     *
     * @throws InvalidInputException if it is no such folder
     */
    public static SavedStudy read(Path folder, Consumer<String> warnings) throws IOException {
        List<String> lines = settings(folder);
        if (lines.size() < 2) {
            throw new InvalidInputException(folder + " holds no study's " + SETTINGS
                    + ". Name the subfolder of one study, such as table1-0123456789abcdef.");
        }
        List<SavedStudy.Point> points = new ArrayList<>();
        String fingerprint = fingerprint(folder);
        for (Path file : pointFiles(folder)) {
            PointFile.decode(fingerprint, Files.readAllBytes(file))
                    .ifPresentOrElse(
                            points::add,
                            () -> warnings.accept(file + " is damaged or belongs elsewhere, and is ignored."));
        }
        try {
            return SavedStudy.of(
                    name(folder).replaceFirst("-[^-]*$", ""),
                    fingerprint,
                    lines.get(0),
                    lines.subList(1, lines.size()),
                    points);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(folder + ": " + e.getMessage() + ". The folder must keep its name.", e);
        }
    }

    /** The title, and then the settings from the version on; empty if there are none. */
    private static List<String> settings(Path folder) throws IOException {
        Path file = folder.resolve(SETTINGS);
        String text = Files.isRegularFile(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
        int version = text.indexOf("\n" + VERSION);
        return version < 0
                ? List.of()
                : Stream.concat(
                                Stream.of(text.substring(0, version).strip()),
                                text.substring(version + 1).lines())
                        .toList();
    }

    private static List<Path> pointFiles(Path folder) throws IOException {
        return children(folder, "point-[0-9]+\\.json");
    }

    private static List<Path> children(Path folder, String pattern) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches(pattern))
                    .sorted()
                    .toList();
        }
    }
}
