package whittle.ui.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.Instances;
import whittle.model.CustomPolicy;
import whittle.model.PriorityTable;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Values;
import whittle.model.settings.Setting;
import whittle.ui.arms.ArmList;
import whittle.ui.core.Session;
import whittle.ui.core.Sessions;

class PoliciesModelTest {
    @TempDir
    Path folder;

    private Sessions window;
    private Session session;
    private PoliciesModel model;

    @BeforeEach
    void open() {
        window = new Sessions(
                Project.of(
                        0.9,
                        1,
                        List.of(
                                Instances.threeState().withName("A"),
                                Instances.twoState().withName("B"))),
                folder);
        session = window.session;
        model = new PoliciesModel(session);
    }

    private List<String> raced() {
        return session.project().simulation().policyNames();
    }

    @Test
    void ownRunsHaveAFieldOnlyWhileTheyAreSetAndFollowTheirPolicy() {
        model.put(Optional.empty(), CustomPolicy.ofFormula("mine", "myopic"));
        assertThat(model.settings()).isEmpty();
        model.ownRunsSwitch("mine").orElseThrow().run();
        model.put(Optional.of("mine"), CustomPolicy.ofFormula("ours", "myopic"));
        assertThat(model.settings())
                .extracting(setting -> setting.key() + "=" + setting.text(session.project()))
                .containsExactly("parameters.ours.runs=1000");
        model.ownRunsSwitch("ours").orElseThrow().run();
        assertThat(model.settings()).isEmpty();
        session.document().undo();
        model.remove("ours");
        assertThat(session.project().simulation().parameters()).isEmpty();
    }

    @Test
    void aFormulaIsCheckedAsItIsTypedAndChangesNothingUntilItIsApplied() {
        FormulaModel formula = new FormulaModel(session, Optional.empty());
        formula.type("mine", "1 + entrpy");
        assertThat(formula.draft().get())
                .extracting(FormulaModel.Draft::start, FormulaModel.Draft::end)
                .containsExactly(4, 10);
        formula.type("myopic", "2 * p3");
        assertThat(formula.draft().get().fault()).contains("built-in");
        formula.type(" mine ", "2 * p3");
        window.finish();
        assertThat(formula.preview().get().figures()).hasSize(2);
        assertThat(formula.preview().get().figures().get(1).shading().values().get(0))
                .isCloseTo(0.88, within(1e-12));
        assertThat(session.project().customPolicies()).isEmpty();
        formula.apply(() -> {});
        assertThat(raced()).containsExactly("whittle", "myopic", "mine");

        FormulaModel renaming = new FormulaModel(session, session.project().customPolicy("mine"));
        renaming.type("better", "p1");
        renaming.apply(() -> {});
        window.finish();
        assertThat(session.project().customPolicies()).containsExactly(CustomPolicy.ofFormula("better", "p1"));
        assertThat(raced()).containsExactly("whittle", "myopic", "better");
        model.remove("better");
        assertThat(raced()).containsExactly("whittle", "myopic");
    }

    @Test
    void aFormulaThatGivesNoNumberIsNotAddedEvenBeforeItsCheckEnds() {
        session.solver().solveAll(session.project(), Progress.NONE);
        FormulaModel formula = new FormulaModel(session, Optional.empty());
        List<String> closed = new ArrayList<>();
        // The last fails only for the arm that is not selected, which has no third state.
        Map.of("0/0", "of A.", "log(-1)", "of A.", "p3 / p3", "of B.").forEach((text, arm) -> {
            formula.type("mine", text);
            formula.apply(() -> closed.add(text));
            window.finish();
            assertThat(formula.draft().get().fault()).contains("gives no number", arm);
        });
        assertThat(session.project().customPolicies()).isEmpty();
        formula.type("mine", "if(p3 > 0, p3 / p3, 0)");
        formula.apply(() -> closed.add("guarded"));
        window.finish();
        assertThat(closed).containsExactly("guarded");
        assertThat(raced()).contains("mine");
    }

    @Test
    void tablesStayWithTheirArms() throws IOException {
        model.importTable(
                Files.writeString(folder.resolve("t.csv"), "arm,p1,p2,p3,priority\nA,1,0,0,5\nB,1,0,,7\n"), "t");
        window.finish();
        ArmList arms = new ArmList(session.document());
        arms.move(1);
        arms.duplicate();
        arms.addBlank();
        assertThat(session.project().customPolicies().get(0).tables())
                .extracting(PriorityTable::priorities)
                .containsExactly(Values.of(7), Values.of(5), Values.of(5), Values.of());
        assertThat(model.options())
                .last()
                .extracting(PoliciesModel.Option::fault)
                .asString()
                .contains("Arm 4 has no table");
    }

    @Test
    void aTableThatIsNoBeliefIsRefusedWhole() throws IOException {
        model.importTable(Files.writeString(folder.resolve("t.csv"), "arm,p1,p2,priority\nB,1,1,7\n"), "t");
        window.finish();
        assertThat(session.project().customPolicies()).isEmpty();
        assertThat(session.messages().warning().get()).contains("(B)", "row 1");
    }

    @Test
    void aMissingPlugInCanBeLoadedOrLeftOut() {
        session.document()
                .edit(
                        "",
                        project ->
                                project.withSimulation(project.simulation().withPolicyNames(List.of("fair", "gone"))));
        assertThat(model.options())
                .filteredOn(option -> option.raced() && !option.fault().isEmpty())
                .hasSize(2);
        session.plugins().load(List.of(Path.of("target", "app", "examples", "whittle-fair-policy.jar")));
        window.finish();
        model.race("gone", false);
        assertThat(raced()).containsExactly("fair");
        assertThat(model.options())
                .allMatch(option -> !option.raced() || option.fault().isEmpty());
        assertThat(model.settings()).extracting(Setting::label).containsExactly("Fair patience");
    }
}
