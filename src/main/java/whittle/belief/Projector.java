package whittle.belief;

import java.util.Arrays;
import whittle.model.Projection;
import whittle.numeric.ConvexWeights;

/** Maps a belief to weights on kept beliefs. Each thread needs its own; projecting allocates nothing. */
public final class Projector {
    // Up to this many states, a search for better candidates is cheap enough to repeat until there is none.
    private static final int EXACT_STATES = 4;

    // The same for successors in a small space, which are projected only once.
    private static final int EXACT_STATES_IF_SMALL = 6;
    private static final int SMALL = 5000;
    private static final int MOST_SEARCHES = 40;
    // Near the hull, an exact mean can take much weight from far away. At this cost a tiny miss is preferred.
    private static final double CORNER_COST = 4;

    private final BeliefSpace space;
    private final int states;
    private final int nearby;
    private final Neighbours neighbours;
    private final ConvexWeights program;
    private final int[] candidates;
    private final double[] scratch;
    private final int[] targets;
    private final double[] weights;
    private int candidateCount;
    private int count;

    Projector(BeliefSpace space) {
        this.space = space;
        states = space.states();
        nearby = space.projection() == Projection.NEAREST ? 1 : Math.min(space.size(), Math.min(5 * states, 100));
        neighbours = new Neighbours(space.tree(), Math.max(2, nearby));
        candidates = new int[nearby + space.anchors().length + MOST_SEARCHES];
        program = new ConvexWeights(states, space.projection() == Projection.NEAREST ? 0 : candidates.length + states);
        scratch = new double[states];
        targets = new int[states];
        weights = new double[states];
    }

    /** The closest kept belief, and the earlier one on a tie. */
    public int nearest(double[] belief) {
        return neighbours.nearest(belief);
    }

    /** The kept belief that is closest to every point within a radius of this one, or -1 if there may be several. */
    public int nearestAround(double[] point, double radius) {
        boolean clear = neighbours.find(point, 2) == 1
                || space.distance(neighbours.id(1), point) - space.distance(neighbours.id(0), point) > 2 * radius;
        return clear ? neighbours.id(0) : -1;
    }

    /**
     * Projects any belief, and returns the number of kept beliefs that it maps to. Outside the hull of the space, or
     * very near it, a close point inside stands in.
     */
    public int project(double[] belief) {
        if (!snap(belief) && !mix(belief, true)) {
            only(neighbours.nearest(belief));
        }
        return count;
    }

    /** The mean of values, one for each kept belief, under the projection of any belief. */
    public double interpolate(double[] belief, double[] values) {
        double sum = 0;
        for (int place = project(belief) - 1; place >= 0; place--) {
            sum += weights[place] * values[targets[place]];
        }
        return sum;
    }

    /** Projects the belief that results when the chain moves from a posterior, with exactly that mean if interpolating. */
    int projectSuccessor(double[] successor, double[] posterior, int action) {
        if (!snap(successor) && !(mix(successor, false) && hasMean(successor))) {
            // Rounding defeated the search. The rows of the transition matrix are a looser answer, but an exact one.
            System.arraycopy(space.anchors(), space.dynamics().firstRow(action), targets, 0, states);
            System.arraycopy(posterior, 0, weights, 0, states);
            count = states;
        }
        return count;
    }

    public int target(int place) {
        return targets[place];
    }

    public double weight(int place) {
        return weights[place];
    }

    private boolean snap(double[] belief) {
        if (space.projection() == Projection.NEAREST) {
            only(neighbours.nearest(belief));
        } else if (neighbours.anyWithin(belief, 1e-14)) {
            only(neighbours.id(0));
        } else {
            return false;
        }
        return true;
    }

    private void only(int target) {
        targets[0] = target;
        weights[0] = 1;
        count = 1;
    }

    private boolean mix(double[] belief, boolean allowOutside) {
        candidateCount = neighbours.find(belief, nearby);
        for (int k = 0; k < candidateCount; k++) {
            candidates[k] = neighbours.id(k);
        }
        for (int anchor : space.anchors()) {
            addCandidate(anchor);
        }
        int searches = states <= (allowOutside || space.size() > SMALL ? EXACT_STATES : EXACT_STATES_IF_SMALL)
                ? MOST_SEARCHES
                : 0;
        do {
            if (!solve(belief, allowOutside)) {
                return false;
            }
        } while (searches-- > 0 && addBetterCandidate(belief));

        count = 0;
        double total = 0;
        for (int place = 0; place < states; place++) {
            int k = program.candidate(place);
            if (k >= 0 && k < candidateCount) {
                targets[count] = candidates[k];
                weights[count++] = program.weight(place);
                total += program.weight(place);
            }
        }
        for (int place = 0; place < count; place++) {
            weights[place] /= total;
        }
        return count > 0;
    }

    private boolean addCandidate(int id) {
        for (int k = 0; k < candidateCount; k++) {
            if (candidates[k] == id) {
                return false;
            }
        }
        candidates[candidateCount++] = id;
        return true;
    }

    private boolean solve(double[] belief, boolean withCorners) {
        double[] points = space.tree().coordinates;
        program.clear();
        for (int k = 0; k < candidateCount; k++) {
            int at = candidates[k] * states;
            program.addCandidate(points, at, belief, Neighbours.squaredDistance(points, at, belief));
        }
        for (int corner = 0; withCorners && corner < states; corner++) {
            Arrays.fill(scratch, 0);
            scratch[corner] = 1;
            program.addCandidate(scratch, 0, belief, CORNER_COST);
        }
        return program.solve();
    }

    // The reduced cost of x is |x - centre|^2 less a constant, so the best column of all is the centre's nearest point.
    private boolean addBetterCandidate(double[] belief) {
        double mean = 0;
        for (int i = 0; i < states - 1; i++) {
            mean += program.price(i) / states;
        }
        for (int i = 0; i < states; i++) {
            scratch[i] = belief[i] + ((i < states - 1 ? program.price(i) : 0) - mean) / 2;
        }
        return addCandidate(neighbours.nearest(scratch));
    }

    private boolean hasMean(double[] belief) {
        for (int i = 0; i < states; i++) {
            double mean = 0;
            for (int place = 0; place < count; place++) {
                mean += weights[place] * space.probability(targets[place], i);
            }
            if (!(Math.abs(mean - belief[i]) < 1e-10)) {
                return false;
            }
        }
        return true;
    }
}
