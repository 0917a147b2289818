package whittle.figure.simplex;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Style;
import whittle.index.ArmSolution;
import whittle.model.IndexSettings;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.study.SolvedArm;
import whittle.study.Solver;

class HeatMapDotsTest {
    @Test
    void aDotChangesItsColourOnlyWhereTheActionChanges() {
        Project project = Project.of(0.9, 1, List.of(Instances.threeState()))
                .withIndex(IndexSettings.DEFAULT.withDepth(2).withEpsilon(0.05));
        Solver solver = new Solver();
        ArmSolution solution = solver.solve(project, 0, Progress.NONE);
        SolvedArm arm = new SolvedArm(project, 0, solution);
        // Low, so that active dots lie on both the dark and the light half of the scale.
        double[] sorted = solution.result().indices().stream().sorted().toArray();
        double subsidy = (sorted[0] + sorted[1]) / 2;
        BeliefFigure figure = new BeliefFigure(
                arm,
                View.TRIANGLE,
                List.of(0, 1, 2),
                Shading.of(Colouring.INDEX, arm, solver, Progress.NONE),
                HeatMap.of(solution, Progress.NONE),
                Camera.HOME,
                new Emphasis(Integer.MAX_VALUE, OptionalDouble.of(subsidy), OptionalInt.empty(), Optional.empty()));
        for (Palette palette : Palette.values()) {
            BeliefPlot plot =
                    new BeliefPlot(figure, 900, 800, Style.of(figure, palette, 24, new Labels("", "", "", "")));
            BufferedImage image = new BufferedImage(900, 800, BufferedImage.TYPE_INT_RGB);
            Graphics2D g = image.createGraphics();
            plot.draw(g);
            g.dispose();
            Set<Integer> active = new HashSet<>();
            Set<Integer> passive = new HashSet<>();
            for (int row = 0; row < solution.size(); row++) {
                Point2D place = plot.placeOf(row);
                (solution.index(row) > subsidy ? active : passive)
                        .add(image.getRGB((int) place.getX(), (int) place.getY()));
            }
            assertThat(active).as("active, %s", palette).hasSize(1);
            assertThat(passive).as("passive, %s", palette).hasSize(1).doesNotContainAnyElementsOf(active);
        }
    }
}
