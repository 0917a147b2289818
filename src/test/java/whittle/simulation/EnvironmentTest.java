package whittle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.model.Activation;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Part;
import whittle.model.Project;
import whittle.plugin.Knowledge;

class EnvironmentTest {
    private final Random random = new Random(1);
    private final List<Arm> arms = List.of(
            Instances.treated(random, 2).withTruth(Part.OBSERVATION, Instances.matrix(".5 .5; .1 .9")),
            Instances.treated(random, 3),
            Instances.observed(random, 4));
    private final Project project = Project.of(0.9, 2, arms);

    private static Environment begun(Project project) {
        Environment environment = new Environment(new Scenario(project), Budget.of(project), "Test");
        environment.reset(1, 0);
        return environment;
    }

    private int[] anyTwo() {
        int first = random.nextInt(3);
        return new int[] {first, (first + 1) % 3};
    }

    @Test
    void aStepRefusesAWrongChoiceAndMovesNothing() {
        Environment environment = begun(project);
        assertThatThrownBy(() -> environment.step(new int[] {1, 1}))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("Test chose arm 1 twice in epoch 1");
        assertThatThrownBy(() -> environment.step(new int[] {0, 3})).hasMessageContaining("chose arm 3 in");
        assertThatThrownBy(() -> environment.step(new int[] {0, 1, 2})).hasMessageContaining("too many");
        assertThatThrownBy(() -> environment.step(new int[] {0, Knowledge.NOTHING}))
                .hasMessageContaining("too few");
        assertThat(environment.beliefs().epoch()).isZero();
        assertThat(environment.step(new int[] {0, 1}).reward())
                .isEqualTo(begun(project).step(new int[] {0, 1}).reward());
    }

    @Test
    void atMostKAllowsEmptyPlacesAnywhere() {
        Outcome outcome = begun(project.withActivation(Activation.AT_MOST)).step(new int[] {Knowledge.NOTHING, 2});
        assertThat(IntStream.range(0, 3).filter(outcome::wasActive)).containsExactly(2);
    }

    /** One twin's states are read in every epoch. The other's outcome is read only now and then, so its arms lag. */
    @Test
    void theOutcomeIsWhatTheStatesPaidAndShowed() {
        Environment watched = begun(project);
        Environment lagging = begun(project);
        for (int epoch = 0; epoch < 200; epoch++) {
            int[] states = IntStream.range(0, 3).map(watched::trueState).toArray();
            int[] chosen = epoch % 20 < 10 ? anyTwo() : new int[] {epoch / 20 % 2, 2};
            watched.step(chosen);
            Outcome outcome = lagging.step(chosen);
            for (int k = 0; k < 3 && epoch % 3 == 0; k++) {
                Arm arm = arms.get(k);
                boolean active = k == chosen[0] || k == chosen[1];
                int shown = k == 2
                        ? watched.trueState(k)
                        : active ? watched.beliefs().feedback(k) : Knowledge.NOTHING;
                double paid = active && k < 2
                        ? arm.get(Part.REWARD).get(states[k], shown)
                        : arm.get(active ? Part.REWARD : Part.PASSIVE_REWARD).get(0, states[k]);
                assertThat(outcome.observation(k)).isEqualTo(shown);
                assertThat(outcome.reward(k)).isEqualTo(paid);
            }
        }
    }

    /** The differences are a martingale's, and 4 standard errors raise a false alarm for one seed in 16,000. */
    @Test
    void theExpectedRewardIsTheMeanOfTheRewardPaid() {
        Environment environment = begun(project);
        double sum = 0;
        double squares = 0;
        for (int run = 0; run < 2000; run++) {
            environment.reset(1, run);
            for (int epoch = 0; epoch < 10; epoch++) {
                double difference = environment.step(anyTwo()).reward() - environment.expectedReward();
                sum += difference;
                squares += difference * difference;
            }
        }
        assertThat(squares).isGreaterThan(100);
        assertThat(sum).isCloseTo(0, within(4 * Math.sqrt(squares)));
    }

    /** The plain belief goes through {@code Dynamics}. The perfect sensor that never moves rules feedback out. */
    @Test
    void theTwoStateBeliefHasTheDigitsOfThePlainOne() {
        Arm certain = Arm.hidden(
                        Instances.matrix("1 0; 0 1"), Instances.matrix("1 0; 0 1"), Instances.matrix("0 0; 0 1"))
                .with(Part.INITIAL_BELIEF, Instances.matrix(".5 .5"));
        for (Arm arm : List.of(certain, Instances.twoState(), Instances.treated(random, 2))) {
            ArmType type = new ArmType(arm);
            ArmBelief plain = new ArmBelief(type);
            ArmBelief fast = new TwoStateBelief(type);
            double[] scratch = new double[2];
            plain.believe(new double[] {0.3, 0.7});
            fast.believe(plain.belief);
            for (int epoch = 0; epoch < 200; epoch++) {
                int feedback = random.nextInt(3) - 1;
                assertThat(fast.update(1, feedback, scratch)).isEqualTo(plain.update(1, feedback, scratch));
                if (random.nextBoolean()) {
                    plain.rest(scratch);
                    fast.rest(scratch);
                }
                assertThat(fast.belief).containsExactly(plain.belief);
                assertThat(fast.myopic()).isEqualTo(plain.myopic());
            }
        }
    }

    @Test
    void theTwoStateArmDrawsAsThePlainOne() {
        ArmType type = new ArmType(Instances.treated(random, 2));
        ArmState plain = new ArmState(type);
        ArmState fast = new TwoStateArmState(type);
        for (int epoch = 0; epoch < 1000; epoch += 1 + random.nextInt(3)) {
            assertThat(fast.act(1, epoch)).isEqualTo(plain.act(1, epoch));
            assertThat(List.of(fast.previousState, fast.observation, fast.state))
                    .isEqualTo(List.of(plain.previousState, plain.observation, plain.state));
        }
    }
}
