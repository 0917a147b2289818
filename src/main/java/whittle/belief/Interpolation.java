package whittle.belief;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import whittle.model.Matrix;
import whittle.model.PriorityTable;
import whittle.numeric.Places;

/**
 * A valid table of priorities as a function of any belief: linear on the simplex of listed beliefs around it. Outside
 * their hull, a close point of the hull stands in.
 */
public final class Interpolation {
    private final BeliefSpace space;
    private final double[] priorities;

    /** For two states, the chances of the second, ascending. */
    private final double[] knots;

    public Interpolation(Dynamics dynamics, PriorityTable table) {
        Matrix beliefs = table.beliefs().normalised();
        boolean line = beliefs.columns() == 2;
        int[] rows = Places.sorted(IntStream.range(0, beliefs.rows()), row -> line ? beliefs.get(row, 1) : 0);
        space = BeliefSpace.listing(
                dynamics, IntStream.of(rows).mapToObj(beliefs::row).toList());
        priorities = IntStream.of(rows).mapToDouble(table.priorities()::get).toArray();
        knots = line
                ? IntStream.of(rows).mapToDouble(row -> beliefs.get(row, 1)).toArray()
                : new double[0];
    }

    /** For one thread. */
    public ToDoubleFunction<double[]> reader() {
        if (knots.length > 0) {
            return belief -> onLine(belief[1]);
        }
        Projector projector = space.projector();
        return belief -> projector.interpolate(belief, priorities);
    }

    private double onLine(double at) {
        int found = Arrays.binarySearch(knots, at);
        int above = -found - 1;
        if (found >= 0 || above == 0 || above == knots.length) {
            return priorities[found >= 0 ? found : Math.max(0, above - 1)];
        }
        double share = (at - knots[above - 1]) / (knots[above] - knots[above - 1]);
        return priorities[above - 1] + share * (priorities[above] - priorities[above - 1]);
    }
}
