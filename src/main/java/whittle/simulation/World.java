package whittle.simulation;

/** The true states of all arms in one run. Nothing that a policy is given refers to it. */
final class World {
    private final Population population;
    private final ArmState[] arms;
    private long runs;
    private long key;
    private int firstEpoch;

    World(Population population) {
        this.population = population;
        arms = new ArmState[population.size()];
        for (int arm = 0; arm < arms.length; arm++) {
            arms[arm] = ArmState.of(population.typeAt(arm));
        }
    }

    /** Begins a run. An arm joins it when it is first needed, from its passive path, unless it is placed before. */
    void start(long runKey, int epoch) {
        runs++;
        key = runKey;
        firstEpoch = epoch;
    }

    /** Gives a hidden arm a state drawn from a belief. */
    void place(int arm, double[] belief) {
        join(arm).drawState(belief);
    }

    void place(int arm, int state) {
        join(arm).state = state;
    }

    private ArmState join(int number) {
        ArmState arm = arms[number];
        arm.joined = runs;
        arm.key = Draws.key(key, number);
        arm.stateEpoch = firstEpoch;
        return arm;
    }

    ArmState arm(int number) {
        ArmState arm = arms[number];
        if (arm.joined != runs) {
            place(number, population.restingBeliefs[firstEpoch][population.typeOf[number]]);
        }
        return arm;
    }

    /** Moves the first so many arms through an active epoch, and writes their feedbacks in the same order. */
    void act(int[] chosen, int count, int epoch, int[] feedbacks) {
        for (int k = 0; k < count; k++) {
            feedbacks[k] = arm(chosen[k]).act(epoch);
        }
    }
}
