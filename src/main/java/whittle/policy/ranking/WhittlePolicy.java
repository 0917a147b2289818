package whittle.policy.ranking;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import whittle.index.RaceIndex;
import whittle.index.pointbased.map.IndexMap;
import whittle.model.PolicyKind;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.policy.BuiltInProvider;
import whittle.policy.Preparation;
import whittle.simulation.Beliefs;

/** The K arms of largest index. Beliefs are exact, and only the look-up is approximate. */
public final class WhittlePolicy extends RankingPolicy {
    /** By arm, the true arm's map or else the finite arm's table. */
    private final @Nullable IndexMap[] maps;

    private final @Nullable IndexTable[] tables;
    private final double[] leastExcess;
    private final double[] largestExcess;

    public WhittlePolicy(Preparation preparation) {
        super(preparation, DependsOn.TYPE);
        List<RaceIndex> indices = preparation.inputs().indices(preparation.progress());
        maps = new IndexMap[population.size()];
        tables = new IndexTable[population.size()];
        leastExcess = new double[population.size()];
        largestExcess = new double[population.size()];
        IndexTable[] byType = new IndexTable[population.types().size()];
        for (int arm = 0; arm < maps.length; arm++) {
            RaceIndex index = indices.get(population.entryOf(arm));
            IndexMap map = index.map();
            int type = population.typeOf(arm);
            leastExcess[arm] = map == null ? Double.NEGATIVE_INFINITY : map.leastExcess();
            if (map != null) {
                maps[arm] = map;
                largestExcess[arm] = map.largestExcess();
            } else if (byType[type] == null && index.solution() != null) {
                byType[type] = new IndexTable(index.solution());
            }
            tables[arm] = byType[type];
        }
    }

    /** For any project. Under a budget it grants steps by their indices. */
    public static Policy of(Preparation preparation) {
        return preparation.project().isPlain()
                ? new WhittlePolicy(preparation)
                : new ScoringPolicy(preparation, ScoringPolicy.Spending.STEPS, new StepScores(preparation));
    }

    @Override
    public Priorities priorities() {
        return new Lookups();
    }

    private final class Lookups implements Priorities {
        private final IndexTable.@Nullable Reader[] readers = new IndexTable.Reader[population.size()];

        /** The kept belief that each arm last mapped to. */
        private final int[] lastRows = new int[population.size()];

        Lookups() {
            LatticeCache cache = new LatticeCache();
            IndexTable.Reader[] byType =
                    new IndexTable.Reader[population.types().size()];
            for (int arm = 0; arm < readers.length; arm++) {
                IndexTable table = tables[arm];
                int type = population.typeOf(arm);
                if (table != null && byType[type] == null) {
                    byType[type] = table.reader(type, cache);
                }
                readers[arm] = byType[type];
            }
        }

        @Override
        public double of(Beliefs known, int arm) {
            IndexMap map = maps[arm];
            return map != null ? map.at(known.belief(arm), known.myopic(arm)) : inTable(known, arm);
        }

        private double inTable(Beliefs known, int arm) {
            IndexTable.Reader reader = readers[arm];
            if (reader == null) {
                return Objects.requireNonNull(tables[arm]).index(known.state(arm));
            }
            double index = reader.at(known.belief(arm), known.myopic(arm));
            lastRows[arm] = reader.lastRow();
            return index;
        }

        @Override
        public double atLeast(Beliefs known, int arm) {
            return known.myopic(arm) + leastExcess[arm];
        }

        @Override
        public boolean mayReach(double threshold, Beliefs known, int arm) {
            if (maps[arm] != null) {
                return known.myopic(arm) + largestExcess[arm] >= threshold;
            }
            IndexTable.Reader reader = readers[arm];
            return reader == null || reader.mayReach(threshold, known.belief(arm), known.myopic(arm), lastRows[arm]);
        }
    }

    /** Lists the policy in the catalogue. */
    @AutoService(PolicyProvider.class)
    public static final class Provider extends BuiltInProvider {
        public Provider() {
            super(PolicyKind.WHITTLE, "The arms, or steps to dearer actions, with the largest Whittle indices.");
        }

        @Override
        public boolean choosesActions() {
            return true;
        }

        @Override
        public Policy make(Preparation preparation) {
            return of(preparation);
        }
    }
}
