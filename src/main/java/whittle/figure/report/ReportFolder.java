package whittle.figure.report;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import whittle.figure.FigureKind;
import whittle.figure.page.FigureFile;
import whittle.model.InvalidInputException;

/**
 * The folder of a report, held by one command at a time. The new report is made in a draft folder, and replaces the
 * older one only when it is whole.
 */
public final class ReportFolder implements Closeable {
    public static final String PROJECT = "project.rmab";
    public static final String SCRIPT = "remake.sh";
    public static final String MARK = "# Remakes the figures and tables in this folder from " + PROJECT + ".";

    private static final String LOCK = ".whittle-report.lock";
    private static final String DRAFT = ".whittle-report.draft";
    private static final Pattern OUTPUT = Pattern.compile("(?m)^\"\\$WHITTLE\" .*--output (\\S+)");
    /** The names that a report gives. A line that a user adds to the script may write any other. */
    private static final Pattern OWN_NAME = Pattern.compile("race\\.tex|(race|curves|matrices|indices)\\.csv" + "|("
            + Stream.of(FigureKind.values()).map(ReportFolder::namePattern).collect(Collectors.joining("|"))
            + ")\\.(?i:" + String.join("|", FigureFile.EXTENSIONS) + ")");

    private final Path folder;
    private final FileChannel lock;

    /** Whether the folder was made for this report. */
    private final boolean isNew;

    private ReportFolder(Path folder, FileChannel lock, boolean isNew) {
        this.isNew = isNew;
        this.folder = folder;
        this.lock = lock;
    }

    private static String namePattern(FigureKind kind) {
        return (kind.isOfOneArm() ? "arm-\\d+-" : "") + kind.key() + (kind.hasMeasure() ? "(-discounted)?" : "");
    }

    /** Locks the folder. It is refused if it is not a report's, or if another report is being written there. */
    public static ReportFolder claim(Path folder, Consumer<String> warnings) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InvalidInputException(folder + " is a file. Name a folder.");
        }
        boolean isNew = !Files.exists(folder, LinkOption.NOFOLLOW_LINKS);
        FileChannel lock;
        try {
            Files.createDirectories(folder);
            lock = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (FileSystemException e) {
            throw new IOException("Could not write to " + folder + ". Name another folder.", e);
        }
        if (!acquire(lock, warnings)) {
            lock.close();
            throw new InvalidInputException(
                    "Another report is being written to " + folder + ". Wait for it, or name another folder.");
        }
        return new ReportFolder(folder, lock, isNew);
    }

    private static boolean acquire(FileChannel lock, Consumer<String> warnings) {
        try {
            return lock.tryLock() != null && lock.size() == 0;
        } catch (OverlappingFileLockException heldHere) {
            return false;
        } catch (IOException unsupported) {
            warnings.accept("This disk cannot lock files. Write only one report to the folder at a time.");
            return true;
        }
    }

    /** Whether a report may be written straight into a folder that exists: it is empty, or holds an older one. */
    public static boolean suits(Path folder) throws IOException {
        return !olderFiles(folder).isEmpty() || Set.of(LOCK, DRAFT).containsAll(names(folder));
    }

    /** Refuses a folder that is no report, or in which one of these new files would replace a user's. */
    public void requireRoomFor(Collection<String> names) throws IOException {
        Set<String> own = olderFiles(folder);
        if (!suits(folder)) {
            throw new InvalidInputException(folder + " holds other files, which might be replaced. Name a new folder.");
        }
        for (String name : names) {
            Path file = folder.resolve(name);
            if (Files.isDirectory(file) || (!own.contains(name) && Files.exists(file, LinkOption.NOFOLLOW_LINKS))) {
                throw new InvalidInputException(file + " is not from the last report there, and would be replaced. "
                        + "Move it, or name a new folder.");
            }
        }
    }

    /** The files of the older report, by its script; none if there is no report. */
    private static Set<String> olderFiles(Path folder) throws IOException {
        Path script = folder.resolve(SCRIPT);
        String text = Files.isRegularFile(script) ? Files.readString(script, StandardCharsets.ISO_8859_1) : "";
        Set<String> files = new TreeSet<>();
        if (text.contains(MARK)) {
            files.addAll(List.of(SCRIPT, PROJECT));
            OUTPUT.matcher(text)
                    .results()
                    .map(line -> line.group(1))
                    .filter(OWN_NAME.asMatchPredicate())
                    .flatMap(ReportFolder::withPoints)
                    .forEach(files::add);
        }
        return files;
    }

    /** A figure in LaTeX may have its points in a second file. */
    private static Stream<String> withPoints(String name) {
        return name.matches("(?i).*\\.tex") && !name.equals("race.tex")
                ? Stream.of(name, FigureFile.pointsBeside(Path.of(name)).toString())
                : Stream.of(name);
    }

    /** An empty folder for the new report's files. */
    public Path newDraft() throws IOException {
        removeDraft();
        return Files.createDirectory(folder.resolve(DRAFT));
    }

    /** Puts the draft in the older report's place. */
    public void publish() throws IOException {
        List<String> names = names(folder.resolve(DRAFT));
        // Again, since a file may have been put there meanwhile.
        requireRoomFor(names);
        for (String older : olderFiles(folder)) {
            if (!names.contains(older) && Files.isRegularFile(folder.resolve(older), LinkOption.NOFOLLOW_LINKS)) {
                Files.delete(folder.resolve(older));
            }
        }
        // The script goes first, so that it lists every file of ours even if the command is killed.
        moveIn(SCRIPT);
        for (String name : names(folder.resolve(DRAFT))) {
            moveIn(name);
        }
    }

    private void moveIn(String name) throws IOException {
        Files.move(folder.resolve(DRAFT).resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    private void removeDraft() throws IOException {
        Path draft = folder.resolve(DRAFT);
        if (Files.isDirectory(draft, LinkOption.NOFOLLOW_LINKS)) {
            for (String name : names(draft)) {
                Files.delete(draft.resolve(name));
            }
            Files.delete(draft);
        }
    }

    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName())).toList();
        }
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            removeDraft();
            Files.deleteIfExists(folder.resolve(LOCK));
            // Mark the lock as spent, for a command that opened the file just before it was deleted.
            lock.write(ByteBuffer.allocate(1));
        }
        // A report that failed or was cancelled leaves no empty folder.
        if (isNew && names(folder).isEmpty()) {
            Files.delete(folder);
        }
    }
}
