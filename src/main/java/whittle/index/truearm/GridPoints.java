package whittle.index.truearm;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import whittle.belief.BeliefLine;
import whittle.numeric.Linear;

/**
 * Adds points to a two-state arm's grid where interpolation does the most harm.
 *
 * <p>Interpolating a belief x between the points a and b blurs it by the variance (x - a)(b - x). Histories are simulated
 * from the beliefs whose index is wanted, and the cell in which their beliefs are blurred most is split, again and again.
 * It is split at one of those beliefs, so a path that involves no chance is soon followed exactly.
 */
final class GridPoints {
    private static final int VISITS_PER_POINT = 24;

    /** A history has 2, 4, 8... or 512 epochs. */
    private static final int LENGTHS = 9;

    /** Half of the histories stray in each epoch, by up to half this many cells of an even grid. */
    private static final double STRAY = 2;

    private static final double LEAST_DISCOUNT = 0.01;

    /** The visited beliefs in ascending order. */
    private final double[] visits;

    /** The visits from one place up to another lie between two neighbouring points. */
    private record Cell(double low, double high, int from, int to, double blur) {}

    private GridPoints(double[] visits) {
        this.visits = visits;
        Arrays.sort(visits);
    }

    /**
     * Simulates enough histories for a grid of some size. Each begins with either action at a source, and then follows the
     * policy that is optimal when the subsidy is that source's index. The same arguments give the same histories.
     */
    static GridPoints visiting(TrueArm arm, double[] sources, DoubleUnaryOperator index, int size) {
        SplittableRandom random = new SplittableRandom(size);
        double[] visits = new double[VISITS_PER_POINT * size];
        double[] belief = new double[2];
        double[] scratch = new double[2];
        double[] chances = new double[arm.likelihood.length];
        for (int count = 0; count < visits.length; ) {
            belief[1] = sources[random.nextInt(sources.length)];
            double subsidy = index.applyAsDouble(belief[1]);
            // The next grid's policy will differ a little, and must not find wide cells beside these paths.
            double stray = random.nextBoolean() ? 0 : STRAY / size;
            boolean acting = random.nextBoolean();
            double weight = 1;
            for (int left = 2 << random.nextInt(LENGTHS);
                    left > 0 && weight > LEAST_DISCOUNT && count < visits.length;
                    left--) {
                belief[0] = 1 - belief[1];
                if (acting) {
                    for (int f = 0; f < chances.length; f++) {
                        chances[f] = Linear.dot(belief, arm.likelihood[f]);
                    }
                    arm.dynamics.act(belief, Linear.draw(chances, random.nextDouble()), scratch, belief);
                } else {
                    arm.dynamics.restInPlace(belief, scratch);
                }
                belief[1] += stray * (random.nextDouble() - 0.5) * 4 * belief[0] * belief[1];
                visits[count++] = belief[1];
                acting = index.applyAsDouble(belief[1]) > subsidy;
                weight *= arm.discount;
            }
        }
        return new GridPoints(visits);
    }

    /** The line with more points, up to a size, and fewer if they already hold every visit. */
    BeliefLine added(BeliefLine line, int size) {
        DoubleStream.Builder points = DoubleStream.builder().add(line.point(0));
        PriorityQueue<Cell> cells = new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.blur));
        for (int place = 1, from = 0; place < line.size(); place++) {
            int to = from;
            while (to < visits.length && visits[to] < line.point(place)) {
                to++;
            }
            cells.add(cell(line.point(place - 1), line.point(place), from, to));
            points.add(line.point(place));
            from = to;
        }
        for (int count = line.size(); count < size && !cells.isEmpty() && cells.element().blur > 1e-20; count++) {
            Cell cell = cells.remove();
            int middle = middle(cell);
            points.add(visits[middle]);
            cells.add(cell(cell.low, visits[middle], cell.from, middle));
            cells.add(cell(visits[middle], cell.high, middle + 1, cell.to));
        }
        return new BeliefLine(points.build().toArray());
    }

    /** The visit with half of the cell's blur below it. */
    private int middle(Cell cell) {
        int place = cell.from;
        for (double left = cell.blur / 2; place < cell.to - 1; place++) {
            left -= blur(cell.low, cell.high, place);
            if (left <= 0) {
                break;
            }
        }
        return place;
    }

    private Cell cell(double low, double high, int from, int to) {
        double blur = 0;
        for (int place = from; place < to; place++) {
            blur += blur(low, high, place);
        }
        return new Cell(low, high, from, to, blur);
    }

    private double blur(double low, double high, int place) {
        return Math.max(0, (visits[place] - low) * (high - visits[place]));
    }
}
