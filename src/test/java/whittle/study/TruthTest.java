package whittle.study;

import static org.assertj.core.api.Assertions.assertThat;
import static whittle.Instances.matrix;
import static whittle.study.Races.project;
import static whittle.study.Races.racing;
import static whittle.study.Races.run;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.Engine;
import whittle.Instances;
import whittle.model.Arm;
import whittle.model.Keyed;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.PolicyKind;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.Values;
import whittle.plugin.PolicyProvider;
import whittle.simulation.Beliefs;
import whittle.simulation.PolicyResult;

class TruthTest {
    private static final String[] ALL =
            Stream.of(PolicyKind.values()).map(PolicyKind::key).toArray(String[]::new);

    /** It believes that the sensor is perfect, that the third observation never comes, and that state 1 lasts. */
    private static final Arm TRUSTING = Arm.hidden(
                    matrix("1 0; .3 .7"), matrix("1 0 0; 0 1 0"), matrix("0 .1 .2; .8 1 .5"))
            .with(Part.INITIAL_BELIEF, matrix(".4 .6"))
            .withTruth(Part.OBSERVATION, matrix(".6 .3 .1; .2 .5 .3"))
            .withTruth(Part.TRANSITION, matrix(".7 .3; .4 .6"));

    private static double myopicByHand(Project project) {
        return new WorldByHand(project, (arm, belief, rested, epoch) -> WorldByHand.myopic(arm, belief)).value();
    }

    @ParameterizedTest
    @ValueSource(strings = {"transition", "observation", "initialBelief", "passiveTransition"})
    void theWorldFollowsEachPartOfTheTruth(String key) {
        Part part = Keyed.find(Part.class, key).orElseThrow();
        Random random = new Random(3);
        Project right = racing(project(20_000, 4, Instances.treated(random, 2), Instances.hidden(random, 2)), "myopic");
        Project wrong = right.withArms(right.arms().stream()
                .map(arm -> arm.withTruth(part, matrix(part == Part.INITIAL_BELIEF ? ".5 .5" : ".4 .6; .7 .3")))
                .toList());
        PolicyResult result = run(wrong).policies().get(0);
        Races.assertEstimates(result, myopicByHand(wrong));
        assertThat(Math.abs(myopicByHand(right) - myopicByHand(wrong)))
                .isGreaterThan(8 * result.discountedReward().standardError());
    }

    @Test
    void impossibleFeedbackIsAsIfNothingWasSeenAndIsCounted() {
        Project project =
                racing(project(40_000, 4, TRUSTING, TRUSTING.with(Part.INITIAL_BELIEF, matrix(".45 .55"))), "myopic");
        Comparison race = run(project);
        Races.assertEstimates(race.policies().get(0), myopicByHand(project));
        assertThat(race.notes()).anyMatch(note -> note.contains("thought impossible"));
        Arm deaf = TRUSTING.withTruth(Part.OBSERVATION, matrix("0 0 1; 0 0 1"));
        assertThat(run(racing(project(7, 9, deaf), "myopic")).policies().get(0).impossibleFeedback())
                .isEqualTo(63);
    }

    @Test
    void everyPolicySurvivesWhatItRulesOutAndStaysUnderTheTrueBound() {
        Arm seen = Arm.observed(matrix("0 1; 0 1"), matrix("1 0; 0 1"), matrix(".3 .2"), matrix("0 .1"))
                .withTruth(Part.TRANSITION, matrix(".5 .5; .5 .5"));
        Project project = racing(project(500, 5, TRUSTING.withCopies(2), seen), ALL);
        Comparison race = new Race(project, new Solver()).run(Progress.NONE);
        assertThat(race.bound())
                .isEqualTo(Engine.bound(project.asTrue(), Progress.NONE))
                .isNotEqualTo(Engine.bound(project.asBelieved(), Progress.NONE));
        assertThat(race.policies())
                .hasSize(ALL.length)
                .allMatch(result -> result.impossibleFeedback() > 0 && result.exactDiscountedReward() == null)
                .allMatch(
                        result -> result.discountedReward().low() < race.bound().withinHorizon());
    }

    @Test
    void aTruthThatIsTheModelChangesNoDigit() {
        Random random = new Random(4);
        Project plain = racing(
                project(30, 4, Instances.twoState(), Instances.treated(random, 3), Instances.observed(random, 2)), ALL);
        Project same = plain.withArms(plain.arms().stream()
                .map(arm -> arm.withTruth(Part.TRANSITION, arm.get(Part.TRANSITION)))
                .toList());
        assertThat(run(same).policies().stream().map(PolicyResult::perEpoch).toList())
                .isEqualTo(run(plain).policies().stream()
                        .map(PolicyResult::perEpoch)
                        .toList());
    }

    @Test
    void aTruthIsCheckedUnderItsOwnKey() {
        Arm arm = Instances.twoState()
                .without(Part.INITIAL_BELIEF)
                .withTruth(Part.TRANSITION, Matrix.identity(2))
                .withTruth(Part.OBSERVATION, matrix("1 1; 0 1"));
        Project project = Project.of(0.9, 1, List.of(arm));
        assertThat(Validator.problems(project))
                .extracting(Problem::key)
                .containsExactly("truth.initialBelief", "truth.observation");
        assertThat(Validator.problems(project, 0)).isEmpty();
    }

    /** Behind a blind sensor, two worlds in opposite states must get the same choices from every policy. */
    @Test
    void noPolicyActsOnAHiddenState() {
        Arm blind = Instances.treated(new Random(6), 2).with(Part.OBSERVATION, matrix(".5 .5; .5 .5"));
        List<List<Values>> shares = new ArrayList<>();
        List<Double> rewards = new ArrayList<>();
        for (String state : List.of("1 0", "0 1")) {
            Arm pinned = blind.withTruth(Part.TRANSITION, matrix(state + ";" + state))
                    .withTruth(Part.PASSIVE_TRANSITION, matrix(state + ";" + state))
                    .withTruth(Part.INITIAL_BELIEF, matrix(state));
            Comparison race = run(racing(project(40, 5, pinned, blind, blind), ALL));
            shares.add(
                    race.policies().stream().map(PolicyResult::activationShare).toList());
            rewards.add(race.policies().get(0).averageReward().mean());
        }
        assertThat(shares.get(0)).isEqualTo(shares.get(1));
        assertThat(rewards).doesNotHaveDuplicates();
    }

    /** Not even reflection gets from what a policy is handed to a true state or a true matrix. */
    @Test
    void nothingThatAPolicyIsGivenLeadsToTheWorld() {
        Set<Object> reached = Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));
        PolicyProvider spy = new Spy(
                "spy",
                setup -> checkpoint -> (known, chosen) -> {
                    reach(setup, reached);
                    reach(known, reached);
                    chosen[0] = 0;
                });
        run(racing(project(1, 2, TRUSTING.withCopies(2)), "spy"), spy);
        assertThat(reached)
                .anyMatch(TRUSTING.get(Part.OBSERVATION)::equals)
                .anyMatch(Beliefs.class::isInstance)
                .noneMatch(TRUSTING.findTruth(Part.OBSERVATION).orElseThrow()::equals)
                .noneMatch(
                        object -> object.getClass().getSimpleName().matches("World|.*ArmState|Environment|Scenario"));
    }

    // The progress is the race's own way to be stopped, and the provider is this test.
    private static void reach(Object object, Set<Object> reached) {
        if (object == null || object instanceof Progress || object instanceof PolicyProvider || !reached.add(object)) {
            return;
        }
        Collection<?> members = object instanceof Map<?, ?> map
                ? map.values()
                : object instanceof Object[] array
                        ? Arrays.asList(array)
                        : object instanceof Collection<?> all ? all : List.of();
        members.forEach(member -> reach(member, reached));
        for (Class<?> type = object.getClass();
                type != null && type.getName().startsWith("whittle.");
                type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                try {
                    field.setAccessible(true);
                    reach(Modifier.isStatic(field.getModifiers()) ? null : field.get(object), reached);
                } catch (IllegalAccessException e) {
                    throw new LinkageError(field.toString(), e);
                }
            }
        }
    }
}
