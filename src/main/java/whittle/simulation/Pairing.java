package whittle.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import whittle.model.Values;

/**
 * The runs that two policies have both finished, cut into blocks that are whole batches of each. The differences of the
 * blocks' sums are independent, and give Student's interval of a gain. The table and the band both come from here.
 *
 * @param block the runs in each block; the last may have fewer
 */
public record Pairing(long block, long runs) {
    /** From this many blocks, an interval's width is known to about 13%. */
    public static final int ENOUGH_BLOCKS = 30;

    /** Empty if their batches end together too seldom, or if all common runs lie in one block, which shows no spread. */
    static Optional<Pairing> of(PolicyResult policy, PolicyResult baseline) {
        Batches mine = policy.batches();
        Batches theirs = baseline.batches();
        long block = mine.size();
        while (block % theirs.size() != 0) {
            block += mine.size();
        }
        Pairing pairing = inBlocks(block, policy, baseline);
        int most = Math.min(mine.average().size(), theirs.average().size());
        boolean hidesSpread = pairing.blocks() == 1 && pairing.runs > 1;
        return hidesSpread || pairing.blocks() < Math.min(ENOUGH_BLOCKS, most)
                ? Optional.empty()
                : Optional.of(pairing);
    }

    /** In blocks of a given size. */
    public static Pairing inBlocks(long block, PolicyResult policy, PolicyResult baseline) {
        int common = Math.min(policy.runs(), baseline.runs());
        // A short last block has a partner only if both end on the same run.
        return new Pairing(block, policy.runs() == baseline.runs() ? common : common - common % block);
    }

    /** The gain where there is no pairing: the two means are taken as independent. */
    static Estimate unpaired(Estimate mine, Estimate theirs) {
        int samples = Math.min(mine.samples(), theirs.samples());
        return new Estimate(
                mine.mean() - theirs.mean(),
                samples < 2 ? 0 : Math.hypot(mine.standardError(), theirs.standardError()),
                samples);
    }

    public int blocks() {
        return (int) ((runs + block - 1) / block);
    }

    /**
     * One policy's sums of several quantities.
     *
     * @param size the runs in each batch
     * @param batches the sums of each
     */
    public record Sums(int size, List<Values> batches) {}

    /** The gain in each quantity. There must be a block. */
    public List<Estimate> gains(Sums mine, Sums theirs) {
        int quantities = mine.batches.get(0).size();
        int blocks = blocks();
        double[] first = new double[quantities];
        double[] second = new double[quantities];
        double[] means = new double[quantities];
        for (int b = 0; b < blocks; b++) {
            addUp(mine, b, first);
            addUp(theirs, b, second);
            for (int i = 0; i < quantities; i++) {
                means[i] += first[i] - second[i];
            }
        }
        Arrays.setAll(means, i -> means[i] / runs);
        double[] squares = new double[quantities];
        for (int b = 0; b < blocks; b++) {
            addUp(mine, b, first);
            addUp(theirs, b, second);
            double size = (double) Math.min(block, runs - b * block);
            for (int i = 0; i < quantities; i++) {
                double deviation = first[i] - second[i] - size * means[i];
                squares[i] += deviation * deviation / size;
            }
        }
        List<Estimate> gains = new ArrayList<>();
        for (int i = 0; i < quantities; i++) {
            gains.add(new Estimate(means[i], blocks < 2 ? 0 : Math.sqrt(squares[i] / (blocks - 1) / runs), blocks));
        }
        return gains;
    }

    private void addUp(Sums sums, int number, double[] totals) {
        Arrays.fill(totals, 0);
        int width = (int) (block / sums.size);
        for (int b = number * width; b < Math.min(sums.batches.size(), (number + 1) * width); b++) {
            Values batch = sums.batches.get(b);
            for (int i = 0; i < totals.length; i++) {
                totals[i] += batch.get(i);
            }
        }
    }
}
