package whittle.index.pointbased;

import whittle.index.truearm.TrueArm;
import whittle.numeric.Linear;

/** One Bellman backup of a set of alpha-vectors at a belief. It remembers the plan that it found. Each thread needs its own. */
public sealed class Backup permits ResidualBackup {
    /** In place of a stop: resting for ever. */
    static final int NEVER = -1;

    /** After {@link #act}: the vector that follows each feedback. */
    final int[] links;

    /** After {@link #rest}: how long, and the vector that then acts. */
    int stop;

    int target;

    /** Multiplications so far, as a measure of work that no clock disturbs. */
    public long work;

    private final TrueArm arm;
    private final double[] weights;
    private double bestRest;

    Backup(TrueArm arm) {
        this.arm = arm;
        links = new int[arm.likelihood.length];
        weights = new double[arm.states];
    }

    /** Q(w) = w.g - lambda + the sum over f of the largest (w o rho_f).(beta P alpha). The belief may be scaled. */
    public double act(AlphaVectorSet values, double[] belief) {
        double sum = 0;
        for (int i = 0; i < belief.length; i++) {
            sum += belief[i] * (arm.gain[i] - values.subsidy);
        }
        for (int f = 0; f < links.length; f++) {
            double[] rho = arm.likelihood[f];
            double chance = Linear.weigh(belief, rho, weights);
            // A feedback that cannot happen here still needs a sensible plan, for the beliefs where it can.
            links[f] = values.afterActing.best(chance > 0 ? weights : rho);
            sum += values.afterActing.product(weights, links[f]);
        }
        work += (long) links.length * belief.length * (values.size() + 16);
        return sum;
    }

    /** The plan that {@link #act} found. */
    AlphaVector acting(AlphaVectorSet values, double[] belief) {
        double[] value = new double[belief.length];
        double[] time = new double[belief.length];
        for (int i = 0; i < value.length; i++) {
            value[i] = arm.gain[i] - values.subsidy;
            time[i] = 1;
        }
        addContinuations(arm, links, values.afterActing.rows(), value);
        addContinuations(arm, links, values.timesAfterActing, time);
        double timeError = 0;
        for (int link : links) {
            timeError = Math.max(timeError, values.vectors[link].timeError);
        }
        return new AlphaVector(belief, value, time, arm.discount * timeError, true);
    }

    /** out += the sum over f of rho_f o (the moved vector that f links to). */
    static void addContinuations(TrueArm arm, int[] links, double[] moved, double[] out) {
        for (int f = 0; f < links.length; f++) {
            double[] rho = arm.likelihood[f];
            int at = links[f] * out.length;
            for (int i = 0; i < out.length; i++) {
                out[i] += rho[i] * moved[at + i];
            }
        }
    }

    /**
     * The best of resting for ever, and of resting for a while and then acting. The passive path is followed exactly:
     * if it were backed up an epoch at a time, a move shorter than the gaps between the points would lead back to where it began.
     *
     * @param thorough whether to look past the first rest that is worth less than a shorter one
     */
    double rest(AlphaVectorSet values, double[] belief, boolean thorough) {
        bestRest = Double.NEGATIVE_INFINITY;
        stop = NEVER;
        int[] landmarks = arm.rests.landmarks;
        double before = Double.NEGATIVE_INFINITY;
        double here = values.afterResting.count() > 0 ? tryStop(values, belief, 0) : before;
        for (int k = 0; k < landmarks.length && values.afterResting.count() > 0; k++) {
            int next = Math.min(k + 1, landmarks.length - 1);
            double after = next > k ? tryStop(values, belief, landmarks[next]) : Double.NEGATIVE_INFINITY;
            if (here > before && here >= after) {
                if (k > 0 && here > 0) {
                    climb(values, belief, landmarks[k], here, landmarks[next] - landmarks[k - 1]);
                }
                if (!thorough && arm.rests.smooth) {
                    break;
                }
            }
            before = here;
            here = after;
        }
        if (bestRest <= 0) {
            stop = NEVER;
            target = 0;
            return 0;
        }
        return bestRest;
    }

    /** Searches the stops in the gap around a landmark that is worth more than its neighbours. */
    private void climb(AlphaVectorSet values, double[] belief, int landmark, double worth, int gap) {
        int centre = landmark;
        double most = worth;
        for (int stride = gap > 2 ? Integer.highestOneBit(gap) / 2 : 0; stride > 0; stride /= 2) {
            for (int side = -stride; side <= stride; side += 2 * stride) {
                double value = tryStop(values, belief, centre + side);
                if (value > most) {
                    most = value;
                    centre += side;
                    break;
                }
            }
        }
    }

    /** What a rest is worth. It is remembered if it is the best so far. */
    private double tryStop(AlphaVectorSet values, double[] belief, int candidate) {
        if (candidate < 0 || candidate >= arm.rests.stops()) {
            return Double.NEGATIVE_INFINITY;
        }
        arm.rests.advance(belief, candidate, weights);
        int best = values.afterResting.best(weights);
        double value = values.afterResting.product(weights, best);
        work += (long) belief.length * (values.afterResting.count() + 16);
        if (value > bestRest) {
            bestRest = value;
            stop = candidate;
            target = values.placesAfterResting[best];
        }
        return value;
    }

    /** The better of acting and resting, as a vector. */
    AlphaVector improve(AlphaVectorSet values, double[] belief, boolean thorough) {
        if (act(values, belief) > rest(values, belief, thorough)) {
            return acting(values, belief);
        }
        double[] value = new double[belief.length];
        double[] time = new double[belief.length];
        arm.rests.delay(values.vectors[target].value, Math.max(0, stop), value);
        arm.rests.delay(values.vectors[target].time, Math.max(0, stop), time);
        return new AlphaVector(belief, value, time, values.vectors[target].timeError, false);
    }
}
