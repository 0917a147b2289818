package whittle.policy.ranking;

import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;
import whittle.policy.Preparation;
import whittle.simulation.Beliefs;
import whittle.simulation.Budget;
import whittle.simulation.Population;
import whittle.simulation.RestSchedule;

/** Scores each action of each arm, and spends the budget by those scores. It is to actions what {@link RankingPolicy} is to K arms. */
public final class ScoringPolicy implements Policy {
    private final Population population;
    private final String name;
    private final Spending spending;
    private final Supplier<Scores> scores;

    /** How scores become actions. */
    public enum Spending {
        /** A score is the priority of the step to an action: see {@link StepGrant}. */
        STEPS,
        /** A score is what an action gains over resting, and their sum is made largest. */
        KNAPSACK
    }

    /** The scores of a policy, for one thread. */
    @FunctionalInterface
    public interface Scores {
        /** Writes the score of each action after the rest into that action's place. The array has one place for each action. */
        void of(Beliefs known, int arm, double[] byAction);
    }

    /** The supplier is asked once by each thread. */
    public ScoringPolicy(Preparation preparation, Spending spending, Supplier<Scores> scores) {
        population = preparation.population();
        name = preparation.label();
        this.spending = spending;
        this.scores = scores;
    }

    @Override
    public Player player(Runnable checkpoint) {
        return new Spender();
    }

    private final class Spender implements Player, RestSchedule.Keeper {
        private final Scores source = scores.get();
        private final Allocation allocation;
        private final @Nullable RestSchedule schedule =
                population.project().rules().any() ? RestSchedule.of(population) : null;

        Spender() {
            Budget budget = Budget.of(population.project());
            // Without a budget every cost is 1, and the knapsack is the K largest scores.
            allocation = spending == Spending.KNAPSACK && budget.byCost()
                    ? new Knapsack(budget, population.costs())
                    : new StepGrant(budget, population.costs());
        }

        @Override
        public void chooseActions(Knowledge knowledge, int[] actions) {
            Beliefs known = Beliefs.of(knowledge);
            for (int arm = 0; arm < actions.length; arm++) {
                score(known, arm);
            }
            if (schedule == null) {
                allocation.allocate(actions);
            } else {
                allocation.allocate(schedule, known, actions);
            }
        }

        @Override
        public void choose(Knowledge known, int[] chosen) {
            int[] actions = new int[known.arms()];
            chooseActions(known, actions);
            for (int arm = 0, count = 0; arm < actions.length; arm++) {
                if (actions[arm] > 0) {
                    chosen[count++] = arm;
                }
            }
        }

        private void score(Beliefs known, int arm) {
            double[] byAction = allocation.scores(arm);
            source.of(known, arm, byAction);
            for (int action = 1; action < byAction.length; action++) {
                if (Double.isNaN(byAction[action])) {
                    throw RankingPolicy.notANumber(name, population, known, arm);
                }
            }
        }

        @Override
        public OptionalDouble priority(Knowledge known, int arm) {
            score(Beliefs.of(known), arm);
            return OptionalDouble.of(allocation.priority(arm));
        }
    }
}
