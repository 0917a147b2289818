package whittle.figure;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The bundled typeface, so that a figure looks the same on every machine and can be embedded. */
public final class Fonts {
    /** The resources of the regular and the bold face. */
    public static final List<String> FILES = List.of("/assets/fonts/Inter-Regular.ttf", "/assets/fonts/Inter-Bold.ttf");

    private Fonts() {}

    // Loading waits until a figure needs it, since it starts AWT.
    private static final class Faces {
        static final Font REGULAR = load(FILES.get(0));
        static final Font BOLD = load(FILES.get(1)).deriveFont(Font.BOLD);

        private Faces() {}
    }

    static InputStream open(String resource) {
        return Objects.requireNonNull(Fonts.class.getResourceAsStream(resource), resource);
    }

    private static Font load(String resource) {
        try (InputStream in = open(resource)) {
            Font font = Font.createFont(Font.TRUETYPE_FONT, in);
            GraphicsEnvironment.getLocalGraphicsEnvironment().registerFont(font);
            return font;
        } catch (IOException | FontFormatException e) {
            throw new IllegalStateException("the bundled font could not be loaded", e);
        }
    }

    /** The bundled font if it has every letter of the text, and otherwise the system's, which a PDF draws as outlines. */
    static Font covering(String text) {
        return Faces.REGULAR.canDisplayUpTo(text) < 0 ? Faces.REGULAR : new Font(Font.SANS_SERIF, Font.PLAIN, 1);
    }

    static boolean isBundled(Font font) {
        return font.getFamily(Locale.ROOT).equals(Faces.REGULAR.getFamily(Locale.ROOT));
    }

    static Font bold(Font font) {
        return isBundled(font) ? Faces.BOLD : font.deriveFont(Font.BOLD);
    }
}
