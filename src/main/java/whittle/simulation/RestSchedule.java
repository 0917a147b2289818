package whittle.simulation;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.model.Rules;
import whittle.numeric.IndexHeap;

/**
 * Keeps a project's {@link Rules}, for every policy and for the advice. In each epoch it says which arms must rest, and which
 * must act so that none will rest too long. It serves one thread.
 *
 * <p>Serving only the arms that are due fails when more fall due together than the budget allows. So each arm is given a place
 * in a coming epoch, as late as its deadline and the room permit, and those that find none must act now. The dearest are
 * placed first, and then those of lowest priority, so that the rules force the arms that the policy likes best. With equal
 * costs that always succeeds if anything can. Otherwise it may not, and the last schedule that did is followed.
 */
public final class RestSchedule {
    private final Rules rules;
    private final Budget budget;
    private final double room;

    /** By arm, what its cheapest activation costs, and the place of that among the distinct costs from the dearest down. */
    private final double[] costs;

    private final int[] costRank;
    private final int[] rankStarts;
    private final boolean[] mustRest;
    private final boolean[] mustAct;

    /** By arm: the epochs that it can still wait, and those that the schedule being made lets it wait. */
    private final int[] slack;

    private final int[] wait;

    /** By arm, its epoch in the last schedule that worked, and the deadline that it had then. */
    private final int[] scheduled;

    private final int[] scheduledDeadline;

    /** By epoch from now: the cost placed there, and for the present cost, the latest epoch up to it that may have room. */
    private final double[] load;

    private final int[] latestFree;
    private final IndexHeap heap;
    private final int[] order;
    private int[] first = {};
    private int epoch;
    private boolean crowded;

    /** How the arms have rested. */
    public interface Rests {
        int epoch();

        /** The epochs of rest since an arm's last activation, or since the start. */
        int rested(int arm);

        boolean hasActed(int arm);
    }

    /** A policy's player that keeps the rules by itself. Its choice is checked, where any other's is amended. */
    public interface Keeper {}

    /** For arms whose cheapest activations have these costs. */
    public RestSchedule(Rules rules, Budget budget, double[] costs) {
        this.rules = rules;
        this.budget = budget;
        this.costs = costs.clone();
        room = budget.room();
        int n = costs.length;
        double[] distinct = Arrays.stream(costs).distinct().sorted().toArray();
        costRank = IntStream.range(0, n)
                .map(arm -> distinct.length - 1 - Arrays.binarySearch(distinct, costs[arm]))
                .toArray();
        rankStarts = new int[distinct.length + 1];
        mustRest = new boolean[n];
        mustAct = new boolean[n];
        slack = new int[n];
        wait = new int[n];
        scheduled = new int[n];
        scheduledDeadline = new int[n];
        Arrays.fill(scheduledDeadline, -1);
        // N arms never need more than N epochs.
        load = new double[(int) Math.min(n, rules.mostRest() + 1L)];
        latestFree = new int[load.length];
        heap = new IndexHeap(n);
        order = new int[n];
    }

    /** For the runs of a race, whose rules are known to be {@linkplain FirstRound keepable}. */
    public static RestSchedule of(Population population) {
        RestSchedule schedule = new RestSchedule(
                FirstRound.binding(population.project()),
                Budget.of(population.project()),
                population.activationCosts());
        schedule.first = population.firstRound();
        return schedule;
    }

    /** Why the budget is too small to keep the most rest for long, if it is. */
    public Optional<String> shortage() {
        return rules.limitsRest() ? FirstRound.shortage(rules, budget, costs) : Optional.empty();
    }

    /** Whether the least rest bars an arm now. */
    public static boolean bars(Rules rules, Rests rests, int arm) {
        return forbids(rules, true, rests.rested(arm), rests.hasActed(arm));
    }

    /** Whether the rules forbid an arm to act now, or else to rest, after so many epochs of rest. */
    public static boolean forbids(Rules rules, boolean acts, int rested, boolean hasActed) {
        return acts ? hasActed && rested < rules.leastRest() : rested >= rules.mostRest();
    }

    /**
     * Begins an epoch. The arms that must act are then those that are due.
     *
     * @return whether more fall due in some epoch than it has room for, so that {@link #schedule} must follow
     */
    public boolean survey(Rests rests) {
        epoch = rests.epoch();
        if (epoch == 0 && first.length > 0) {
            System.arraycopy(first, 0, scheduled, 0, first.length);
            Arrays.fill(scheduledDeadline, rules.mostRest());
        }
        Arrays.fill(load, 0);
        crowded = false;
        for (int arm = 0; arm < costs.length; arm++) {
            mustRest[arm] = bars(rules, rests, arm);
            slack[arm] = rules.limitsRest() ? rules.mostRest() - rests.rested(arm) : Integer.MAX_VALUE;
            mustAct[arm] = slack[arm] <= 0;
            if (slack[arm] < load.length) {
                int due = Math.max(0, slack[arm]);
                load[due] += costs[arm];
                crowded |= load[due] > room;
            }
        }
        return crowded;
    }

    /**
     * After a {@link #survey}, settles which arms must act. They always fit the budget.
     *
     * @param priorities by arm, how much the policy wants it to act. They are read only if the survey found a crowd
     * @return false if no way was found to meet every deadline, as can happen after a log. The most urgent then act
     */
    public boolean schedule(double[] priorities) {
        if (!crowded) {
            return true;
        }
        placeLate(priorities);
        if (takeWaits()) {
            for (int arm = 0; arm < costs.length; arm++) {
                scheduled[arm] = epoch + wait[arm];
                scheduledDeadline[arm] = epoch + slack[arm];
            }
            return true;
        }
        for (int arm = 0; arm < costs.length; arm++) {
            wait[arm] = scheduledDeadline[arm] == epoch + slack[arm] ? scheduled[arm] - epoch : slack[arm];
        }
        if (first.length > 0 && takeWaits()) {
            return true;
        }
        serveMostUrgent(priorities);
        return false;
    }

    public boolean mustRest(int arm) {
        return mustRest[arm];
    }

    public boolean mustAct(int arm) {
        return mustAct[arm];
    }

    private void placeLate(double[] priorities) {
        int count = sort(priorities);
        Arrays.fill(load, 0);
        for (int k = 0; k < count; k++) {
            int arm = order[k];
            if (k == 0 || costRank[arm] != costRank[order[k - 1]]) {
                Arrays.setAll(latestFree, due -> due);
            }
            int due = Math.max(0, slack[arm]);
            int at = latestFree[due];
            while (at > 0 && load[at] + costs[arm] > room) {
                at--;
            }
            latestFree[due] = at;
            load[at] += costs[arm];
            wait[arm] = at;
        }
    }

    /** Orders the arms whose deadline is in sight: the dearest first, and of equal cost, the least wanted first. */
    private int sort(double[] priorities) {
        heap.clear();
        Arrays.fill(rankStarts, 0);
        for (int arm = 0; arm < costs.length; arm++) {
            wait[arm] = slack[arm];
            if (slack[arm] < load.length) {
                heap.add(arm, priorities[arm]);
                rankStarts[costRank[arm]]++;
            }
        }
        // Each rank is filled from its end.
        for (int rank = 1; rank < rankStarts.length; rank++) {
            rankStarts[rank] += rankStarts[rank - 1];
        }
        heap.order();
        while (!heap.isEmpty()) {
            int arm = heap.pop();
            order[--rankStarts[costRank[arm]]] = arm;
        }
        return rankStarts[rankStarts.length - 1];
    }

    /** Makes the arms act that cannot wait, and tells whether they may and fit. */
    private boolean takeWaits() {
        double cost = 0;
        boolean allowed = true;
        for (int arm = 0; arm < costs.length; arm++) {
            mustAct[arm] = wait[arm] <= 0;
            cost += mustAct[arm] ? costs[arm] : 0;
            allowed &= !(mustAct[arm] && mustRest[arm]);
        }
        return allowed && cost <= room;
    }

    private void serveMostUrgent(double[] priorities) {
        Arrays.fill(mustAct, false);
        double left = room;
        int[] byUrgency = IntStream.range(0, costs.length)
                .filter(arm -> !mustRest[arm] && slack[arm] < load.length)
                .boxed()
                .sorted((a, b) -> slack[a] != slack[b]
                        ? Integer.compare(slack[a], slack[b])
                        : Double.compare(priorities[b], priorities[a]))
                .mapToInt(arm -> arm)
                .toArray();
        for (int arm : byUrgency) {
            mustAct[arm] = costs[arm] <= left;
            left -= mustAct[arm] ? costs[arm] : 0;
        }
    }
}
