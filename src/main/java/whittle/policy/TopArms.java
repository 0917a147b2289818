package whittle.policy;

import java.util.Arrays;

/** The K arms of highest priority among those offered, with ties going to the lower arm. A heap, worst at the root. */
final class TopArms {
    private final int[] arms;
    private final double[] priorities;

    TopArms(int count) {
        arms = new int[count];
        priorities = new double[count];
    }

    void clear() {
        for (int k = 0; k < arms.length; k++) {
            arms[k] = Integer.MAX_VALUE;
            priorities[k] = Double.NEGATIVE_INFINITY;
        }
    }

    /** The priority below which an arm has no chance. */
    double threshold() {
        return priorities[0];
    }

    void offer(int arm, double priority) {
        if (!isWorse(0, arm, priority)) {
            return;
        }
        int place = 0;
        for (int child = 1; child < arms.length; child = 2 * place + 1) {
            if (child + 1 < arms.length && isWorse(child + 1, arms[child], priorities[child])) {
                child++;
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

    private boolean isWorse(int place, int arm, double priority) {
        return priorities[place] < priority || (priorities[place] == priority && arms[place] > arm);
    }

    /** In ascending order, so that equal choices add up their rewards to equal digits. */
    void copyTo(int[] chosen) {
        if (arms.length == 1) {
            chosen[0] = arms[0];
        } else {
            System.arraycopy(arms, 0, chosen, 0, arms.length);
            Arrays.sort(chosen);
        }
    }
}
