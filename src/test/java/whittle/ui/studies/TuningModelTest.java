package whittle.ui.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.Instances;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.ui.core.Sessions;

class TuningModelTest {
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
}
