package whittle.io.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.Engine;
import whittle.io.importing.layout.ArrayAxes;
import whittle.io.importing.layout.AxesChoice;
import whittle.io.importing.matrix.MatrixSet;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.Validator;

/** When numbers count actions, and when a cost or a budget is theirs. */
class ActionImportTest {
    private static final String THREE = "P = [[[1, 0], [1, 0]], [[0.5, 0.5], [0.25, 0.75]], [[0, 1], [0, 1]]]\n";
    private static final String TWO = "P = [[[1, 0], [1, 0]], [[0.5, 0.5], [0.25, 0.75]]]\n";
    private static final String PAIR = "P0 = [1 0; 1 0]\nP1 = [0 1; 0 1]\nR0 = [0 1]\nR1 = [0 1]\n";

    private static ProjectImport unaided(String text) {
        return Engine.imported(Importer.parse(text), Set.of());
    }

    private static Project byAction(String text) {
        Project project = ProjectImport.of(
                        Importer.parse(text),
                        Set.of(),
                        AxesChoice.ofTransitions(Optional.of(ArrayAxes.parse("action,state,next"))),
                        AxesChoice.ofRewards(Optional.empty()))
                .project();
        assertThat(Validator.problems(project)).isEmpty();
        return project;
    }

    private static List<Double> costs(Project project) {
        return project.arms().get(0).actions().stream().map(Action::cost).toList();
    }

    @Test
    void aStackIsArmsUntilSomethingSaysActions() {
        ProjectImport stack = unaided(THREE + "R = [0, 1]\ncosts = [0, 1, 3]");
        assertThat(stack.project().arms()).hasSize(3);
        assertThat(stack.notes()).anyMatch(note -> note.contains("--axes action,state,next"));
        assertThat(costs(unaided(THREE + "R = [0, 1]\naction_costs = [0, 1, 3]").project()))
                .containsExactly(0.0, 1.0, 3.0);
        assertThat(unaided("transition_0 = [1 0; 1 0]\ntransition_1 = [0 1; 0 1]\ntransition_2 = [0 1; 1 0]")
                        .project()
                        .arms())
                .hasSize(3);
    }

    @Test
    void costsAndTheBudgetComeFromTheFileOrAreMadeUp() {
        Project given = byAction(THREE + "R = [0, 1]\nC = [0, 1, 2.5]\nB = 3.5");
        assertThat(costs(given)).containsExactly(0.0, 1.0, 2.5);
        assertThat(given.budget()).hasValue(3.5);
        Project bare = byAction(THREE + "cost = [4, 5]");
        assertThat(costs(bare)).containsExactly(0.0, 1.0, 2.0);
        assertThat(bare.budget()).hasValue(2);
        assertThat(bare.arms().get(0).action(2).get(Part.REWARD)).isEqualTo(Matrix.vector(-4, -5));
        assertThatThrownBy(() -> byAction(THREE + "costs = [1, 2, 3]")).hasMessageContaining("must cost 0");
    }

    @Test
    void twoActionsStayPlainUnlessTheirCostsAreNamed() {
        Project released = unaided(PAIR + "costs = [0 2]\nbudget = 1\nB = 7").project();
        assertThat(released.isPlain()).isTrue();
        Project costed = unaided(PAIR + "action_costs = [0 2]\nbudget = 3").project();
        assertThat(costs(costed)).containsExactly(0.0, 2.0);
        assertThat(costed.budget()).hasValue(3);
    }

    /** Release 1.1.0 skipped this variable, whatever it held. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "np.arange(2)",
                "[0 1 2]",
                "[1 2]",
                "[0 -1]",
                "2",
                "['low', 'high']",
                "[0 2]\naction_costs = [0 3]",
                "[0 2]\naction_costs(2) = 3"
            })
    void costsThatTwoActionsCannotUseAreSkipped(String value) {
        ProjectImport imported = unaided(PAIR + "budget = 1\naction_costs = " + value);
        assertThat(imported.project()).isEqualTo(unaided(PAIR + "budget = 1").project());
        assertThat(imported.notes()).anyMatch(note -> note.matches("(?i).*skipped .*action_costs.*"));
    }

    @Test
    void costsThatCannotBeReadAreSkippedInRToo() {
        String source = "P <- matrix(c(1, 0.5, 0, 0.5), 2, 2)\n";
        assertThat(unaided(source + "action_costs <- seq(0, k)").project())
                .isEqualTo(unaided(source).project());
    }

    @Test
    void moreActionsNeedCostsThatCanBeUsed() {
        assertThatThrownBy(() -> byAction(THREE + "action_costs = np.arange(3)"))
                .hasMessageContainingAll("line 2", "code is not run", "needs them");
        assertThatThrownBy(() -> byAction(THREE + "R = [0, 1]\naction_costs = [0, 1]"))
                .hasMessageContaining("a cost for each of the 3 actions");
        MatrixSet script = Importer.parse(THREE + "action_costs = np.arange(3)");
        assertThat(costs(Engine.imported(script.withActionCosts(List.of(0.0, 1.0, 4.0), "typed"), Set.of())
                        .project()))
                .containsExactly(0.0, 1.0, 4.0);
        MatrixSet mistyped = Importer.parse(PAIR).withActionCosts(List.of(0.0, 1.0, 4.0), "typed");
        assertThatThrownBy(() -> Engine.imported(mistyped, Set.of())).hasMessageContaining("each of the 2 actions");
    }

    @Test
    void aRestThatShowsSomethingNeedsAList() {
        String active = ", [[0.75, 0.25], [0, 1]]]\nR = [0, 1]\ncopies = 3\nbudget = 2";
        Project signals = byAction(TWO + "E = [[[0.5, 0.5], [0.25, 0.75]]" + active);
        assertThat(signals.arms().get(0).action(0).observationCount()).isEqualTo(2);
        assertThat(signals.activeArms()).isEqualTo(2);
        assertThat(byAction(TWO + "E = [[[0.5, 0.5], [0.5, 0.5]]" + active).isPlain())
                .isTrue();
        assertThat(byAction(TWO + "E = [[[0, 0], [0, 0]]" + active).isPlain()).isTrue();
    }

    @Test
    void actionsThatDifferOnlyInCapitalsAreRefused() {
        assertThatThrownBy(() -> unaided("from,to,action,probability\na,a,rest,1\na,a,text,1\na,a,Text,1"))
                .hasMessageContaining("\"Text\" is also written");
    }

    @Test
    void tablesAreMatchedByTheNamesOfTheirActions() {
        MatrixSet tables = Importer.parse("from,to,action,probability\na,a,text,1\nb,b,text,1\na,a,rest,1\nb,a,rest,1\n"
                        + "a,b,visit,1\nb,b,visit,1")
                .plus(Importer.parse("state,visit,rest,text\na,1,2,3\nb,4,5,6").as(Part.REWARD));
        MatrixSet shown = Importer.parse("state,observation,action,probability\nb,y,visit,1\na,x,visit,1");
        Arm arm = Engine.imported(tables.plus(shown), Set.of()).project().arms().get(0);
        assertThat(arm.kind()).isEqualTo(ArmKind.HIDDEN);
        assertThat(arm.actions()).extracting(Action::name).containsExactly("rest", "text", "visit");
        assertThat(arm.actions()).extracting(action -> action.reward(1, 0)).containsExactly(5.0, 6.0, 4.0);
        assertThat(arm.actions()).extracting(Action::observationCount).containsExactly(0, 0, 2);
        assertThat(arm.action(2).observations()).containsExactly("y", "x");
        assertThat(arm.action(2).get(Part.OBSERVATION).row(0)).containsExactly(0, 1);
        MatrixSet stray = Importer.parse("state,observation,action,probability\nb,y,vist,1\na,x,vist,1");
        assertThatThrownBy(() -> Engine.imported(tables.plus(stray), Set.of())).hasMessageContaining("vist");
    }
}
