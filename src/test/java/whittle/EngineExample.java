package whittle;

import java.util.List;
import whittle.index.ArmSolution;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.simulation.Measure;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;
import whittle.study.Race;
import whittle.study.Solver;

/** The example in docs/architecture.md. */
public final class EngineExample {
    private EngineExample() {}

    public static void main(String[] arguments) {
        Matrix sticky = Matrix.of(new double[] {0.9, 0.1}, new double[] {0.1, 0.9});
        Matrix steady = Matrix.of(new double[] {0.4, 0.6}, new double[] {0.4, 0.6});
        Matrix sensor = Matrix.identity(2);
        Matrix reward = Matrix.of(new double[] {0, 0}, new double[] {0, 1});
        Project project = Project.of(
                0.9, 1, List.of(Arm.hidden(sticky, sensor, reward).withCopies(3), Arm.hidden(steady, sensor, reward)));

        Solver solver = new Solver();
        ArmSolution arm = solver.solve(project, 0, Progress.NONE);
        System.out.println(arm.headline());
        System.out.println(Numbers.fixed(arm.indexAt(new double[] {0.3, 0.7}, Progress.NONE), 4));

        Comparison race = new Race(project, solver).run(Progress.NONE);
        PolicyResult whittle = race.result(PolicyKind.WHITTLE).orElseThrow();
        PolicyResult myopic = race.result(PolicyKind.MYOPIC).orElseThrow();
        System.out.println(whittle.gainOver(myopic, Measure.AVERAGE).describe());
    }
}
