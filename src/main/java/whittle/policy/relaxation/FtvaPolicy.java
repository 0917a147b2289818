package whittle.policy.relaxation;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Optional;
import whittle.model.Project;
import whittle.model.settings.SeriesColour;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.policy.BuiltInProvider;
import whittle.policy.Preparation;
import whittle.simulation.Population;

/**
 * Follow the virtual advice (Hong et al., arXiv 2306.00196). Each arm has a twin that follows the relaxation's rule with no
 * budget, and copies it as far as K allows. The two move together while their states and actions agree.
 */
final class FtvaPolicy implements Policy {
    private final Population population;
    private final StationaryRule rule;

    private FtvaPolicy(Preparation preparation) {
        population = preparation.population();
        rule = new StationaryRule(preparation);
    }

    @Override
    public Player player(Runnable checkpoint) {
        return new Twins();
    }

    private final class Twins implements Player {
        private final int size = population.size();
        private final int[] states = new int[size];
        private final boolean[] asking = new boolean[size];
        private final boolean[] inStep = new boolean[size];

        @Override
        public void choose(Knowledge known, int[] chosen) {
            // How many places go to the arms of each rank.
            int[] places = new int[4];
            for (int arm = 0; arm < size; arm++) {
                move(known, arm);
                asking[arm] = rule.asks(arm, states[arm], known.random(arm));
                inStep[arm] = states[arm] == known.state(arm);
                places[rank(arm)]++;
            }
            for (int rank = 0, left = chosen.length; rank < places.length; rank++) {
                places[rank] = rank >= 2 && population.project().allowsFewer() ? 0 : Math.min(left, places[rank]);
                left -= places[rank];
            }
            int count = 0;
            for (int arm = 0; arm < size; arm++) {
                if (places[rank(arm)]-- > 0) {
                    chosen[count++] = arm;
                }
            }
            Arrays.fill(chosen, count, chosen.length, Knowledge.NOTHING);
        }

        private void move(Knowledge known, int arm) {
            if (known.epoch() == 0) {
                states[arm] = rule.drawState(arm, known.random(size + arm));
            } else if (inStep[arm] && asking[arm] == known.wasActive(arm)) {
                states[arm] = known.state(arm);
            } else {
                states[arm] = population.typeAt(arm).next(asking[arm], states[arm], known.random(size + arm));
            }
        }

        /** Arms that are in step are the last to be overruled, either way. */
        private int rank(int arm) {
            return asking[arm] ? (inStep[arm] ? 0 : 1) : (inStep[arm] ? 3 : 2);
        }
    }

    /** Lists the policy in the catalogue. */
    @AutoService(PolicyProvider.class)
    public static final class Provider extends BuiltInProvider {
        public Provider() {
            super(
                    "ftva",
                    "FTVA",
                    SeriesColour.PURPLE,
                    "Follow the virtual advice: each arm copies a twin that follows the relaxation's rule with no limit of K.");
        }

        @Override
        public Optional<String> unavailable(Project project) {
            return OccupancyLp.unavailable(project, 1);
        }

        @Override
        public Policy make(Preparation preparation) {
            return new FtvaPolicy(preparation);
        }
    }
}
