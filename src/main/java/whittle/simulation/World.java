package whittle.simulation;

import whittle.numeric.Linear;
import whittle.plugin.Knowledge;

/** The true states of all arms in one run. Nothing that a policy is given refers to it. */
final class World {
    private final Population population;
    private final ArmState[] arms;
    private long runs;
    private long key;

    World(Population population) {
        this.population = population;
        arms = new ArmState[population.size()];
        for (int arm = 0; arm < arms.length; arm++) {
            arms[arm] = ArmState.of(population.typeAt(arm));
        }
    }

    /** Begins a run. An arm joins it when it is first needed, from its initial belief, unless it is placed before. */
    void start(long runKey) {
        runs++;
        key = runKey;
    }

    void place(int arm, int state) {
        join(arm).state = state;
    }

    private ArmState join(int number) {
        ArmState arm = arms[number];
        arm.joined = runs;
        arm.key = Draws.key(key, number);
        arm.stateEpoch = 0;
        return arm;
    }

    ArmState arm(int number) {
        ArmState arm = arms[number];
        if (arm.joined != runs) {
            join(number);
            arm.state =
                    Linear.draw(population.restingBeliefs[0][population.typeOf[number]], Draws.uniform(arm.key, -1));
        }
        return arm;
    }

    /** Moves the chosen hidden arms through their actions, and writes the feedbacks in the order of the choice. */
    void act(Choice choice, int epoch, int[] feedbacks) {
        for (int k = 0; k < choice.count; k++) {
            ArmState arm = arm(choice.arms[k]);
            feedbacks[k] = arm.type.dynamics == null ? Knowledge.NOTHING : arm.act(choice.actions[k], epoch);
        }
    }

    /** Moves an observed arm, which must be done in every epoch, and returns its new state. */
    int moveObserved(int arm, int action, int epoch) {
        return arms[arm].move(action, epoch);
    }
}
