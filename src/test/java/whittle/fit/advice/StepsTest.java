package whittle.fit.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import whittle.RandomActions;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Values;

class StepsTest {
    @Test
    void aFreeActionIsAdvisedOnlyIfItBeatsTheRest() {
        for (ArmKind kind : ArmKind.values()) {
            for (IndexMethod method : List.of(IndexMethod.AUTO, IndexMethod.GREEDY)) {
                for (double gain : new double[] {-1, 1}) {
                    Arm arm = RandomActions.withFreeAction(kind, gain);
                    Project project = Project.of(0.9, 1, List.of(arm))
                            .withBudget(1)
                            .withIndex(IndexSettings.DEFAULT.withMethod(method));
                    Steps steps = Steps.at(arm, project, List.of(Values.of(0.5, 0.5)), Progress.NONE)
                            .get(0);
                    assertThat(steps.scores().get(1))
                            .as("%s by %s at a gain of %s", kind, method, gain)
                            .isEqualTo(gain * Double.POSITIVE_INFINITY);
                }
            }
        }
    }
}
