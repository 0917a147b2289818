package whittle.index.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static whittle.Instances.matrix;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.Engine;
import whittle.Instances;
import whittle.RandomActions;
import whittle.belief.BoundingSpace;
import whittle.belief.Dynamics;
import whittle.belief.FiniteActions;
import whittle.belief.FiniteArm;
import whittle.index.Definition;
import whittle.index.UpperBound;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Criterion;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.model.Values;
import whittle.numeric.ConvexMinimum;
import whittle.numeric.Linear;

class RelaxationTest {
    @Test
    void ceilingsAreTightUpperBounds() {
        FiniteArm arm = FiniteArm.observed(Instances.observed(new Random(7), 6));
        ValueCeiling ceiling = new ValueCeiling(FiniteActions.of(arm), new Criterion(0.95), 2, new double[6]);
        for (int tenths = -5; tenths <= 10; tenths++) {
            double subsidy = tenths / 10.0;
            double exact = new Definition(arm, 0.95).values(subsidy)[2];
            assertThat(ceiling.forever(subsidy, 10, Progress.NONE)).isGreaterThan(exact - 1e-10);
            assertThat(ceiling.forever(subsidy, 1e-6, Progress.NONE) - exact).isBetween(-1e-10, 1e-4);
            double[] values = new double[6];
            for (int horizon = 1; horizon <= 40; horizon++) {
                double[] later = values;
                values = Values.of(
                                6,
                                s -> Math.max(
                                        arm.activeReward().get(s)
                                                + 0.95 * arm.active().expect(s, later),
                                        arm.passiveReward().get(s)
                                                + subsidy
                                                + 0.95 * arm.passive().expect(s, later)))
                        .toArray();
                assertThat(ceiling.within(horizon, subsidy, 1e-6, Progress.NONE) - values[2])
                        .isBetween(-1e-10, 1e-4);
            }
        }
    }

    @Test
    void aCycleIsSolvedAtADiscountCloseToOne() {
        Arm cycle = Arm.observed(matrix("0 1; 1 0"), matrix("0 1; 1 0"), matrix("1 0"), matrix("0 0"));
        ValueCeiling ceiling = new ValueCeiling(FiniteActions.observed(cycle), new Criterion(0.9999), 0, new double[2]);
        double exact = (1 + 0.9999 * 0.5) / (1 - 0.9999 * 0.9999);
        assertThat(ceiling.forever(0.5, 1e-6, Progress.NONE) - exact).isBetween(-1e-6, 1e-2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.9, 1})
    void underABudgetTheBoundIsTheLeastOverPrices(double discount) {
        Random random = new Random(3);
        List<Arm> arms = Stream.generate(() -> RandomActions.arm(random, ArmKind.OBSERVED, 3, 4))
                .limit(4)
                .toList();
        DoubleUnaryOperator atPrice = price -> price * 1.5 / (discount == 1 ? 1 : 1 - discount)
                + arms.stream()
                        .mapToDouble(arm -> pricedValue(arm, discount, price))
                        .sum();
        double low = 0;
        double high = 5;
        while (high - low > 1e-8) {
            double third = (high - low) / 3;
            if (atPrice.applyAsDouble(low + third) < atPrice.applyAsDouble(high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        UpperBound bound = Engine.bound(Project.of(discount, 1, arms).withBudget(1.5), Progress.NONE);
        assertThat(low).isGreaterThan(0.01);
        assertThat(bound.infinite() - atPrice.applyAsDouble(low)).isBetween(-1e-7, 5e-4);
        assertThat(bound.subsidy()).isCloseTo(low, within(1e-3));
    }

    /** By value iteration; at a discount of 1, what its last step adds. */
    private static double pricedValue(Arm arm, double discount, double price) {
        double[] values = new double[arm.stateCount()];
        double before = 0;
        for (int step = 0; step < 300; step++) {
            double[] later = values;
            before = later[0];
            values = Linear.vector(
                    later.length,
                    state -> arm.actions().stream()
                            .mapToDouble(action -> action.get(Part.REWARD).get(0, state)
                                    - price * action.cost()
                                    + discount
                                            * Linear.dot(
                                                    action.get(Part.TRANSITION).row(state), later))
                            .max()
                            .orElseThrow());
        }
        return discount == 1 ? values[0] - before : values[0];
    }

    /** The space is tuned to one subsidy and an infinite horizon, and must hold at all others. */
    @ParameterizedTest
    @CsvSource({"2, false", "3, false", "3, true", "5, false", "5, true"})
    void refiningLowersTheBoundButNeverBelowTheTrueValue(int states, boolean treated) {
        Random random = new Random(states);
        Dynamics dynamics =
                new Dynamics(treated ? Instances.treated(random, states) : Instances.hidden(random, states));
        double[] initial = dynamics.initial();
        double tuned = dynamics.gain(initial);
        BoundingSpace space = new BoundingSpace(dynamics, 200);
        double first = 0;
        double last = 0;
        for (int round = 0; round < 6; round++) {
            FiniteActions arm = space.finiteArm();
            ValueCeiling ceiling = new ValueCeiling(arm, new Criterion(0.9), space.start(), new double[arm.size()]);
            for (double subsidy : new double[] {tuned - 0.2, tuned, tuned + 0.2}) {
                assertThat(ceiling.within(5, subsidy, 0, Progress.NONE))
                        .isGreaterThan(trueValue(dynamics, initial, subsidy, 5) - 1e-10);
            }
            last = ceiling.within(5, tuned, 0, Progress.NONE) - trueValue(dynamics, initial, tuned, 5);
            first = round == 0 ? last : first;
            ceiling.forever(tuned, 1e-6, Progress.NONE);
            space.refine(arm, ceiling.relativeValues(), tuned, 0.9, 1, 50, Progress.NONE);
        }
        assertThat(last).isLessThan(first / 10 + 1e-9);
    }

    private static double trueValue(Dynamics dynamics, double[] belief, double subsidy, int horizon) {
        if (horizon == 0) {
            return 0;
        }
        double[] next = new double[belief.length];
        dynamics.rest(belief, next);
        double resting =
                dynamics.reward(false, belief) + subsidy + 0.9 * trueValue(dynamics, next, subsidy, horizon - 1);
        double acting = dynamics.reward(true, belief);
        for (int feedback = 0; feedback < dynamics.feedbacks(); feedback++) {
            double chance = dynamics.act(belief, feedback, new double[belief.length], next);
            acting += chance > 0 ? 0.9 * chance * trueValue(dynamics, next, subsidy, horizon - 1) : 0;
        }
        return Math.max(resting, acting);
    }

    @Test
    void withEveryArmActiveTheBoundIsTheStationaryReward() {
        Project project = Project.of(0.9, 2, List.of(Instances.twoState().withCopies(2)))
                .withSimulation(SimulationSettings.DEFAULT.withHorizon(3));
        Dynamics dynamics = new Dynamics(Instances.twoState());
        double reward = 2 * dynamics.gain(dynamics.initial());
        UpperBound bound = Engine.bound(project, Progress.NONE);
        assertThat(bound.infinite() - reward * 10).isBetween(-1e-10, 1e-3);
        assertThat(bound.withinHorizon() - reward * 2.71).isBetween(-1e-10, 1e-3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e4, -0.3, 0, 0.01, 77})
    void theMinimumOfAConvexFunctionIsFoundFromAnyDistance(double at) {
        assertThat(ConvexMinimum.of(x -> (x - at) * (x - at), 0, 0.1, 1e-6).value())
                .isCloseTo(0, within(1e-6));
        assertThat(ConvexMinimum.of(x -> Math.max(at - x, 50 * (x - at)), 0, 0.1, 1e-6)
                        .value())
                .isCloseTo(0, within(1e-6));
    }
}
