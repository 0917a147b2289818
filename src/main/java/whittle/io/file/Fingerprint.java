package whittle.io.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * The content of a file at one moment. Take it on opening and after saving; if it differs before the next save, someone
 * else has changed the file. Times are left out, as they miss quick edits and flag mere copies.
 *
 * @param digest SHA-256 in hexadecimal; empty if there is no file
 */
public record Fingerprint(String digest) {
    public static final Fingerprint ABSENT = new Fingerprint("");

    public static Fingerprint of(Path file) throws IOException {
        return Files.isRegularFile(file) ? of(out -> Files.copy(file, out)) : ABSENT;
    }

    public static Fingerprint of(AtomicFile.Content content) throws IOException {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            content.writeTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            return new Fingerprint(HexFormat.of().formatHex(digest.digest()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
