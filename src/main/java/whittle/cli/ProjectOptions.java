package whittle.cli;

import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import whittle.io.ProjectFile;
import whittle.model.Project;
import whittle.model.Validator;

/** The project file of a command, and the flags that override its settings. */
final class ProjectOptions {
    @Parameters(index = "0", paramLabel = "FILE", description = "The project (.rmab).")
    private Path file = Path.of("");

    @Mixin
    private SettingOptions settings = new SettingOptions();

    Path file() {
        return file;
    }

    /** The valid project, with the flags applied. */
    Project load() {
        return Validator.requireValid(settings.apply(ProjectFile.read(file)));
    }
}
