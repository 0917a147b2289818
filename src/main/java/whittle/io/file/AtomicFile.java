package whittle.io.file;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Collections;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** Replaces a file all at once: after a failure or a kill it holds either the old content or the new. */
public final class AtomicFile {
    private static final int MOST_LINKS = 40;
    private static final Pattern STREAM = Pattern.compile("/dev/std(out|err)|/(dev|proc/self)/fd/\\d+");

    private AtomicFile() {}

    /** What to write. It may close the stream, but need not. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /**
     * Writes through any symbolic link, and keeps the permissions of an existing file.
     *
     * @throws IOException with a message for the user
     */
    public static void write(Path file, Content content) throws IOException {
        try {
            if (Files.isDirectory(file)) {
                throw new IOException("it is a folder. Give the name of a file");
            }
            if (STREAM.matcher(file.toAbsolutePath().normalize().toString()).matches()) {
                // The shell opened this, perhaps on a log, and has emptied it if that was wanted.
                try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
                    fill(out, content);
                }
            } else if (Files.exists(file) && !Files.isRegularFile(file)) {
                // A pipe or a device has no old content to protect, and must not be replaced.
                try (OutputStream out = Files.newOutputStream(file)) {
                    fill(out, content);
                }
            } else {
                replace(followLinks(file), content);
            }
        } catch (IOException e) {
            throw new IOException(
                    "Could not save " + file + ": " + explain(e) + "."
                            + (Files.isRegularFile(file) ? " The existing file is unchanged." : ""),
                    e);
        }
    }

    private static void replace(Path target, Content content) throws IOException {
        boolean exists = Files.exists(target);
        if (exists && isReadOnly(target)) {
            throw new IOException("the file is read-only. Save under another name, or make it writable");
        }
        Path temporary = target.resolveSibling(
                ".whittle-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        try {
            try (FileChannel channel =
                    FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                if (exists) {
                    copyAccess(target, temporary);
                }
                fill(Channels.newOutputStream(channel), content);
                channel.force(true);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            temporary.toFile().delete();
        }
        try (FileChannel folder = FileChannel.open(target.resolveSibling("."), StandardOpenOption.READ)) {
            folder.force(true);
        } catch (IOException unsupported) {
            // Windows cannot flush a folder. The file is in place all the same.
        }
    }

    private static void fill(OutputStream target, Content content) throws IOException {
        OutputStream out = new BufferedOutputStream(target, 1 << 16) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
        content.writeTo(out);
        out.flush();
    }

    private static Path followLinks(Path file) throws IOException {
        Path target = file.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MOST_LINKS) {
                throw new IOException("its symbolic links form a loop. Save under another name");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    // The permissions count too, since an administrator can write to anything.
    private static boolean isReadOnly(Path file) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        return !Files.isWritable(file)
                || (view != null
                        && Collections.disjoint(
                                view.readAttributes().permissions(),
                                Set.of(
                                        PosixFilePermission.OWNER_WRITE,
                                        PosixFilePermission.GROUP_WRITE,
                                        PosixFilePermission.OTHERS_WRITE)));
    }

    private static void copyAccess(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (view != null) {
            PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
            try {
                view.setPermissions(old.permissions());
                view.setGroup(old.group());
                view.setOwner(old.owner());
            } catch (FileSystemException refused) {
                // Only an administrator may give a file away, and some drives have no permissions at all.
            }
        }
    }

    private static String explain(IOException e) {
        String reason = InputFile.reason(e);
        String lower = reason.toLowerCase(Locale.ROOT);
        if (e instanceof NoSuchFileException) {
            return "its folder does not exist. Create the folder, or choose another";
        }
        if (e instanceof AccessDeniedException || lower.contains("read-only file system")) {
            return "the folder is read-only, or another program has locked the file. Save somewhere else";
        }
        if (lower.contains("no space") || lower.contains("not enough space") || lower.contains("quota")) {
            return "the disk is full. Free some space, or save to another disk";
        }
        return reason;
    }
}
