package whittle.policy.ranking;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import whittle.belief.Dynamics;
import whittle.belief.Interpolation;
import whittle.model.PriorityTable;
import whittle.policy.Preparation;

/** The K arms of highest priority in the user's tables, which are interpolated between their beliefs. */
public final class TablePolicy extends RankingPolicy {
    // The cache rounds a belief to this lattice, which is finer than the digits of a table's file.
    private static final int CELLS = 1 << 26;

    private final List<PriorityTable> tables;

    /** By entry; null for an observed arm. */
    private final @Nullable Interpolation[] interpolations;

    public TablePolicy(Preparation preparation, List<PriorityTable> tables) {
        super(preparation, DependsOn.ARM);
        this.tables = tables;
        interpolations = new Interpolation[tables.size()];
        for (int arm = 0; arm < population.size(); arm++) {
            int entry = population.entryOf(arm);
            Dynamics dynamics = population.typeAt(arm).dynamics();
            if (dynamics != null && interpolations[entry] == null) {
                preparation.progress().step((double) entry / tables.size(), "Reading the tables");
                interpolations[entry] = new Interpolation(dynamics, tables.get(entry));
            }
        }
    }

    @Override
    public Priorities priorities() {
        LatticeCache cache = new LatticeCache();
        List<@Nullable ToDoubleFunction<double[]>> readers = Arrays.stream(interpolations)
                .<@Nullable ToDoubleFunction<double[]>>map(table -> table == null ? null : table.reader())
                .toList();
        return (known, arm) -> {
            int entry = population.entryOf(arm);
            ToDoubleFunction<double[]> reader = readers.get(entry);
            if (reader == null) {
                return tables.get(entry).priorities().get(known.state(arm));
            }
            return known.states(arm) <= 2
                    ? reader.applyAsDouble(known.belief(arm))
                    : cache.get(entry, known.belief(arm), CELLS, reader);
        };
    }
}
