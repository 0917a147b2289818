package whittle.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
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
        if (!Files.isRegularFile(file)) {
            return ABSENT;
        }
        try (InputStream in = Files.newInputStream(file)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
            return new Fingerprint(HexFormat.of().formatHex(digest.digest()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
