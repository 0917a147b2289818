package whittle.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.data.Percentage.withPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.Instances;
import whittle.belief.Dynamics;
import whittle.fit.advice.Advice;
import whittle.fit.advice.CurrentBeliefs;
import whittle.fit.advice.ResampledIndices;
import whittle.io.ProjectFile;
import whittle.io.importing.log.LogCells;
import whittle.io.importing.log.LogLayout;
import whittle.io.importing.log.LogOption;
import whittle.io.importing.log.LogReader;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Rules;
import whittle.model.Validator;
import whittle.model.settings.Budgets;
import whittle.ui.edits.ActionEdits;

/** Logs whose resting rows show something, or whose actions are of several kinds. */
class ActionLogTest {
    private static final String HEAD = "arm,epoch,action,observation\n";
    private static final Matrix SHOWN = Instances.matrix("0.9 0.1; 0.15 0.85");
    private static final List<Action> ACTIONS = List.of(
            action("none", 0, "0.9 0.1; 0.2 0.8"),
            action("call", 1, "0.65 0.35; 0.1 0.9"),
            action("visit", 3, "0.2 0.8; 0.05 0.95"));
    private static final Arm OBSERVED =
            Arm.empty(ArmKind.OBSERVED).withActions(ACTIONS).withStates(List.of("0", "1"));

    private static Action action(String name, double cost, String transition) {
        return Action.of(cost, Instances.matrix(transition), Matrix.vector(0, 1))
                .withName(name);
    }

    private static Arm hidden(Matrix... shown) {
        return Arm.empty(ArmKind.HIDDEN)
                .with(Part.INITIAL_BELIEF, Matrix.vector(0.5, 0.5))
                .withActions(IntStream.range(0, shown.length)
                        .mapToObj(a ->
                                ACTIONS.get(a).with(Part.OBSERVATION, shown[a]).withObservations(List.of("0", "1")))
                        .toList());
    }

    /** Actions are taken at random. A resting epoch has a row with this chance. */
    private static String simulate(Arm arm, int arms, double logged) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder(HEAD);
        for (int k = 0; k < arms; k++) {
            int state = random.nextInt(2);
            for (int epoch = 0; epoch < 40; epoch++) {
                Action action = arm.action(random.nextBoolean() ? 0 : 1 + random.nextInt(arm.actionCount() - 1));
                int shown = random.nextDouble()
                                < action.find(Part.OBSERVATION)
                                        .orElse(Matrix.identity(2))
                                        .get(state, 0)
                        ? 0
                        : 1;
                if (action.cost() > 0 || random.nextDouble() < logged) {
                    text.append(k + "," + epoch + "," + action.name() + "," + shown + "\n");
                }
                state = random.nextDouble() < action.get(Part.TRANSITION).get(state, 0) ? 0 : 1;
            }
        }
        return text.toString();
    }

    private static LogLayout costs() {
        return LogLayout.LONG.with(LogOption.ACTION_COSTS, "visit=3, call=1");
    }

    private static Project fit(Log log, int states, boolean ownObservation) {
        FitSettings settings =
                new FitSettings(states, true, null, null, List.of(), null, 4, 1, List.of(), ownObservation);
        return Validator.requireValid(FittedProject.of(new Fit(log, settings, Progress.NONE)));
    }

    private static void assertNear(Matrix found, Matrix truth) {
        for (int i = 0; i < truth.rows(); i++) {
            assertThat(found.row(i)).containsExactly(truth.row(i), within(0.05));
        }
    }

    private static CurrentBeliefs follow(Project project, String text) throws IOException {
        LogCells cells = LogCells.parse("log.csv", text.getBytes(StandardCharsets.UTF_8));
        return CurrentBeliefs.of(
                project,
                LogReader.read(cells, LogLayout.LONG.suiting(project, cells), Progress.NONE),
                List.of(),
                Progress.NONE);
    }

    private static Advice advise(Project project, String rows, double limit, Rules rules) throws IOException {
        return Advice.of(
                follow(project, HEAD + rows.replace('|', '\n')), ResampledIndices.NONE, limit, Set.of(), rules);
    }

    private static List<String> decisions(Advice advice) {
        return advice.ranking().stream()
                .map(choice -> (choice.arm().name() + " " + choice.actionName() + " " + choice.due()).strip())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"0, false, 1", "0, false, 0.5", "2, false, 1", "2, true, 1"})
    void recoversEachKind(int states, boolean ownObservation, double logged) {
        Arm truth = states == 0
                ? OBSERVED
                : hidden(SHOWN, SHOWN, ownObservation ? Instances.matrix("0.99 0.01; 0.02 0.98") : SHOWN);
        Project project = fit(Logs.read(simulate(truth, 600, logged), costs()), states, ownObservation);
        Arm arm = project.arms().get(0);
        assertThat(project.simulation().policyNames()).containsExactly("random", "whittle");
        assertThat(project.budget().orElseThrow()).isCloseTo(600 * (1 + 3) / 4.0, within(15.0));
        for (int a = 0; a < 3; a++) {
            Action found = arm.action(a);
            assertThat(found.name()).isEqualTo(truth.actionName(a));
            assertThat(found.cost()).isEqualTo(truth.cost(a));
            assertNear(found.get(Part.TRANSITION), truth.action(a).get(Part.TRANSITION));
            truth.action(a).find(Part.OBSERVATION).ifPresent(shown -> assertNear(found.get(Part.OBSERVATION), shown));
            assertThat(found.fitted().orElseThrow().counts().get(Part.TRANSITION).stream()
                            .sum())
                    .isCloseTo(600 * 39 * (a == 0 ? 0.5 : 0.25), withPercentage(5));
        }
    }

    @Test
    void theRestShowsAsOftenAsItDoesInTheLog() {
        List<Arm> arms = Stream.of(1.0, 0.4, 0.0)
                .map(logged -> fit(
                                Logs.read(simulate(hidden(SHOWN, SHOWN), 400, logged), Logs.layout("active=call")),
                                2,
                                false)
                        .arms()
                        .get(0))
                .toList();
        assertNear(arms.get(0).action(0).get(Part.OBSERVATION), SHOWN);
        assertNear(arms.get(1).action(0).get(Part.OBSERVATION), Instances.matrix("0.36 0.04 0.6; 0.06 0.34 0.6"));
        assertThat(arms.get(1).action(0).observations()).containsExactly("0", "1", "(unseen)");
        assertThat(arms.get(2).hasActions()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "0 2 1 # # 0=0, 1=1, 2=2",
                "visit None call Call # # None=0, call=1, visit=1",
                "0 1 2.0 # 1=5,2=0.5 # 0=0, 2=0.5, 1=5",
                "skip look fix # skip=0,look=0,fix=2 # skip=0, look=0, fix=2",
                "call visit # call=1,visit=2 # call=1, visit=2",
                "0 1 99 # # \"99\" is unknown",
                "yes no maybe # # \"maybe\" is unknown",
                "none call visit # call=1 # \"visit\" has no cost"
            })
    void readsKindsOrSaysWhyNot(String cells, @Nullable String costs, String expected) {
        List<String> words = List.of(cells.split(" ", -1));
        String text = HEAD
                + IntStream.range(0, words.size())
                        .mapToObj(k -> "x," + k + "," + words.get(k) + ",a\n")
                        .collect(Collectors.joining());
        LogLayout layout = LogLayout.LONG.with(LogOption.ACTION_COSTS, Objects.requireNonNullElse(costs, ""));
        if (expected.contains("=")) {
            assertThat(Logs.read(text, layout).kinds().describe()).isEqualTo(expected);
        } else {
            assertThatThrownBy(() -> Logs.read(text, layout)).hasMessageContaining(expected);
        }
    }

    @Test
    void beliefsFollowTheModelsOwnDynamics() throws IOException {
        Arm arm = hidden(SHOWN, Instances.matrix("0.6 0.4; 0.3 0.7"), Instances.matrix("1 0; 0 1"));
        Project project = Project.of(0.5, 1, List.of(arm)).withBudget(3);
        Dynamics dynamics = new Dynamics(arm);
        double[] belief = dynamics.initial();
        dynamics.action(2).update(belief, 0, new double[2], belief);
        dynamics.action(0).update(belief, 1, new double[2], belief);
        dynamics.action(0).moveInPlace(belief, new double[2]);
        dynamics.action(1).update(belief, 1, new double[2], belief);
        assertThat(follow(project, HEAD + "x,1,Visit,0\nx,2,none,1\nx,4,1,1\n")
                        .arms()
                        .get(0)
                        .belief()
                        .toArray())
                .containsExactly(belief, within(1e-12));
        assertThatThrownBy(() -> follow(project, HEAD + "x,1,letter,0\n"))
                .hasMessageContaining("line 2: the action \"letter\" is unknown");
    }

    /** With no future, a step's index is its gain for each unit of its cost. */
    private static Project myopic(double visitCost) {
        Arm arm = OBSERVED.withActions(List.of(
                ACTIONS.get(0).with(Part.REWARD, Matrix.vector(0, 0)),
                ACTIONS.get(1).with(Part.REWARD, Matrix.vector(4, 1)),
                ACTIONS.get(2).with(Part.REWARD, Matrix.vector(10, 0.5)).withCost(visitCost)));
        return Project.of(0, 1, List.of(arm)).withBudget(1);
    }

    @Test
    void grantsStepsByFallingIndex() throws IOException {
        String rows = "x,1,,1|y,1,,0";
        Advice advice = advise(myopic(3), rows, 3, Rules.NONE);
        assertThat(decisions(advice)).containsExactly("y visit", "x none");
        assertThat(advice.ranking().get(0).arm().steps().scores().stream()
                        .skip(1)
                        .toArray())
                .containsExactly(new double[] {4, 3}, within(1e-9));
        assertThat(decisions(advise(myopic(3), rows, 2, Rules.NONE))).containsExactly("y call", "x call");
        assertThat(advise(myopic(3), rows, 9, Rules.NONE).summary())
                .contains("1 with \"call\", 1 with \"visit\". That spends 4 of 9.");
        assertThat(decisions(advise(myopic(1), rows, 2, Rules.NONE))).containsExactly("y visit", "x call");
        assertThat(advice.notes()).noneMatch(note -> note.contains("Their names decide"));
        assertThat(advise(myopic(3), "x,1,,0|y,1,,0", 4, Rules.NONE).notes())
                .anyMatch(note -> note.contains("Their names decide"));
    }

    @Test
    void warnsOfAnUnusedColumnOfKinds() {
        String text = simulate(OBSERVED, 5, 1).replaceFirst("action", "contact");
        assertThat(Logs.read(text).source().notes())
                .anyMatch(note -> note.contains("\"contact\"") && note.contains("every row counts as active"));
    }

    @Test
    void keepsTheMostRestAsWellAsCanBe() throws IOException {
        Rules rules = new Rules(0, 2);
        Advice early = advise(myopic(3), "a,2,none,1|a,3,,1|b,2,none,1|b,3,,1|c,2,call,0|c,3,,0", 1, rules);
        assertThat(decisions(early).get(0)).matches("[ab] call due soon.*");
        Advice late = advise(myopic(3), "a,0,none,1|a,3,,1|b,1,none,0|b,3,,0", 1, rules);
        assertThat(decisions(late)).containsExactly("a call overdue", "b none due, but not served");
        assertThat(String.join(" ", late.notes()))
                .contains("1 arm has already rested for more than 2", "1 arm that is due goes unserved")
                .doesNotContain("for long");
        assertThat(advise(myopic(3), "a,1,call,0|b,1,call,0|c,1,call,0", 1, new Rules(0, 1))
                        .notes())
                .anyMatch(
                        note -> note.contains("1 cannot be kept for long") && note.contains("Raise it to at least 2"));
        assertThat(advise(myopic(3), "a,1,call,0|a,2,,0", 3, new Rules(1, 2))
                        .ranking()
                        .get(0)
                        .held())
                .isEqualTo("must rest");
    }

    @Test
    void theChancesComeFromRefitsOfEveryAction() throws IOException {
        String text = simulate(OBSERVED, 30, 1);
        CurrentBeliefs current = follow(fit(Logs.read(text, costs()), 0, false), text);
        ResampledIndices drawn = ResampledIndices.of(current, 40, Progress.NONE);
        assertThat(drawn.draws().stream().map(draw -> draw.get(0).get(2)).distinct())
                .hasSize(40);
        assertThat(Advice.of(current, drawn, 1, Set.of(), Rules.NONE).ranking().stream()
                        .mapToDouble(choice -> choice.chance().orElseThrow())
                        .sum())
                .isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0, true", "2, true", "2, false"})
    void aFitOutlastsAnAddedActionOrSignal(int states, boolean ownPassive) throws IOException {
        String text = Logs.simulate(states == 0 ? Logs.SEEN : Logs.TREATED, 30, 30, 0.5, 1);
        FitSettings settings = new FitSettings(states, ownPassive, null, null, List.of(), null, 2, 1, List.of(), false);
        Project project = FittedProject.of(new Fit(Logs.read(text), settings, Progress.NONE));
        Arm fitted = project.arms().get(0);
        Arm added = ActionEdits.added(fitted);
        assertThat(ActionEdits.removed(added, 2).fitted()).isEqualTo(fitted.fitted());
        for (Arm edited : states == 0 ? List.of(added) : List.of(added, ActionEdits.withSignal(fitted, 0, true))) {
            Project changed = Validator.requireValid(Budgets.withBudget(project.withArm(0, edited)));
            assertThat(ResampledIndices.of(follow(changed, text), 40, Progress.NONE).draws().stream()
                            .distinct())
                    .hasSize(40);
        }
    }

    @Test
    void aSavedFitKeepsItsDoubtsWithoutItsDescription(@TempDir Path folder) throws IOException {
        Log log = Logs.read(HEAD + "x,1,0,a\nx,2,1,b\nx,3,2,a\nx,4,0,c\ny,1,0,b\ny,2,0,a\n");
        Fit fit = new Fit(log, new FitSettings(0, null, null, null, List.of(), null, 1, 1), Progress.NONE);
        assertThat(String.join(" ", FitText.warnings(fit)))
                .contains("Transition P of \"1\" has no data in the rows for a, c");
        Project project = FittedProject.of(fit).withDescription("");
        ProjectFile.write(project, folder.resolve("fit.rmab"));
        Project read = ProjectFile.read(folder.resolve("fit.rmab"));
        assertThat(read.arms()).isEqualTo(project.arms());
        assertThat(FitText.suspectedAbsorbing(read)).containsExactly("c");
    }
}
