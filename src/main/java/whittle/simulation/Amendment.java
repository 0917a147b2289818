package whittle.simulation;

import java.util.OptionalDouble;
import java.util.function.IntFunction;
import whittle.numeric.IndexHeap;

/**
 * Changes a choice that was made without regard to the rules, as little as they demand. An arm that must rest gives its place
 * to the next by priority, and one that must act takes the place of the last. A policy that ranks arms thus plays the best
 * set that the rules allow. For one that has no priorities, the order is drawn at random.
 */
final class Amendment {
    private final Population population;
    private final Budget budget;
    private final RestSchedule schedule;
    private final double[] priorities;
    private final double[] wishes;
    private final IndexHeap heap;

    Amendment(Population population, Budget budget) {
        this.population = population;
        this.budget = budget;
        schedule = RestSchedule.of(population);
        priorities = new double[population.size()];
        wishes = new double[population.size()];
        heap = new IndexHeap(population.size());
    }

    /** The actions, by arm, are within the budget before and after. */
    void apply(IntFunction<OptionalDouble> priority, Beliefs known, int[] actions) {
        boolean clash = schedule.survey(known);
        for (int arm = 0; arm < actions.length && !clash; arm++) {
            clash = actions[arm] > 0 ? schedule.mustRest(arm) : schedule.mustAct(arm);
        }
        if (!clash) {
            return;
        }
        boolean ranks = askPriorities(priority, known, actions);
        schedule.schedule(wishes);
        double wanted = 0;
        double spent = 0;
        for (int arm = 0; arm < actions.length; arm++) {
            wanted += population.cost(arm, actions[arm]);
            actions[arm] = schedule.mustRest(arm) ? 0 : Math.max(actions[arm], schedule.mustAct(arm) ? 1 : 0);
            spent += population.cost(arm, actions[arm]);
        }
        if (spent > budget.room()) {
            withdraw(actions, spent);
        } else if (spent < wanted) {
            replace(actions, wanted - spent, ranks ? budget.leastPriority() : Double.NEGATIVE_INFINITY);
        }
    }

    /** Returns whether the policy has priorities. The wishes are those, but with the chosen arms first in any case. */
    private boolean askPriorities(IntFunction<OptionalDouble> priority, Beliefs known, int[] actions) {
        boolean ranks = false;
        double worstChosen = Double.POSITIVE_INFINITY;
        double bestOther = Double.NEGATIVE_INFINITY;
        for (int arm = 0; arm < actions.length; arm++) {
            OptionalDouble own = priority.apply(arm);
            ranks |= own.isPresent();
            // A policy's own draws are numbered from 0.
            priorities[arm] =
                    own.isPresent() && !Double.isNaN(own.getAsDouble()) ? own.getAsDouble() : known.random(-1 - arm);
            worstChosen = actions[arm] > 0 ? Math.min(worstChosen, priorities[arm]) : worstChosen;
            bestOther = actions[arm] > 0 ? bestOther : Math.max(bestOther, priorities[arm]);
        }
        for (int arm = 0; arm < actions.length; arm++) {
            wishes[arm] = actions[arm] > 0 && worstChosen < bestOther ? Double.POSITIVE_INFINITY : priorities[arm];
        }
        return ranks;
    }

    /** Takes actions back from the lowest priority up, until the rest fit. Of equals, the higher arm gives way. */
    private void withdraw(int[] actions, double spent) {
        heap.clear();
        for (int arm = 0; arm < actions.length; arm++) {
            if (actions[arm] > 0) {
                heap.add(-arm, -priorities[arm]);
            }
        }
        heap.order();
        for (double cost = spent; cost > budget.room() && !heap.isEmpty(); ) {
            int arm = -heap.pop();
            int least = schedule.mustAct(arm) ? 1 : 0;
            cost -= population.cost(arm, actions[arm]) - population.cost(arm, least);
            actions[arm] = least;
        }
    }

    /** Spends what was freed on the cheapest activations of the next arms. */
    private void replace(int[] actions, double freed, double leastPriority) {
        heap.clear();
        for (int arm = 0; arm < actions.length; arm++) {
            if (actions[arm] == 0 && !schedule.mustRest(arm) && priorities[arm] >= leastPriority) {
                heap.add(arm, priorities[arm]);
            }
        }
        heap.order();
        for (double left = freed; left > 0 && !heap.isEmpty(); ) {
            int arm = heap.pop();
            if (population.cost(arm, 1) <= left) {
                actions[arm] = 1;
                left -= population.cost(arm, 1);
            }
        }
    }
}
