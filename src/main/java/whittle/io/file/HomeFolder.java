package whittle.io.file;

import java.nio.file.Path;
import java.util.stream.Stream;

/** Finds the user's own folder of the workbench, for preferences, drafts, plug-ins and the points of studies. */
public final class HomeFolder {
    private HomeFolder() {}

    /** WHITTLE_HOME, or the platform's place for application data. */
    public static Path path() {
        String chosen = System.getenv("WHITTLE_HOME");
        if (chosen != null && !chosen.isBlank()) {
            return Path.of(chosen);
        }
        String home = System.getProperty("user.home");
        if (System.getProperty("os.name").startsWith("Mac")) {
            return Path.of(home, "Library", "Application Support", "Whittle Workbench");
        }
        return Stream.of("APPDATA", "XDG_CONFIG_HOME")
                .map(System::getenv)
                .filter(value -> value != null && !value.isBlank())
                .findFirst()
                .map(Path::of)
                .orElse(Path.of(home, ".config"))
                .resolve("whittle-workbench");
    }
}
