package whittle.figure.draw;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The bundled typefaces, so that a figure looks the same on every machine and can be embedded. */
public final class Fonts {
    /** The resources of the regular and the bold face of the window. */
    public static final List<String> FILES = List.of("/assets/fonts/Inter-Regular.ttf", "/assets/fonts/Inter-Bold.ttf");

    private static final List<String> SERIF_FILES =
            List.of("/assets/fonts/LiberationSerif-Regular.ttf", "/assets/fonts/LiberationSerif-Bold.ttf");
    private static final Map<String, List<String>> FAMILIES = Map.of("Inter", FILES, "Liberation Serif", SERIF_FILES);

    // The fonts are loaded only when a figure needs them, since that starts AWT.
    private static final Map<String, Font> LOADED = new ConcurrentHashMap<>();

    private Fonts() {}

    public static InputStream open(String resource) {
        return Objects.requireNonNull(Fonts.class.getResourceAsStream(resource), resource);
    }

    private static Font load(String resource) {
        try (InputStream in = open(resource)) {
            Font font = Font.createFont(Font.TRUETYPE_FONT, in);
            GraphicsEnvironment.getLocalGraphicsEnvironment().registerFont(font);
            return font;
        } catch (IOException e) {
            // AWT reads a font only from a file, so it copies the resource to a temporary one.
            String message = "The figure's font could not be unpacked into " + System.getProperty("java.io.tmpdir")
                    + ". Its disk is full, or it cannot be written to. Free some space, or name "
                    + "another folder with WHITTLE_JAVA_OPTIONS=-Djava.io.tmpdir=FOLDER.";
            throw new UncheckedIOException(message, new IOException(message, e));
        } catch (FontFormatException e) {
            throw new IllegalStateException("the bundled font could not be loaded", e);
        }
    }

    /** A bundled font if it has every letter of the text, and otherwise the system's, which a PDF draws as outlines. */
    static Font covering(String text, boolean serif) {
        Font bundled = LOADED.computeIfAbsent((serif ? SERIF_FILES : FILES).get(0), Fonts::load);
        return bundled.canDisplayUpTo(text) < 0
                ? bundled
                : new Font(serif ? Font.SERIF : Font.SANS_SERIF, Font.PLAIN, 1);
    }

    /** The resource of a font, if it is bundled. */
    public static Optional<String> file(Font font) {
        return Optional.ofNullable(FAMILIES.get(font.getFamily(Locale.ROOT)))
                .map(files -> files.get(font.isBold() ? 1 : 0));
    }

    static Font bold(Font font) {
        List<String> files = FAMILIES.get(font.getFamily(Locale.ROOT));
        return (files == null ? font : LOADED.computeIfAbsent(files.get(1), Fonts::load)).deriveFont(Font.BOLD);
    }
}
