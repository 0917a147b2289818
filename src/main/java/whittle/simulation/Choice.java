package whittle.simulation;

import java.util.Arrays;
import whittle.model.InvalidInputException;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;

/** The arms that are active in one epoch, once they are checked: each exists, none comes twice, and the budget allows them. */
final class Choice {
    /** K places. Those past the count are empty. */
    final int[] arms;

    int count;
    private final Budget budget;
    private final String policy;

    /** By arm, the number of the last check that met it, which shows a repeat without a sort. */
    private final long[] met;

    private long checks;

    Choice(Budget budget, String policy, int population) {
        this.budget = budget;
        this.policy = policy;
        arms = new int[budget.arms()];
        met = new long[population];
    }

    /** Takes a player's choice in ascending order, so that equal sets add up their rewards to equal digits. */
    void ask(Policy.Player player, Knowledge known) {
        Arrays.fill(arms, Knowledge.NOTHING);
        player.choose(known, arms);
        count = Environment.count(arms);
        if (!ascends() || !budget.allows(count)) {
            take(arms, known.epoch());
            Arrays.sort(arms, 0, count);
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

    /** Takes these arms in their own order, and skips empty places. */
    void take(int[] given, int epoch) {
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
        if (!budget.allows(count)) {
            throw refusal("too few arms", epoch);
        }
    }

    private InvalidInputException refusal(String fault, int epoch) {
        return new InvalidInputException("The policy " + policy + " chose " + fault + " in epoch " + (epoch + 1)
                + ". It must choose " + budget.describe() + " of the arms 0 to " + (met.length - 1) + ", each once.");
    }
}
