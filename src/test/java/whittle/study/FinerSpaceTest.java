package whittle.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import whittle.index.ArmSolution;
import whittle.index.IndexEstimate;
import whittle.index.IndexResult;
import whittle.index.Witness;
import whittle.io.ProjectFile;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Projection;
import whittle.study.generator.Generator;
import whittle.study.generator.GeneratorSettings;

/** Whether a verdict survives a finer space. */
class FinerSpaceTest {
    private static ArmSolution generated(int entry, int mostBeliefs) {
        Project project = Generator.generate(GeneratorSettings.DEFAULT, Generator.TEMPLATE, new Solver(), Progress.NONE)
                .project();
        return new Solver()
                .solve(project.withIndex(IndexSettings.DEFAULT.withMaxBeliefs(mostBeliefs)), entry, Progress.NONE);
    }

    @Test
    void aFailureThatTheSpaceCausesDoesNotSurvive() {
        ArmSolution solution = generated(1, 2000);
        IndexResult result = solution.result();
        assertThat(result.indexable()).isFalse();
        assertThat(result.survives()).contains(false);
        assertThat(result.trueVerdict().indexable()).isTrue();
        assertThat(result.trueVerdict().pclFailureProved()).isTrue();
        assertThat(result.givesWhittleIndices()).isTrue();
        assertThat(solution.headline()).isEqualTo("Not indexable at a belief it may never reach");
        assertThat(solution.caveats())
                .anyMatch(caveat -> caveat.contains("adaptive greedy gives \"Not indexable\"")
                        && caveat.contains("the true arm is the better evidence"));
    }

    @Test
    void aFailureBetweenTheListedBeliefsIsReported() {
        ArmSolution solution = generated(1, 2000);
        assertThat(solution.result().trueVerdict().unlistedFailure()).isNotNull();
        assertThat(solution.verdict()).startsWith("Not indexable").contains("only at an unlisted belief");
        IndexEstimate estimate = solution.estimateAt(new double[] {0.6533, 0.1533, 0.1934}, Progress.NONE);
        assertThat(estimate.crossings().size()).isEqualTo(3);
        assertThat(estimate.index()).isBetween(0.483, 0.495);
    }

    @Test
    void aPriorityIsTheHighestCrossing() {
        Project project = ProjectFile.read(Path.of("assets", "examples", "hidden-not-indexable.rmab"));
        Solver solver = new Solver();
        ArmSolution solution = solver.solve(project, 0, Progress.NONE);
        double[] belief = {0.1, 0.1, 0.8};
        IndexEstimate estimate = solution.estimateAt(belief, Progress.NONE);
        assertThat(estimate.warning()).isPresent();
        assertThat(estimate.index())
                .isCloseTo(estimate.crossings().stream().max().orElseThrow(), within(0.01));
        assertThat(solution.certify(belief, 1e-4, Progress.NONE, bracket -> {}).low())
                .isCloseTo(estimate.index(), within(1e-3));
        Project brief = project.withSimulation(project.simulation().withRuns(2).withHorizon(3));
        assertThat(new Race(brief, solver).run(Progress.NONE).notes())
                .anyMatch(note -> note.contains("heuristic priorities"));
    }

    @Test
    void aSoundArmSurvives() {
        assertThat(generated(0, 300).verdict()).isEqualTo("PCL-indexable (the true arm agrees)");
    }

    /** The sensor is perfect, so a deep space with no spacing is the true arm, and greedy on it is a second proof. */
    @Test
    void theHiddenExampleIsProvedNotIndexable() {
        Project project = ProjectFile.read(Path.of("assets", "examples", "hidden-not-indexable.rmab"));
        ArmSolution solution = new Solver().solve(project, 0, Progress.NONE);
        assertThat(solution.verdict()).isEqualTo("Not indexable (the failure is proved)");
        Witness witness = solution.result().indexabilityWitness();
        ArmSolution whole = new Solver()
                .solve(
                        project.withIndex(
                                new IndexSettings(IndexMethod.GREEDY, Projection.NEAREST, 200, 1e-10, 10_000)),
                        0,
                        Progress.NONE);
        int row = whole.space()
                .orElseThrow()
                .projector()
                .nearest(solution.space().orElseThrow().belief(witness.state()));
        assertThat(whole.result().activeAt(witness.subsidy()).get(row)).isFalse();
        assertThat(whole.index(row)).isGreaterThan(witness.subsidy());
        assertThat(solution.result().activeAt(witness.subsidy()).get(witness.state()))
                .isFalse();
    }
}
