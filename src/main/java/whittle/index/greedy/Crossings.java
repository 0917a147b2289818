package whittle.index.greedy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import whittle.belief.FiniteArm;
import whittle.index.IndexResult;
import whittle.index.Switch;
import whittle.model.Values;

/**
 * Turns the steps of a {@link SubsidyPath} into indices and switches. The steps of a tie count as one, so that
 * nothing recorded depends on their order.
 */
final class Crossings {
    /** Indices further apart than this share of their size never count as tied for the marginal work. */
    private static final double WIDEST_TIE = 1e-11;

    private final FiniteArm arm;
    private final double memory;
    private final double scale;
    private final Tableau tableau;
    private final Rounding rounding;
    private final double[] indices;
    private final double[] errors;
    private final double[] workAtIndex;
    private final double[] workAbove;
    private final boolean[] acting;
    private final List<Switch> changes = new ArrayList<>();

    /** The last step of each state whose action has not been recorded since. */
    private final Map<Integer, Step> unsettled = new LinkedHashMap<>();

    /** The steps since the last policy that lasted, and their largest error. */
    private int steps;

    private double tieError;

    /** Down to this subsidy, a detour has given the indices. */
    private double skipped = Double.POSITIVE_INFINITY;

    private record Step(boolean active, double subsidy, double error, double workAbove) {}

    Crossings(DecimalArm source, Tableau tableau, Rounding rounding) {
        this.tableau = tableau;
        this.rounding = rounding;
        arm = source.finite();
        memory = source.memory();
        scale = rounding.scale();
        indices = new double[arm.size()];
        errors = new double[arm.size()];
        workAtIndex = new double[arm.size()];
        workAbove = new double[arm.size()];
        acting = new boolean[arm.size()];
        Arrays.fill(indices, Double.NaN);
    }

    /** For a detour, which writes into the same indices. */
    private Crossings(Crossings from, Tableau tableau, Rounding rounding) {
        this.tableau = tableau;
        this.rounding = rounding;
        arm = from.arm;
        memory = from.memory;
        scale = from.scale;
        indices = from.indices;
        errors = from.errors;
        workAtIndex = from.workAtIndex;
        workAbove = from.workAbove.clone();
        acting = from.acting.clone();
        unsettled.putAll(from.unsettled);
        tieError = from.tieError;
        steps = from.steps;
    }

    Crossings fork(Tableau forkedTableau, Rounding forkedRounding) {
        return new Crossings(this, forkedTableau, forkedRounding);
    }

    /** Whether the state was active in the last policy that lasted. */
    boolean isActing(int state) {
        return acting[state];
    }

    void skipTo(double subsidy) {
        skipped = subsidy;
    }

    boolean givesIndicesAt(double subsidy) {
        return subsidy < skipped;
    }

    boolean complete() {
        return Arrays.stream(indices).noneMatch(Double::isNaN);
    }

    /** Notes that the present policy holds for the given length below a subsidy, give or take an error. */
    void pass(double length, double error, double subsidy) {
        if (Double.isInfinite(length) || length > Math.min(error, WIDEST_TIE * Math.max(scale, Math.abs(subsidy)))) {
            System.arraycopy(tableau.work, 0, workAbove, 0, workAbove.length);
        }
    }

    /** Notes a pivot that has just been made. */
    void add(int state, boolean active, double subsidy, double error) {
        steps++;
        tieError = Math.max(tieError, error);
        unsettled.put(state, new Step(active, subsidy, error, workAbove[state]));
    }

    /** Records the present policy, which is optimal on an interval below the given subsidy. */
    void settle(double subsidy) {
        boolean tie = steps > 1;
        unsettled.entrySet().removeIf(entry -> settle(entry.getKey(), entry.getValue(), subsidy, tie));
        tieError = 0;
        steps = 0;
    }

    private boolean settle(int state, Step step, double subsidy, boolean tie) {
        double work = tableau.work[state];
        if (rounding.exact() && work == 0 && tableau.advantage(state) == 0) {
            // Both actions stay optimal for now, so the state has not crossed yet.
            return false;
        }
        double at = (rounding.exact() ? subsidy : step.subsidy()) + 0.0;
        if (step.active() != acting[state]) {
            acting[state] = step.active();
            changes.add(new Switch(state, at, step.active()));
        }
        if (!step.active() || !Double.isNaN(indices[state])) {
            return true;
        }
        if (subsidy > skipped) {
            // The detour left this state passive. It rests again before the detour ends, or is indifferent there.
            return false;
        }
        indices[state] = at;
        workAtIndex[state] = (rounding.exact() ? workAbove[state] : step.workAbove()) + 0.0;
        // Had the state come last in its tie, it would have crossed zero with about this slope.
        double slope = Math.abs(work);
        errors[state] = Math.abs(at - subsidy)
                + Math.max(
                        step.error(),
                        tie && !rounding.exact() ? Math.max(tieError, rounding.ofAdvantage(state, at, 0) / slope) : 0);
        return true;
    }

    IndexResult result(GreedyVerdict verdict) {
        // No index lies further from zero than this.
        double reach = 4 * arm.rewardScale() * memory;
        Values tolerances = Values.of(indices.length, state -> {
            double size = Math.abs(indices[state]);
            double error = errors[state] + verdict.ambiguity(state, indices[state]) + 0x1p-52 * size;
            return error < reach + size ? error : reach + size;
        });
        boolean[] listed = new boolean[indices.length];
        for (Switch change : changes) {
            listed[change.state()] |= !change.active()
                    || Math.abs(change.subsidy() - indices[change.state()]) > tolerances.get(change.state());
        }
        return verdict.result(
                Values.of(indices),
                Values.of(workAtIndex),
                Math.max(AdaptiveGreedy.AIM * scale, tolerances.stream().max().orElseThrow()),
                AdaptiveGreedy.within(AdaptiveGreedy.ENOUGH, Values.of(indices), tolerances, scale),
                tolerances,
                changes.stream().filter(change -> listed[change.state()]).toList());
    }
}
