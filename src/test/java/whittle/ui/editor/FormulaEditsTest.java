package whittle.ui.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import javafx.beans.property.SimpleBooleanProperty;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.ui.core.Document;
import whittle.ui.core.Examples;
import whittle.ui.core.Sessions;
import whittle.ui.edits.ArmShape;
import whittle.ui.edits.CellPosition;
import whittle.ui.edits.CellRange;
import whittle.ui.edits.MatrixEdits;

class FormulaEditsTest {
    private Sessions window;
    private Document document;
    private EditorModel editor;

    @BeforeEach
    void open(@TempDir Path home) {
        window = new Sessions(Examples.first(), home);
        document = window.session.document();
        editor = new EditorModel(window.session);
    }

    private Arm arm() {
        return document.selectedArm().orElseThrow();
    }

    private MatrixModel matrix(Part part) {
        return editor.matrices().stream()
                .filter(each -> each.part == part)
                .findFirst()
                .orElseThrow();
    }

    private boolean type(Part part, int row, int column, String text) {
        GridModel grid = matrix(part).grid;
        grid.select(new CellPosition(row, column));
        grid.type(text);
        return grid.confirm();
    }

    private void accept(String button) {
        editor.notices().stream()
                .flatMap(notice -> notice.actions().stream())
                .filter(action -> action.name().equals(button))
                .findFirst()
                .orElseThrow()
                .run()
                .run();
    }

    @Test
    void aNameBecomesAVariableAndItsRowFollowsIt() {
        Project before = document.project();
        type(Part.OBSERVATION, 0, 1, "= slip");
        assertThat(editor.notices()).extracting(Notice::text).containsExactly("slip has no value yet.");
        accept("Make it a variable");
        assertThat(document.project().essence()).isEqualTo(before.essence());
        document.edit("", project -> project.withVariable("slip", 0.3));
        accept("Complete the row");
        assertThat(arm().get(Part.OBSERVATION).formula(0, 0)).contains("0.95 - slip");
        document.edit("", project -> project.withVariable("slip", 0.5));
        assertThat(arm().get(Part.OBSERVATION).row(0)).containsExactly(0.45, 0.5, 0.05);
        assertThat(editor.notices()).isEmpty();
    }

    @Test
    void whatIsNeitherNumberNorFormulaIsRefusedAndKeptOpen() {
        for (String text : List.of("1 -", "2x", "1,300", "1e999", "0.5.1", "index")) {
            assertThat(type(Part.REWARD, 0, 0, text)).as(text).isFalse();
            assertThat(editor.notices().get(0).text()).startsWith("Reward R: Row 1, column 1: ");
            matrix(Part.REWARD).escape();
        }
        assertThat(arm().hasFormulas()).isFalse();
    }

    @Test
    void formulasSurviveResizingAndNormalising() {
        type(Part.TRANSITION, 2, 2, "stay");
        accept("Make it a variable");
        type(Part.TRANSITION, 1, 1, "0.5");
        accept("Normalise");
        editor.reshape("", arm -> ArmShape.withoutState(ArmShape.resized(arm, 4, 3), 0));
        assertThat(arm().get(Part.TRANSITION).formula(1, 1)).contains("stay");
        assertThat(arm().get(Part.TRANSITION).get(1, 1)).isEqualTo(0.88);
        assertThat(MatrixEdits.copied(arm().get(Part.TRANSITION), new CellRange(1, 0, 1, 2)))
                .isEqualTo("0.05\tstay\t0");
    }

    @Test
    void goingFullyObservedAndBackLosesNothing() {
        type(Part.REWARD, 2, 2, "2 * rate");
        accept("Make it a variable");
        document.editArm("", arm -> arm.with(Part.INITIAL_BELIEF, Matrix.vector(0.2, 0.3, 0.5)));
        Arm hidden = arm();
        editor.switchKind(ArmKind.OBSERVED);
        assertThat(arm().get(Part.REWARD).formula(0, 2)).contains("0.07 * 1 + 0.9 * (2 * rate)");
        editor.switchKind(ArmKind.HIDDEN);
        assertThat(arm()).isEqualTo(hidden);

        editor.switchKind(ArmKind.OBSERVED);
        document.edit("", project -> project.withVariable("rate", 3));
        document.edit("", project -> project.withRenamedVariable("rate", "gain"));
        hidden = hidden.with(Part.REWARD, hidden.get(Part.REWARD).withFormula(2, 2, "2 * gain"));
        type(Part.TRANSITION, 0, 0, "0.8");
        type(Part.TRANSITION, 0, 1, "0.16");
        Matrix edited = arm().get(Part.TRANSITION);
        editor.switchKind(ArmKind.HIDDEN);
        Project expected = document.project().withArm(0, hidden.with(Part.TRANSITION, edited));
        assertThat(document.project()).isEqualTo(expected);
        assertThat(Validator.problems(expected)).isEmpty();
    }

    @Test
    void theQuickRaceWaitsForThePictureAndIsNeverShownAsCurrentAfterAnEdit() {
        QuickRaceModel quick = new QuickRaceModel(window.session, new SimpleBooleanProperty(true));
        assertThat(window.session.jobs().running())
                .noneMatch(job -> job.describe().isEmpty());
        window.finish();
        assertThat(quick.state().get().current()).isTrue();
        assertThat(quick.state().get().headline()).matches("Whittle gains [\\d.]+% over Myopic");
        document.editArm("", arm -> arm.withName("Renamed"));
        assertThat(quick.state().get().current()).isTrue();
        type(Part.TRANSITION, 0, 0, "0.5");
        window.finish();
        assertThat(quick.state().get().current()).isFalse();
        assertThat(quick.state().get().headline()).contains("fault");
    }

    @Test
    void theQuickRaceTakesTheProjectsRivalWhereMyopicIsNotRaced() {
        QuickRaceModel quick = new QuickRaceModel(window.session, new SimpleBooleanProperty(true));
        document.edit(
                "",
                project -> project.withSimulation(
                        project.simulation().withPolicyNames(List.of("whittle", "rollout", "round-robin", "random"))));
        window.finish();
        assertThat(quick.state().get().headline()).endsWith("Round-robin");
        document.replace(document.project().withActiveArms(2), false);
        assertThat(quick.state().get().race()).isEmpty();
        window.finish();
        assertThat(quick.state().get().current()).isTrue();
    }

    @Test
    void theQuickRaceIsAgainstRandomWhereMyopicNeverActs() {
        QuickRaceModel quick = new QuickRaceModel(window.session, new SimpleBooleanProperty(true));
        Matrix paid = Matrix.of(1, 2, (row, state) -> state);
        Arm arm = Arm.empty(ArmKind.OBSERVED)
                .withActions(List.of(
                        Action.of(0, Matrix.of(2, 2, (from, to) -> to == 0 ? 1 : 0), paid),
                        Action.of(1, Matrix.of(2, 2, (from, to) -> to), paid)));
        document.replace(Project.of(0.9, 1, List.of(arm.withCopies(3))).withBudget(1), false);
        window.finish();
        assertThat(quick.state().get().headline()).endsWith("Random");
    }

    @Test
    void theQuickRaceSaysWhenTheRulesCannotBeKept() {
        QuickRaceModel quick = new QuickRaceModel(window.session, new SimpleBooleanProperty(true));
        document.edit("", project -> project.withRules(project.rules().withMostRest(0)));
        window.finish();
        assertThat(quick.state().get().headline()).isEqualTo("The rules of rest cannot be kept");
        assertThat(quick.state().get().reasons().get(0)).startsWith("Most rest: 0 cannot be kept");
    }
}
