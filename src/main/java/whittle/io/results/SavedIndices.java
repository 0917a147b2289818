package whittle.io.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.index.IndexResult;
import whittle.index.StepIndices;
import whittle.index.Switch;
import whittle.index.TrueVerdict;
import whittle.index.Witness;
import whittle.model.IndexMethod;
import whittle.model.Values;

/**
 * One arm's indices as a results file has them. The components are the file's keys, so none may be renamed.
 *
 * @param detail null in a file of release 1.0
 */
record SavedIndices(
        IndexMethod method,
        Values indices,
        Values marginalWork,
        double tolerance,
        boolean converged,
        @Nullable SavedWitness pclWitness,
        @Nullable SavedWitness indexabilityWitness,
        @Nullable Detail detail) {
    record Detail(
            Values tolerances,
            List<SavedSwitch> switches,
            boolean pclUndecided,
            boolean indexabilityUndecided,
            @Nullable SavedIndices finiteArm,
            @Nullable SavedTrueVerdict trueVerdict,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            SavedSteps steps) {}

    /** Each row of switches holds a price, then an action, and so on. */
    record SavedSteps(List<Values> indices, List<Values> tolerances, List<Values> switches) {
        static SavedSteps of(StepIndices steps) {
            return new SavedSteps(
                    steps.indices(),
                    steps.tolerances(),
                    steps.switches().stream()
                            .map(row -> Values.of(
                                    2 * row.size(),
                                    k -> k % 2 == 0
                                            ? row.get(k / 2).price()
                                            : row.get(k / 2).action()))
                            .toList());
        }

        StepIndices restored() {
            return new StepIndices(
                    indices,
                    tolerances,
                    switches.stream()
                            .map(row -> IntStream.range(0, row.size() / 2)
                                    .mapToObj(
                                            k -> new StepIndices.ActionSwitch(row.get(2 * k), (int) row.get(2 * k + 1)))
                                    .toList())
                            .toList());
        }
    }

    record SavedTrueVerdict(
            @Nullable SavedWitness pclWitness,
            boolean pclFailureProved,
            @Nullable SavedWitness indexabilityWitness,
            boolean indexabilityFailureProved,
            @Nullable Values unlistedFailure) {}

    record SavedSwitch(int state, double subsidy, boolean active) {}

    record SavedWitness(
            Witness.Fault fault,
            int state,
            int step,
            double subsidy,
            double value,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            SavedReversal reversal) {}

    record SavedReversal(int cheaper, int dearer) {}

    static SavedIndices of(IndexResult result) {
        IndexResult finite = result.finiteArm();
        TrueVerdict truth = result.trueVerdict();
        return new SavedIndices(
                result.method(),
                result.indices(),
                result.marginalWork(),
                result.tolerance(),
                result.converged(),
                saved(result.pclWitness()),
                saved(result.indexabilityWitness()),
                new Detail(
                        result.tolerances(),
                        result.switches().stream()
                                .map(change -> new SavedSwitch(change.state(), change.subsidy(), change.active()))
                                .toList(),
                        result.pclUndecided(),
                        result.indexabilityUndecided(),
                        finite == null ? null : of(finite),
                        truth == null
                                ? null
                                : new SavedTrueVerdict(
                                        saved(truth.pclWitness()),
                                        truth.pclFailureProved(),
                                        saved(truth.indexabilityWitness()),
                                        truth.indexabilityFailureProved(),
                                        truth.unlistedFailure()),
                        // The step of a plain arm only repeats its indices.
                        result.steps() == null || result.steps().plain() ? null : SavedSteps.of(result.steps())));
    }

    IndexResult restored() {
        Witness pcl = restored(pclWitness);
        Witness indexability = restored(indexabilityWitness);
        if (detail == null) {
            return new IndexResult(method, indices, marginalWork, tolerance, converged, pcl, indexability);
        }
        SavedIndices finite = detail.finiteArm();
        SavedTrueVerdict truth = detail.trueVerdict();
        return new IndexResult(
                method,
                indices,
                marginalWork,
                tolerance,
                converged,
                pcl,
                indexability,
                detail.tolerances(),
                detail.switches().stream()
                        .map(change -> new Switch(change.state(), change.subsidy(), change.active()))
                        .toList(),
                detail.pclUndecided(),
                detail.indexabilityUndecided(),
                finite == null ? null : finite.restored(),
                truth == null
                        ? null
                        : new TrueVerdict(
                                restored(truth.pclWitness()),
                                truth.pclFailureProved(),
                                restored(truth.indexabilityWitness()),
                                truth.indexabilityFailureProved(),
                                truth.unlistedFailure()),
                detail.steps() == null ? null : detail.steps().restored());
    }

    private static @Nullable Witness restored(@Nullable SavedWitness saved) {
        return saved == null
                ? null
                : new Witness(
                        saved.fault(),
                        saved.state(),
                        saved.step(),
                        saved.subsidy(),
                        saved.value(),
                        saved.reversal() == null
                                ? null
                                : new Witness.Reversal(
                                        saved.reversal().cheaper(),
                                        saved.reversal().dearer(),
                                        saved.value()));
    }

    private static @Nullable SavedWitness saved(@Nullable Witness witness) {
        return witness == null
                ? null
                : new SavedWitness(
                        witness.fault(),
                        witness.state(),
                        witness.step(),
                        witness.subsidy(),
                        witness.value(),
                        witness.reversal() == null
                                ? null
                                : new SavedReversal(
                                        witness.reversal().cheaper(),
                                        witness.reversal().dearer()));
    }
}
