package whittle.ui.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.simulation.Estimate;
import whittle.simulation.Measure;
import whittle.study.Comparison;
import whittle.study.Race;
import whittle.study.Solver;

class ExamplesTest {
    private static Estimate gain(String example) {
        Project project = new Examples.Example(example, "").load();
        Comparison comparison = new Race(
                        project.withIndex(project.index().withMaxBeliefs(300))
                                .withSimulation(project.simulation()
                                        .withRuns(300)
                                        .withPolicyNames(List.of("whittle", "myopic"))),
                        new Solver(),
                        2,
                        false)
                .run(Progress.NONE);
        return comparison.policies().get(0).gainOver(comparison.policies().get(1), Measure.AVERAGE);
    }

    @Test
    void everyFileIsListedAndValid() throws IOException {
        List<Examples.Example> listed =
                Examples.GROUPS.stream().flatMap(List::stream).toList();
        try (Stream<Path> files = Files.list(Path.of("assets", "examples"))) {
            assertThat(files.map(file -> file.getFileName().toString()).filter(name -> name.endsWith(".rmab")))
                    .containsExactlyInAnyOrderElementsOf(listed.stream()
                            .map(example -> example.file() + ".rmab")
                            .toList());
        }
        assertThat(listed)
                .allMatch(example -> Validator.problems(example.load()).isEmpty());
    }

    @Test
    void theExamplesShowWhatTheirTitlesSay() {
        assertThat(gain("mixed-channels").low()).isGreaterThan(0.02);
        assertThat(gain("no-memory").mean()).isZero();
    }
}
