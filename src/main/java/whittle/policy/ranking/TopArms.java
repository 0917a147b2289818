package whittle.policy.ranking;

import java.util.Arrays;
import whittle.plugin.Knowledge;

/**
 * Selects the K arms of highest priority among those offered, with ties going to the lower arm.
 *
 * <p>The first K are only collected. From then on they are a heap with the worst at its root, which a better arm replaces.
 * The caller may guess a floor and a ceiling for the K-th priority. Arms below the floor are turned away, and arms above
 * the ceiling are <em>safe</em>: they are kept without entering the heap. {@link #isFull} tells whether the guess held.
 */
public final class TopArms {
    private final int[] arms;
    private final double[] priorities;

    /** A bit for each arm, which puts them in order without a sort. */
    private final long[] marks;

    /** The heap is at the front of the arrays, and the safe arms at the back. */
    private int size;

    private int safe;
    private double ceiling;
    private double threshold;

    public TopArms(int count, int population) {
        arms = new int[count];
        priorities = new double[count];
        marks = new long[(population + Long.SIZE - 1) / Long.SIZE];
    }

    /** Forgets the arms. It will turn away any whose priority is below the floor, and keep any above the ceiling. */
    public void clear(double floor, double newCeiling) {
        size = 0;
        safe = 0;
        threshold = floor;
        ceiling = newCeiling;
    }

    /** False if the K-th priority did not lie between the floor and the ceiling. */
    boolean isFull() {
        return size + safe == arms.length && size > 0;
    }

    /** The priority below which an arm has no chance. */
    double threshold() {
        return threshold;
    }

    /**
     * Before any offer, keeps those of at most K arms whose priority is known to be above the ceiling.
     *
     * @return how many others there are, which move to the front of the list
     */
    int keepSafe(int[] list, double[] atLeast, int count) {
        int others = 0;
        for (int k = 0; k < count; k++) {
            // The arm is written to both lists and counted in one, which spares a branch.
            arms[arms.length - 1 - (k - others)] = list[k];
            list[others] = list[k];
            others += (int) (Double.doubleToRawLongBits(ceiling - atLeast[k]) >>> 63) ^ 1;
        }
        safe = count - others;
        return others;
    }

    public void offer(int arm, double priority) {
        if (size + safe == arms.length) {
            if (priority >= threshold && size > 0) {
                displace(arm, priority);
            }
            return;
        }
        // The arm is written to the next free place at each end and counted in one at most, which spares a branch.
        arms[size] = arm;
        priorities[size] = priority;
        arms[arms.length - 1 - safe] = arm;
        int above = priority > ceiling ? 1 : 0;
        safe += above;
        size += (priority >= threshold ? 1 : 0) - above;
        if (size + safe == arms.length) {
            makeHeap();
        }
    }

    private void displace(int arm, double priority) {
        if (priority > ceiling) {
            size--;
            sink(0, arms[size], priorities[size]);
            arms[size] = arm;
            safe++;
        } else if (isWorse(0, arm, priority)) {
            sink(0, arm, priority);
        }
        threshold = priorities[0];
    }

    private void makeHeap() {
        for (int place = size / 2 - 1; place >= 0; place--) {
            sink(place, arms[place], priorities[place]);
        }
        threshold = priorities[0];
    }

    private void sink(int from, int arm, double priority) {
        int place = from;
        for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
            if (child + 1 < size) {
                child += worseOfPair(child);
            }
            if (!isWorse(child, arm, priority)) {
                break;
            }
            arms[place] = arms[child];
            priorities[place] = priorities[child];
            place = child;
        }
        arms[place] = arm;
        priorities[place] = priority;
    }

    // 0 or 1 from a sign bit, where a branch would be mispredicted half the time.
    private int worseOfPair(int first) {
        if (priorities[first] == priorities[first + 1]) {
            return (arms[first] - arms[first + 1]) >>> 31;
        }
        return (int) (Double.doubleToRawLongBits(priorities[first + 1] - priorities[first]) >>> 63);
    }

    private boolean isWorse(int place, int arm, double priority) {
        return priorities[place] < priority || (priorities[place] == priority && arms[place] > arm);
    }

    /** The arms in ascending order, so that equal choices add up their rewards to equal digits, and then any empty places. */
    public void copyTo(int[] chosen) {
        int kept = size + safe;
        for (int k = 0; k < kept; k++) {
            int arm = arms[k < size ? k : k + arms.length - kept];
            marks[arm >>> 6] |= 1L << arm;
        }
        for (int word = 0, count = 0; count < kept; word++) {
            for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
                chosen[count++] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
            marks[word] = 0;
        }
        Arrays.fill(chosen, kept, chosen.length, Knowledge.NOTHING);
    }
}
