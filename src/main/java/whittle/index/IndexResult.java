package whittle.index;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import whittle.model.IndexMethod;
import whittle.model.Magnitudes;
import whittle.model.Values;

/**
 * The indices of one arm, parallel to its beliefs or states. They are Whittle's only if the arm is indexable, and
 * otherwise heuristic priorities.
 *
 * <p>A verdict holds, or fails with a witness, or is undecided because the precision reached cannot tell.
 *
 * @param method the one that ran, never {@link IndexMethod#AUTO}
 * @param marginalWork of each state, under the policy that is optimal just above its index
 * @param tolerance a numerical accuracy that every index has, in reward units. For {@code point-based} it is the
 *     estimated distance from the true arm's indices, and otherwise it leaves out the error of the belief space
 * @param converged whether every index has the accuracy that the method requires of it
 * @param pclWitness why the arm is not PCL-indexable, or null if that is not shown
 * @param indexabilityWitness why the arm is not indexable, or null if that is not shown
 * @param tolerances the numerical accuracy of each index by itself
 * @param switches every change of action of the states that do not simply turn active at their index, from the highest
 *     subsidy down; none if the arm is indexable
 * @param finiteArm where {@code auto} solved the true arm, the finite arm's own result, whose verdict this one repeats
 *     unless a failure is proved for the true arm
 * @param trueVerdict what the true arm shows, where that was solved
 * @param steps those of every action, for an arm that lists its actions. {@code indices} are then those of the first step
 */
public record IndexResult(
        IndexMethod method,
        Values indices,
        Values marginalWork,
        double tolerance,
        boolean converged,
        @Nullable Witness pclWitness,
        @Nullable Witness indexabilityWitness,
        Values tolerances,
        List<Switch> switches,
        boolean pclUndecided,
        boolean indexabilityUndecided,
        @Nullable IndexResult finiteArm,
        @Nullable TrueVerdict trueVerdict,
        @Nullable StepIndices steps) {
    public IndexResult {
        // PCL implies indexability, so whatever refutes the second, or puts it in doubt, does the same to the first.
        pclWitness = pclWitness != null ? pclWitness : indexabilityWitness;
        indexabilityUndecided = indexabilityUndecided && indexabilityWitness == null;
        pclUndecided =
                (pclUndecided || indexabilityUndecided || (steps != null && !steps.plain())) && pclWitness == null;
        switches = switches.stream()
                .sorted(Comparator.comparingDouble(change -> -change.subsidy()))
                .toList();
    }

    /** For an arm that only acts or rests. */
    public IndexResult(
            IndexMethod method,
            Values indices,
            Values marginalWork,
            double tolerance,
            boolean converged,
            @Nullable Witness pclWitness,
            @Nullable Witness indexabilityWitness,
            Values tolerances,
            List<Switch> switches,
            boolean pclUndecided,
            boolean indexabilityUndecided,
            @Nullable IndexResult finiteArm,
            @Nullable TrueVerdict trueVerdict) {
        this(
                method,
                indices,
                marginalWork,
                tolerance,
                converged,
                pclWitness,
                indexabilityWitness,
                tolerances,
                switches,
                pclUndecided,
                indexabilityUndecided,
                finiteArm,
                trueVerdict,
                null);
    }

    /** With one tolerance for every index, no switches, and both verdicts decided. */
    public IndexResult(
            IndexMethod method,
            Values indices,
            Values marginalWork,
            double tolerance,
            boolean converged,
            @Nullable Witness pclWitness,
            @Nullable Witness indexabilityWitness) {
        this(
                method,
                indices,
                marginalWork,
                tolerance,
                converged,
                pclWitness,
                indexabilityWitness,
                Values.of(indices.size(), state -> tolerance),
                List.of(),
                false,
                false,
                null,
                null);
    }

    IndexResult withSteps(StepIndices value) {
        return new IndexResult(
                method,
                indices,
                marginalWork,
                tolerance,
                converged,
                pclWitness,
                indexabilityWitness,
                tolerances,
                switches,
                pclUndecided,
                indexabilityUndecided,
                finiteArm,
                trueVerdict,
                value);
    }

    /** The indices of an action after the rest, whether the arm lists its actions or not. */
    public Values stepIndices(int action) {
        return (steps == null ? List.of(indices) : steps.indices()).get(action - 1);
    }

    public Values stepTolerances(int action) {
        return (steps == null ? List.of(tolerances) : steps.tolerances()).get(action - 1);
    }

    /** The indices of every step, one step after another. */
    public Values allIndices() {
        return steps == null ? indices : joined(steps.indices());
    }

    public Values allTolerances() {
        return steps == null ? tolerances : joined(steps.tolerances());
    }

    private static Values joined(List<Values> parts) {
        return Values.of(parts.stream().flatMapToDouble(Values::stream).toArray());
    }

    /** PCL is checked only for an arm that acts or rests in silence. For any other it stays undecided, unless indexability fails. */
    public boolean checksPcl() {
        return steps == null || steps.plain();
    }

    /** False also when it is undecided. */
    public boolean pclIndexable() {
        return pclWitness == null && !pclUndecided;
    }

    /** False also when it is undecided. */
    public boolean indexable() {
        return indexabilityWitness == null && !indexabilityUndecided;
    }

    /** The witness against the weaker verdict that fails, or null if neither is shown to fail. */
    public @Nullable Witness witness() {
        return indexabilityWitness != null ? indexabilityWitness : pclWitness;
    }

    /** Whether the true arm shows the same verdict, as ever finer spaces would; empty if that was not checked. */
    public Optional<Boolean> survives() {
        return Optional.ofNullable(trueVerdict)
                .map(truth ->
                        (!checksPcl() || truth.pclIndexable() == pclIndexable()) && truth.indexable() == indexable());
    }

    /** Whether the arm that the indices belong to is indexable, so that they are more than heuristic priorities. */
    public boolean givesWhittleIndices() {
        return trueVerdict == null ? indexable() : trueVerdict.indexable();
    }

    /** The two witnesses in a few words. For a hidden arm, {@link ArmSolution#headline} has better evidence. */
    public String verdict() {
        if (pclIndexable()) {
            return "PCL-indexable";
        }
        if (indexable()) {
            return !checksPcl() ? "Indexable" : pclUndecided ? "Indexable, PCL undecided" : "Indexable, not PCL";
        }
        return indexabilityUndecided ? "Undecided" : "Not indexable";
    }

    /** The size beyond which an index is an outlier, such as that of a state with a penalty. */
    public double ordinaryReach() {
        double ordinary = Magnitudes.ordinary(allIndices(), allTolerances());
        return ordinary > 0 ? Magnitudes.FAR * ordinary : Double.MAX_VALUE;
    }

    boolean hasOutliers() {
        double reach = ordinaryReach();
        return allIndices().stream().anyMatch(index -> Math.abs(index) > reach && Double.isFinite(index));
    }

    /** The widest tolerance of some results in words, with that of outlying indices apart. */
    public static String describeTolerance(List<IndexResult> results) {
        return SolutionText.tolerance(results);
    }

    /** Where the optimal action of a state changes, from the highest subsidy down. */
    public List<Switch> switchesOf(int state) {
        List<Switch> own =
                switches.stream().filter(change -> change.state() == state).toList();
        return own.isEmpty() ? List.of(new Switch(state, indices.get(state), true)) : own;
    }

    /** Every subsidy at which the optimal policy changes, and every priority, in no order. */
    public DoubleStream subsidies() {
        return DoubleStream.concat(
                indices.stream(),
                steps == null || steps.plain()
                        ? switches.stream().mapToDouble(Switch::subsidy)
                        : steps.switches().stream().flatMap(List::stream).mapToDouble(StepIndices.ActionSwitch::price));
    }

    /** The states in which the optimal policy acts at a subsidy, whether the arm is indexable or not. */
    public BitSet activeAt(double subsidy) {
        BitSet active = new BitSet(indices.size());
        for (int state = 0; state < indices.size(); state++) {
            active.set(state, indices.get(state) > subsidy);
        }
        switches.forEach(change -> active.clear(change.state()));
        switches.stream()
                .filter(change -> change.subsidy() > subsidy)
                .forEachOrdered(change -> active.set(change.state(), change.active()));
        return active;
    }
}
