package whittle.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What an arm remembers of the fit that made it: how much data stood behind each state's row.
 *
 * @param prior how many observations the prior of each row was worth
 * @param ownPassive whether P0 was fitted apart from P
 * @param counts for each part that was estimated, the observations behind each state's row, or its cell in a vector of
 *     rewards. NaN where that is no estimate, because the state is absorbing or the row has been edited
 * @param suspected the observations that the fit warned may be absorbing
 * @param noisy whether it warned that an observed chain takes errors of observation for an effect of acting
 */
public record FitRecord(
        double prior, boolean ownPassive, Map<Part, Values> counts, List<String> suspected, boolean noisy) {
    /** A row with a smaller count, which may be an expected one, has no data. */
    public static final double LEAST_DATA = 0.5;

    public FitRecord {
        Map<Part, Values> sorted = new EnumMap<>(Part.class);
        sorted.putAll(counts);
        counts = Collections.unmodifiableMap(sorted);
        suspected = List.copyOf(suspected);
    }

    /** Of a fit that gave neither warning. */
    public FitRecord(double prior, boolean ownPassive, Map<Part, Values> counts) {
        this(prior, ownPassive, counts, List.of(), false);
    }

    /** NaN unless the row is an estimate. */
    public double count(Part part, int state) {
        Values known = counts.get(part);
        return known == null || state >= known.size() ? Double.NaN : known.get(state);
    }

    /** Whether the row is an estimate that no observation stands behind. */
    public boolean hasNoData(Part part, int state) {
        return count(part, state) < LEAST_DATA;
    }

    FitRecord withCounts(Map<Part, Values> others) {
        return new FitRecord(prior, ownPassive, others, suspected, noisy);
    }

    /** Without the rows that an edit has changed. Nothing is left once the arm has another kind or other states. */
    Optional<FitRecord> after(Arm before, Arm edited) {
        if (before.kind() != edited.kind() || before.stateCount() != edited.stateCount()) {
            return Optional.empty();
        }
        Map<Part, Values> kept = new EnumMap<>(Part.class);
        counts.forEach((part, known) -> kept.put(
                part,
                Values.of(
                        known.size(),
                        state -> Arrays.equals(row(before, part, state), row(edited, part, state))
                                ? known.get(state)
                                : Double.NaN)));
        return Optional.of(withCounts(kept));
    }

    private static double[] row(Arm arm, Part part, int state) {
        return arm.find(part)
                // An action's reward may be a vector too.
                .map(matrix ->
                        part.isVector(arm.kind()) || matrix.rows() < arm.stateCount() ? matrix.transposed() : matrix)
                .filter(matrix -> state < matrix.rows())
                .map(matrix -> matrix.row(state))
                .orElseGet(() -> new double[0]);
    }
}
