package whittle.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import whittle.fit.advice.Advice;
import whittle.fit.advice.CurrentBeliefs;
import whittle.fit.advice.ResampledIndices;
import whittle.index.ArmSolution;
import whittle.index.Bracket;
import whittle.model.Activation;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Rules;
import whittle.study.Solver;

class AdviceTest {
    private static final String HEAD = "arm,epoch,action,observation\n";
    private static final Project TREATED =
            Project.of(0.9, 2, List.of(Logs.TREATED.withObservations(List.of("a", "b"))));
    private static final Project SEEN =
            Project.of(0.9, 1, List.of(Logs.SEEN.withStates(List.of("low", "mid", "high"))));

    private static CurrentBeliefs current(Project project, String rows) {
        return CurrentBeliefs.of(project, Logs.read(HEAD + rows), List.of(), Progress.NONE);
    }

    private static List<String> decisions(Advice advice) {
        return advice.ranking().stream()
                .map(choice -> (choice.arm().name() + (choice.activate() ? "! " : " ") + choice.remark()).strip())
                .toList();
    }

    @Test
    void aBeliefFollowsBayesAndTheMoves() {
        CurrentBeliefs current = current(TREATED, "x,1,1,a\ny,3,1,\nz,2,0,b\nz,3,0,\n");
        // x: (0.9, 0.1) after its look, (0.46, 0.54) after acting, and then two rests.
        assertThat(current.arms().get(0).belief().get(0)).isCloseTo(0.2 + 0.7 * (0.2 + 0.7 * 0.46), within(1e-12));
        assertThat(current.arms().get(1).belief().get(0)).isCloseTo(0.3, within(1e-12));
        assertThat(current.arms().get(2).belief().get(0)).isCloseTo(0.2 + 0.7 * (0.2 + 0.7 * 0.1), within(1e-12));
        assertThat(current.arms())
                .extracting(CurrentBeliefs.Standing::restedText)
                .containsExactly("2", "0", "always");
        assertThat(current.epoch()).isEqualTo("epoch 4");
        ArmSolution solution = new Solver().solve(TREATED, 0, Progress.NONE);
        for (CurrentBeliefs.Standing arm : current.arms()) {
            Bracket proved = solution.certify(arm.belief().toArray(), 1e-5, Progress.NONE, bracket -> {});
            double error = arm.index().error().orElseThrow();
            assertThat(arm.index().index()).isBetween(proved.low() - error, proved.high() + error);
        }
    }

    @Test
    void theRulesHoldArmsBackAndTiesAreMarked() {
        CurrentBeliefs current = current(TREATED, "p1,5,1,b\np2,4,1,b\np10,1,1,a\np9,1,1,a\n");
        assertThat(decisions(Advice.of(current, ResampledIndices.NONE, 2, Set.of(), Rules.NONE)))
                .containsExactly("p1!", "p2!", "p9", "p10");
        assertThat(decisions(Advice.of(current, ResampledIndices.NONE, 2, Set.of(), Rules.NONE.withLeastRest(1))))
                .containsExactly("p2!", "p9! too close to call", "p1 must rest", "p10 too close to call");
        Advice few = Advice.of(current, ResampledIndices.NONE, 3, Set.of("p9"), Rules.NONE.withLeastRest(2));
        assertThat(decisions(few)).containsExactly("p10!", "p1 must rest", "p2 must rest", "p9 excluded");
        assertThat(few.notes().get(0)).startsWith("Only 1 of the 3");
        assertThatThrownBy(() -> Advice.of(current, ResampledIndices.NONE, 1, Set.of("p3"), Rules.NONE))
                .hasMessageContaining("no arm \"p3\"");
    }

    @Test
    void anObservedArmHasItsStatesIndexOrElseTheirMean() {
        ArmSolution solution = new Solver().solve(SEEN, 0, Progress.NONE);
        assertThat(current(SEEN, "x,1,1,mid\n").arms().get(0).index().index())
                .isCloseTo(0.1 * solution.index(0) + 0.5 * solution.index(1) + 0.4 * solution.index(2), within(1e-12));
        CurrentBeliefs open = current(SEEN.withActivation(Activation.AT_MOST), "x,1,1,mid\nx,2,,high\ny,2,,low\n");
        assertThat(open.epoch()).isEqualTo("epoch 2");
        assertThat(open.arms().get(0).index().index())
                .isEqualTo(solution.index(2))
                .isNegative();
        assertThat(decisions(Advice.of(open, ResampledIndices.NONE, 2, Set.of(), Rules.NONE)))
                .containsExactly("y!", "x");
    }

    @Test
    void anArmFollowsItsGroupOrElseItsName() {
        Project three = TREATED.withArms(
                Stream.of("g", "x", "y").map(TREATED.arms().get(0)::withName).toList());
        assertThat(CurrentBeliefs.of(
                                three,
                                Logs.read("arm,epoch,observation,group\nx,1,a,g\ny,1,a,other\n"),
                                List.of(),
                                Progress.NONE)
                        .arms())
                .extracting(CurrentBeliefs.Standing::entry)
                .containsExactly(0, 2);
        assertThatThrownBy(() -> current(three, "x,1,1,a\nw,1,1,a\n")).hasMessageContainingAll("line 3", "\"w\"");
    }

    @Test
    void whatTheModelRulesOutIsNamed() {
        Project exact = TREATED.withArm(
                0,
                TREATED.arms()
                        .get(0)
                        .with(Part.OBSERVATION, Matrix.identity(2))
                        .with(Part.TRANSITION, Matrix.identity(2)));
        assertThatThrownBy(() -> current(exact, "x,2,1,b\nx,1,1,a\n"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("line 2", "rules out");
        assertThatThrownBy(() -> current(TREATED, "x,1,1,a\nx,2,1,c\n"))
                .hasMessageContainingAll("line 3", "no observation \"c\"", "a, b");
    }

    @Test
    void numbersCountUnnamedObservationsOnlyWhereTheirBaseIsClear() {
        Project unnamed = TREATED.withArm(0, Logs.TREATED);
        assertThat(current(unnamed, "x,1,1,0\nx,2,1,1\n").arms().get(0).belief())
                .isEqualTo(current(unnamed, "x,1,1,1\nx,2,1,2\n").arms().get(0).belief());
        assertThatThrownBy(() -> current(unnamed, "x,1,1,1\n")).hasMessageContaining("no observation \"1\"");
    }
}
