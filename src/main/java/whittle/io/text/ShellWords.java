package whittle.io.text;

import java.io.File;

/** Quotes a text so that a shell reads it as one word. */
public final class ShellWords {
    private static final String PLAIN = "[\\w./:,=-]+";

    private ShellWords() {}

    /** For {@code sh}, on any platform. */
    public static String posix(String word) {
        return word.matches(PLAIN) ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** For the shell of the platform that is running. */
    public static String quoted(String word) {
        return File.separatorChar == '\\' && !word.matches(PLAIN) ? '"' + word + '"' : posix(word);
    }
}
