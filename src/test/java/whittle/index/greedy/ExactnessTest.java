package whittle.index.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static whittle.Instances.matrix;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import whittle.belief.Components;
import whittle.belief.FiniteArm;
import whittle.index.AllPolicies;
import whittle.index.ArmJob;
import whittle.index.ArmSolution;
import whittle.index.AwkwardArms;
import whittle.index.IndexResult;
import whittle.index.Rational;
import whittle.index.Switch;
import whittle.index.Witness;
import whittle.index.sweep.Sweep;
import whittle.model.Arm;
import whittle.model.Criterion;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.numeric.Kernels;

/** Greedy and sweep against fractions. Set the property {@code trials} for a longer search. */
class ExactnessTest {
    private static final int TRIALS = Integer.getInteger("trials", 320);

    private static final Arm NOT_INDEXABLE = Arm.observed(
            matrix(".86 .14 0; .01 .99 0; 1 0 0"),
            matrix(".36 .08 .56; .85 .12 .03; 0 1 0"),
            matrix(".01 .82 .96"),
            matrix("0 0 0"));

    private static DecimalArm decimal(Arm arm, double discount) {
        return new DecimalArm(FiniteArm.observed(arm), arm, discount);
    }

    private static IndexResult greedy(Arm arm, double discount) {
        return AdaptiveGreedy.solve(decimal(arm, discount), Progress.NONE);
    }

    private static double discount(int trial) {
        return AwkwardArms.DISCOUNTS.get(trial % AwkwardArms.DISCOUNTS.size());
    }

    @Test
    void everyAnswerIsThatOfTheDefinitionHoweverTheStatesAreNumbered() {
        Random random = new Random(1);
        Map<String, Integer> verdicts = new HashMap<>();
        for (int trial = 0; trial < TRIALS; trial++) {
            int n = 2 + random.nextInt(4);
            Arm arm = AwkwardArms.draw(random, n);
            AllPolicies truth = new AllPolicies(arm, discount(trial));
            List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
            for (int numbering = 0; numbering < 3; numbering++) {
                int[] old = order.stream().mapToInt(state -> state).toArray();
                IndexResult result = greedy(AwkwardArms.renumbered(arm, old), discount(trial));
                assertMeetsDefinition(result, old, truth, arm + " at " + discount(trial));
                verdicts.merge(result.verdict(), 1, Integer::sum);
                Collections.shuffle(order, random);
            }
        }
        assertThat(verdicts).containsOnlyKeys("PCL-indexable", "Indexable, not PCL", "Not indexable");
        assertThat(verdicts.values()).allMatch(count -> count >= 12);
    }

    private static void assertMeetsDefinition(IndexResult result, int[] old, AllPolicies truth, String name) {
        assertThat(result.indexable()).as(name).isEqualTo(truth.indexable());
        assertThat(result.pclIndexable()).as(name).isEqualTo(truth.pclIndexable());
        assertThat(result.converged()).as(name).isTrue();
        boolean indexable = result.indexable();
        double[] priorities = indexable ? new double[0] : truth.priorities();
        for (int state = 0; state < old.length; state++) {
            int at = truth.indexBreak(old[state]);
            double index = indexable ? truth.breaks.get(at).rounded() : priorities[old[state]];
            double work = truth.work(old[state], at).rounded();
            assertThat(result.indices().get(state))
                    .as(name)
                    .isCloseTo(index, within(result.tolerances().get(state)))
                    .isCloseTo(index, within(1e-9 * Math.max(1, Math.abs(index))));
            if (indexable) {
                assertThat(result.marginalWork().get(state)).as(name).isCloseTo(work, within(1e-6 * work + 1e-12));
            }
            for (int k = 0; k < truth.breaks.size(); k++) {
                double subsidy = truth.below(k).rounded();
                int sign = truth.advantage(old[state], truth.below(k)).sign();
                if (sign != 0 && truth.breaks.get(k).rounded() - subsidy > 1e-8 * Math.max(1, Math.abs(subsidy))) {
                    assertThat(result.activeAt(subsidy).get(state)).as(name).isEqualTo(sign > 0);
                }
            }
        }
        Witness witness = result.indexabilityWitness();
        if (witness != null) {
            int state = old[witness.state()];
            double least = IntStream.range(truth.indexBreak(state), truth.breaks.size())
                    .mapToDouble(
                            k -> truth.advantage(state, truth.breaks.get(k)).rounded())
                    .min()
                    .orElseThrow();
            assertThat(witness.value()).as(name).isNegative().isCloseTo(least, within(-0.01 * least));
        }
    }

    /** Large arms get no second run, so what the first one claims must hold by itself. */
    @Test
    void aRoundedRunStatesOnlyWhatExactArithmeticConfirms() {
        Random random = new Random(2);
        int undecided = 0;
        int switches = 0;
        for (int trial = 0; trial < 2 * TRIALS; trial++) {
            int n = trial % 49 == 0 ? 25 + random.nextInt(5) : 2 + random.nextInt(10);
            Arm typed = AwkwardArms.draw(random, n);
            DecimalArm arm = decimal(typed, discount(trial));
            String name = typed + " at " + discount(trial);
            IndexResult exact =
                    follow(arm, new ExactTableau(arm, Progress.NONE)).orElseThrow();
            Components components = new Components(arm.finite().passive());
            for (Tableau tableau : List.of(
                    BlockedTableau.of(arm.finite(), components, arm.discount(), Kernels.PLAIN, Progress.NONE),
                    new DoubleDoubleTableau(arm, Progress.NONE))) {
                IndexResult rounded = follow(arm, tableau).orElse(exact);
                undecided += rounded.indexabilityUndecided() ? 1 : 0;
                switches += rounded.switches().size();
                assertThat(rounded.indexabilityUndecided() || rounded.indexable() == exact.indexable())
                        .as(name)
                        .isTrue();
                assertThat(rounded.pclUndecided() || rounded.pclIndexable() == exact.pclIndexable())
                        .as(name)
                        .isTrue();
                if (rounded.converged()) {
                    assertWithinTolerances(rounded, exact, name);
                }
            }
        }
        assertThat(undecided).isBetween(10, TRIALS);
        assertThat(switches).isGreaterThan(50);
    }

    private static Optional<IndexResult> follow(DecimalArm arm, Tableau tableau) {
        return new SubsidyPath(arm, tableau).follow(Progress.NONE);
    }

    private static void assertWithinTolerances(IndexResult result, IndexResult exact, String name) {
        for (int state = 0; state < exact.indices().size(); state++) {
            assertThat(result.indices().get(state))
                    .as(name)
                    .isCloseTo(
                            exact.indices().get(state),
                            within(result.tolerances().get(state)));
        }
    }

    @Test
    void theWitnessAndTheSwitchesAreThoseOfTheOptimalPolicy() {
        IndexResult greedy = greedy(NOT_INDEXABLE, 0.9);
        assertMeetsDefinition(greedy, new int[] {0, 1, 2}, new AllPolicies(NOT_INDEXABLE, 0.9), "example");
        IndexResult sweep = Sweep.solve(FiniteArm.observed(NOT_INDEXABLE), 0.9, Progress.NONE);
        for (IndexResult result : List.of(greedy, sweep)) {
            List<Switch> third = result.switches().stream()
                    .filter(change -> change.state() == 2)
                    .toList();
            assertThat(third).extracting(Switch::active).containsExactly(true, false, true);
            assertThat(third.get(1).subsidy()).isCloseTo(0.67, within(0.01));
            assertThat(result.activeAt(0.097).get(2)).isFalse();
            assertThat(result.witness().value()).isCloseTo(greedy.witness().value(), within(0.1));
        }
    }

    @Test
    void aPenaltyLeavesTheOtherIndicesAndTheVerdictAlone() {
        Matrix rewards = NOT_INDEXABLE.get(Part.REWARD);
        IndexResult plain = greedy(NOT_INDEXABLE, 0.9);
        AllPolicies truth = new AllPolicies(NOT_INDEXABLE, 0.9);
        Arm penalised = Arm.observed(
                matrix(".86 .14 0 0; .01 .99 0 0; 1 0 0 0; .5 .5 0 0"),
                matrix(".36 .08 .56 0; .85 .12 .03 0; 0 1 0 0; .5 .5 0 0"),
                Matrix.of(1, 4, (i, j) -> j < 3 ? rewards.get(0, j) : -1e9),
                matrix("0 0 0 0"));
        for (IndexResult result :
                List.of(greedy(penalised, 0.9), Sweep.solve(FiniteArm.observed(penalised), 0.9, Progress.NONE))) {
            assertThat(result.verdict()).isEqualTo("Not indexable");
            assertThat(result.converged()).isTrue();
            for (int state = 0; state < 3; state++) {
                double index = result.indices().get(state);
                assertThat(
                                result.method() == IndexMethod.GREEDY
                                        ? index - plain.indices().get(state)
                                        : truth.advantage(state, Rational.of(index))
                                                .rounded())
                        .isCloseTo(0, within(20 * result.tolerances().get(state)));
            }
            assertThat(result.tolerances().stream().limit(3)).allMatch(tolerance -> tolerance < 1e-5);
        }
    }

    @Test
    void theSweepKeepsItsTolerancesAndHasTheMarginalWorkOfGreedy() {
        Random random = new Random(3);
        int compared = 0;
        for (int trial = 0; trial < TRIALS / 4; trial++) {
            Arm arm = AwkwardArms.draw(random, 2 + random.nextInt(5));
            IndexResult exact = greedy(arm, 0.9);
            IndexResult sweep = Sweep.solve(FiniteArm.observed(arm), 0.9, Progress.NONE);
            assertThat(sweep.converged()).as("%s", arm).isTrue();
            if (!exact.indexable()) {
                // The two methods then rank differently, but each priority of the sweep is a root.
                AllPolicies truth = new AllPolicies(arm, 0.9);
                for (int state = 0; state < arm.stateCount(); state++) {
                    assertThat(truth.advantage(
                                            state, Rational.of(sweep.indices().get(state)))
                                    .rounded())
                            .isCloseTo(0, within(20 * sweep.tolerances().get(state)));
                }
                continue;
            }
            assertWithinTolerances(sweep, exact, arm.toString());
            for (int state = 0; state < arm.stateCount(); state++) {
                double index = exact.indices().get(state);
                double near = 4 * sweep.tolerances().get(state);
                // The sweep cannot see a policy that lasts for less than its tolerance.
                if (exact.indices().stream().noneMatch(other -> other > index + 1e-12 && other < index + near)) {
                    double work = exact.marginalWork().get(state);
                    assertThat(sweep.marginalWork().get(state)).as("%s", arm).isCloseTo(work, within(1e-6));
                    compared++;
                }
            }
        }
        assertThat(compared).isGreaterThan(TRIALS / 2);
    }

    @Test
    void anArmTooLargeForMoreDigitsSaysWhatItCannotDecide() {
        int n = AdaptiveGreedy.MOST_STATES + 1;
        Arm frozen = Arm.observed(
                Matrix.identity(n),
                Matrix.of(n, n, (i, j) -> j == (i + 1) % n ? 1 : 0),
                Matrix.of(1, n, (i, j) -> j % 7 / 10.0),
                Matrix.of(1, n, (i, j) -> 0));
        ArmSolution solution =
                new ArmJob(frozen, new Criterion(0.9999999), IndexSettings.DEFAULT, Progress.NONE).solve(Progress.NONE);
        assertThat(solution.result().verdict()).isEqualTo("Undecided");
        assertThat(solution.result().converged()).isFalse();
        assertThat(solution.caveats()).allMatch(caveat -> caveat.contains("only up to 1,000 states"));
    }
}
