package whittle.index.pointbased.steps;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import whittle.index.pointbased.AlphaVector;
import whittle.index.pointbased.steps.Lookahead.Choice;
import whittle.index.truearm.ActionArm;
import whittle.model.Progress;
import whittle.numeric.Linear;
import whittle.numeric.Parallel;

/**
 * Plans at the prices that beliefs turn out to need. An interval is halved when first asked, starting from the plans at its ends, so
 * no answer depends on what was asked before. Any thread may ask.
 */
public final class PriceTree {
    /** No interval that is searched is wider than this on the {@link #stretched} scale. */
    private static final double WIDEST = 0.6;

    private static final int BISECTIONS = 30;

    private final ActionArm arm;
    private final double[][] sources;
    private final List<Hint> hints;
    private final Fineness fineness;
    private volatile Progress progress;
    private final LongAdder work = new LongAdder();
    private final LongAdder prices = new LongAdder();
    private final Interval whole;

    /** The intervals that every belief is searched in, from the highest down. */
    private final List<Interval> coarse;

    /**
     * How closely to look.
     *
     * @param halvings how often the whole range is halved for every belief
     * @param split the share of an interval that its lower part gets. Trees that differ in it share no prices but the ends
     * @param bend the error in an index that interpolating between two prices may make
     */
    record Fineness(PlanSearch.Goal goal, int halvings, double bend, double split) {}

    /** Where the best action of a source changed in an earlier tree, and how far that may be off. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    record Hint(double[] belief, double price, double error) {}

    /** For beliefs like the sources, over all prices that matter. */
    PriceTree(ActionArm arm, double[][] sources, List<Hint> hints, Fineness fineness, Progress progress) {
        this(arm, sources, hints, fineness, arm.lowest, arm.highest, progress);
    }

    private PriceTree(
            ActionArm arm,
            double[][] sources,
            List<Hint> hints,
            Fineness fineness,
            double low,
            double high,
            Progress progress) {
        this.arm = arm;
        this.sources = sources;
        this.hints = hints.stream()
                .sorted(Comparator.comparingDouble(hint -> -hint.error))
                .toList();
        this.fineness = fineness;
        this.progress = progress;
        whole = new Interval(solved(Plans.crude(arm, high), high, high), solved(Plans.crude(arm, low), low, low));
        List<Interval> level = List.of(whole);
        for (double width = stretched(high) - stretched(low);
                level.size() < 1 << fineness.halvings || width > WIDEST;
                width /= 2) {
            List<Interval> parents = level;
            Parallel.forEach(parents.size(), k -> parents.get(k).halves());
            level = new ArrayList<>();
            for (Interval parent : parents) {
                level.addAll(parent.halves());
            }
        }
        coarse = level;
    }

    /** Q(a) - Q(rest) at one belief, by action and then by evenly spaced price. */
    public static double[][] advantages(
            ActionArm arm, double[] belief, double first, double spacing, int count, Progress progress) {
        double last = first + (count - 1) * spacing;
        PriceTree tree = new PriceTree(
                arm,
                new double[][] {belief},
                List.of(),
                new Fineness(StepSolver.goal(arm, 2), 6, 0, 0.5),
                Math.min(first, last),
                Math.max(first, last),
                progress);
        Lookahead lookahead = new Lookahead(arm);
        double[][] advantages = new double[arm.actions()][count];
        for (int k = 0; k < count; k++) {
            double price = first + k * spacing;
            Interval around = tree.around(price, 0);
            double[] above = lookahead.values(around.high, belief);
            double[] below = lookahead.values(around.low, belief);
            double share = around.width() > 0 ? (around.high.price - price) / around.width() : 0;
            for (int a = 1; a < advantages.length; a++) {
                advantages[a][k] = (1 - share) * (above[a] - above[0]) + share * (below[a] - below[0]);
            }
        }
        return advantages;
    }

    /** This tree, for use after the work that built it, whose cancelling then no longer stops it. */
    public PriceTree uncancelled() {
        progress = Progress.NONE;
        return this;
    }

    /** Multiplications so far. */
    public long work() {
        return work.sum();
    }

    /** How many prices have been solved so far. */
    long prices() {
        return prices.sum();
    }

    /** For the sources whose changes may lie between two prices. */
    private Plans solved(Plans start, double low, double high) {
        List<double[]> focus = hints.stream()
                .filter(hint -> low <= hint.price + hint.error && hint.price - hint.error <= high)
                .map(Hint::belief)
                .toList();
        PlanSearch search = new PlanSearch(arm, sources, focus, fineness.goal, progress);
        Plans plans = search.improve(start);
        work.add(search.work());
        prices.increment();
        return plans;
    }

    /** Linear near 0 and logarithmic far out, since the range may be many times as wide as the part that holds the indices. */
    private double stretched(double price) {
        return Math.copySign(Math.log1p(2 * Math.abs(price) / arm.priceScale), price);
    }

    private final class Interval {
        final Plans high;
        final Plans low;
        private List<Interval> halves = List.of();

        Interval(Plans high, Plans low) {
            this.high = high;
            this.low = low;
        }

        double width() {
            return high.price - low.price;
        }

        /** The higher first. */
        synchronized List<Interval> halves() {
            if (halves.isEmpty()) {
                double centre = fineness.split * stretched(high.price) + (1 - fineness.split) * stretched(low.price);
                double price = Math.copySign(Math.expm1(Math.abs(centre)), centre) * arm.priceScale / 2;
                Plans middle = solved(high.with(low, price), low.price, high.price);
                halves = List.of(new Interval(high, middle), new Interval(middle, low));
            }
            return halves;
        }
    }

    /** The coarse interval that holds a price, halved so many times more. */
    private Interval around(double price, int halvings) {
        Interval found = coarse.stream()
                .filter(interval -> interval.low.price <= price)
                .findFirst()
                .orElse(coarse.get(coarse.size() - 1));
        for (int k = 0; k < halvings; k++) {
            List<Interval> halves = found.halves();
            found = halves.get(halves.get(0).low.price <= price ? 0 : 1);
        }
        return found;
    }

    /** Roughly what one action earns over another in each state, by the plans that are best at a belief and a price. */
    public double[] lead(double[] belief, double price, int action, int other) {
        Interval around = around(price, 1);
        Plans plans = around.high.price - price < price - around.low.price ? around.high : around.low;
        Lookahead lookahead = new Lookahead(arm);
        Choice[] choices = lookahead.byAction(plans, belief);
        AlphaVector own = lookahead.vector(plans, belief, choices[action]);
        AlphaVector rival = lookahead.vector(plans, belief, choices[other]);
        double rise = Math.min(price, arm.highest) - plans.price;
        return Linear.vector(belief.length, i -> own.value[i] - rival.value[i] - rise * (own.time[i] - rival.time[i]));
    }

    /** For the prices alone: its errors leave out the belief's own residuals. */
    public Changes changes(double[] belief) {
        return changes(belief, false);
    }

    Changes changes(double[] belief, boolean judging) {
        Search search = new Search(belief, judging);
        Reading high = search.read(whole.high);
        if (high.best > 0) {
            search.changes.add(Double.POSITIVE_INFINITY, 0, high.best, 0, 0);
        }
        for (Interval interval : coarse) {
            Reading low = search.read(interval.low);
            search.through(interval, high, low);
            high = low;
        }
        work.add(search.lookahead.work);
        return search.changes;
    }

    /** What each action is worth and costs at one belief and one solved price. */
    private final class Reading {
        final Plans plans;
        final Choice[] choices;
        final int best;

        Reading(Plans plans, Choice[] choices) {
            this.plans = plans;
            this.choices = choices;
            // What is best at the ends of the range is known, whatever rounding says.
            int first = 0;
            while (plans.price == arm.lowest && arm.cost(first) < arm.cost(choices.length - 1)) {
                first++;
            }
            int found = first;
            for (int a = first + 1; a < choices.length && (plans.price < arm.highest || arm.cost(a) == 0); a++) {
                found = lead(a, found) > rounding() ? a : found;
            }
            best = found;
        }

        double rounding() {
            return 1e-10 * arm.rewardScale() + 1e-14 * Math.abs(choices[0].worth());
        }

        double lead(int action, int other) {
            return choices[action].worth() - choices[other].worth();
        }

        /** How fast that lead grows as the price falls. */
        double slope(int action, int other) {
            return choices[action].cost() - choices[other].cost();
        }

        /** By how much the best action leads those of other costs, beyond doubt. */
        double clearLead() {
            double least = Double.POSITIVE_INFINITY;
            for (int a = 0; a < choices.length; a++) {
                least = arm.cost(a) == arm.cost(best) ? least : Math.min(least, lead(best, a));
            }
            return least - 2 * plans.doubt - rounding();
        }
    }

    /** Where one action overtakes another within an interval, as a share of the way down, by the cubic that fits both ends. */
    private final class Crossing {
        final int from;
        final int action;
        final double share;
        final double slope;

        /** How far the price may be off, for the cubic being no more than a guess at the bend. */
        final double bend;

        Crossing(Reading high, Reading low, int from, int action) {
            this.from = from;
            this.action = action;
            double width = high.plans.price - low.plans.price;
            double start = high.lead(action, from);
            double rise = low.lead(action, from) - start;
            double early = width * high.slope(action, from) - rise;
            double late = width * low.slope(action, from) - rise;
            double t = 0.5;
            for (int k = 2; k < BISECTIONS; k++) {
                double lead = start + t * rise + t * (1 - t) * ((1 - t) * early - t * late);
                t += Math.scalb(lead > 0 ? -1.0 : 1.0, -k);
            }
            share = t;
            // Beside a kink, an error in the lead moves the price along the flatter side.
            slope = Math.max(Double.MIN_NORMAL, Math.max(rise + Math.min(early, late), rise / 4) / width);
            double straight = rise > 0 ? Math.max(0, Math.min(1, -start / rise)) : t;
            double room = Math.max(t * (1 - t), straight * (1 - straight));
            double bent = room * Math.max(Math.abs(early), Math.abs(late)) / Math.max(rise, Double.MIN_NORMAL);
            // Kinks can hide between two ends whose slopes agree, so a usual curvature is always suspected.
            bent = Math.max(bent, room * width / (arm.priceScale + Math.abs(low.plans.price)));
            // Past one kink the root lies between the chord's and the nearer tangent's, however close to an end the
            // cubic puts it.
            double fromHigh = rise + early > 0 ? -start / (rise + early) : 1;
            double fromLow = rise + late > 0 ? 1 - (start + rise) / (rise + late) : 0;
            double tangent = late > early ? Math.min(fromHigh, fromLow) : Math.max(fromHigh, fromLow);
            bent = Math.max(bent, Math.abs(t - Math.max(0, Math.min(1, tangent))));
            bend = width * Math.min(1, Math.max(bent, Math.abs(t - straight)));
        }
    }

    /** Follows one belief down the prices. */
    private final class Search {
        final Lookahead lookahead = new Lookahead(arm);
        final Changes changes = new Changes(arm);
        private final double[] belief;

        private final boolean judging;

        Search(double[] belief, boolean judging) {
            this.judging = judging;
            this.belief = belief;
        }

        Reading read(Plans plans) {
            return new Reading(plans, lookahead.byAction(plans, belief));
        }

        void through(Interval interval, Reading high, Reading low) {
            double allowed = Math.max(fineness.bend * arm.slack(low.plans.price), 1e-12 * Math.abs(low.plans.price));
            List<Crossing> crossings = crossings(high, low);
            boolean rough = interval.width() > 4 * allowed && mayHideChange(high, low, interval.width());
            for (Crossing crossing : crossings) {
                // A change between actions of one cost is no index.
                double wanted = (arm.cost(crossing.from) == arm.cost(crossing.action) ? 8 : 1) * allowed;
                // More prices cannot make up for rough plans.
                rough |= crossing.bend > Math.max(wanted, Math.min(high.plans.doubt, low.plans.doubt) / crossing.slope);
            }
            if (rough) {
                List<Interval> halves = interval.halves();
                Reading middle = read(halves.get(0).low);
                through(halves.get(0), high, middle);
                through(halves.get(1), middle, low);
                return;
            }
            double share = 0;
            for (Crossing crossing : crossings) {
                share = Math.max(share, crossing.share);
                Plans nearer = share < 0.5 ? high.plans : low.plans;
                double doubt = (1 - share) * high.plans.doubt
                        + share * low.plans.doubt
                        + (judging ? ownResidual(nearer, crossing) : 0);
                double error = Math.min(whole.width(), 2 * crossing.bend + doubt / crossing.slope);
                changes.add(
                        high.plans.price - share * interval.width(),
                        crossing.from,
                        crossing.action,
                        crossing.slope,
                        error);
            }
            changes.lead(low.plans.price, low.clearLead());
        }

        /** What one more epoch of lookahead would change, with a little for the epochs after it. */
        private double ownResidual(Plans plans, Crossing crossing) {
            double one = lookahead.residual(plans, belief, crossing.from);
            double other = lookahead.residual(plans, belief, crossing.action);
            return Math.abs(one - other) + Math.min(one, other) / 8;
        }

        /** The actions that take over, one from the other, between the best at the two ends. */
        private List<Crossing> crossings(Reading high, Reading low) {
            if (high.best == low.best) {
                return List.of();
            }
            List<Crossing> crossings = new ArrayList<>();
            for (int from = high.best; from != low.best; ) {
                Crossing first = new Crossing(high, low, from, low.best);
                for (int a = 0; a < arm.actions(); a++) {
                    if (a != low.best && low.lead(a, from) > low.rounding()) {
                        Crossing other = new Crossing(high, low, from, a);
                        first = other.share < first.share ? other : first;
                    }
                }
                crossings.add(first);
                from = first.action;
            }
            return crossings;
        }

        /** Whether some action that is best at neither end gains so fast from both that it may be best between them. */
        private boolean mayHideChange(Reading high, Reading low, double width) {
            for (int a = 0; a < arm.actions(); a++) {
                double down = high.slope(a, high.best);
                double up = low.slope(low.best, a);
                // An action whose cost lies between those of the two is found by its crossings.
                boolean outside = (arm.cost(a) - arm.cost(high.best)) * (arm.cost(a) - arm.cost(low.best)) > 0;
                if (outside
                        && down > 0
                        && up > 0
                        && high.lead(high.best, a) / down + low.lead(low.best, a) / up < width) {
                    return true;
                }
            }
            return false;
        }
    }
}
