package whittle.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import whittle.model.Values;

/**
 * The runs that two policies have both finished, cut into blocks that are whole batches of each. The differences of the
 * blocks' sums are independent, and give Student's interval of a gain. The table and the band both come from here.
 */
public final class Pairing {
    /** From this many blocks, an interval's width is known to about 13%. */
    public static final int ENOUGH_BLOCKS = 30;

    private final Values myEnds;
    private final Values theirEnds;

    /** The run at which each block ends. */
    private final double[] ends;

    /** From the runs at which the batches of each policy end. */
    public Pairing(Values myEnds, Values theirEnds) {
        this.myEnds = myEnds;
        this.theirEnds = theirEnds;
        double[] theirs = theirEnds.toArray();
        ends = myEnds.stream()
                .filter(end -> Arrays.binarySearch(theirs, end) >= 0)
                .toArray();
    }

    /** Empty if their batches end together too seldom, or if all common runs lie in one block, which shows no spread. */
    public static Optional<Pairing> of(PolicyResult policy, PolicyResult baseline) {
        Pairing pairing = new Pairing(
                policy.batches().ends(policy.runs()), baseline.batches().ends(baseline.runs()));
        int most = Math.min(pairing.myEnds.size(), pairing.theirEnds.size());
        boolean hidesSpread = pairing.blocks() == 1 && pairing.ends[0] > 1;
        return hidesSpread || pairing.blocks() < Math.min(ENOUGH_BLOCKS, most)
                ? Optional.empty()
                : Optional.of(pairing);
    }

    /** The gain where there is no pairing: the two means are taken as independent. */
    public static Estimate unpaired(Estimate mine, Estimate theirs) {
        int samples = Math.min(mine.samples(), theirs.samples());
        return new Estimate(
                mine.mean() - theirs.mean(),
                samples < 2 ? 0 : Math.hypot(mine.standardError(), theirs.standardError()),
                samples);
    }

    public int blocks() {
        return ends.length;
    }

    /** How many runs are paired. There must be a block. */
    public int runs() {
        return (int) ends[ends.length - 1];
    }

    /** The gain in each of several quantities, from each batch's sums of them. There must be a block. */
    public List<Estimate> gains(List<Values> mine, List<Values> theirs) {
        int blocks = blocks();
        double runs = runs();
        double[][] first = byBlock(mine, myEnds);
        double[][] second = byBlock(theirs, theirEnds);
        List<Estimate> gains = new ArrayList<>();
        for (int i = 0; i < first.length; i++) {
            double mean = 0;
            for (int b = 0; b < blocks; b++) {
                mean += first[i][b] - second[i][b];
            }
            mean /= runs;
            double squares = 0;
            for (int b = 0; b < blocks; b++) {
                double size = ends[b] - (b == 0 ? 0 : ends[b - 1]);
                double deviation = first[i][b] - second[i][b] - size * mean;
                squares += deviation * deviation / size;
            }
            gains.add(new Estimate(mean, blocks < 2 ? 0 : Math.sqrt(squares / (blocks - 1) / runs), blocks));
        }
        return gains;
    }

    /** The sums by quantity, and then by block. */
    private double[][] byBlock(List<Values> batches, Values batchEnds) {
        double[][] totals = new double[batches.get(0).size()][ends.length];
        for (int b = 0, block = 0; b < batches.size() && block < ends.length; b++) {
            for (int i = 0; i < totals.length; i++) {
                totals[i][block] += batches.get(b).get(i);
            }
            block += batchEnds.get(b) == ends[block] ? 1 : 0;
        }
        return totals;
    }
}
