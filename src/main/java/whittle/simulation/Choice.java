package whittle.simulation;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Rules;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;

/** The arms that are active in one epoch, with their actions, once they are checked: each exists, none comes twice, and the
 * budget and the rules allow them. */
final class Choice {
    /** K places. Those past the count are empty. */
    final int[] arms;

    /** Parallel to the arms. */
    final int[] actions;

    /** The same choice as an action for each arm. In a plain project without rules, it is filled only on request. */
    private final int[] byArm;

    int count;
    private final Population population;
    private final boolean plain;
    private final Rules rules;
    private @Nullable Amendment amendment;
    private final Budget budget;
    private final String policy;

    /** By arm, the number of the last check that met it, which shows a repeat without a sort. */
    private final long[] met;

    private long checks;
    private double listedCost;

    Choice(Budget budget, String policy, Population population) {
        this.budget = budget;
        this.policy = policy;
        this.population = population;
        plain = population.project().isPlain();
        rules = population.project().rules();
        arms = new int[budget.arms()];
        actions = new int[arms.length];
        Arrays.fill(actions, 1);
        byArm = new int[population.size()];
        met = new long[population.size()];
    }

    /** Takes a player's choice in ascending order, so that equal sets add up their rewards to equal digits. */
    void ask(Policy.Player player, Beliefs known) {
        if (plain) {
            askArms(player, known);
        } else {
            Arrays.fill(byArm, 0);
            player.chooseActions(known, byArm);
            list(known.epoch());
        }
        if (player instanceof RestSchedule.Keeper) {
            requireRules(known);
        } else if (rules.any()) {
            amend(arm -> player.priority(known, arm), known);
        }
    }

    /** Makes the choice keep the rules, by these priorities of the arms. */
    void amend(IntFunction<OptionalDouble> priority, Beliefs known) {
        if (rules.any()) {
            amendment = amendment == null ? new Amendment(population, budget) : amendment;
            amendment.apply(priority, known, byArm());
            list(known.epoch());
            requireRules(known);
        }
    }

    private void askArms(Policy.Player player, Knowledge known) {
        Arrays.fill(arms, Knowledge.NOTHING);
        player.choose(known, arms);
        count = Environment.count(arms);
        if (!ascends() || !budget.allows(count)) {
            takeArms(arms, known.epoch());
            Arrays.sort(arms, 0, count);
        }
    }

    /** What its actions cost together. */
    double cost() {
        return plain ? count : listedCost;
    }

    /** The action of each arm. */
    int[] byArm() {
        if (plain) {
            spread();
        }
        return byArm;
    }

    /** Gives the listed arms their action 1, and rests the others. */
    private void spread() {
        Arrays.fill(byArm, 0);
        for (int k = 0; k < count; k++) {
            byArm[arms[k]] = 1;
        }
    }

    /** Takes an action for each arm, and checks all but the rules. */
    void takeActions(int[] given, Beliefs known) {
        if (given.length != byArm.length) {
            throw refusal(
                    given.length + " actions",
                    known.epoch(),
                    "It must choose one for each of the " + byArm.length + " arms.");
        }
        System.arraycopy(given, 0, byArm, 0, byArm.length);
        list(known.epoch());
    }

    /** Lists the active arms of a choice by arm. */
    private void list(int epoch) {
        count = 0;
        double cost = 0;
        for (int arm = 0; arm < byArm.length; arm++) {
            int action = byArm[arm];
            if (action == 0) {
                continue;
            }
            double[] costs = population.typeAt(arm).costs;
            if (action < 0 || action >= costs.length) {
                throw refusal(
                        "action " + action + " for " + population.name(arm),
                        epoch,
                        "That arm has the actions 0 to " + (costs.length - 1) + ".");
            }
            if (count == arms.length) {
                throw refusal("too many arms", epoch);
            }
            cost += costs[action];
            arms[count] = arm;
            actions[count++] = action;
        }
        listedCost = cost;
        if (!budget.allows(cost)) {
            throw budget.byCost()
                    ? refusal(
                            "actions that cost " + Numbers.significant(cost, 10),
                            epoch,
                            "The budget is " + Numbers.exact(budget.limit()) + ".")
                    : refusal("too few arms", epoch);
        }
        Arrays.fill(arms, count, arms.length, Knowledge.NOTHING);
    }

    void requireRules(Beliefs known) {
        int[] chosen = rules.any() ? byArm() : new int[0];
        for (int arm = 0; arm < chosen.length; arm++) {
            if (RestSchedule.forbids(rules, chosen[arm] > 0, known.rested(arm), known.hasActed(arm))) {
                throw refusal(
                        (chosen[arm] > 0 ? "to activate " : "to rest ") + population.name(arm),
                        known.epoch(),
                        "That arm has rested for " + known.rested(arm) + ", and the "
                                + (chosen[arm] > 0
                                        ? "least rest is " + rules.leastRest()
                                        : "most rest is " + rules.mostRest())
                                + ".");
            }
        }
    }

    private boolean ascends() {
        int last = -1;
        for (int k = 0; k < count; k++) {
            if (arms[k] <= last) {
                return false;
            }
            last = arms[k];
        }
        return last < met.length;
    }

    /** Takes these arms in their own order, each with its action 1, and skips empty places. */
    void take(int[] given, Beliefs known) {
        takeArms(given, known.epoch());
        if (!plain) {
            spread();
            list(known.epoch());
        }
        requireRules(known);
    }

    private void takeArms(int[] given, int epoch) {
        checks++;
        count = 0;
        for (int arm : given) {
            if (arm == Knowledge.NOTHING) {
                continue;
            }
            if (arm < 0 || arm >= met.length) {
                throw refusal("arm " + arm, epoch);
            }
            if (met[arm] == checks || count == arms.length) {
                throw refusal(met[arm] == checks ? "arm " + arm + " twice" : "too many arms", epoch);
            }
            met[arm] = checks;
            arms[count++] = arm;
        }
        Arrays.fill(arms, count, arms.length, Knowledge.NOTHING);
        if (plain && !budget.allows(count)) {
            throw refusal("too few arms", epoch);
        }
    }

    private InvalidInputException refusal(String fault, int epoch) {
        return refusal(
                fault,
                epoch,
                "It must choose " + (budget.byCost() ? "some" : budget.describe()) + " of the arms 0 to "
                        + (met.length - 1) + ", each once.");
    }

    private InvalidInputException refusal(String fault, int epoch, String rule) {
        return new InvalidInputException(
                "The policy " + policy + " chose " + fault + " in epoch " + (epoch + 1) + ". " + rule);
    }
}
