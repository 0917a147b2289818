package whittle.index.greedy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import whittle.index.IndexResult;
import whittle.index.StepIndices;
import whittle.index.StepIndices.ActionSwitch;
import whittle.index.Switch;
import whittle.index.Witness;
import whittle.model.IndexMethod;
import whittle.model.Limits;
import whittle.model.Progress;
import whittle.model.Values;

/**
 * The limit of any finite arm's discounted indices and verdicts, as the discount rises to 1.
 *
 * <p>An index is a ratio of polynomials in e = 1 - beta, and so is a / e + b + c e + ... near 0. Rounding grows as e^-3, so
 * the arm is solved at e = 2^-60 with 360 bits, and at 2^-100 with 600. An index that grows by their ratio is infinite,
 * and the others agree to many digits. If they do not, 2^-160 is tried.
 */
public final class LimitingIndices {
    private static final int[] CLOSENESS = {60, 100, 160};
    private static final int BITS_PER_CLOSENESS = 6;

    private final IndexResult near;
    private final double scale;

    /** The root of 1 / e, which parts the terms that grow, those that stay, and those that vanish. */
    private final double divide;

    private LimitingIndices(IndexResult near, double scale, int closeness) {
        this.near = near;
        this.scale = scale;
        divide = Math.scalb(1.0, closeness / 2);
    }

    /** Ends a solution that has used up its operations. */
    private static final class Spent extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Empty if it would take more than so many operations. */
    public static Optional<IndexResult> of(DecimalArm arm, double mostOperations, Progress progress) {
        double cells = (double) arm.size() * arm.rows();
        if (cells > mostOperations / 10 || 300 * cells > Limits.usableHeap()) {
            return Optional.empty();
        }
        long[] spent = {0};
        LongConsumer budget = operations -> {
            spent[0] += operations;
            if (spent[0] > mostOperations) {
                throw new Spent();
            }
        };
        Optional<IndexResult> limit = Optional.empty();
        try {
            Optional<IndexResult> far = solve(arm, CLOSENESS[0], budget, progress.stage(0, 0.4));
            for (int k = 1;
                    k < CLOSENESS.length && limit.filter(IndexResult::converged).isEmpty();
                    k++) {
                Optional<IndexResult> near = solve(arm, CLOSENESS[k], budget, progress.stage(0.4, 1));
                if (far.isPresent() && near.isPresent()) {
                    limit = Optional.of(
                            new LimitingIndices(near.get(), arm.ordinaryScale() / arm.costScale(), CLOSENESS[k])
                                    .from(far.get(), arm));
                }
                far = near;
            }
            return limit;
        } catch (Spent e) {
            return limit;
        }
    }

    private static Optional<IndexResult> solve(
            DecimalArm atOne, int closeness, LongConsumer budget, Progress progress) {
        DecimalArm arm = atOne.nearOne(closeness);
        Tableau tableau = new WideTableau(arm, BITS_PER_CLOSENESS * closeness, budget, progress.stage(0, 0.4));
        return arm.listed() == null
                ? new SubsidyPath(arm, tableau).follow(progress.stage(0.4, 1))
                : new PricePath(arm, tableau).follow(progress.stage(0.4, 1));
    }

    private Values indices(Values nearer, Values far) {
        return Values.of(far.size(), state -> {
            double index = nearer.get(state);
            boolean grows = Math.abs(index) > 0x1p20 * Math.max(scale, Math.abs(far.get(state)));
            return grows ? index * Double.POSITIVE_INFINITY : Math.abs(index) * divide < scale ? 0 : index;
        });
    }

    private Values tolerances(Values indices, Values rounding, Values far) {
        return Values.of(
                far.size(),
                state -> Double.isInfinite(indices.get(state))
                        ? 0
                        : Math.max(rounding.get(state), 0x1p-52 * scale)
                                + Math.abs(indices.get(state) - far.get(state)));
    }

    private IndexResult from(StepIndices nearer, StepIndices far, Values costs) {
        List<Values> indices = new ArrayList<>();
        List<Values> tolerances = new ArrayList<>();
        for (int step = 0; step < far.indices().size(); step++) {
            indices.add(indices(nearer.indices().get(step), far.indices().get(step)));
            tolerances.add(tolerances(
                    indices.get(step),
                    nearer.tolerances().get(step),
                    far.indices().get(step)));
        }
        StepIndices steps = new StepIndices(
                indices,
                tolerances,
                nearer.switches().stream()
                        .map(row -> row.stream()
                                .map(change -> new ActionSwitch(limit(change.price(), scale), change.action()))
                                .toList())
                        .toList());
        return PricePath.result(
                steps,
                Values.of(
                        near.indices().size(),
                        state -> limit(near.marginalWork().get(state), 1)),
                scale,
                near.indexabilityWitness() == null
                        ? null
                        : steps.reversal(costs).orElse(null),
                near.indexabilityUndecided());
    }

    private IndexResult from(IndexResult far, DecimalArm arm) {
        if (near.steps() != null && far.steps() != null) {
            return from(near.steps(), far.steps(), arm.actions().costs());
        }
        int size = near.indices().size();
        Values indices = indices(near.indices(), far.indices());
        Values tolerances = tolerances(indices, near.tolerances(), far.indices());
        boolean converged = AdaptiveGreedy.within(AdaptiveGreedy.ENOUGH, indices, tolerances, scale);
        return new IndexResult(
                IndexMethod.GREEDY,
                indices,
                Values.of(size, state -> limit(near.marginalWork().get(state), 1)),
                Math.max(AdaptiveGreedy.AIM * scale, tolerances.stream().max().orElseThrow()),
                converged,
                limit(near.pclWitness()),
                limit(near.indexabilityWitness()),
                tolerances,
                near.switches().stream()
                        .map(change -> new Switch(change.state(), limit(change.subsidy(), scale), change.active()))
                        .toList(),
                near.pclUndecided(),
                near.indexabilityUndecided() || !converged,
                null,
                null);
    }

    private double limit(double value, double unit) {
        double size = Math.abs(value) / unit;
        return size > divide ? value * Double.POSITIVE_INFINITY : size * divide < 1 ? 0 : value;
    }

    private @Nullable Witness limit(@Nullable Witness witness) {
        return witness == null
                ? null
                : new Witness(
                        witness.fault(),
                        witness.state(),
                        witness.step(),
                        limit(witness.subsidy(), scale),
                        limit(witness.value(), witness.fault() == Witness.Fault.MARGINAL_WORK ? 1 : scale));
    }
}
