package whittle.index;

import org.jspecify.annotations.Nullable;
import whittle.model.IndexMethod;
import whittle.model.Values;

/** Watches the steps of adaptive greedy, and keeps the worst violation of each verdict. */
final class GreedyVerdict {
    /** A marginal work up to this counts as zero. */
    static final double LEAST_WORK = 1e-10;

    private final double relative;
    private final double tolerance;
    private double previousIndex = Double.POSITIVE_INFINITY;
    private double leastWork = Double.POSITIVE_INFINITY;
    private double leastAdvantage;
    private @Nullable Witness workWitness;
    private @Nullable Witness orderWitness;
    private @Nullable Witness advantageWitness;

    GreedyVerdict(double rewardScale, double discount) {
        // Values grow as 1 / (1 - beta), and so does the condition of the system that gives them.
        relative = Math.max(1e-9, 1e-15 / Math.pow(1 - discount, 2));
        tolerance = relative * rewardScale;
        leastAdvantage = -tolerance;
    }

    /** Checks the step at which the subsidy falls to the next index. The first states listed are the passive ones. */
    void check(int[] states, int passive, double[] work, double[] reward, int next, double index) {
        int step = states.length - passive;
        if (index > previousIndex + tolerance && orderWitness == null) {
            orderWitness = new Witness(Witness.Fault.INDEX_RISES, next, step, index, index - previousIndex);
        }
        previousIndex = index;
        for (int place = 0; place < passive; place++) {
            if (work[states[place]] <= LEAST_WORK) {
                noteWork(states[place], work[states[place]], step);
            }
        }
        for (int place = passive; place < states.length; place++) {
            int state = states[place];
            if (work[state] < -relative) {
                noteWork(state, work[state], step);
            }
            double advantage = reward[state] - index * work[state];
            if (advantage < leastAdvantage && advantage < -tolerance * Math.max(1, Math.abs(work[state]))) {
                leastAdvantage = advantage;
                advantageWitness = new Witness(Witness.Fault.TURNS_PASSIVE, state, step, index, advantage);
            }
        }
    }

    private void noteWork(int state, double work, int step) {
        if (work < leastWork) {
            leastWork = work;
            workWitness = new Witness(Witness.Fault.MARGINAL_WORK, state, step, previousIndex, work);
        }
    }

    IndexResult result(Values indices, Values marginalWork) {
        return new IndexResult(
                IndexMethod.GREEDY,
                indices,
                marginalWork,
                tolerance,
                true,
                workWitness != null ? workWitness : orderWitness,
                advantageWitness);
    }
}
