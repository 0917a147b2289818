package whittle.index.pointbased.map;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import whittle.index.pointbased.IndexReader;
import whittle.index.truearm.TrueArm;
import whittle.numeric.Linear;

/**
 * Some of the beliefs that an arm has in a race, with a plane for their <em>excess</em>, the index less the myopic value.
 * The solver gives the gradient with each index, so two solved beliefs make the plane, however many states there are,
 * and how far each misses the other's tangent estimates its error.
 */
final class IndexCell implements Comparable<IndexCell> {
    /** Two beliefs can agree by chance, so a cell is also doubted by this much times its radius and the reward scale. */
    private static final double DOUBT_PER_RADIUS = 0.02;

    final double[] plane;
    double error;

    /** None, or those below and above the split. */
    List<IndexCell> parts = List.of();

    final int axis;
    final double split;

    private final Source source;
    private final double[][] beliefs;
    private final int total;
    private final List<Solved> solved;
    private final double radius;
    private double priority;

    /** Probabilities sum to 1, so a tangent needs no constant term. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    record Solved(double[] belief, double excess, double[] tangent) {}

    /**
     * What is fitted: its scale, the multiplications spent on it, and its solution at a belief, given a plane as a guess or none.
     *
     * @param smooth whether two tangents tell a cell's error. A step index jumps or bends sharply where an action is skipped
     */
    record Source(double scale, boolean smooth, LongSupplier work, BiFunction<double[], double[], Solved> solve) {
        static Source of(TrueArm arm, IndexReader reader) {
            return new Source(
                    arm.rewardScale(), true, reader::work, (belief, guess) -> solveIndex(arm, reader, belief, guess));
        }
    }

    static IndexCell of(Source source, double[][] beliefs) {
        return new IndexCell(source, beliefs, beliefs.length, new ArrayList<>(), new double[0], 0);
    }

    private IndexCell(
            Source source, double[][] beliefs, int total, List<Solved> solved, double[] guess, double errorBefore) {
        this.source = source;
        this.beliefs = beliefs;
        this.total = total;
        this.solved = solved;
        double[] mean = new double[beliefs[0].length];
        double[] variance = new double[beliefs[0].length];
        for (double[] belief : beliefs) {
            accumulate(belief, mean, variance);
        }
        int widest = 0;
        double spread = 0;
        for (int i = 0; i < mean.length; i++) {
            mean[i] /= beliefs.length;
            variance[i] = Math.max(0, variance[i] / beliefs.length - mean[i] * mean[i]);
            spread += variance[i];
            widest = variance[i] > variance[widest] ? i : widest;
        }
        axis = widest;
        split = mean[widest];
        radius = Math.sqrt(spread);
        while (solved.size() < 2) {
            solved.add(source.solve.apply(unsolved(), guess));
        }
        Solved one = solved.get(0);
        Solved other = solved.get(1);
        double oneMisses = other.excess - Linear.dot(other.belief, one.tangent);
        double otherMisses = one.excess - Linear.dot(one.belief, other.tangent);
        plane = new double[beliefs[0].length];
        for (int i = 0; i < plane.length; i++) {
            plane[i] = (one.tangent[i] + other.tangent[i]) / 2 + (oneMisses + otherMisses) / 4;
        }
        error = ((Math.abs(oneMisses) + Math.abs(otherMisses)) / 4 + 0.6 * errorBefore) / 2;
        prioritise();
    }

    private void prioritise() {
        // Rare beliefs count for a little more than their share, since another race may dwell there.
        priority = doubt() / Math.pow(share(), 0.2);
    }

    /** Tells the leaf that holds a belief how far its plane missed there, in one of so many checks of the whole tree. */
    void blame(Solved check, double miss, int checks) {
        if (!parts.isEmpty()) {
            parts.get(check.belief[axis] > split ? 1 : 0).blame(check, miss, checks);
        } else if (miss > error) {
            error = Math.max(error, miss / Math.max(1, checks * share()));
            // Coming first, it shapes the plane of the part that inherits it.
            solved.add(0, check);
            prioritise();
        }
    }

    List<IndexCell> leaves() {
        return parts.isEmpty()
                ? List.of(this)
                : parts.stream().flatMap(part -> part.leaves().stream()).toList();
    }

    private static void accumulate(double[] belief, double[] sums, double[] squares) {
        for (int i = 0; i < belief.length; i++) {
            sums[i] += belief[i];
            squares[i] += belief[i] * belief[i];
        }
    }

    /** The beliefs are in the order of their histories, so those a third apart are unrelated. */
    @SuppressWarnings("ReferenceEquality")
    private double[] unsolved() {
        int place = (1 + solved.size()) * beliefs.length / 3;
        boolean taken = !solved.isEmpty() && solved.get(0).belief == beliefs[place];
        return beliefs[taken ? 0 : place];
    }

    private static Solved solveIndex(TrueArm arm, IndexReader reader, double[] belief, double[] guess) {
        double myopic = arm.dynamics.gain(belief);
        double index =
                guess.length == 0 ? reader.index(belief) : reader.index(belief, myopic + Linear.dot(belief, guess));
        double[] tangent = reader.gradient(belief);
        double lift = index - Linear.dot(belief, tangent);
        for (int i = 0; i < belief.length; i++) {
            tangent[i] += lift - arm.dynamics.reward(true, i) + arm.dynamics.reward(false, i);
        }
        return new Solved(belief, index - myopic, tangent);
    }

    /** Divides the cell at the mean of its widest probability, unless its beliefs are all the same. */
    List<IndexCell> divide() {
        int above = 0;
        for (double[] belief : beliefs) {
            above += belief[axis] > split ? 1 : 0;
        }
        if (radius > 1e-6 && above > 0 && above < beliefs.length) {
            parts = List.of(part(false, beliefs.length - above), part(true, above));
        }
        return parts;
    }

    private IndexCell part(boolean above, int count) {
        double[][] own = new double[count][];
        int next = 0;
        for (double[] belief : beliefs) {
            if (belief[axis] > split == above) {
                own[next++] = belief;
            }
        }
        List<Solved> inherited = new ArrayList<>();
        for (Solved known : solved) {
            if (known.belief[axis] > split == above) {
                inherited.add(known);
            }
        }
        return new IndexCell(source, own, total, inherited, plane, error);
    }

    double share() {
        return (double) beliefs.length / total;
    }

    /** What this cell may add to the mean error. */
    double doubt() {
        return radius > 1e-6 ? share() * (error + DOUBT_PER_RADIUS * radius * source.scale) : 0;
    }

    double leastExcess() {
        return Math.min(solved.get(0).excess, solved.get(1).excess);
    }

    double largestExcess() {
        return Math.max(solved.get(0).excess, solved.get(1).excess);
    }

    /** The one to divide first is the least. */
    @Override
    public int compareTo(IndexCell other) {
        return Double.compare(other.priority, priority);
    }
}
