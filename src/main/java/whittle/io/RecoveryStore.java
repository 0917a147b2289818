package whittle.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import whittle.io.file.AtomicFile;
import whittle.io.file.Fingerprint;
import whittle.model.InvalidInputException;
import whittle.model.Project;

/**
 * Keeps one window's unsaved edits in a folder that all windows share, so that they come back after a kill.
 *
 * <p>A draft is an ordinary project file with a lock file beside it. The system drops a lock when its process dies, so a
 * draft whose lock can be taken is abandoned. Unlike a process number, that holds after a restart too.
 */
public final class RecoveryStore implements AutoCloseable {
    private static final String DRAFT = ".rmab";
    private static final String ORIGIN = ".origin";
    private static final String RESULTS = DRAFT + ".results";
    private static final String LOCK = ".lock";
    // Closing any channel to a file drops the whole process's lock on it, so one held here must not be probed.
    private static final Set<String> LOCKED_HERE = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final String own = UUID.randomUUID().toString();
    private final Map<String, FileChannel> locks = new HashMap<>();

    /**
     * Edits whose window is gone.
     *
     * @param original the file that they were made to, if they were ever saved
     * @param base that file as it was when opened or last saved
     * @param file where the draft is kept
     */
    public record Draft(Project project, Optional<Path> original, Fingerprint base, Instant savedAt, Path file) {}

    /** The folder is created when first needed. */
    public RecoveryStore(Path folder) {
        this.folder = folder;
    }

    /** Replaces this window's draft. */
    public synchronized void save(Project project, @Nullable Path original, Fingerprint base) throws IOException {
        Files.createDirectories(folder);
        if (!locks.containsKey(own) && !lock(own)) {
            throw new IOException("Could not keep a recovery copy: " + folder + " does not allow locking a file.");
        }
        String origin = base.digest() + "\n" + (original == null ? "" : original.toAbsolutePath());
        // A kill between the two writes must not leave one project's draft pointing at another's file.
        if (!origin.equals(readOrigin(own))) {
            Files.deleteIfExists(folder.resolve(own + ORIGIN));
            Files.deleteIfExists(folder.resolve(own + RESULTS));
            ProjectFile.write(project, folder.resolve(own + DRAFT));
            AtomicFile.write(folder.resolve(own + ORIGIN), out -> out.write(origin.getBytes(StandardCharsets.UTF_8)));
        } else {
            ProjectFile.write(project, folder.resolve(own + DRAFT));
        }
    }

    /** Where this window's draft is. A results file beside it goes when it does. */
    public Path file() {
        return folder.resolve(own + DRAFT);
    }

    /** Removes this window's draft, once its edits are saved or given up. */
    public synchronized void clear() throws IOException {
        remove(own);
    }

    /**
     * The drafts that no living window owns, newest first. They are claimed, so no other window is offered them until
     * this store closes. A draft that cannot be read is left in place and reported to the listener.
     */
    public synchronized List<Draft> abandoned(Consumer<String> warnings) throws IOException {
        List<Draft> drafts = new ArrayList<>();
        if (!Files.isDirectory(folder)) {
            return drafts;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*" + DRAFT)) {
            for (Path file : files) {
                String id = id(file);
                if (!id.equals(own) && (locks.containsKey(id) || lock(id))) {
                    try {
                        drafts.add(read(id, file));
                    } catch (NoSuchFileException justCleared) {
                        remove(id);
                    } catch (InvalidInputException | InvalidPathException e) {
                        warnings.accept("Unsaved edits in " + file + " could not be restored: " + e.getMessage());
                    }
                }
            }
        }
        drafts.sort(Comparator.comparing(Draft::savedAt).reversed());
        return drafts;
    }

    /** Deletes a draft that {@link #abandoned} returned. After restoring it, {@link #save} first. */
    public synchronized void discard(Draft draft) throws IOException {
        remove(id(draft.file()));
    }

    /** Gives up the locks. Drafts that were not cleared or discarded will be offered again. */
    @Override
    public synchronized void close() throws IOException {
        for (String id : List.copyOf(locks.keySet())) {
            unlock(id);
        }
    }

    private Draft read(String id, Path file) throws IOException {
        Instant savedAt = Files.getLastModifiedTime(file).toInstant();
        String[] origin = readOrigin(id).split("\n", 2);
        return new Draft(
                ProjectFile.read(file),
                origin.length < 2 || origin[1].isEmpty() ? Optional.empty() : Optional.of(Path.of(origin[1])),
                new Fingerprint(origin[0]),
                savedAt,
                file);
    }

    private String readOrigin(String id) throws IOException {
        Path file = folder.resolve(id + ORIGIN);
        return Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
    }

    private static String id(Path draft) {
        String name = String.valueOf(draft.getFileName());
        return name.substring(0, name.length() - DRAFT.length());
    }

    private boolean lock(String id) throws IOException {
        if (!LOCKED_HERE.add(id)) {
            return false;
        }
        FileChannel channel = null;
        try {
            channel = FileChannel.open(folder.resolve(id + LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() != null) {
                locks.put(id, channel);
            }
        } finally {
            if (!locks.containsKey(id)) {
                if (channel != null) {
                    channel.close();
                }
                LOCKED_HERE.remove(id);
            }
        }
        return locks.containsKey(id);
    }

    private void unlock(String id) throws IOException {
        FileChannel channel = locks.remove(id);
        if (channel != null) {
            channel.close();
            LOCKED_HERE.remove(id);
        }
    }

    private void remove(String id) throws IOException {
        if (locks.containsKey(id)) {
            Files.deleteIfExists(folder.resolve(id + DRAFT));
            Files.deleteIfExists(folder.resolve(id + RESULTS));
            Files.deleteIfExists(folder.resolve(id + ORIGIN));
            Files.deleteIfExists(folder.resolve(id + LOCK));
            unlock(id);
        }
    }
}
