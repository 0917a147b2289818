package whittle.index;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import whittle.index.pointbased.AdvantageCurve;
import whittle.index.pointbased.proof.RiseProof;
import whittle.index.truearm.TrueArm;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.numeric.Linear;

/**
 * One belief of the true arm, solved by itself over a range of subsidies in which its advantage may rise. A rise
 * counts if it is proved, or stands well clear of the change between two solutions.
 */
final class BeliefInspection {
    private static final int INTERVALS = 12;
    private static final int SAMPLES = 8 * INTERVALS + 1;

    /** How far the search for a neighbour that is not indexable may go. */
    private static final double NEARBY = 0.03;

    private final TrueArm arm;
    private final int state;
    private final double[] belief;
    private final Values indices;
    private final Progress progress;
    private final AdvantageCurve curve;
    private final double first;
    private final double spacing;
    private final double[] coarse;
    private final double[] fine;
    private final double noise;

    record Finding(Witness witness, boolean proved) {}

    /** From one sample to a later one. Through zero, only as much counts as lies on both sides of it. */
    private record Rise(int from, int to, boolean throughZero) {
        double in(double[] advantages) {
            return throughZero ? Math.min(-advantages[from], advantages[to]) : advantages[to] - advantages[from];
        }
    }

    BeliefInspection(
            TrueArm arm, int state, double[] belief, double first, double last, Values indices, Progress progress) {
        this.arm = arm;
        this.state = state;
        this.belief = belief;
        this.indices = indices;
        this.progress = progress;
        this.first = first;
        spacing = (last - first) / (SAMPLES - 1);
        curve = new AdvantageCurve(arm, new double[][] {belief}, first, last, INTERVALS);
        curve.sharpenTo(3, progress);
        coarse = curve.at(belief, first, spacing, SAMPLES);
        curve.sharpenTo(4, progress);
        fine = curve.at(belief, first, spacing, SAMPLES);
        double change = Values.of(SAMPLES, i -> Math.abs(fine[i] - coarse[i])).stream()
                .average()
                .orElseThrow();
        noise = Math.max(change, 1e-7 * arm.rewardScale());
    }

    /** The belief is passive at one subsidy and active at a higher one. */
    @Nullable
    Finding turning() {
        return confirm(largest(true));
    }

    /** Its marginal work is negative somewhere. */
    @Nullable
    Finding rising() {
        return confirm(largest(false));
    }

    private Rise largest(boolean throughZero) {
        Rise largest = new Rise(0, 0, throughZero);
        for (int i = 1, least = 0; i < SAMPLES; i++) {
            Rise rise = new Rise(least, i, throughZero);
            largest = rise.in(fine) > largest.in(fine) ? rise : largest;
            least = fine[i] < fine[least] ? i : least;
        }
        return largest;
    }

    private double subsidy(int sample) {
        return first + sample * spacing;
    }

    private @Nullable Finding confirm(Rise rise) {
        if (rise.in(fine) <= noise) {
            return null;
        }
        double from = subsidy(rise.from);
        double to = subsidy(rise.to);
        boolean proved = RiseProof.succeeds(arm, belief, from, to, rise.throughZero, progress);
        if (!proved && Math.min(rise.in(fine), rise.in(coarse)) <= 6 * noise) {
            return null;
        }
        double subsidy = rise.throughZero ? from : (from + to) / 2;
        int step = (int) indices.stream().filter(index -> index > subsidy).count();
        return new Finding(
                rise.throughZero
                        ? new Witness(Witness.Fault.TURNS_PASSIVE, state, step, subsidy, fine[rise.from])
                        : new Witness(Witness.Fault.MARGINAL_WORK, state, step, subsidy, -rise.in(fine) / (to - from)),
                proved);
    }

    /** A belief close by at which the same rise is proved to pass through zero, if there is one. */
    @Nullable
    Values turningNearby() {
        Rise rise = largest(false);
        if (rise.in(fine) <= 4 * noise) {
            return null;
        }
        double[] moved = belief;
        for (int round = 0; round < 4; round++) {
            moved = towardsZero(moved, rise);
            double[] now = moved;
            if (!Values.of(now.length, i -> now[i] >= 0 ? Math.abs(now[i] - belief[i]) : 1).stream()
                    .allMatch(shift -> shift <= NEARBY)) {
                return null;
            }
        }
        double[] ends = ends(moved, rise);
        boolean proved = Math.min(-ends[0], ends[1]) > noise
                && RiseProof.succeeds(arm, moved, subsidy(rise.from), subsidy(rise.to), true, progress);
        return proved ? Values.of(moved) : null;
    }

    private double[] ends(double[] at, Rise rise) {
        return curve.at(at, subsidy(rise.from), subsidy(rise.to) - subsidy(rise.from), 2);
    }

    /** A Newton step on the middle of the rise, along the line to the corner or away from it where that is steepest. */
    private double[] towardsZero(double[] from, Rise rise) {
        double level = Arrays.stream(ends(from, rise)).sum();
        int steepest = 0;
        double slope = 0;
        for (int corner = 0; corner < from.length; corner++) {
            double change =
                    (Arrays.stream(ends(towards(from, corner, 1e-3), rise)).sum() - level) / 1e-3;
            steepest = Math.abs(change) > Math.abs(slope) ? corner : steepest;
            slope = Math.abs(change) > Math.abs(slope) ? change : slope;
        }
        return towards(from, steepest, -level / slope);
    }

    private static double[] towards(double[] from, int corner, double share) {
        return Linear.vector(from.length, i -> from[i] + share * ((i == corner ? 1 : 0) - from[i]));
    }
}
