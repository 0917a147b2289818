package whittle.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.Validator;

class EditingTest extends WindowFixture {
    private static final Arm THIRDS = Instances.twoState()
            .with(Part.TRANSITION, Matrix.of(new double[] {1 / 3.0, 2 / 3.0}, new double[] {.5, .5}));

    @BeforeEach
    void loadOneArm() {
        load(Project.of(0.9, 1, List.of(THIRDS)));
    }

    @Test
    void keysWorkAsInASpreadsheet() {
        clickOn(cell(Part.REWARD, 0, 0))
                .write("1,30")
                .type(KeyCode.ENTER)
                .write("3/4")
                .type(KeyCode.RIGHT)
                .write("-2")
                .type(KeyCode.UP)
                .write("9")
                .type(KeyCode.ESCAPE);
        assertThat(matrix(Part.REWARD)).isEqualTo(Instances.matrix("1.3 0; .75 -2"));
        type(KeyCode.DELETE);
        assertThat(matrix(Part.REWARD).get(0, 1)).isNaN();
        write("abc").type(KeyCode.ENTER);
        assertThat(lookup("#reward .cell-editor").queryTextInputControl().getText())
                .isEqualTo("abc");
        assertThat(matrix(Part.REWARD).get(0, 1)).isNaN();
    }

    @Test
    void openingACellOrLeavingTheGridChangesNothing() {
        doubleClickOn(cell(Part.TRANSITION, 0, 0));
        assertThat(lookup("#transition .cell-editor").queryTextInputControl().getText())
                .isEqualTo("0.3333333333333333");
        type(KeyCode.ENTER)
                .type(KeyCode.F2)
                .clickOn(cell(Part.TRANSITION, 1, 1))
                .type(KeyCode.TAB);
        assertThat(onFx(() -> session().document().modified().get())).isFalse();
        assertThat(lookup("#observation").query().getPseudoClassStates())
                .contains(PseudoClass.getPseudoClass("active"));
    }

    @Test
    void aBlockFromExcelIsPastedGrowsTheArmAndIsUndoneInOneStep() {
        setClipboard("0,7\t0,2\t0,1\r\n0,1\t0,8\t0,1\r\n0\t0,5\t0,5\r\n");
        clickOn(cell(Part.TRANSITION, 0, 0));
        shortcut(KeyCode.V);
        settle();
        Project pasted = project();
        assertThat(matrix(Part.TRANSITION)).isEqualTo(Instances.matrix(".7 .2 .1; .1 .8 .1; 0 .5 .5"));
        assertThat(Validator.problems(pasted)).isEmpty();
        shortcut(KeyCode.Z);
        assertThat(project().arms()).containsExactly(THIRDS);
        shortcut(KeyCode.Z, KeyCombination.SHIFT_DOWN);
        assertThat(project()).isEqualTo(pasted);
    }

    @Test
    void whatIsBeingTypedGoesToItsOwnArmWhenAnotherIsClicked() {
        load(Project.of(0.9, 1, List.of(THIRDS, THIRDS.withName("Other"))));
        clickOn(cell(Part.REWARD, 0, 0)).write("5").clickOn("Other");
        assertThat(project().arms())
                .extracting(arm -> arm.get(Part.REWARD).get(0, 0))
                .containsExactly(5.0, 0.0);
    }

    @Test
    void aBlockPastedIntoAnOpenCellIsStillABlock() {
        setClipboard("1\t2\n3\t4\n");
        doubleClickOn(cell(Part.REWARD, 0, 0));
        shortcut(KeyCode.V);
        assertThat(matrix(Part.REWARD)).isEqualTo(Instances.matrix("1 2; 3 4"));
    }

    @Test
    void tabSkipsRemoveReachesAddAndEntersAGridAtItsNearEnd() {
        clickOn("#state-1").type(KeyCode.TAB);
        assertThat(focus()).isEqualTo("Name of state 2");
        type(KeyCode.TAB).type(KeyCode.SPACE);
        assertThat(matrix(Part.TRANSITION).rows()).isEqualTo(3);
        assertThat(focus()).isEqualTo("Add a state");
        clickOn(cell(Part.REWARD, 0, 0)).write("4").push(KeyCode.SHIFT, KeyCode.TAB);
        assertThat(focus()).startsWith("Observation E, State 3, Observation 2");
        type(KeyCode.TAB);
        assertThat(focus()).isEqualTo("Reward R, State 1, Observation 1: 4");
        clickOn("#state-3").push(KeyCode.ALT, KeyCode.DELETE);
        assertThat(matrix(Part.TRANSITION).rows()).isEqualTo(2);
    }

    @Test
    void aNewArmIsReadyToBeNamedFromAnyTab() {
        clickOn("Simulation").clickOn("#add-arm").write("Steady").type(KeyCode.ENTER);
        assertThat(project().arms()).extracting(Arm::name).containsExactly("", "Steady");
    }

    @Test
    void enterAddsNoArmOnceTheFocusHasNowhereToStay() {
        clickOn("#own-passive");
        interact(() -> lookup("#passiveReward").query().requestFocus());
        shortcut(KeyCode.Z);
        settle();
        type(KeyCode.ENTER, KeyCode.SPACE);
        assertThat(project().arms()).containsExactly(THIRDS);
    }

    @Test
    void aLargeMatrixDrawsOnlyWhatIsInView() {
        load(Project.of(1, 1, List.of(Instances.observed(new Random(1), 500))));
        clickOn(cell(Part.TRANSITION, 0, 0));
        shortcut(KeyCode.END);
        write("0.125").type(KeyCode.ENTER);
        assertThat(matrix(Part.TRANSITION).get(499, 499)).isEqualTo(0.125);
        assertThat(onFx(() -> cells(Part.TRANSITION)))
                .hasSizeLessThan(200)
                .hasEntrySatisfying(
                        List.of(499, 499), cell -> assertThat(cell.getText()).isEqualTo("0.125"));
    }

    @Test
    void thePaneScrollsToFollowTheKeys() {
        load(Project.of(1, 1, List.of(Instances.observed(new Random(1), 30))));
        interact(() -> lookup("#passiveTransition").query().requestFocus());
        shortcut(KeyCode.END);
        Node last = cell(Part.PASSIVE_TRANSITION, 29, 29);
        Node tabs = lookup("#tabs").query();
        assertThat(onFx(() ->
                        tabs.localToScene(tabs.getLayoutBounds()).contains(last.localToScene(last.getLayoutBounds()))))
                .isTrue();
    }

    private String focus() {
        return onFx(() -> workbench.stage.getScene().getFocusOwner().getAccessibleText());
    }

    @Test
    void aDragOrAHeadingSelectsABlock() {
        drag(cell(Part.REWARD, 0, 0)).dropTo(cell(Part.REWARD, 1, 1));
        setClipboard("5");
        shortcut(KeyCode.V);
        clickOn(cell(Part.REWARD, -1, 1)).type(KeyCode.DELETE);
        assertThat(matrix(Part.REWARD)).isEqualTo(Instances.matrix("5 NaN; 5 NaN"));
    }

    @Test
    void copyGivesEveryDigit() {
        clickOn(cell(Part.TRANSITION, 0, 0)).push(KeyCode.SHIFT, KeyCode.RIGHT);
        shortcut(KeyCode.C);
        settle();
        assertThat(clipboard()).isEqualTo("0.3333333333333333\t0.6666666666666666");
    }

    @Test
    void aTransposedMatrixIsRecognisedAndFixedOnlyWhenAsked() {
        setClipboard("[0.9 0.3; 0.1 0.7]");
        clickOn(cell(Part.TRANSITION, 0, 0));
        shortcut(KeyCode.V);
        settle();
        assertThat(matrix(Part.TRANSITION)).isEqualTo(Instances.matrix(".9 .3; .1 .7"));
        clickOn("Apply this fix");
        assertThat(matrix(Part.TRANSITION)).isEqualTo(Instances.matrix(".9 .1; .3 .7"));
    }

    @Test
    void undoCoversEveryKindOfEdit() {
        Project original = project();
        clickOn("#add-state")
                .clickOn("#add-observation")
                .clickOn("#own-passive")
                .clickOn("#duplicate-arm");
        enter("#arm-name", "Twin");
        enter("#state-1", "low");
        enter("#discount", "0.8");
        assertThat(project().arms()).extracting(Arm::name).containsExactly("", "Twin");
        assertThat(Validator.problems(project())).isEmpty();
        for (int edit = 0; edit < 7; edit++) {
            assertThat(project()).isNotEqualTo(original);
            shortcut(KeyCode.Z);
        }
        assertThat(project()).isEqualTo(original);
    }

    @Test
    void pastedNumPyMatricesBecomeAnObservedArm() {
        setClipboard(
                "P0 = np.array([[1, 0], [0.5, 0.5]])\nP1 = np.array([[0.2, 0.8], [0, 1]])\nR0 = np.array([0, 0])\nR1 = np.array([1, 2])");
        shortcut(KeyCode.V, KeyCombination.SHIFT_DOWN);
        answer("Add");
        settle();
        assertThat(project().arms()).extracting(Arm::kind).containsExactly(ArmKind.HIDDEN, ArmKind.OBSERVED);
        assertThat(matrix(Part.REWARD)).isEqualTo(Matrix.vector(1, 2));
    }

    @Test
    void theOldValueEndsAComplaintAndTabLeavesTheNotes() {
        Predicate<Node> complaint = node ->
                node instanceof Label label && String.valueOf(label.getText()).contains("is not a number");
        Project before = project();
        enter("#discount", "abc");
        assertThat(lookup(complaint).tryQuery()).isPresent();
        enter("#discount", "0.9");
        assertThat(lookup(complaint).tryQuery()).isEmpty();

        clickOn("#project-name").type(KeyCode.TAB, 2);
        assertThat(onFx(() -> workbench.stage.getScene().getFocusOwner())).isNotInstanceOf(TextArea.class);
        assertThat(project()).isEqualTo(before);
    }
}
