package whittle.simulation;

import java.util.Arrays;
import java.util.Objects;
import whittle.belief.Entropy;
import whittle.plugin.Knowledge;

/**
 * Tracks the exact beliefs of one run under one model. It is told only actions and feedback, and only its own package
 * can tell it anything, so this is what policies are given. It allocates nothing once made.
 *
 * <p>An arm is <em>tracked</em> from its first activation; until then it shares the population's passive path. One that
 * shows something at rest is tracked from the start.
 */
public final class Beliefs implements Knowledge, RestSchedule.Rests {
    /** The last active epoch of an arm that was never active. It is not -1, which in epoch 0 would mean "just now". */
    private static final int NEVER = -2;

    private final Population population;
    private final ArmBelief[] arms;
    private final double[] scratch;
    private final boolean[] isTracked;

    /** The tracked arms. Those that were active in the epoch just played come first. */
    private final int[] tracked;

    /** By arm, the epoch in which a tracked one was last active. */
    private final int[] lastActive;

    /** By arm, the myopic value of a tracked one. Ranking reads them all, so they lie side by side. */
    private final double[] myopic;

    /** By arm, the state of an observed one, and {@code NOTHING} for a hidden one. */
    private final int[] states;

    /** By arm, its action in the epoch just played. */
    private final int[] actions;

    private final int[] resting;

    /** The list that {@link #firstUntracked} last searched, and how far it came. */
    private int[] searched = {};

    private int searchedTo;
    private int trackedCount;
    private int playedCount;
    private int epoch;
    private long randomKey;
    private long run;

    Beliefs(Population population) {
        this.population = population;
        int n = population.size();
        arms = new ArmBelief[n];
        int widest = 0;
        for (int arm = 0; arm < n; arm++) {
            arms[arm] = ArmBelief.of(population.typeAt(arm));
            widest = Math.max(widest, arms[arm].belief.length);
        }
        scratch = new double[widest];
        isTracked = new boolean[n];
        tracked = new int[n];
        resting = new int[n];
        lastActive = new int[n];
        myopic = new double[n];
        states = new int[n];
        Arrays.fill(states, NOTHING);
        actions = new int[n];
    }

    /** A view of a run in which no arm is tracked. It can answer only for hidden arms. */
    private Beliefs(Beliefs run) {
        population = run.population;
        arms = run.arms;
        scratch = run.scratch;
        isTracked = population.noneTracked;
        tracked = run.tracked;
        resting = run.resting;
        lastActive = run.lastActive;
        myopic = run.myopic;
        states = run.states;
        actions = population.allResting;
        epoch = run.epoch;
    }

    /**
     * The beliefs behind what a player is given. {@link whittle.plugin.Policy.Player} is API, and can name only the interface.
     *
     * @throws IllegalArgumentException for a plug-in's own implementation
     */
    public static Beliefs of(Knowledge known) {
        if (known instanceof Beliefs beliefs) {
            return beliefs;
        }
        throw new IllegalArgumentException("a built-in policy needs the very Knowledge that the race gave");
    }

    /** The beliefs about the hidden arms in this epoch, had none ever been activated. */
    public Beliefs untouched() {
        return new Beliefs(this);
    }

    void start(long key, long number) {
        run = number;
        reset(key);
        for (int arm : population.observedArms) {
            see(arm, enlist(arm).type.arm().initialState());
        }
        for (int arm : population.signallingArms) {
            track(arm).feedback = NOTHING;
        }
    }

    private void reset(long key) {
        for (int k = 0; k < trackedCount; k++) {
            isTracked[tracked[k]] = false;
            actions[tracked[k]] = 0;
        }
        trackedCount = 0;
        playedCount = 0;
        searchedTo = 0;
        randomKey = key;
        epoch = 0;
    }

    private ArmBelief track(int arm) {
        if (!isTracked[arm]) {
            leavePassivePath(arm);
        }
        return arms[arm];
    }

    private void leavePassivePath(int arm) {
        int type = population.typeOf[arm];
        enlist(arm).believe(population.restingBeliefs[epoch][type]);
        myopic[arm] = population.restingGains[epoch][type];
    }

    private ArmBelief enlist(int arm) {
        isTracked[arm] = true;
        tracked[trackedCount++] = arm;
        lastActive[arm] = NEVER;
        return arms[arm];
    }

    /** The reward of all arms in this epoch, with these active, as expected given the beliefs. It writes the part of each arm that is paid. */
    double expectedReward(Choice choice, double[] byArm) {
        double reward = population.paidWhenPassive ? passiveReward(byArm) : 0;
        for (int k = 0; k < choice.count; k++) {
            int arm = choice.arms[k];
            double gain = myopic(arm, choice.actions[k]);
            byArm[arm] = population.paidWhenPassive ? byArm[arm] + gain : gain;
            reward += gain;
        }
        return reward;
    }

    private double passiveReward(double[] byArm) {
        double reward = 0;
        for (int arm = 0; arm < arms.length; arm++) {
            byArm[arm] = reward(arm, 0);
            reward += byArm[arm];
        }
        return reward;
    }

    /** What an action is expected to earn in this epoch. */
    private double reward(int arm, int action) {
        ArmType type = arms[arm].type;
        return type.dynamics == null
                ? type.reward(action, states[arm])
                : type.dynamics.action(action).reward(belief(arm));
    }

    /**
     * Moves the hidden arms' beliefs through an epoch in which these arms gave these feedbacks.
     *
     * @return how many of the feedbacks the beliefs ruled out. Those arms move as if nothing was seen
     */
    int advance(Choice choice, int[] feedbacks) {
        int[] chosen = choice.arms;
        int count = choice.count;
        int impossible = 0;
        for (int k = 0; k < playedCount; k++) {
            actions[tracked[k]] = 0;
        }
        for (int k = 0; k < count; k++) {
            ArmBelief arm = track(chosen[k]);
            lastActive[chosen[k]] = epoch;
            actions[chosen[k]] = choice.actions[k];
            if (states[chosen[k]] == NOTHING) {
                impossible += takeIn(arm, choice.actions[k], feedbacks[k]);
                myopic[chosen[k]] = arm.myopic();
            }
        }
        if (epoch + 1 == population.restingBeliefs.length) {
            for (int arm = 0; arm < arms.length; arm++) {
                track(arm);
            }
        }
        restOthers(chosen, count);
        epoch++;
        return impossible;
    }

    /** Before {@link #advance}: moves the belief about a resting arm that gave this feedback, and counts as that does. */
    int hear(int arm, int feedback) {
        return takeIn(arms[arm], 0, feedback);
    }

    private int takeIn(ArmBelief arm, int action, int feedback) {
        arm.feedback = feedback;
        if (arm.update(action, feedback, scratch)) {
            return 0;
        }
        arm.feedback = NOTHING;
        arm.moveUnseen(action, scratch);
        return 1;
    }

    private void restOthers(int[] chosen, int played) {
        int count = 0;
        for (int k = 0; k < trackedCount; k++) {
            resting[count] = tracked[k];
            // 1 or 0 from the sign bit, where a branch would be mispredicted.
            count += (lastActive[tracked[k]] - epoch) >>> 31;
        }
        playedCount = played;
        System.arraycopy(chosen, 0, tracked, 0, playedCount);
        System.arraycopy(resting, 0, tracked, playedCount, count);
        if (population.observedArms.length == arms.length) {
            // No belief is left to move.
            return;
        }
        for (int k = 0; k < count; k++) {
            ArmBelief arm = arms[resting[k]];
            arm.rest(scratch);
            myopic[resting[k]] = arm.myopic();
        }
    }

    /** Takes in the state of an observed arm. */
    void see(int arm, int state) {
        states[arm] = state;
        myopic[arm] = arms[arm].type.gains[state];
    }

    @Override
    public int arms() {
        return arms.length;
    }

    @Override
    public int epoch() {
        return epoch;
    }

    @Override
    public int states(int arm) {
        return arms[arm].type.states;
    }

    /** The belief about a hidden arm; empty for an observed one. The array must be neither written nor kept. */
    public double[] belief(int arm) {
        return isTracked[arm] ? arms[arm].belief : population.restingBeliefs[epoch][population.typeOf[arm]];
    }

    @Override
    public double probability(int arm, int state) {
        if (states[arm] != NOTHING) {
            return states[arm] == Objects.checkIndex(state, states(arm)) ? 1 : 0;
        }
        return belief(arm)[state];
    }

    @Override
    public double entropy(int arm) {
        return Entropy.of(belief(arm));
    }

    @Override
    public int state(int arm) {
        return states[arm];
    }

    @Override
    public double myopic(int arm) {
        return isTracked[arm] ? myopic[arm] : population.restingGains[epoch][population.typeOf[arm]];
    }

    @Override
    public double myopic(int arm, int action) {
        return action == 1 ? myopic(arm) : reward(arm, action) - reward(arm, 0);
    }

    @Override
    public int actions(int arm) {
        return arms[arm].type.costs.length;
    }

    @Override
    public double cost(int arm, int action) {
        return arms[arm].type.costs[action];
    }

    @Override
    public int lastAction(int arm) {
        return actions[arm];
    }

    @Override
    public boolean hasActed(int arm) {
        return isTracked[arm] && lastActive[arm] != NEVER;
    }

    @Override
    public int rested(int arm) {
        return isTracked[arm] ? epoch - 1 - Math.max(-1, lastActive[arm]) : epoch;
    }

    @Override
    public boolean wasActive(int arm) {
        return actions[arm] != 0;
    }

    @Override
    public int feedback(int arm) {
        return wasActive(arm) || arms[arm].type.signalsAtRest() ? arms[arm].feedback : NOTHING;
    }

    @Override
    public double random(int number) {
        return ((Draws.key(policyKey(), number) >>> 12) + 0.5) * 0x1.0p-52;
    }

    /** A key for a policy's own {@link Draws} in this epoch. They are independent of the arms'. */
    public long policyKey() {
        return Draws.key(randomKey, epoch);
    }

    /** The number of this run, from 0. */
    public long run() {
        return run;
    }

    /** False while a hidden arm is on the population's passive path. */
    public boolean isTracked(int arm) {
        return isTracked[arm];
    }

    /** The first place in a list of arms that is not tracked. Asking about the same list again goes on from there. */
    @SuppressWarnings("ReferenceEquality")
    public int firstUntracked(int[] list) {
        if (list != searched) {
            searched = list;
            searchedTo = 0;
        }
        while (searchedTo < list.length && isTracked[list[searchedTo]]) {
            searchedTo++;
        }
        return searchedTo;
    }

    public int trackedCount() {
        return trackedCount;
    }

    /**
     * Lists the tracked arms.
     *
     * @return how many at the front of the list were active in the epoch just played
     */
    public int listTracked(int[] list) {
        System.arraycopy(tracked, 0, list, 0, trackedCount);
        return playedCount;
    }
}
