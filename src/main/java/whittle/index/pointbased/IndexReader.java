package whittle.index.pointbased;

import whittle.index.truearm.TrueArm;
import whittle.numeric.Linear;

/** Reads the index of any belief from the solutions of a {@link PointBasedSolver}. Each thread needs its own. */
public final class IndexReader {
    private final SubsidyGrid chords;
    private final SubsidyGrid grid;
    private final IndexSearch root;
    private final boolean fromTop;

    /** Where a belief may change its action several times, only a search from the top finds the highest change. */
    IndexReader(TrueArm arm, SubsidySolution[] solutions, int steps, boolean fromTop) {
        this.fromTop = fromTop;
        chords = new SubsidyGrid(arm, solutions, 1);
        grid = new SubsidyGrid(arm, solutions, steps);
        root = new IndexSearch(arm);
    }

    public double index(double[] belief) {
        if (!fromTop) {
            return root.near(grid, belief, root.find(chords, belief));
        }
        int step = grid.top() - 1;
        while (step > 0 && root.advantage(grid.get(step), belief) <= 0) {
            step--;
        }
        return root.near(grid, belief, grid.get(step).subsidy);
    }

    /** The same, sooner, from a guess that is close. */
    public double index(double[] belief, double guess) {
        return fromTop ? index(belief) : root.near(grid, belief, guess);
    }

    /** Roughly the multiplications so far. */
    public long work() {
        return root.backup.work;
    }

    /** How the index just read changes with each probability of its belief. */
    public double[] gradient(double[] belief) {
        AlphaVector lead = root.lead(grid, belief);
        double[] gradient = new double[belief.length];
        // Where the marginal work nearly vanishes, the slope holds only for a tiny step.
        Linear.addMultiple(gradient, 1 / Math.max(Linear.dot(belief, lead.time), 0.05), lead.value);
        return gradient;
    }
}
