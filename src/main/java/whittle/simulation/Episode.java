package whittle.simulation;

import whittle.belief.Dynamics;

/**
 * One run in progress: the true states, and the player's exact beliefs about them. It allocates nothing once made.
 *
 * <p>An arm is <em>tracked</em> from its first activation; until then it shares the population's passive path. A hidden
 * state is moved only when it is needed. Its draws are addressed by arm and epoch, so it takes the same path regardless.
 */
public final class Episode {
    /** In place of a feedback or an observation: the arm was passive. */
    public static final int NOTHING = -1;

    private final Population population;
    private final ArmType[] typeOf;
    private final double[][] beliefs;

    private final double[] posterior;
    private final double[] gains;
    private final boolean[] isTracked;
    private final int[] tracked;
    private final long[] keys;
    private final int[] states;
    private final int[] stateEpochs;
    private final int[] lastActive;
    private final int[] observations;
    private final int[] feedbacks;
    private int trackedCount;
    private int epoch;
    private int firstEpoch;
    private long key;

    public Episode(Population population) {
        this.population = population;
        int n = population.size();
        typeOf = new ArmType[n];
        beliefs = new double[n][];

        int widest = 0;
        for (int arm = 0; arm < n; arm++) {
            typeOf[arm] = population.types[population.typeOf[arm]];
            int width = typeOf[arm].dynamics == null ? 0 : typeOf[arm].dynamics.states();
            beliefs[arm] = new double[width];

            widest = Math.max(widest, width);
        }
        posterior = new double[widest];
        gains = new double[n];
        isTracked = new boolean[n];
        tracked = new int[n];
        keys = new long[n];
        states = new int[n];
        stateEpochs = new int[n];
        lastActive = new int[n];
        observations = new int[n];
        feedbacks = new int[n];
    }

    /** Begins the numbered run of a seed. */
    public void start(long seed, long run) {
        reset(Draws.key(Draws.key(0, seed), run), 0);
        for (int arm = 0; arm < typeOf.length; arm++) {
            if (typeOf[arm].dynamics == null) {
                track(arm);
                setState(arm, typeOf[arm].arm().initialState());
            }
        }
    }

    /** Begins an imagined future of another episode: its beliefs, with hidden states drawn afresh from them. */
    public void imagine(Episode real, long futureKey) {
        reset(futureKey, real.epoch);
        for (int k = 0; k < real.trackedCount; k++) {
            int arm = real.tracked[k];
            System.arraycopy(real.beliefs[arm], 0, beliefs[arm], 0, beliefs[arm].length);
            gains[arm] = real.gains[arm];
            enlist(arm, beliefs[arm]);
            if (typeOf[arm].dynamics == null) {
                setState(arm, real.states[arm]);
            }
        }
    }

    private void reset(long newKey, int newEpoch) {
        for (int k = 0; k < trackedCount; k++) {
            isTracked[tracked[k]] = false;
        }
        trackedCount = 0;
        key = newKey;
        epoch = newEpoch;
        firstEpoch = newEpoch;
    }

    private void track(int arm) {
        int type = population.typeOf[arm];
        if (typeOf[arm].dynamics == null) {
            enlist(arm, beliefs[arm]);
            return;
        }
        System.arraycopy(population.restingBeliefs[epoch][type], 0, beliefs[arm], 0, beliefs[arm].length);
        gains[arm] = population.restingGains[epoch][type];
        enlist(arm, population.restingBeliefs[firstEpoch][type]);
    }

    private void enlist(int arm, double[] firstBelief) {
        isTracked[arm] = true;
        tracked[trackedCount++] = arm;
        keys[arm] = Draws.key(key, arm);
        lastActive[arm] = Integer.MIN_VALUE;
        stateEpochs[arm] = firstEpoch;
        double left = Draws.uniform(keys[arm], -1);
        for (int state = 0; state < firstBelief.length && left >= 0; state++) {
            if (firstBelief[state] > 0) {
                states[arm] = state;
                left -= firstBelief[state];
            }
        }
    }

    private void setState(int arm, int state) {
        states[arm] = state;
        gains[arm] = typeOf[arm].reward(true, state) - typeOf[arm].reward(false, state);
    }

    /**
     * Plays one epoch with these distinct arms active.
     *
     * @return the reward expected given the beliefs, which has the mean of the reward paid and less variance
     */
    public double step(int[] chosen) {
        double reward = population.paidWhenPassive ? passiveReward() : 0;
        for (int arm : chosen) {
            if (!isTracked[arm]) {
                track(arm);
            }
            reward += gains[arm];
            act(arm);
        }
        if (epoch + 1 == population.restingBeliefs.length) {
            trackAll();
        }
        for (int k = 0; k < trackedCount; k++) {
            if (lastActive[tracked[k]] != epoch) {
                rest(tracked[k]);
            }
        }
        epoch++;
        return reward;
    }

    private void trackAll() {
        for (int arm = 0; arm < typeOf.length; arm++) {
            if (!isTracked[arm]) {
                track(arm);
            }
        }
    }

    private double passiveReward() {
        double reward = 0;
        for (int arm = 0; arm < typeOf.length; arm++) {
            Dynamics dynamics = typeOf[arm].dynamics;
            reward += dynamics == null ? typeOf[arm].reward(false, states[arm]) : dynamics.reward(false, belief(arm));
        }
        return reward;
    }

    private void act(int arm) {
        ArmType type = typeOf[arm];
        int state = currentState(arm);
        int next = type.acting.draw(state, Draws.uniform(keys[arm], 2L * epoch));
        lastActive[arm] = epoch;
        stateEpochs[arm] = epoch + 1;
        if (type.dynamics == null || type.showing == null) {
            observations[arm] = state;
            feedbacks[arm] = state;
            setState(arm, next);
            return;
        }
        states[arm] = next;
        observations[arm] = type.showing.draw(state, Draws.uniform(keys[arm], 2L * epoch + 1));
        feedbacks[arm] = type.dynamics.feedbackOf(state, observations[arm]);
        if (type.dynamics.act(beliefs[arm], feedbacks[arm], posterior, beliefs[arm]) == 0) {
            throw new IllegalStateException("the belief in the true state of arm " + (arm + 1) + " has underflowed");
        }
        gains[arm] = type.dynamics.gain(beliefs[arm]);
    }

    private void rest(int arm) {
        Dynamics dynamics = typeOf[arm].dynamics;
        if (dynamics == null) {
            setState(arm, typeOf[arm].resting.draw(states[arm], Draws.uniform(keys[arm], 2L * epoch)));
            stateEpochs[arm] = epoch + 1;
        } else {
            dynamics.restInPlace(beliefs[arm], posterior);
            gains[arm] = dynamics.gain(beliefs[arm]);
        }
    }

    private int currentState(int arm) {
        Sampler resting = typeOf[arm].resting;
        int state = states[arm];
        for (int t = stateEpochs[arm]; t < epoch; t++) {
            state = resting.draw(state, Draws.uniform(keys[arm], 2L * t));
        }
        states[arm] = state;
        stateEpochs[arm] = epoch;
        return state;
    }

    /** The true state of any arm, for showing. A policy may ask only about an observed arm. */
    public int state(int arm) {
        if (!isTracked[arm]) {
            track(arm);
        }
        return currentState(arm);
    }

    /** The epochs played so far. */
    public int epoch() {
        return epoch;
    }

    /** The belief about a hidden arm. The array must be neither written nor kept. */
    public double[] belief(int arm) {
        return isTracked[arm] ? beliefs[arm] : population.restingBeliefs[epoch][population.typeOf[arm]];
    }

    /** The myopic value: what activating an arm earns in this epoch over leaving it. */
    public double gain(int arm) {
        return isTracked[arm] ? gains[arm] : population.restingGains[epoch][population.typeOf[arm]];
    }

    /** False while a hidden arm is on the population's passive path. */
    public boolean isTracked(int arm) {
        return isTracked[arm];
    }

    public int trackedCount() {
        return trackedCount;
    }

    public int trackedArm(int place) {
        return tracked[place];
    }

    /** Whether an arm was active in the epoch just played. */
    public boolean wasActive(int arm) {
        return isTracked[arm] && lastActive[arm] == epoch - 1;
    }

    /** What an arm told the player in the epoch just played, or {@link #NOTHING}. */
    public int feedback(int arm) {
        return wasActive(arm) ? feedbacks[arm] : NOTHING;
    }

    /** What an arm showed in the epoch just played, or {@link #NOTHING}. */
    public int observation(int arm) {
        return wasActive(arm) ? observations[arm] : NOTHING;
    }

    /** A key for a policy's own {@link Draws} in this epoch. They are independent of the arms'. */
    public long policyKey() {
        return Draws.key(Draws.key(key, -2), epoch);
    }
}
