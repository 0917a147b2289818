package whittle.index.greedy;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import whittle.index.IndexResult;
import whittle.index.Switch;
import whittle.index.Witness;
import whittle.model.IndexMethod;
import whittle.model.Values;

/**
 * Judges an arm along its {@link SubsidyPath}, and keeps the worst violation of each verdict. It is shown only the
 * stretches on which a marginal work is not surely positive: as the subsidy falls, an advantage falls there from a peak
 * to a trough. A comparison that rounding could turn either way leaves the verdict in doubt.
 */
final class GreedyVerdict {
    private final Rounding rounding;
    private final IntPredicate mayWitness;
    private final boolean[] surelyActive;

    /** The highest peak that may be positive, and the lowest later trough that may not be; NaN if there is none. */
    private final double[] firstPeak;

    private final double[] lastTrough;
    private @Nullable Witness workWitness;
    private @Nullable Witness advantageWitness;
    private boolean workInDoubt;
    private boolean advantageInDoubt;

    /** Only the states that may be witnesses can refute a verdict. */
    GreedyVerdict(int size, Rounding rounding, IntPredicate mayWitness) {
        this.mayWitness = mayWitness;
        this.rounding = rounding;
        surelyActive = new boolean[size];
        firstPeak = new double[size];
        lastTrough = new double[size];
        Arrays.fill(firstPeak, Double.NaN);
        Arrays.fill(lastTrough, Double.NaN);
    }

    /** The policy is lasting if it is surely optimal on a whole interval of subsidies. */
    void checkWork(int state, int step, double subsidy, double work, boolean active, boolean lasting) {
        double error = rounding.ofWork(state);
        boolean zero = work >= -error && rounding.negligibleWork(error);
        boolean refutes = work < -error || (zero && !active);
        workInDoubt |= !(zero && active);
        if (lasting && refutes && mayWitness.test(state) && (workWitness == null || work < workWitness.value())) {
            workWitness = new Witness(Witness.Fault.MARGINAL_WORK, state, step, subsidy, work + 0.0);
        }
    }

    /** Two changes may have come in the other order, with a policy between them that has not been judged. */
    void doubtOrder() {
        advantageInDoubt = true;
    }

    void atPeak(int state, double subsidy, double advantage, double error) {
        surelyActive[state] |= advantage > error;
        if (mayBePositive(advantage, error) && Double.isNaN(firstPeak[state])) {
            firstPeak[state] = subsidy;
        }
    }

    void atTrough(int state, int step, double subsidy, double advantage, double error) {
        if (surelyActive[state]
                && mayWitness.test(state)
                && advantage < -error
                && (advantageWitness == null || advantage < advantageWitness.value())) {
            advantageWitness = new Witness(Witness.Fault.TURNS_PASSIVE, state, step, subsidy, advantage);
        }
        if (!Double.isNaN(firstPeak[state]) && mayBePositive(-advantage, error)) {
            advantageInDoubt = true;
            lastTrough[state] = surelyActive[state] ? lastTrough[state] : subsidy;
        }
    }

    private boolean mayBePositive(double value, double error) {
        return value > error || !(value < -error || rounding.negligible(error));
    }

    /** How far an index may be off because the advantage touched zero elsewhere, within rounding. */
    double ambiguity(int state, double index) {
        return Double.isNaN(lastTrough[state])
                ? 0
                : Math.max(Math.abs(firstPeak[state] - index), Math.abs(index - lastTrough[state]));
    }

    IndexResult result(
            Values indices,
            Values work,
            double tolerance,
            boolean converged,
            Values tolerances,
            List<Switch> switches) {
        return new IndexResult(
                IndexMethod.GREEDY,
                indices,
                work,
                tolerance,
                converged,
                workWitness,
                advantageWitness,
                tolerances,
                switches,
                workInDoubt,
                advantageInDoubt || !converged,
                null,
                null);
    }
}
