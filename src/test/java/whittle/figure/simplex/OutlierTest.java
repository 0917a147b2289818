package whittle.figure.simplex;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import whittle.io.ProjectFile;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.study.SolvedArm;
import whittle.study.Solver;

class OutlierTest {
    @Test
    void aPenaltyStretchesNeitherTheColoursNorTheAxis() {
        Project project = ProjectFile.parse("""
                {"formatVersion": 1, "discount": 0.9, "activeArms": 1, "arms": [{"kind": "observed", "copies": 2,
                 "transition": [[1, 0, 0], [0, 1, 0], [0, 0, 1]], "reward": [0.25, 0.75, -1e9],
                 "passiveTransition": [[1, 0, 0], [0, 1, 0], [0, 0, 1]], "passiveReward": [0, 0, 0]}]}
                """.getBytes(StandardCharsets.UTF_8), "penalty");
        Solver solver = new Solver();
        SolvedArm arm = new SolvedArm(
                project, 0, solver.solveAll(project, Progress.NONE).get(0));
        Shading shading = Shading.of(Colouring.INDEX, arm, solver, Progress.NONE);
        assertThat(shading.low()).isBetween(0.24, 0.26);
        assertThat(shading.high()).isBetween(0.74, 0.76);
        assertThat(new CurveLayout(arm, null, List.of()).bounds().getHeight()).isBetween(0.5, 0.65);
    }
}
