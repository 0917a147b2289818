package whittle.index.pointbased;

import whittle.index.truearm.TrueArm;
import whittle.numeric.Linear;

/**
 * Finds the subsidy at which a belief turns passive, on a {@link SubsidyGrid}. Each thread needs its own.
 *
 * <p>Acting now is compared with three <em>rivals</em>: never acting, acting in the next epoch, and acting after the best rest. What it
 * earns over a rival is its <em>lead</em>, and the advantage is the least lead. Acting now and acting later are valued from the same alpha-vectors, so their
 * errors largely cancel. Each lead is nearly linear in the subsidy, so its root is easy to find, while the advantage has a sharp kink close
 * to its own root.
 */
public final class IndexSearch {
    private static final int NEWTON_STEPS = 6;
    private static final double NEWTON_DONE = 1e-5;

    public final Backup backup;
    private final TrueArm arm;
    private final double[] ahead;
    private Leads low = new Leads();
    private Leads high = new Leads();
    private int step;
    private int rival;
    private double share;

    /** A rest that is tried as a rival besides the one that the vectors favour. */
    int suggested = Backup.NEVER;

    /** What acting now earns over each rival, at one subsidy. */
    private static final class Leads {
        double overNever;
        double overNext;
        double overRest;
        int stop;

        double least() {
            return Math.min(overNever, Math.min(overNext, overRest));
        }
    }

    public IndexSearch(TrueArm arm) {
        this(arm, new Backup(arm));
    }

    IndexSearch(TrueArm arm, Backup backup) {
        this.arm = arm;
        this.backup = backup;
        ahead = new double[arm.states];
    }

    private double measure(AlphaVectorSet values, double[] belief, Leads leads) {
        leads.overNever = backup.act(values, belief);
        leads.overNext = leads.overNever - actAfter(values, belief, 0);
        backup.rest(values, belief, true);
        leads.stop = backup.stop;
        leads.overRest = leads.stop == 0 ? leads.overNext : leads.overNever - actAfter(values, belief, leads.stop);
        if (suggested > 0 && suggested != leads.stop) {
            double lead = leads.overNever - actAfter(values, belief, suggested);
            leads.stop = lead < leads.overRest ? suggested : leads.stop;
            leads.overRest = Math.min(lead, leads.overRest);
        }
        return leads.least();
    }

    private double actAfter(AlphaVectorSet values, double[] belief, int stop) {
        if (stop == Backup.NEVER) {
            return 0;
        }
        arm.rests.advance(belief, stop, ahead);
        return backup.act(values, ahead);
    }

    /** What acting earns over resting. */
    public double advantage(AlphaVectorSet values, double[] belief) {
        return measure(values, belief, low);
    }

    /** The index, searched for on the whole grid. */
    double find(SubsidyGrid grid, double[] belief) {
        int below = 0;
        for (int above = grid.top(); above - below > 1; ) {
            int middle = (below + above) >>> 1;
            double acting = backup.act(grid.get(middle), belief);
            if (acting > 0 && acting > backup.rest(grid.get(middle), belief, false)) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return from(grid, belief, below);
    }

    /** The index next to a guess. */
    double near(SubsidyGrid grid, double[] belief, double guess) {
        return from(grid, belief, grid.stepBelow(guess));
    }

    private double from(SubsidyGrid grid, double[] belief, int start) {
        step = start;
        measure(grid.get(step), belief, low);
        measure(grid.get(step + 1), belief, high);
        while (high.least() > 0 && step + 1 < grid.top()) {
            swap();
            measure(grid.get(++step + 1), belief, high);
        }
        while (low.least() <= 0 && step > 0) {
            swap();
            measure(grid.get(--step), belief, low);
        }
        AlphaVectorSet below = grid.get(step);
        AlphaVectorSet above = grid.get(step + 1);
        share = 1;
        rival = Backup.NEVER;
        consider(0, low.overNext, high.overNext);
        consider(Backup.NEVER, low.overNever, high.overNever);
        if (high.overNever <= 0 && low.overNever > 0) {
            // Acting is worth a convex function of the subsidy, with a kink where a chord would be worst: at this root.
            double root = Math.max(tangentRoot(below, belief), tangentRoot(above, belief));
            double byTangents = (root - below.subsidy) / (above.subsidy - below.subsidy);
            rival = byTangents < share ? Backup.NEVER : rival;
            share = Math.max(0, Math.min(share, byTangents));
        }
        if (high.stop > 0) {
            consider(high.stop, lead(below, belief, low, high.stop), high.overRest);
        }
        if (low.stop > 0 && low.stop != high.stop) {
            consider(low.stop, low.overRest, lead(above, belief, high, low.stop));
        }
        return below.subsidy + (above.subsidy - below.subsidy) * share;
    }

    /** The subsidy at which the best way to act under some values, held fixed, is worth nothing. */
    private double tangentRoot(AlphaVectorSet values, double[] belief) {
        double worth = backup.act(values, belief);
        return values.subsidy + worth / Linear.dot(belief, backup.acting(values, belief).time);
    }

    private void swap() {
        Leads other = low;
        low = high;
        high = other;
    }

    private double lead(AlphaVectorSet values, double[] belief, Leads known, int stop) {
        return stop == known.stop ? known.overRest : known.overNever - actAfter(values, belief, stop);
    }

    private void consider(int stop, double below, double above) {
        if (above <= 0 && below > above && below / (below - above) <= share) {
            rival = stop;
            share = Math.max(0, below / (below - above));
        }
    }

    /**
     * Acting less its rival, just above the index last found. The lead is w.value, which falls with the subsidy at the marginal
     * work w.time.
     */
    AlphaVector lead(SubsidyGrid grid, double[] belief) {
        return leadOver(rival, grid.get(step + 1), belief);
    }

    /**
     * The index last found, by Newton's method at the subsidy itself. A chord between two steps misses a root next to a kink, and a
     * belief that the policy comes back to has a kink at its own index. The rival is the best of all landmarks, each with a look-ahead
     * of its own, since no point may lie where the best rest ends.
     */
    double polished(SubsidyGrid grid, double[] belief) {
        double below = grid.get(step).subsidy;
        double above = grid.get(step + 1).subsidy;
        double subsidy = below + (above - below) * share;
        double reach = 2 * (above - below);
        double lowest = subsidy - reach;
        double highest = subsidy + reach;
        for (int round = 0; round < NEWTON_STEPS; round++) {
            AlphaVectorSet values = grid.at(subsidy);
            backup.work += 2L * values.size() * arm.states * arm.states;
            suggested = round == 0 ? bestLandmark(values, belief) : suggested;
            measure(values, belief, low);
            AlphaVector lead = leadOver(bestRival(low), values, belief);
            lowest = lead.worth() > 0 ? subsidy : lowest;
            highest = lead.worth() > 0 ? highest : subsidy;
            double next = subsidy + lead.worth() / Linear.dot(belief, lead.time);
            if (Math.abs(next - subsidy) <= NEWTON_DONE * arm.rewardScale()) {
                return next;
            }
            subsidy = next > lowest && next < highest ? next : (lowest + highest) / 2;
        }
        return subsidy;
    }

    private int bestLandmark(AlphaVectorSet values, double[] belief) {
        int best = Backup.NEVER;
        double most = Double.NEGATIVE_INFINITY;
        for (int stop : arm.rests.landmarks) {
            double worth = actAfter(values, belief, stop);
            best = worth > most ? stop : best;
            most = Math.max(most, worth);
        }
        return best;
    }

    private static int bestRival(Leads leads) {
        return leads.overNever <= leads.least() ? Backup.NEVER : leads.overNext <= leads.least() ? 0 : leads.stop;
    }

    /** Under the policy that is best just above the index last found. At a tie, its rival is not the one that made the root. */
    double marginalWork(SubsidyGrid grid, double[] belief) {
        return Linear.dot(belief, leadOver(bestRival(high), grid.get(step + 1), belief).time);
    }

    private AlphaVector leadOver(int stop, AlphaVectorSet values, double[] belief) {
        backup.act(values, belief);
        AlphaVector now = backup.acting(values, belief);
        if (stop != Backup.NEVER) {
            actAfter(values, belief, stop);
            AlphaVector later = backup.acting(values, belief);
            arm.rests.delay(later.value, stop, ahead);
            Linear.addMultiple(now.value, -1, ahead);
            arm.rests.delay(later.time, stop, ahead);
            Linear.addMultiple(now.time, -1, ahead);
        }
        return now;
    }
}
