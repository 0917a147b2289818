package whittle.ui;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import whittle.io.text.ShellWords;

/** Opens the window, or says why it cannot. */
public final class Startup {
    /** JavaFX 21.0.12 for Arm Linux is linked against glibc 2.38. */
    private static final int ARM_GLIBC = 38;

    private Startup() {}

    /** Returns the exit status once the window has closed. */
    public static int open(Optional<Path> file, List<Path> plugins) {
        boolean linux = System.getProperty("os.name").startsWith("Linux");
        String display = System.getenv("DISPLAY");
        if (linux && (display == null || display.isBlank())) {
            return refuse("the window needs a display, and DISPLAY is not set.", file);
        }
        try {
            WorkbenchApp.run(file, plugins);
            return 0;
        } catch (RuntimeException | UnsatisfiedLinkError e) {
            String reason = String.valueOf(e.getMessage());
            if (reason.contains("DISPLAY")) {
                return refuse("the window needs a display, and " + display + " could not be opened.", file);
            }
            Optional<String> missing = missingLibrary(reason, System.getProperty("os.arch"), linux ? glibc() : "");
            if (missing.isPresent()) {
                return refuse(missing.get(), file);
            }
            throw e;
        }
    }

    /**
     * The system library whose lack explains a failure to start, if one does.
     *
     * @param glibc as getconf names it, such as "glibc 2.36"; empty if unknown
     */
    static Optional<String> missingLibrary(String failure, String architecture, String glibc) {
        // JavaFX reports this as a failure to load its GTK library.
        Matcher version = Pattern.compile("glibc 2\\.(\\d+).*").matcher(glibc);
        if (architecture.equals("aarch64") && version.matches() && Integer.parseInt(version.group(1)) < ARM_GLIBC) {
            return Optional.of("on Arm Linux the window needs glibc 2." + ARM_GLIBC + " or later, and this system has "
                    + glibc + ". Use a newer distribution, such as Debian 13 or Ubuntu 24.04.");
        }
        return failure.toLowerCase(Locale.ROOT).contains("gtk")
                ? Optional.of(
                        "the window needs GTK 3, which could not be loaded. On Debian or Ubuntu: apt install libgtk-3-0 libxtst6.")
                : Optional.empty();
    }

    private static String glibc() {
        try (InputStream answer =
                new ProcessBuilder("getconf", "GNU_LIBC_VERSION").start().getInputStream()) {
            return new String(answer.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException noGetconf) {
            return "";
        }
    }

    private static int refuse(String reason, Optional<Path> file) {
        Path example = Path.of("assets", "examples", "mixed-channels.rmab");
        String command = file.map(path -> "whittle simulate " + ShellWords.quoted(path.toString()))
                .orElse(Files.exists(example) ? "./whittle simulate " + example : "whittle study --list");
        System.err.println("whittle: " + reason + "\nEvery other command works without it, for example:\n  " + command);
        return 1;
    }
}
