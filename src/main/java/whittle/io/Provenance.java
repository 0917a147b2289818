package whittle.io;

import java.util.ArrayList;
import java.util.List;
import whittle.model.Project;
import whittle.model.Version;
import whittle.model.settings.Settings;

/** Makes the lines that say what made a result: the version, the settings and the seed. */
public final class Provenance {
    private Provenance() {}

    /** The version, the project's name and size, and every setting with the seed, under the keys of the file. */
    public static List<String> of(Project project) {
        List<String> lines = new ArrayList<>(List.of(
                "version: Whittle Workbench " + Version.current(),
                "project: " + (project.name().isBlank() ? "unnamed" : project.name()),
                "arms: count=" + project.armCount()));
        lines.addAll(Settings.lines(project));
        return List.copyOf(lines);
    }
}
