package whittle.ui.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static whittle.Instances.matrix;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.Instances;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.ui.core.Examples;
import whittle.ui.core.Session;
import whittle.ui.core.Sessions;
import whittle.ui.edits.ArmShape;
import whittle.ui.edits.CellPosition;
import whittle.ui.edits.CellRange;
import whittle.ui.edits.MatrixEdits;

/** The Model tab with no window. Background work runs only when a test says so. */
class EditorModelTest {
    @TempDir
    Path folder;

    private Sessions window;
    private Session session;
    private EditorModel editor;

    private void open(Arm... arms) {
        // The discount is invalid, so that nothing is indexed.
        window = new Sessions(Project.of(1, 1, List.of(arms)), folder);
        session = window.session;
        editor = new EditorModel(session);
    }

    private MatrixModel model(Part part) {
        return editor.matrices().stream()
                .filter(matrix -> matrix.part == part)
                .findFirst()
                .orElseThrow();
    }

    private Arm arm() {
        return session.document().selectedArm().orElseThrow();
    }

    @Test
    void aTruthIsEditedApartFromItsPartAndResizedWithIt() {
        open(Examples.blankArm());
        editor.reshape("Truth", arm -> ArmShape.withTruth(arm, Part.OBSERVATION, true));
        MatrixModel truth = editor.matrices().get(2);
        truth.paste("7\t3\n1\t9");
        assertThat(truth.title()).isEqualTo("True observation E");
        assertThat(truth.problems()).isNotEmpty();
        assertThat(model(Part.OBSERVATION).problems()).isEmpty();
        truth.change("Normalise", Matrix::normalised);
        truth.paste("1\t0\t0\n0\t1\t0\n0\t0\t1");
        assertThat(truth.refusal()).contains("Resize the arm first");
        editor.reshape("Add", arm -> ArmShape.resized(arm, 2, 3));
        assertThat(arm().findTruth(Part.OBSERVATION)).contains(Instances.matrix(".7 .3 0; .1 .9 0"));
        assertThat(arm().get(Part.OBSERVATION)).isEqualTo(Instances.matrix("1 0 0; 0 1 0"));
        truth.reset();
        assertThat(arm().hasTruth()).isFalse();
    }

    @Test
    void aSmallArmIsPastedIntoAndCheckedBeforeTheNextKey() {
        open(Examples.blankArm());
        MatrixModel chain = model(Part.TRANSITION);
        chain.paste("0.9\t0.1\n0.3\t0.7");
        assertThat(model(Part.INITIAL_BELIEF).grid.sheet().text(CellPosition.FIRST))
                .isEqualTo("0.75");
        chain.grid.type("0.4");
        assertThat(chain.grid.confirm()).isTrue();
        assertThat(arm().get(Part.TRANSITION)).isEqualTo(matrix(".4 .1; .3 .7"));
        assertThat(chain.problems()).isEqualTo("Row 1 sums to 0.5, not 1.");
        assertThat(model(Part.INITIAL_BELIEF).grid.sheet().text(CellPosition.FIRST))
                .isEmpty();
    }

    @Test
    void aLabelledBlockOfThreeStatesMakesThreeStates() {
        open(Examples.blankArm());
        model(Part.TRANSITION).paste("\t1\t2\t3\n1\t.8\t.1\t.1\n2\t.1\t.8\t.1\n3\t.1\t.1\t.8\n");
        assertThat(arm().get(Part.TRANSITION)).isEqualTo(matrix(".8 .1 .1; .1 .8 .1; .1 .1 .8"));
        assertThat(session.messages().remark().get()).contains("read as labels", "resized");
    }

    @Test
    void refusedTextStaysOpenAndItsReasonOutlastsEditsElsewhere() {
        open(Examples.blankArm());
        MatrixModel reward = model(Part.REWARD);
        reward.grid.select(new CellPosition(1, 0));
        reward.grid.type("0.9x");
        assertThat(reward.grid.confirm()).isFalse();
        assertThat(reward.grid.typing().orElseThrow().text()).isEqualTo("0.9x");
        reward.grid.finishTyping();
        assertThat(arm()).isEqualTo(Examples.blankArm());
        model(Part.TRANSITION).clear();
        assertThat(reward.refusal()).startsWith("Row 2, column 1: ").contains("0.9x");
        reward.escape();
        assertThat(reward.refusal()).isEmpty();
    }

    @Test
    void textIsNeverEnteredIntoAnotherArm() {
        open(Examples.blankArm(), Examples.blankArm());
        model(Part.REWARD).grid.type("7");
        session.document().select(1);
        model(Part.REWARD).grid.finishTyping();
        assertThat(session.project().arms()).containsOnly(Examples.blankArm());
    }

    @Test
    void aFixAppliesToWhatHasJustBeenTyped() {
        open(Examples.blankArm().with(Part.TRANSITION, matrix("1 3; .5 .5")));
        MatrixModel chain = model(Part.TRANSITION);
        chain.grid.select(new CellPosition(0, 1));
        chain.grid.type("0.25");
        chain.grid.confirm();
        String help = chain.offers().get(0).help();
        chain.grid.type("1");
        chain.accept(help);
        assertThat(arm().get(Part.TRANSITION)).isEqualTo(matrix(".5 .5; .5 .5"));
    }

    @Test
    void theSelectionAndTheViewStayInsideAMatrixThatShrinks() {
        open(Instances.observed(new Random(1), 30));
        GridModel grid = model(Part.TRANSITION).grid;
        grid.fit(12, 5);
        grid.select(new CellPosition(29, 20));
        assertThat(grid.inView()).isEqualTo(new CellRange(18, 16, 29, 20));
        editor.reshape("Shrink", arm -> ArmShape.resized(arm, 14, 0));
        assertThat(grid.selection()).isEqualTo(CellRange.cell(13, 13));
        assertThat(grid.inView()).isEqualTo(new CellRange(2, 9, 13, 13));
    }

    @Test
    void workOnALargeArmWaitsForTheBackgroundAndNeverOverwritesTyping() {
        open(Instances.observed(new Random(1), 200));
        MatrixModel chain = model(Part.TRANSITION);
        chain.change("Identity", MatrixEdits::identity);
        chain.grid.type("0.5");
        chain.grid.confirm();
        window.finish();
        assertThat(arm().get(Part.TRANSITION).get(0, 0)).isEqualTo(0.5);
        assertThat(session.messages().warning().get()).startsWith("Identity was not applied");
        assertThat(chain.grid.sheet().isSumWrong(0)).isTrue();
        chain.change("Identity", MatrixEdits::identity);
        window.finish();
        assertThat(chain.grid.sheet().text(CellPosition.FIRST)).isEqualTo("1");
        assertThat(chain.problems()).isEmpty();
    }

    @Test
    void aFileIsReadInTheBackgroundAndItsFaultIsNamed() throws IOException {
        open(Examples.blankArm());
        MatrixModel reward = model(Part.REWARD);
        reward.load(Files.writeString(folder.resolve("bad.csv"), "1,2\n3,x4\n"));
        window.finish();
        assertThat(reward.refusal()).contains("bad.csv, line 2, column 2");
        reward.load(Files.writeString(folder.resolve("good.csv"), "1,2\n3,4\n"));
        assertThat(arm()).isEqualTo(Examples.blankArm());
        window.finish();
        assertThat(arm().get(Part.REWARD)).isEqualTo(matrix("1 2; 3 4"));
        assertThat(reward.refusal()).isEmpty();
    }
}
