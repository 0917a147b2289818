package whittle.index.pointbased.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import whittle.index.pointbased.AlphaVector;
import whittle.index.pointbased.steps.Lookahead.Choice;
import whittle.index.truearm.ActionArm;
import whittle.index.truearm.Move;
import whittle.model.Progress;
import whittle.numeric.Linear;
import whittle.numeric.Products;

/** Improves the plans at one price, for the beliefs that follow some sources. It serves one search, on one thread. */
public final class PlanSearch {
    private static final int MOST_SWEEPS = 10;
    private static final int MOST_ROUNDS = 41;
    private static final int FEW_ROUNDS = 9;
    private static final int MOST_IN_FOCUS = 24;
    private static final int FEW_PLANS = 16;
    private static final int FEWEST_VISITS = 64;

    /** A walk has 1, 2, 4, 8 or 16 moves. */
    private static final int LENGTHS = 5;

    private final ActionArm arm;
    private final double[][] sources;
    private final List<double[]> focus;
    private final Goal goal;
    private final Progress progress;
    private final Lookahead lookahead;

    /** The residual that earns a belief a point. It is raised where the goal's would need too many. */
    private double threshold;

    /** Whether it was. The points then limit the accuracy more than the rounds do. */
    private boolean rationed;

    /** The residual that all points share, which changes no advantage, and how far the mean exceeds it. */
    private double drift;

    private double unsettled;

    /**
     * What to search for.
     *
     * @param absolute whether the values themselves matter, as in a proof, and not only their differences
     */
    public record Goal(double residual, int mostPlans, boolean absolute) {}

    private record Visit(AlphaVector plan, double residual) {}

    /** The focus is those sources whose index may lie near the price, the most doubtful first. */
    public PlanSearch(ActionArm arm, double[][] sources, List<double[]> focus, Goal goal, Progress progress) {
        this.focus = focus;
        this.arm = arm;
        this.sources = sources;
        this.goal = goal;
        this.progress = progress;
        lookahead = new Lookahead(arm);
    }

    /** Multiplications so far. */
    public long work() {
        return lookahead.work;
    }

    /** Every value lies below that of a real policy, however early the search ends. */
    public Plans improve(Plans start) {
        double size = Arrays.stream(start.vectors)
                .mapToDouble(vector -> Math.abs(start.pieces.largest(vector.point)))
                .max()
                .orElseThrow();
        threshold = Math.max(goal.residual * arm.slack(start.price), 1e-14 * size);
        SplittableRandom draws = new SplittableRandom(goal.mostPlans + Double.doubleToLongBits(start.price));
        Plans plans = settled(thinned(start));
        for (int sweep = 1; ; sweep++) {
            List<Visit> visits = walks(plans, draws);
            double mean = visits.stream().mapToDouble(Visit::residual).average().orElseThrow();
            for (double[] belief : landmarks()) {
                visits.add(visit(plans, belief, lookahead.best(plans, belief)));
            }
            int before = plans.vectors.length;
            Plans grown = grown(plans, visits);
            int added = grown.vectors.length - before;
            plans = added > 0 ? settled(grown) : plans;
            if (sweep == MOST_SWEEPS || (rationed && !goal.absolute) || (added <= before / 8 && mean <= threshold)) {

                // Residuals add up along the way. Those of many small facets mostly cancel between two actions.
                double left = Math.sqrt(arm.memory) * Math.min(1, (double) FEW_PLANS / plans.vectors.length);
                return new Plans(plans.price, plans.vectors, left * (mean + unsettled + threshold / 4), drift);
            }
            plans = isCrowded(plans.vectors.length) ? settled(thinned(plans)) : plans;
        }
    }

    /** What no draw may miss: the rows, among which the best and the worst prospects lie, and what follows the focus. */
    private List<double[]> landmarks() {
        List<double[]> beliefs = new ArrayList<>(List.of(arm.dynamics.rows()));
        for (double[] source : focus.subList(0, Math.min(focus.size(), MOST_IN_FOCUS))) {
            for (int action = 0; action < arm.actions(); action++) {
                for (double[] next : arm.successors(source, action)) {
                    if (Linear.sum(next) > 0) {
                        beliefs.add(Linear.normalise(next));
                    }
                }
            }
        }
        return beliefs;
    }

    private boolean isCrowded(int size) {
        return 4 * size > 3 * goal.mostPlans;
    }

    /** Drops the points that the plans of others serve nearly as well. */
    private Plans thinned(Plans plans) {
        for (; ; threshold *= 1.5) {
            Kept kept = new Kept(plans.vectors.length);
            for (AlphaVector own : plans.vectors) {
                AlphaVector best = plans.vectors[plans.pieces.best(own.point)];
                kept.offer(new AlphaVector(own.point, best.value, best.time, best.timeError, best.acts), threshold / 2);
            }
            if (!isCrowded(kept.vectors.size())) {
                return kept.plans(plans.price);
            }
            rationed = true;
        }
    }

    private Plans grown(Plans plans, List<Visit> visits) {
        Kept kept = new Kept(goal.mostPlans);
        Arrays.stream(plans.vectors).forEach(kept::add);
        visits.sort(Comparator.comparingDouble(visit -> -visit.residual));
        for (Visit visit : visits) {
            if (visit.residual > threshold && kept.vectors.size() < goal.mostPlans) {
                kept.offer(visit.plan, threshold);
            }
        }
        return kept.plans(plans.price);
    }

    /** Policy iteration at fixed points. A point keeps its vector unless a new one beats it there, or the iteration could cycle. */
    private Plans settled(Plans start) {
        Plans plans = start;
        boolean linking = true;
        boolean quiet = false;
        Choice[] choices = new Choice[start.vectors.length];
        for (int round = 0; round < (rationed && !goal.absolute ? FEW_ROUNDS : MOST_ROUNDS); round++) {
            progress.checkCancelled();
            AlphaVector[] vectors = plans.vectors.clone();
            // The moves seldom change, so most rounds only choose anew what follows them.
            boolean anyMove = quiet || round % 4 == 0;
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            double sum = 0;
            for (int k = 0; k < vectors.length; k++) {
                double[] point = vectors[k].point;
                choices[k] = anyMove ? lookahead.best(plans, point) : lookahead.choose(plans, point, choices[k].move());
                double rise = Math.max(0, choices[k].worth() - plans.pieces.largest(point));
                least = Math.min(least, rise);
                most = Math.max(most, rise);
                sum += rise;
                if (choices[k].worth() > vectors[k].worth()) {
                    vectors[k] = lookahead.vector(plans, point, choices[k]);
                }
            }
            drift = goal.absolute ? 0 : least;
            unsettled = sum / vectors.length - drift;
            // A large drift means that the plans end in a poor policy, whose costs would mislead.
            quiet = unsettled <= threshold / 4 && most - drift <= 2 * threshold && (drift <= threshold || !linking);
            if (!quiet && (linking || round % 16 == 0)) {
                linking = new Controller(arm, choices, lookahead).raise(vectors, plans.price, threshold / 2);
            }
            plans = new Plans(plans.price, vectors);
            if (quiet && anyMove) {
                break;
            }
        }
        return plans;
    }

    /** An index weighs every first move, so a walk begins with any. It then mostly follows the plans, which may be wrong. */
    private List<Visit> walks(Plans plans, SplittableRandom draws) {
        List<Visit> visits = new ArrayList<>();
        while (visits.size() < FEWEST_VISITS + 2 * plans.vectors.length) {
            double[] belief = anyStart(plans, draws);
            Move move = anyMove(draws);
            for (int left = 1 << draws.nextInt(LENGTHS); left > 0; left--) {
                // Rare feedbacks lead to beliefs of their own, so feedbacks are drawn by the root of their chance.
                belief = arm.after(belief, move, true, draws);
                Choice best = lookahead.best(plans, belief);
                visits.add(visit(plans, belief, best));
                move = draws.nextInt(5) == 0 ? anyMove(draws) : best.move();
            }
        }
        return visits;
    }

    private double[] anyStart(Plans plans, SplittableRandom draws) {
        int kind = draws.nextInt(4);
        if (kind == 0) {
            return plans.vectors[draws.nextInt(plans.vectors.length)].point;
        }
        return kind == 1 || focus.isEmpty()
                ? sources[draws.nextInt(sources.length)]
                : focus.get(draws.nextInt(focus.size()));
    }

    private Move anyMove(SplittableRandom draws) {
        return arm.moves.get(draws.nextInt(draws.nextInt(4) == 0 ? arm.moves.size() : arm.actions()));
    }

    private Visit visit(Plans plans, double[] belief, Choice best) {
        double residual = best.worth() - plans.pieces.largest(belief) - drift;
        return new Visit(lookahead.vector(plans, belief, best), Math.max(0, residual));
    }

    /** A growing set of plans. */
    private final class Kept {
        final List<AlphaVector> vectors = new ArrayList<>();
        private final double[] rows;

        Kept(int capacity) {
            rows = new double[capacity * arm.states()];
        }

        void add(AlphaVector vector) {
            System.arraycopy(vector.value, 0, rows, vectors.size() * arm.states(), arm.states());
            vectors.add(vector);
        }

        /** Adds a plan if it beats the others at its point by the margin. */
        void offer(AlphaVector vector, double margin) {
            lookahead.work += (long) vectors.size() * arm.states();
            if (vectors.isEmpty() || vector.worth() > largest(vector.point) + margin) {
                add(vector);
            }
        }

        private double largest(double[] belief) {
            return Linear.dot(belief, rows, Products.largest(rows, vectors.size(), belief) * belief.length);
        }

        Plans plans(double price) {
            return new Plans(price, vectors.toArray(new AlphaVector[0]));
        }
    }
}
