package whittle.index.alpha;

import java.util.ArrayList;
import java.util.List;
import whittle.model.Progress;

/** The advantages of beliefs at every step of a ladder. A search for one root cannot see whether there are others. */
public final class Scan {
    /** Of no beliefs. */
    public static final Scan NONE = new Scan(new double[0], List.of());

    private static final double MOST_WORK = 1e9;
    private static final int FEWEST_BELIEFS = 16;

    private final double[] subsidies;
    private final List<double[]> advantages;

    /** From each belief's advantages at ascending subsidies. */
    Scan(double[] subsidies, List<double[]> advantages) {
        this.subsidies = subsidies;
        this.advantages = advantages;
    }

    /** As many beliefs as a fraction of a second allows, from the first. */
    Scan(HiddenArm arm, Ladder ladder, double[][] beliefs, Progress progress) {
        advantages = new ArrayList<>();
        subsidies = new double[ladder.top() + 1];
        for (int step = 0; step < subsidies.length; step++) {
            subsidies[step] = ladder.get(step).subsidy;
        }
        Root root = new Root(arm);
        while (size() < beliefs.length && (size() < FEWEST_BELIEFS || root.backup.work < MOST_WORK)) {
            progress.checkCancelled();
            double[] row = new double[subsidies.length];
            for (int step = 0; step < row.length; step++) {
                row[step] = root.advantage(ladder.get(step), beliefs[size()]);
            }
            advantages.add(row);
        }
    }

    /** How many beliefs were scanned. */
    public int size() {
        return advantages.size();
    }

    /** Ascending. */
    public double[] subsidies() {
        return subsidies.clone();
    }

    public double advantage(int belief, int step) {
        return advantages.get(belief)[step];
    }

    /** The highest subsidy at which a belief is active although it is passive at a lower one, both by a margin; or NaN. */
    double activeAgainAt(int belief, double margin) {
        double highest = Double.NaN;
        boolean passive = false;
        for (int step = 0; step < subsidies.length; step++) {
            passive |= advantage(belief, step) < -margin;
            highest = passive && advantage(belief, step) > margin ? subsidies[step] : highest;
        }
        return highest;
    }
}
