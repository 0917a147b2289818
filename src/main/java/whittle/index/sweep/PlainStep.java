package whittle.index.sweep;

import static whittle.index.sweep.SubsidyBatch.LANES;

import whittle.belief.FiniteArm;
import whittle.belief.Transitions;

/** One Bellman step in every lane of a batch. It fills the batch's next values, advantages and range of changes. */
final class PlainStep {
    private PlainStep() {}

    static void backUp(FiniteArm arm, double discount, SubsidyBatch batch) {
        double[] resting = new double[LANES];
        double[] acting = new double[LANES];
        for (int state = 0; state < arm.size(); state++) {
            expect(arm.passive(), state, batch.values, resting);
            expect(arm.active(), state, batch.values, acting);
            double gain = arm.gain(state);
            double base = arm.passiveReward().get(state);
            for (int lane = 0, at = state * LANES; lane < LANES; lane++, at++) {
                double advantage = gain - batch.subsidies[lane] + discount * (acting[lane] - resting[lane]);
                double value = base
                        + batch.subsidies[lane]
                        - batch.shift[lane]
                        + discount * resting[lane]
                        + (advantage + Math.abs(advantage)) / 2;
                double change = value - batch.values[at];
                batch.advantages[at] = advantage;
                batch.next[at] = value;
                if (change < batch.leastChange[lane]) {
                    batch.leastChange[lane] = change;
                }
                if (change > batch.mostChange[lane]) {
                    batch.mostChange[lane] = change;
                }
            }
        }
    }

    // Eight sums at a time stay in registers.
    private static void expect(Transitions moves, int state, double[] values, double[] sums) {
        int[] targets = moves.targets();
        double[] probabilities = moves.probabilities();
        for (int lane = 0; lane < LANES; lane += 8) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            double sum4 = 0;
            double sum5 = 0;
            double sum6 = 0;
            double sum7 = 0;
            for (int k = moves.starts()[state]; k < moves.starts()[state + 1]; k++) {
                double p = probabilities[k];
                int at = targets[k] * LANES + lane;
                sum0 += p * values[at];
                sum1 += p * values[at + 1];
                sum2 += p * values[at + 2];
                sum3 += p * values[at + 3];
                sum4 += p * values[at + 4];
                sum5 += p * values[at + 5];
                sum6 += p * values[at + 6];
                sum7 += p * values[at + 7];
            }
            sums[lane] = sum0;
            sums[lane + 1] = sum1;
            sums[lane + 2] = sum2;
            sums[lane + 3] = sum3;
            sums[lane + 4] = sum4;
            sums[lane + 5] = sum5;
            sums[lane + 6] = sum6;
            sums[lane + 7] = sum7;
        }
    }
}
