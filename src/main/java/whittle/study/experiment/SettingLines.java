package whittle.study.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import whittle.model.IndexSettings;
import whittle.model.Project;
import whittle.model.settings.Section;
import whittle.model.settings.Settings;
import whittle.study.generator.Generator;
import whittle.study.generator.GeneratorSettings;

/** Writes the settings of a study as lines of text, under the keys of its file. */
public final class SettingLines {
    private SettingLines() {}

    public static String generator(GeneratorSettings settings) {
        return "generator: " + settings.describe();
    }

    public static List<String> of(GeneratorSettings settings, Project template, List<Dimension> dimensions) {
        List<String> lines = new ArrayList<>(List.of(generator(settings)));
        lines.addAll(of(template));
        lines.add(varied(dimensions));
        return lines;
    }

    public static List<String> of(Project project) {
        return Settings.lines(project);
    }

    public static String index(IndexSettings index) {
        return Settings.line(Section.INDEX, Generator.TEMPLATE.withIndex(index));
    }

    public static String varied(List<Dimension> dimensions) {
        return "varied, in place of the above: "
                + dimensions.stream().map(Dimension::key).collect(Collectors.joining(", "));
    }
}
