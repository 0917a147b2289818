package whittle.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import whittle.model.InvalidInputException;

/** Opens a file that the user named, and explains in plain words why it cannot be read. */
public final class InputFile {
    private InputFile() {}

    /** Turns a stream into a value. The size is 0 for a pipe. */
    @FunctionalInterface
    public interface Parser<T> {
        T parse(InputStream in, long size) throws IOException;
    }

    /** Parses the file, or throws {@link InvalidInputException} if it is unreadable or over the limit. */
    public static <T> T read(Path file, int mostMegabytes, Parser<T> parser) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + " is a folder. Choose a file.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            long size = Files.size(file);
            if (size > mostMegabytes * 1_000_000L) {
                throw new InvalidInputException(file + " is too large: it has " + Math.round(Math.ceil(size / 1e6))
                        + " MB, and the limit is " + mostMegabytes + " MB. Check that it is the right file.");
            }
            return parser.parse(in, size);
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(file + ": no such file. Check the name and the folder.", e);
        } catch (AccessDeniedException e) {
            throw new InvalidInputException(file + " cannot be read: permission denied.", e);
        } catch (IOException e) {
            throw new InvalidInputException(file + " cannot be read: " + reason(e) + ".", e);
        }
    }

    static String reason(IOException e) {
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        return reason == null ? "the system gave no reason" : reason;
    }
}
