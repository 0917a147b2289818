package whittle.study.experiment;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import whittle.io.ProjectFile;
import whittle.model.IndexSettings;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.study.Solver;
import whittle.study.custom.Axis;
import whittle.study.custom.CustomStudy;
import whittle.study.generator.Generator;
import whittle.study.generator.GeneratorSettings;
import whittle.study.paper.PaperSettings;

/** Small studies for tests. */
public final class Studies {
    public static final GeneratorSettings ARMS =
            GeneratorSettings.DEFAULT.withArms(3).withStates(2);
    public static final Project PROJECT = generate(ARMS);

    public static final Path CHANNELS_FILE =
            Path.of("src", "test", "resources", "whittle", "io", "study", "channels.rmab");

    private Studies() {}

    /** Two kinds of channel and a policy, which all read the variable miss. */
    public static Project channels() {
        return ProjectFile.read(CHANNELS_FILE);
    }

    public static Project generate(GeneratorSettings settings) {
        Project template =
                PaperSettings.template(IndexSettings.DEFAULT.withMaxBeliefs(30), PaperSettings.TWO_POLICIES, 40, 12);
        return Generator.generate(settings, template, new Solver(), Progress.NONE)
                .project();
    }

    public static CustomStudy over(Axis... axes) {
        return CustomStudy.of(PROJECT, List.of(axes));
    }

    public static List<PointResult> compute(Study study) {
        return IntStream.range(0, study.size())
                .mapToObj(point -> study.compute(point, Progress.NONE))
                .toList();
    }

    /** The results without their measured values. */
    public static List<PointResult> unmeasured(Study study, List<PointResult> results) {
        return results.stream()
                .map(result -> {
                    Map<String, Object> values = new HashMap<>(result.values());
                    study.valueColumns().stream()
                            .filter(Column::measured)
                            .forEach(column -> values.remove(column.key()));
                    return new PointResult(result.point(), result.status(), values, result.curves(), result.note());
                })
                .toList();
    }
}
