package whittle.ui.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static whittle.Instances.matrix;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FeedbackKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.family.Gallery;
import whittle.ui.core.Document;
import whittle.ui.core.Examples;
import whittle.ui.core.ProblemText;
import whittle.ui.core.Sessions;
import whittle.ui.edits.ActionEdits;
import whittle.ui.edits.ArmShape;

/** Stating an arm with several actions in the Model tab, with no window. */
class ActionEditsTest {
    @TempDir
    Path folder;

    private Document document;
    private EditorModel editor;

    private void open(Project project) {
        Sessions window = new Sessions(project, folder);
        document = window.session.document();
        editor = new EditorModel(window.session);
    }

    private Arm arm() {
        return document.selectedArm().orElseThrow();
    }

    private MatrixModel model(String key) {
        return editor.matrices().stream()
                .filter(matrix -> matrix.slot.key().equals(key))
                .findFirst()
                .orElseThrow();
    }

    private void press(String button) {
        editor.notices().stream()
                .flatMap(notice -> notice.actions().stream())
                .filter(action -> action.name().equals(button))
                .findFirst()
                .orElseThrow()
                .run()
                .run();
    }

    @Test
    void oneClickAddsAnActionAndABudgetAndRemovingItGivesTheArmBack() {
        open(Examples.first());
        Project first = document.project();
        editor.addAction();
        assertThat(editor.action()).isEqualTo(2);
        assertThat(arm().action(2).get(Part.REWARD))
                .isEqualTo(first.arms().get(0).get(Part.REWARD));
        assertThat(document.project().budget()).hasValue(2);
        assertThat(Validator.problems(document.project())).isEmpty();
        assertThat(first.simulation().policyNames()).contains("rollout");
        assertThat(document.project().simulation().policyNames()).containsExactly("whittle", "myopic");
        document.undo();
        assertThat(document.project()).isEqualTo(first);
        document.redo();
        assertThat(editor.action()).isEqualTo(2);
        editor.removeAction();
        assertThat(arm()).isEqualTo(first.arms().get(0));
        document.replace(Gallery.named("outreach").project(Map.of()), false);
        assertThat(editor.action()).isZero();
    }

    @Test
    void aSignalAtRestKeepsK() {
        open(Examples.first());
        Project first = document.project();
        editor.setSignal(0, true);
        assertThat(model("actions[0].observation").grid.sheet().matrix)
                .isEqualTo(first.arms().get(0).get(Part.OBSERVATION));
        assertThat(document.project().activeArms()).isEqualTo(first.activeArms());
        editor.setSignal(0, false);
        assertThat(document.project().withSimulation(first.simulation())).isEqualTo(first);
    }

    @Test
    void aPasteThatAddsAStateAddsItToEveryActionAndUndoTurnsToTheActionItChanges() {
        open(Gallery.named("outreach").project(Map.of()));
        editor.showAction(2);
        model("actions[2].transition").paste("1 0 0\n0 1 0\n0 0 1");
        assertThat(arm().action(0).get(Part.TRANSITION).row(1)).containsExactly(0.15, 0.85, 0);
        assertThat(Validator.problems(document.project())).isEmpty();
        model("actions[2].transition").paste("0.5");
        assertThat(model("actions[2].transition").problems()).contains("sums to 0.5");
        assertThat(ProblemText.label("truth.actions[2].transition")).isEqualTo("True transition P of action 2");
        editor.showAction(0);
        assertThat(editor.notices()).extracting(Notice::text).containsExactly("Call has a fault.");
        assertThat(editor.otherProblems()).isEmpty();
        document.undo();
        assertThat(editor.action()).isEqualTo(2);
    }

    @Test
    void aCostOutOfOrderIsMarkedAndSortedOnlyWhenAsked() {
        open(Gallery.named("outreach").project(Map.of()));
        document.editArm("Cost", arm -> ActionEdits.withCost(arm, 1, "4 * fee"));
        press("Make it a variable");
        assertThat(arm().cost(1)).isEqualTo(4);
        assertThat(editor.hasProblem(2)).isTrue();
        press("Sort by cost");
        assertThat(arm().actionName(2)).isEqualTo("Text");
        assertThat(document.project()
                        .withRenamedVariable("fee", "price")
                        .arms()
                        .get(0)
                        .action(2)
                        .costFormula())
                .contains("4 * price");
    }

    @Test
    void switchingKindAndBackKeepsSignalsAndTheEditsMadeMeanwhile() {
        open(Gallery.named("outreach").project(Map.of()));
        Arm before = arm();
        editor.switchKind(ArmKind.OBSERVED);
        assertThat(arm().action(0).get(Part.REWARD)).isEqualTo(Matrix.vector(0.1, 0.8));
        model("actions[0].transition").paste("1 0\n0.5 0.5");
        editor.switchKind(ArmKind.HIDDEN);
        assertThat(arm()).isEqualTo(before.withAction(0, before.action(0).with(Part.TRANSITION, matrix("1 0; .5 .5"))));
    }

    @Test
    void everyCommandLeavesAValidArmValid() {
        open(Gallery.named("inspection").project(Map.of()));
        Random random = new Random(1);
        List<Runnable> commands = List.of(
                editor::addAction,
                () -> editor.showAction(random.nextInt(arm().actionCount())),
                () -> {
                    if (editor.action() > 0 && arm().actionCount() > 2) {
                        editor.removeAction();
                    }
                },
                () -> editor.switchKind(random.nextInt(4) == 0 ? ArmKind.OBSERVED : ArmKind.HIDDEN),
                () -> editor.reshape(
                        "State",
                        arm -> ArmShape.resized(arm, Math.min(5, arm.stateCount() + 1), arm.observationCount())),
                () -> editor.reshape(
                        "Truth",
                        editor.onShown(view -> ArmShape.withTruth(view, Part.TRANSITION, random.nextBoolean()))),
                () -> {
                    if (arm().kind() == ArmKind.HIDDEN) {
                        editor.setSignal(editor.action(), editor.shown(arm()).observationCount() == 0);
                    }
                },
                () -> {
                    if (arm().hasActions() && editor.shown(arm()).observationCount() > 0) {
                        editor.reshape("Observe", editor.onShown(view -> switch (random.nextInt(4)) {
                            case 0 -> ArmShape.withFeedback(view, FeedbackKind.LABELS);
                            case 1 -> ArmShape.resized(view, view.stateCount(), view.observationCount() + 1);
                            case 2 -> ArmShape.withTruth(view, Part.OBSERVATION, true);
                            default -> ActionEdits.withRewardByObservation(view, random.nextBoolean());
                        }));
                    }
                },
                document::undo);
        for (int step = 0; step < 400; step++) {
            commands.get(random.nextInt(commands.size())).run();
            assertThat(Validator.problems(document.project()))
                    .as("step %d", step)
                    .isEmpty();
        }
    }
}
