package whittle.figure.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.figure.page.FigureFile;
import whittle.figure.page.PageChoices;
import whittle.io.ProjectFile;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.settings.FigureOption;
import whittle.study.Neighbourhood;
import whittle.study.SolvedArm;
import whittle.study.Solver;

class ContoursTest {
    private static final Project PROJECT = ProjectFile.read(Path.of("assets/examples/paper-three-states.rmab"));
    private static final SolvedArm ARM = new SolvedArm(PROJECT, 0, new Solver().solve(PROJECT, 0, Progress.NONE));

    @Test
    void aContourHasItsIndexAndCrossesTheTriangleInOnePiece() {
        List<List<Point2D>> lines = HeatMap.of(ARM.solution(), Progress.NONE).contour(1.1);

        assertThat(lines).hasSize(1);
        List<Point2D> line = lines.get(0);
        TriangleLayout layout = new TriangleLayout(ARM, List.of(0, 1, 2));
        for (int k : List.of(0, line.size() / 2, line.size() - 1)) {
            double[] belief =
                    layout.beliefAt(line.get(k).getX(), line.get(k).getY()).orElseThrow();
            assertThat(ARM.solution().indexAt(belief, Progress.NONE)).isCloseTo(1.1, within(0.01));
            assertThat(Arrays.stream(belief).anyMatch(p -> p < 1e-9)).isEqualTo(k != line.size() / 2);
        }
    }

    @Test
    void everyArrowHasItsLabelHoweverShortItIs(@TempDir Path folder) throws IOException {
        for (int row : List.of(0, 3, 40, 900)) {
            BeliefFigure figure = new BeliefFigure(
                    ARM,
                    View.TRIANGLE,
                    List.of(0, 1, 2),
                    Shading.of("", ARM.solution().result().indices()),
                    null,
                    Camera.HOME,
                    new Emphasis(0, OptionalDouble.empty(), OptionalInt.of(row), Optional.empty()));
            Path file = folder.resolve("arrows.svg");
            FigureFile.write(figure, new PageChoices(Map.of(FigureOption.WIDTH, "45")).page(figure), file);

            String svg = Files.readString(file);
            for (Neighbourhood.Step step : Neighbourhood.of(ARM, row).successors()) {
                assertThat(svg)
                        .contains(">" + (step.action() > 0 ? Numbers.fixed(step.probability(), 2) : "rest") + "<");
            }
        }
    }
}
