package whittle.ui.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.Instances;
import whittle.model.PolicyKind;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.simulation.Measure;
import whittle.study.custom.CustomStudy;
import whittle.ui.core.Sessions;

class StudyModelsTest {
    private static final Path FIXTURES = Path.of("src", "test", "resources", "whittle", "io", "study");
    private static final Project PROJECT = Project.of(
                    0.9, 1, List.of(Instances.twoState().withCopies(2)))
            .withSimulation(SimulationSettings.DEFAULT.withRuns(20).withHorizon(10));

    @TempDir
    Path home;

    @Test
    void tuningChangesTheProjectOnlyWhenApplied() {
        Sessions window = new Sessions(PROJECT, home);
        TuningModel tuning = new TuningModel(window.session);
        tuning.start(1, 0.2, OptionalDouble.of(100));
        window.finish();
        assertThat(tuning.state().get().trials()).hasSize(3);
        assertThat(window.session.project().index().depth()).isEqualTo(6);
        tuning.apply();
        assertThat(window.session.project().index().depth()).isEqualTo(1);
    }

    @Test
    void aStudyWithoutArmsKeepsTheOpenOnes() {
        Sessions window = new Sessions(PROJECT, home);
        CustomStudyModel model = new CustomStudyModel(window.session);
        model.open(FIXTURES.resolve("format-1.json"));
        window.finish();
        assertThat(window.session.project().arms()).isEqualTo(PROJECT.arms());
        assertThat(window.session.project().simulation().runs()).isEqualTo(40);
        CustomStudy study = model.definition(model.opened().get().orElseThrow().axes(), Measure.AVERAGE, false);
        assertThat(study.title()).isEqualTo("Stickiness, by arms");
    }

    @Test
    void theChosenBaselineHoldsWhileItIsRaced() {
        Sessions window = new Sessions(PROJECT, home);
        CustomStudyModel model = new CustomStudyModel(window.session);
        model.chooseBaseline("whittle");
        assertThat(model.definition(List.of(), Measure.AVERAGE, false).baseline())
                .isEqualTo("whittle");
        window.session
                .document()
                .edit(
                        "Edit",
                        project -> project.withSimulation(
                                project.simulation().withPolicies(List.of(PolicyKind.RANDOM, PolicyKind.MYOPIC))));
        assertThat(model.definition(List.of(), Measure.AVERAGE, false).baseline())
                .isEqualTo("myopic");
    }

    @Test
    void anOlderReleasesStudyIsShownUnderItsRelease() {
        Sessions window = new Sessions(PROJECT, home);
        StudiesModel model = new StudiesModel(window.session);
        model.showSaved(FIXTURES.resolve("format-1").resolve("custom-6cb876bb2c4318ad"));
        window.finish();
        StudiesModel.Results found = model.findings.get().orElseThrow();
        assertThat(found.origin()).endsWith("release 1.0.0");
        assertThat(found.finished()).isEqualTo(8);
        assertThat(found.charts().get(0).series())
                .hasSize(2)
                .allMatch(series -> series.marks().size() == 2);
    }
}
