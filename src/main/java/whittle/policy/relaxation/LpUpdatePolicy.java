package whittle.policy.relaxation;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import whittle.model.Project;
import whittle.model.Values;
import whittle.model.settings.SeriesColour;
import whittle.plugin.Knowledge;
import whittle.plugin.Parameter;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.policy.BuiltInProvider;
import whittle.policy.Parameters;
import whittle.policy.Preparation;
import whittle.simulation.Population;

/**
 * In each epoch, solves the relaxation over the next few from the present numbers of arms in each state, and plays its first
 * step, rounded to whole arms (Gast, Gaujal and Yan, arXiv 2211.01961). It looks no further than the horizon.
 */
final class LpUpdatePolicy implements Policy {
    private static final Parameter EPOCHS =
            new Parameter("epochs", "epochs", "How many epochs each linear programme looks ahead.", 20, 1, 1000, true);
    private static final double MOST_REMEMBERED_CELLS = 4e6;

    private final Population population;
    private final OccupancyLp lp;
    private final int lookahead;

    /** The plans solved so far, since the same counts recur. A key is the count of arms in each state, and then the epochs. */
    private final Map<Values, int[]> plans = new ConcurrentHashMap<>();

    private LpUpdatePolicy(Preparation preparation) {
        population = preparation.population();
        lp = new OccupancyLp(population);
        lookahead = (int) preparation.parameter(EPOCHS.key());
    }

    @Override
    public Player player(Runnable checkpoint) {
        int[] counts = new int[lp.states()];
        return (known, chosen) -> {
            Arrays.fill(counts, 0);
            for (int arm = 0; arm < known.arms(); arm++) {
                counts[place(known, arm)]++;
            }
            int epochs = Math.min(lookahead, population.project().simulation().horizon() - known.epoch());
            System.arraycopy(plan(counts, epochs, checkpoint), 0, counts, 0, counts.length);
            int count = 0;
            for (int arm = 0; arm < known.arms(); arm++) {
                if (counts[place(known, arm)]-- > 0) {
                    chosen[count++] = arm;
                }
            }
            Arrays.fill(chosen, count, chosen.length, Knowledge.NOTHING);
        };
    }

    private int place(Knowledge known, int arm) {
        return lp.place(population.typeOf(arm), known.state(arm));
    }

    private int[] plan(int[] counts, int epochs, Runnable checkpoint) {
        Values key = Values.of(counts.length + 1, s -> s < counts.length ? counts[s] : epochs);
        int[] plan = plans.get(key);
        if (plan == null) {
            plan = rounded(lp.firstStep(counts, epochs, checkpoint), counts, population.project());
            if ((double) plans.size() * (counts.length + 10) < MOST_REMEMBERED_CELLS) {
                plans.put(key, plan);
            }
        }
        return plan;
    }

    /** Rounds down, and then up where the most was lost, until the total is right. */
    static int[] rounded(double[] acting, int[] counts, Project project) {
        int[] whole =
                Arrays.stream(acting).mapToInt(arms -> (int) Math.max(0, arms)).toArray();
        int budget = project.activeArms();
        long wanted = project.allowsFewer()
                ? Math.min(budget, Math.round(Arrays.stream(acting).sum()))
                : budget;
        for (int total = IntStream.of(whole).sum(); total < wanted; total++) {
            int best = -1;
            for (int s = 0; s < whole.length; s++) {
                if (whole[s] < counts[s] && (best < 0 || acting[s] - whole[s] > acting[best] - whole[best])) {
                    best = s;
                }
            }
            whole[best]++;
        }
        return whole;
    }

    /** Lists the policy in the catalogue. */
    @AutoService(PolicyProvider.class)
    public static final class Provider extends BuiltInProvider {
        public Provider() {
            super(
                    "lp-update",
                    "LP-update",
                    SeriesColour.GREEN,
                    "Solves the relaxation anew in each epoch, and plays its first step. Slow.");
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(EPOCHS);
        }

        @Override
        public Optional<String> unavailable(Project project) {
            return OccupancyLp.unavailable(project, (int) Math.min(
                    Parameters.value(this, EPOCHS.key(), project),
                    project.simulation().horizon()));
        }

        @Override
        public Policy make(Preparation preparation) {
            return new LpUpdatePolicy(preparation);
        }
    }
}
