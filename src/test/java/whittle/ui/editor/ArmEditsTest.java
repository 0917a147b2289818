package whittle.ui.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static whittle.Instances.matrix;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.belief.Dynamics;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Part;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.ui.edits.ArmShape;
import whittle.ui.edits.CellRange;
import whittle.ui.edits.KindSwitch;
import whittle.ui.edits.MatrixEdits;

class ArmEditsTest {
    private static List<Problem> problems(Arm arm) {
        return Validator.problems(Project.of(0.9, 1, List.of(arm)));
    }

    @Test
    void addingAndRemovingAStateGivesTheArmBack() {
        for (Arm arm : List.of(
                Instances.treated(new Random(1), 3).withStates(List.of("a", "b", "c")),
                Instances.observed(new Random(1), 3).withInitialState(2))) {
            Arm grown = ArmShape.resized(arm, 4, arm.observationCount());
            assertThat(problems(grown)).isEmpty();
            assertThat(ArmShape.withoutState(grown, 3)).isEqualTo(arm);
        }
    }

    @Test
    void removingAStateTouchesNoOtherCell() {
        assertThat(ArmShape.withoutState(Instances.threeState(), 1).get(Part.TRANSITION))
                .isEqualTo(matrix(".85 .05; .02 .9"));
        assertThat(ArmShape.withoutObservation(Instances.threeState(), 0).get(Part.REWARD))
                .isEqualTo(matrix("0 0; 1 0; 1 2"));
    }

    @Test
    void changingTheKindKeepsTheExpectedRewards() {
        Arm observed = KindSwitch.converted(Instances.twoState(), ArmKind.OBSERVED);
        assertThat(problems(observed)).isEmpty();
        assertThat(observed.get(Part.REWARD)).isEqualTo(matrix("0 .8"));
        Arm hidden = KindSwitch.converted(observed, ArmKind.HIDDEN);
        assertThat(problems(hidden)).isEmpty();
        assertThat(new Dynamics(hidden).reward(true, 1)).isEqualTo(0.8);
        assertThat(KindSwitch.converted(Arm.empty(ArmKind.HIDDEN), ArmKind.OBSERVED)
                        .stateCount())
                .isEqualTo(2);
    }

    @Test
    void complementIsExactInDecimal() {
        assertThat(MatrixEdits.complemented(matrix(".9 NaN; .7 .1"), new CellRange(0, 1, 1, 1)))
                .isEqualTo(matrix(".9 .1; .7 .3"));
        assertThatThrownBy(() -> MatrixEdits.complemented(matrix(".9 .9 0"), CellRange.cell(0, 2)))
                .hasMessageContaining("row 1");
    }

    @Test
    void oneNumberFillsTheSelectionAndAColumnFitsAVector() {
        assertThat(MatrixEdits.pasted(Instances.twoState(), Part.REWARD, new CellRange(0, 0, 1, 0), matrix("5"))
                        .get(Part.REWARD))
                .isEqualTo(matrix("5 0; 5 1"));
        assertThat(MatrixEdits.pasted(Instances.twoState(), Part.INITIAL_BELIEF, CellRange.cell(0, 0), matrix(".1; .9"))
                        .get(Part.INITIAL_BELIEF))
                .isEqualTo(matrix(".1 .9"));
    }
}
