package whittle.index.truearm;

import java.util.List;

/**
 * The advantages of beliefs at many subsidies. A search for one root cannot see whether there are others.
 *
 * @param subsidies ascending
 * @param advantages by belief, and then by subsidy
 */
@SuppressWarnings("ArrayRecordComponent") // Scans are never compared or changed.
public record AdvantageScan(double[] subsidies, List<double[]> advantages) {
    /** Of no beliefs. */
    public static final AdvantageScan NONE = new AdvantageScan(new double[0], List.of());

    /** How many beliefs were scanned. */
    public int size() {
        return advantages.size();
    }

    public double advantage(int belief, int step) {
        return advantages.get(belief)[step];
    }

    /** The highest subsidy at which a belief is active although it is passive at a lower one, both by a margin; or NaN. */
    public double activeAgainAt(int belief, double margin) {
        double highest = Double.NaN;
        boolean passive = false;
        for (int step = 0; step < subsidies.length; step++) {
            passive |= advantage(belief, step) < -margin;
            highest = passive && advantage(belief, step) > margin ? subsidies[step] : highest;
        }
        return highest;
    }
}
