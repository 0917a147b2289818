package whittle.ui.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import whittle.io.ProjectFile;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Project;

/** The projects that come with the workbench, from {@code assets/examples}. */
public final class Examples {
    /** The menu text of each file, in groups. The window opens on the first. */
    public static final List<List<Example>> GROUPS = List.of(
            List.of(
                    new Example("mixed-channels", "Mixed channels: Whittle beats myopic"),
                    new Example("shared-sensor", "One sensor for three channels: drag its errors"),
                    new Example("no-memory", "Channels with no memory: Whittle equals myopic"),
                    new Example("machine-maintenance", "Machine maintenance: acting changes the chain"),
                    new Example("outreach", "Text, call or visit: actions under a budget"),
                    new Example("trusted-sensor", "A sensor trusted too much: the world differs"),
                    new Example("learning", "Learning whom a call helps: regret"),
                    new Example("exact-optimum", "Against the exact optimum"),
                    new Example("lasting-gap", "A gap that lasts: ID and LP-update beat Whittle"),
                    new Example("six-levels", "Six signal levels"),
                    new Example("not-indexable", "An arm that is not indexable"),
                    new Example("hidden-not-indexable", "A hidden arm that is not indexable")),
            List.of(
                    new Example("paper-two-states", "Paper, Example 1: two states"),
                    new Example("paper-three-states", "Paper, Example 2: three states"),
                    new Example("paper-four-states", "Paper, Example 3: four states")));

    private Examples() {}

    /** One bundled project. */
    public record Example(String file, String title) {
        public Project load() {
            try (InputStream in = Examples.class.getResourceAsStream("/assets/examples/" + file + ".rmab")) {
                return ProjectFile.parse(in.readAllBytes(), file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    public static Project first() {
        return GROUPS.get(0).get(0).load();
    }

    /** What New starts from. */
    public static Project blank() {
        return Project.of(0.9, 1, List.of(blankArm().withCopies(2)));
    }

    /** A valid two-state arm with nothing interesting in it. */
    public static Arm blankArm() {
        return Arm.hidden(Matrix.of(2, 2, (i, j) -> 0.5), Matrix.identity(2), Matrix.of(2, 2, (i, j) -> i * j));
    }
}
