package whittle.belief;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whittle.model.IndexSettings;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Projection;

/** The approximate belief space of a hidden arm: the kept beliefs in order of discovery, and how each was reached. */
public final class BeliefSpace {
    /** In place of a feedback: the step was passive. */
    public static final int PASSIVE = -1;

    /** The parent of the initial belief, and of the rows of P and P0 that interpolation appends. */
    public static final int NO_PARENT = -1;

    private static final double AROUND_EPSILON = 0.002;
    private static final int AROUND_PATH = 50;
    private static final int AROUND_BELIEFS = 600;
    private static final int HISTORIES = 4096;

    private final Dynamics dynamics;
    private final Projection projection;
    private final double epsilon;
    private final PointTree tree;
    private int[] parents = new int[64];
    private int[] steps = new int[64];
    private int[] depths = new int[64];
    private int[] anchors = {};

    private BeliefSpace(Dynamics dynamics, Projection projection, double epsilon) {
        this.dynamics = dynamics;
        this.projection = projection;
        this.epsilon = epsilon;
        tree = new PointTree(dynamics.states());
    }

    /** Builds the space, raising epsilon as far as it takes to stay within {@code maxBeliefs}. */
    public static BeliefSpace of(Dynamics dynamics, IndexSettings settings, Progress progress) {
        BeliefSpace space = attempt(dynamics, settings, settings.epsilon(), progress);
        double tooSmall = settings.epsilon();
        while (space == null) {
            if (tooSmall > 2) {
                throw new InvalidInputException(
                        Problem.of(
                                "index.maxBeliefs",
                                "is " + settings.maxBeliefs()
                                        + ", too few for the initial belief and the rows of the transition matrices, which interpolation needs. Raise it, or use the nearest projection."));
            }
            double next = Math.max(2 * tooSmall, 1e-6);
            space = attempt(dynamics, settings, next, progress);
            tooSmall = space == null ? next : tooSmall;
        }
        // Doubling overshoots, so win back most of it.
        for (int i = 0; i < 3 && space.epsilon > tooSmall; i++) {
            double middle = Double.parseDouble(Numbers.significant((tooSmall + space.epsilon) / 2, 3));
            BeliefSpace finer = attempt(dynamics, settings, middle, progress);
            if (finer == null) {
                tooSmall = middle;
            } else {
                space = finer;
            }
        }
        space.finish(settings.projection() == Projection.INTERPOLATE ? dynamics.rows() : new double[0][]);
        return space;
    }

    /** Just these beliefs, to interpolate among. */
    static BeliefSpace listing(Dynamics dynamics, List<double[]> beliefs) {
        BeliefSpace space = new BeliefSpace(dynamics, Projection.INTERPOLATE, 0);
        beliefs.forEach(belief -> space.add(belief, NO_PARENT, PASSIVE, 0));
        // With the belief nearest to each corner always at hand, a search starts inside the hull.
        space.finish(Matrix.identity(dynamics.states()).toArray());
        return space;
    }

    private static @Nullable BeliefSpace attempt(
            Dynamics dynamics, IndexSettings settings, double epsilon, Progress progress) {
        BeliefSpace space = new BeliefSpace(dynamics, settings.projection(), epsilon);
        space.add(dynamics.initial(), NO_PARENT, PASSIVE, 0);
        space.expand(0, settings.depth(), settings.maxBeliefs(), progress);
        if (settings.projection() == Projection.INTERPOLATE) {
            space.appendRows();
        }
        return space.size() <= settings.maxBeliefs() ? space : null;
    }

    /** Expands the beliefs from the given one on, oldest first, to a depth or just past a size. */
    private void expand(int from, int depth, int most, Progress progress) {
        Neighbours search = new Neighbours(tree, 1);
        double[] belief = new double[states()];
        double[] posterior = new double[states()];
        double[] next = new double[states()];
        // A belief forgets its past, so the one that covered the same last three steps before often spares a search.
        int[] alike = new int[HISTORIES];
        for (int i = from; i < size() && depths[i] < depth && size() <= most; i++) {
            if (i % 256 == 0) {
                progress.step((double) depths[i] / depth, "Finding beliefs");
            }
            copy(i, belief);
            int history = 31 * steps[Math.max(0, parents[i])] + steps[i];
            int step = PASSIVE;
            for (ActionDynamics action : dynamics.actions()) {
                for (int feedback = 0; feedback < action.feedbacks(); feedback++, step++) {
                    int slot = (31 * history + step) & (HISTORIES - 1);
                    if (action.branch(belief, feedback, posterior, next) > 0
                            && !search.isWithin(alike[slot], next, epsilon)) {
                        boolean covered = search.anyWithin(next, epsilon);
                        alike[slot] = covered ? search.id(0) : size();
                        if (!covered) {
                            add(next, i, step, depths[i] + 1);
                        }
                    }
                }
            }
        }
    }

    /**
     * This space followed by another belief, its passive path, and a few hundred beliefs that those lead to. The other
     * belief comes right after the last of this space.
     */
    public BeliefSpace around(double[] belief, Progress progress) {
        BeliefSpace wider = new BeliefSpace(dynamics, projection, Math.min(epsilon, AROUND_EPSILON));
        wider.anchors = anchors;
        for (int i = 0; i < size(); i++) {
            wider.add(belief(i), parents[i], steps[i], depths[i]);
        }
        wider.add(belief, NO_PARENT, PASSIVE, 0);
        double[] next = new double[states()];
        for (int step = 1; dynamics.action(0).isSilent() && step <= AROUND_PATH; step++) {
            int last = wider.size() - 1;
            dynamics.action(0).move(wider.belief(last), next);
            if (wider.distance(last, next) < wider.epsilon / 100) {
                break;
            }
            wider.add(next, last, PASSIVE, step);
        }
        wider.expand(size(), Integer.MAX_VALUE, size() + AROUND_BELIEFS, progress);
        wider.tree.finish();
        return wider;
    }

    // Every successor is a mixture of these rows, so with them every successor can be interpolated.
    private void appendRows() {
        Neighbours search = new Neighbours(tree, 1);
        for (double[] row : dynamics.rows()) {
            if (!search.anyWithin(row, 1e-13)) {
                add(row, NO_PARENT, PASSIVE, 0);
            }
        }
    }

    /** After the last belief. Those nearest to the given points become the anchors. */
    private void finish(double[][] points) {
        tree.finish();
        Neighbours search = new Neighbours(tree, 1);
        anchors = Arrays.stream(points).mapToInt(search::nearest).toArray();
    }

    private void add(double[] belief, int parent, int step, int depth) {
        int i = size();
        if (i == parents.length) {
            Limits.requireMemory(
                    2.0 * i * (36 * states() + 50),
                    "A space of more than " + i + " beliefs",
                    "index.maxBeliefs",
                    "Lower it, or raise index.epsilon.");
            parents = Arrays.copyOf(parents, 2 * i);
            steps = Arrays.copyOf(steps, 2 * i);
            depths = Arrays.copyOf(depths, 2 * i);
        }
        parents[i] = parent;
        steps[i] = step;
        depths[i] = depth;
        tree.add(belief);
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    public Projection projection() {
        return projection;
    }

    /** The epsilon that built this space, which is above the one asked for if the space had to be coarsened. */
    public double epsilonUsed() {
        return epsilon;
    }

    public int size() {
        return tree.size();
    }

    public int states() {
        return dynamics.states();
    }

    public double probability(int belief, int state) {
        return tree.coordinates[belief * tree.dimension + state];
    }

    public double[] belief(int belief) {
        double[] copy = new double[states()];
        copy(belief, copy);
        return copy;
    }

    void copy(int belief, double[] into) {
        System.arraycopy(tree.coordinates, belief * tree.dimension, into, 0, into.length);
    }

    /** The Euclidean distance from a kept belief to any other. */
    public double distance(int belief, double[] other) {
        return Math.sqrt(Neighbours.squaredDistance(tree.coordinates, belief * tree.dimension, other));
    }

    /** The round that found a belief, or 0 if it has no parent. */
    public int depth(int belief) {
        return depths[belief];
    }

    public int parent(int belief) {
        return parents[belief];
    }

    /** The action that leads from the parent to a belief. */
    public int action(int belief) {
        int action = 0;
        while (steps[belief] >= firstStep(action + 1)) {
            action++;
        }
        return action;
    }

    /** The feedback of that action. */
    public int feedback(int belief) {
        return steps[belief] - firstStep(action(belief));
    }

    private int firstStep(int action) {
        return PASSIVE
                + dynamics.actions().stream()
                        .limit(action)
                        .mapToInt(ActionDynamics::feedbacks)
                        .sum();
    }

    /**
     * The feedback that leads from the parent to a belief, or {@link #PASSIVE}. If the arm is not plain, the feedbacks of all
     * its actions are numbered on from there.
     */
    public int step(int belief) {
        return steps[belief];
    }

    /** A projector for the calling thread. */
    public Projector projector() {
        return new Projector(this);
    }

    PointTree tree() {
        return tree;
    }

    /** The kept beliefs that are the {@link Dynamics#rows}. */
    int[] anchors() {
        return anchors;
    }
}
