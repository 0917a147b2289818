package whittle.io.study;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import whittle.io.file.AtomicFile;
import whittle.study.experiment.PointResult;
import whittle.study.experiment.PointStore;
import whittle.study.experiment.Study;

/**
 * Keeps each point in a file of its own, in a subfolder named after its study's fingerprint. Shards never write the same
 * point, so they can share a folder without locks, or their folders can be copied into one.
 */
public final class StudyFolder implements PointStore {
    private final Path root;
    private final Consumer<String> warnings;

    /** The folder is made when first needed. The listener hears of files that are ignored. */
    public StudyFolder(Path root, Consumer<String> warnings) {
        this.root = root;
        this.warnings = warnings;
    }

    /** The subfolder of one study. */
    public Path of(Study study) {
        return root.resolve(study.name() + "-" + study.fingerprint());
    }

    private Path file(Study study, int point) {
        return of(study).resolve(String.format(Locale.ROOT, "point-%06d.json", point + 1));
    }

    @Override
    public void prepare(Study study) throws IOException {
        try {
            Files.createDirectories(of(study));
        } catch (IOException e) {
            throw new IOException("Could not make the folder " + of(study) + ". Choose one that you can write to.", e);
        }
        String text = study.title() + "\n" + String.join("\n", study.settings()) + "\n";
        AtomicFile.write(
                of(study).resolve(SavedStudies.SETTINGS), out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    @Override
    public Optional<PointResult> read(Study study, int point) throws IOException {
        Path file = file(study, point);
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        byte[] content;
        try {
            content = Files.readAllBytes(file);
        } catch (IOException e) {
            throw new IOException("Could not read " + file + ". Check its permissions, or delete it.", e);
        }
        Optional<PointResult> result = PointFile.decode(study, point, content);
        if (result.isEmpty()) {
            warnings.accept(file + " is damaged or belongs elsewhere, and is ignored.");
        }
        return result;
    }

    @Override
    public void write(Study study, PointResult result) throws IOException {
        AtomicFile.write(file(study, result.point()), out -> out.write(PointFile.encode(study, result)));
    }

    @Override
    public String toString() {
        return root.toString();
    }
}
