package whittle.index.greedy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import whittle.index.IndexResult;
import whittle.index.StepIndices;
import whittle.index.Witness;
import whittle.model.IndexMethod;
import whittle.model.Progress;
import whittle.model.Values;

/**
 * Follows the optimal policy of an arm with a list of actions as the price falls from infinity, which gives its step indices.
 *
 * <p>Each row of the tableau holds an action that its state does not take, whose advantage is W - price A. The next change is
 * at the largest W/A among the rows with A > 0. There the row and the policy exchange their actions. Each pivot adds cost, so
 * no policy comes twice, and the path ends when every state takes a dearest action. Only the policies that last for a range
 * of prices are recorded, so the order within a tie does not matter. Unlike the {@link SubsidyPath}, it never leaves the
 * optimal policy.
 */
final class PricePath {
    private final Tableau tableau;
    private final Rounding rounding;
    private final StepRecord record;
    private final Values costs;
    private final int size;
    private final double scale;
    private final double[] work;
    private final double[] reward;
    private final int[] policy;

    /** The action of each row, and whether the row has pivoted. */
    private final int[] held;

    private final boolean[] used;
    private double price = Double.POSITIVE_INFINITY;
    private double priceError;
    private boolean metTie;
    private boolean inDoubt;

    /** The largest error of a price at which a policy was recorded that may not have lasted. */
    private double blur;

    /** The states in which actions of different cost were taken for tied, which more digits might part. */
    private final BitSet guessed = new BitSet();

    PricePath(DecimalArm arm, Tableau tableau) {
        this.tableau = tableau;
        rounding = new Rounding(arm, tableau);
        costs = arm.actions().costs();
        size = arm.size();
        scale = rounding.scale() / arm.costScale();
        record = new StepRecord(size, costs);
        work = tableau.work;
        reward = tableau.reward;
        policy = new int[size];
        held = new int[arm.rows()];
        used = new boolean[arm.rows()];
        Arrays.setAll(held, row -> 1 + row / size);
    }

    /** Empty if rounding has lost the path. */
    Optional<IndexResult> follow(Progress progress) {
        double dearest = costs.get(costs.size() - 1);
        for (int steps = 0; steps <= SubsidyPath.MOST_STEPS_PER_STATE * held.length; steps++) {
            if (steps % 8 == 0) {
                progress.step(Math.min(1, (double) steps / held.length), "Following the price");
            }
            measure();
            int next = Double.isInfinite(price) ? betterFreeAction() : -1;
            if (next < 0) {
                if (!audit(0)) {
                    return Optional.empty();
                }
                if (Arrays.stream(policy).allMatch(action -> costs.get(action) == dearest)) {
                    settle();
                    return Optional.of(result());
                }
                next = nextRow();
                if (next < 0 || !descend(next)) {
                    return Optional.empty();
                }
            }
            pivot(next);
            // Without a discount, a pivot is zero where the policy turns multichain.
            if (!Double.isFinite(work[next] + reward[next])) {
                return Optional.empty();
            }
        }
        return Optional.empty();
    }

    private IndexResult result() {
        StepIndices steps = record.steps();
        Optional<Witness> witness = steps.reversal(costs, state -> guessed.get(state) ? Double.MAX_VALUE : 2 * blur);
        return result(
                steps,
                record.work(),
                scale,
                witness.orElse(null),
                inDoubt || steps.reversal(costs).isPresent());
    }

    static IndexResult result(
            StepIndices steps, Values work, double scale, @Nullable Witness witness, boolean inDoubt) {
        boolean converged = AdaptiveGreedy.within(AdaptiveGreedy.ENOUGH, steps, scale);
        return new IndexResult(
                IndexMethod.GREEDY,
                steps.indices().get(0),
                work,
                steps.tolerances().stream()
                        .flatMapToDouble(Values::stream)
                        .reduce(AdaptiveGreedy.AIM * scale, Math::max),
                converged,
                null,
                witness,
                steps.tolerances().get(0),
                steps.activations(),
                true,
                inDoubt || !converged,
                null,
                null,
                steps);
    }

    /** Whether two changes came closer together than this arithmetic can tell apart. */
    boolean metTie() {
        return metTie;
    }

    /** Brings the rounding bounds up to date. */
    private void measure() {
        double mostWork = 0;
        double mostAdvantage = 0;
        for (int row = 0; row < used.length; row++) {
            if (used[row]) {
                mostWork = Math.max(mostWork, Math.abs(work[row]));
                mostAdvantage = Math.max(mostAdvantage, Math.abs(reward[row] - finitePrice() * work[row]));
            }
        }
        rounding.setActiveSizes(mostWork, mostAdvantage);
    }

    // At an infinite price only free actions matter, and their advantages are the same at any price.
    private double finitePrice() {
        return Double.isInfinite(price) ? 0 : price;
    }

    private double advantage(int row) {
        return Double.isFinite(price) ? tableau.advantage(row) : costs.get(held[row]) == 0 ? reward[row] : -price;
    }

    private double advantageError(int row, double distance) {
        return rounding.ofAdvantage(row, finitePrice(), distance)
                + (Math.abs(work[row]) + rounding.ofWork(row)) * priceError;
    }

    /** The path begins with the best policy that costs nothing. */
    private int betterFreeAction() {
        int best = -1;
        for (int row = 0; row < held.length; row++) {
            if (advantage(row) > advantageError(row, 0) && (best < 0 || reward[row] > reward[best])) {
                best = row;
            }
        }
        return best;
    }

    private int nextRow() {
        int next = -1;
        double best = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < held.length; row++) {
            // However wide its bound, a marginal work is followed unless its action may tie with the policy's
            // throughout.
            if (work[row] > rounding.ofWork(row)
                    || (work[row] > SubsidyPath.LEAST_WORK * rounding.scale() / scale
                            && advantage(row) < -advantageError(row, 0))) {
                double ratio = reward[row] / work[row];
                double slack = 0x1p-48 * Math.abs(ratio);
                if (next < 0 || ratio > best + slack || (ratio >= best - slack && tableau.crossesAbove(row, next))) {
                    next = row;
                    best = ratio;
                }
            }
        }
        return next;
    }

    /** Lowers the price to where a row enters, and records the policy if it has lasted. Returns whether it is still optimal. */
    private boolean descend(int next) {
        boolean first = Double.isInfinite(price);
        double length = -advantage(next) / work[next];
        double distance = first ? 0 : Math.abs(length);
        double error = work[next] > 2 * rounding.ofWork(next)
                ? rounding.ofAdvantage(next, reward[next] / work[next], distance) / (work[next] - rounding.ofWork(next))
                : Double.POSITIVE_INFINITY;
        boolean surely = first || length > priceError + error;
        boolean wide = Math.min(length, priceError + error) > SubsidyPath.WIDEST_TIE * Math.max(scale, Math.abs(price));
        metTie |= !surely;
        inDoubt |= !surely && priceError + error > SubsidyPath.WIDEST_TIE * Math.max(scale, Math.abs(price));
        blur = Math.max(blur, !surely && wide ? priceError + error : 0);
        if (surely || wide) {
            settle();
        }
        price = tableau.moveTo(next) + 0.0;
        priceError = error;
        return audit(distance);
    }

    /**
     * Returns whether no action beats the policy's. One that comes within rounding of it must do so from the right side: a
     * dearer one gaining as the price falls, and a cheaper one losing. Otherwise a failure may be hidden there.
     */
    private boolean audit(double distance) {
        for (int row = 0; row < held.length; row++) {
            double advantage = advantage(row);
            double error = advantageError(row, distance);
            if (advantage > error) {
                return false;
            }
            int dearer = Double.compare(costs.get(held[row]), costs.get(policy[row % size]));
            if (advantage >= -error
                    && Double.isFinite(price)
                    && dearer != 0
                    && dearer * work[row] <= rounding.ofWork(row)
                    && !rounding.negligible(error)) {
                inDoubt = true;
                record.mayReach(row % size, held[row], price);
            }
        }
        return true;
    }

    /** Records the policy, which is optimal below the present price. Of actions that stay tied, the earliest counts as best. */
    private void settle() {
        int[] best = policy.clone();
        for (int row = 0; row < held.length; row++) {
            double error = advantageError(row, 0);
            if (held[row] < best[row % size]
                    && Math.abs(work[row]) <= rounding.ofWork(row)
                    && advantage(row) >= -error
                    && error <= SubsidyPath.WIDEST_TIE * rounding.scale()) {
                best[row % size] = held[row];
                if (costs.get(held[row]) < costs.get(policy[row % size]) && !rounding.negligible(error)) {
                    guessed.set(row % size);
                }
            }
        }
        record.settle(best, price, priceError);
    }

    private void pivot(int row) {
        int state = row % size;
        double slope = work[row];
        rounding.afterPivot(row, slope, tableau.pivot(row, true));
        record.pivot(state, price, priceError, slope);
        int entering = held[row];
        held[row] = policy[state];
        policy[state] = entering;
        used[row] = true;
    }
}
