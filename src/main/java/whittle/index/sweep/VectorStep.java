package whittle.index.sweep;

import static whittle.index.sweep.SubsidyBatch.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import whittle.belief.FiniteArm;
import whittle.belief.Transitions;

/** The {@link PlainStep} on the Vector API. No vector crosses a method call, since one that did would be boxed. */
final class VectorStep {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    // Short calls reach the optimising compiler early, and until then the Vector API is very slow.
    private static final int STRIP = 8;

    private VectorStep() {}

    static void backUp(FiniteArm arm, double discount, SubsidyBatch batch) {
        double[] resting = new double[STRIP * LANES];
        double[] acting = new double[STRIP * LANES];
        for (int from = 0; from < arm.size(); from += STRIP) {
            int to = Math.min(arm.size(), from + STRIP);
            for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
                expect(arm.passive(), from, to, batch.values, lane, resting);
                expect(arm.active(), from, to, batch.values, lane, acting);
            }
            for (int lane = 0; lane < LANES; lane += WIDTH) {
                choose(arm, discount, batch, from, to, lane, resting, acting);
            }
        }
    }

    private static void expect(Transitions moves, int from, int to, double[] values, int lane, double[] sums) {
        int[] starts = moves.starts();
        int[] targets = moves.targets();
        double[] probabilities = moves.probabilities();
        for (int state = from; state < to; state++) {
            DoubleVector lower = DoubleVector.zero(SPECIES);
            DoubleVector upper = lower;
            for (int k = starts[state]; k < starts[state + 1]; k++) {
                DoubleVector probability = DoubleVector.broadcast(SPECIES, probabilities[k]);
                int at = targets[k] * LANES + lane;
                lower = DoubleVector.fromArray(SPECIES, values, at).fma(probability, lower);
                upper = DoubleVector.fromArray(SPECIES, values, at + WIDTH).fma(probability, upper);
            }
            lower.intoArray(sums, (state - from) * LANES + lane);
            upper.intoArray(sums, (state - from) * LANES + lane + WIDTH);
        }
    }

    private static void choose(
            FiniteArm arm,
            double discount,
            SubsidyBatch batch,
            int from,
            int to,
            int lane,
            double[] resting,
            double[] acting) {
        DoubleVector beta = DoubleVector.broadcast(SPECIES, discount);
        DoubleVector subsidy = DoubleVector.fromArray(SPECIES, batch.subsidies, lane);
        DoubleVector offset = subsidy.sub(DoubleVector.fromArray(SPECIES, batch.shift, lane));
        DoubleVector least = DoubleVector.fromArray(SPECIES, batch.leastChange, lane);
        DoubleVector most = DoubleVector.fromArray(SPECIES, batch.mostChange, lane);
        for (int state = from; state < to; state++) {
            int at = state * LANES + lane;
            DoubleVector rest = DoubleVector.fromArray(SPECIES, resting, at - from * LANES);
            DoubleVector advantage = DoubleVector.fromArray(SPECIES, acting, at - from * LANES)
                    .sub(rest)
                    .fma(beta, DoubleVector.broadcast(SPECIES, arm.gain(state)).sub(subsidy));
            DoubleVector value = rest.fma(beta, offset)
                    .add(arm.passiveReward().get(state))
                    .add(advantage.add(advantage.abs()).mul(0.5));
            DoubleVector change = value.sub(DoubleVector.fromArray(SPECIES, batch.values, at));
            advantage.intoArray(batch.advantages, at);
            value.intoArray(batch.next, at);
            // Java's min and max spend most of their time on NaN and signed zeros.
            least = least.blend(change, change.lt(least));
            most = most.blend(change, most.lt(change));
        }
        least.intoArray(batch.leastChange, lane);
        most.intoArray(batch.mostChange, lane);
    }
}
