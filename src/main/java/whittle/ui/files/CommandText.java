package whittle.ui.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import whittle.io.text.ShellWords;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.model.settings.Section;
import whittle.model.settings.Setting;
import whittle.model.settings.Settings;

/** Writes the command line that reproduces what the window shows. */
public final class CommandText {
    private CommandText() {}

    /** Every setting is spelt out, so the command needs only the arms and own policies from the file. */
    public static String of(String command, Optional<Path> file, Project project, List<Path> plugins) {
        List<String> words = new ArrayList<>(List.of(
                "whittle", command, ShellWords.quoted(file.map(Path::toString).orElse("project.rmab"))));
        for (Setting<?> setting : Settings.inUse(project)) {
            if (!command.equals("index") || setting.section() == Section.INDEX || setting.equals(Settings.DISCOUNT)) {
                setting.arguments(project).forEach(word -> words.add(ShellWords.quoted(word)));
            }
        }
        if (!command.equals("index")) {
            project.simulation()
                    .parameters()
                    .forEach((key, value) ->
                            words.addAll(List.of("--parameter", ShellWords.quoted(key + "=" + Numbers.exact(value)))));
            plugins.forEach(jar -> words.addAll(List.of("--plugin", ShellWords.quoted(jar.toString()))));
        }
        return String.join(" ", words);
    }
}
