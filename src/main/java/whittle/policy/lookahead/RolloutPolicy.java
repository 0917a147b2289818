package whittle.policy.lookahead;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import whittle.model.Limits;
import whittle.model.PolicyKind;
import whittle.model.Project;
import whittle.model.settings.Setting;
import whittle.model.settings.Settings;
import whittle.numeric.Parallel;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.policy.BuiltInProvider;
import whittle.policy.Preparation;
import whittle.policy.ranking.MyopicPolicy;
import whittle.simulation.Beliefs;
import whittle.simulation.Draws;
import whittle.simulation.Environment;
import whittle.simulation.Population;

/**
 * One-step look-ahead on myopic play. The challengers are the single swaps of the myopic set, and each is valued by its
 * lead over that set on the same sampled futures, less its {@link ControlVariate}.
 *
 * <p>The best of many noisy leads is mostly noise. So heats that halve the field only pick one challenger, which must
 * then lead clearly in a final on fresh futures. An epoch costs about K (N - K) times the samples times the depth in
 * myopic epochs.
 */
final class RolloutPolicy implements Policy {
    // The control variate assumes that an arm stays active. It does after good feedback and not after bad, so a
    // little over half of the variate shows in the reward.
    private static final double CONTROL_COEFFICIENT = 0.6;

    // In standard errors: a challenger this far behind is dropped, and one this far ahead wins the final.
    private static final double HOPELESS = 1;
    private static final double CONVINCING = 1.5;

    // A round of the final draws as many futures as the setting rolloutSamples says.
    private static final int FINAL_ROUNDS = 12;

    private final Population population;
    private final MyopicPolicy base;
    private final ControlVariate control;

    RolloutPolicy(Preparation preparation) {
        population = preparation.population();
        int active = population.project().activeArms();
        Limits.requireMemory(
                64.0
                        * active
                        * (population.size() - (population.project().allowsFewer() ? 0 : active))
                        * Parallel.CORES,
                "Rollout's list of swaps",
                "simulation.policies",
                "Leave rollout out, or use fewer arms.");
        base = new MyopicPolicy(preparation);
        control = new ControlVariate(population);
    }

    @Override
    public Player player(Runnable checkpoint) {
        return new Planner(checkpoint);
    }

    /** The myopic set with an arm, or none, put in at one place, and its leads so far. Sorting puts the best first. */
    private static final class Swap implements Comparable<Swap> {
        int place;
        int arm;
        private int count;
        private double mean;
        private double squares;

        void apply(int[] chosen) {
            int last = arm == Knowledge.NOTHING ? Environment.count(chosen) - 1 : place;
            chosen[place] = chosen[last];
            chosen[last] = arm;
        }

        void forgetLeads() {
            count = 0;
            mean = 0;
            squares = 0;
        }

        void add(double lead) {
            double deviation = lead - mean;
            mean += deviation / ++count;
            squares += deviation * (lead - mean);
        }

        /** Whether the mean lead is above this many standard errors, of which there must be two leads to tell. */
        boolean leadsBy(double standardErrors) {
            return mean > standardErrors * Math.sqrt(squares / (count - 1) / count);
        }

        @Override
        public int compareTo(Swap other) {
            return mean != other.mean
                    ? Double.compare(other.mean, mean)
                    : arm != other.arm ? Integer.compare(arm, other.arm) : Integer.compare(other.place, place);
        }
    }

    private final class Planner implements Player {
        private final Project project = population.project();
        private final int samples = Math.max(2, project.simulation().rolloutSamples());
        private final Runnable checkpoint;
        private final Player myopic;
        private final Environment future = new Environment(population, PolicyKind.ROLLOUT.label());
        private final int[] greedy = new int[project.activeArms()];
        private final int[] playing = new int[greedy.length];
        private final Swap[] swaps = new Swap
                [greedy.length * (population.size() - greedy.length)
                        + (project.allowsFewer() ? mostFurtherSwaps() : 0)];
        private int depth;
        private long futuresUsed;

        Planner(Runnable checkpoint) {
            this.checkpoint = checkpoint;
            myopic = base.player(checkpoint);
            Arrays.setAll(swaps, i -> new Swap());
        }

        /** With fewer arms active, more are left to swap in, and one may be added or dropped. */
        private int mostFurtherSwaps() {
            return (greedy.length + 1) * (greedy.length + 1) + population.size();
        }

        @Override
        public void choose(Knowledge knowledge, int[] chosen) {
            Beliefs known = Beliefs.of(knowledge);
            myopic.choose(known, greedy);
            System.arraycopy(greedy, 0, chosen, 0, greedy.length);
            depth = Math.min(
                    project.simulation().rolloutDepth(), project.simulation().horizon() - known.epoch() - 1);
            futuresUsed = 0;
            if (depth > 0 && swaps.length > 0 && runHeats(known) && runFinal(known)) {
                swaps[0].apply(chosen);
            }
        }

        /** Puts the best challenger first, unless all are hopeless. */
        private boolean runHeats(Beliefs known) {
            int field = 0;
            int count = Environment.count(greedy);
            for (int arm = project.allowsFewer() ? Knowledge.NOTHING : 0; arm < population.size(); arm++) {
                int places = arm == Knowledge.NOTHING ? count : Math.min(count + 1, greedy.length);
                for (int place = 0; place < places && Arrays.binarySearch(greedy, 0, count, arm) < 0; place++) {
                    swaps[field].place = place;
                    swaps[field].arm = arm;
                    swaps[field++].forgetLeads();
                }
            }
            do {
                sample(known, field, Math.max(Math.max(2, samples / 2), futuresUsed / 2));
                Arrays.sort(swaps, 0, field);
                field = dropHopeless((field + 1) / 2);
            } while (field > 1);
            return field == 1;
        }

        private int dropHopeless(int field) {
            int kept = 0;
            for (int i = 0; i < field; i++) {
                Swap swap = swaps[i];
                if (swap.leadsBy(-HOPELESS)) {
                    swaps[i] = swaps[kept];
                    swaps[kept++] = swap;
                }
            }
            return kept;
        }

        private boolean runFinal(Beliefs known) {
            Swap challenger = swaps[0];
            challenger.forgetLeads();
            for (int round = 1; round <= FINAL_ROUNDS; round++) {
                sample(known, 1, samples);
                // The final stops early if the lead is far from the threshold. How far shrinks to 0 in the last round.
                double margin = 2 * (1 - (double) round / FINAL_ROUNDS);
                if (challenger.leadsBy(CONVINCING + margin)) {
                    return true;
                }
                if (!challenger.leadsBy(CONVINCING - margin)) {
                    return false;
                }
            }
            return false;
        }

        /** Adds leads on further futures to the first few swaps. */
        private void sample(Beliefs known, int field, long futures) {
            for (long i = 0; i < futures; i++) {
                long key = Draws.key(known.policyKey(), futuresUsed++);
                System.arraycopy(greedy, 0, playing, 0, greedy.length);
                double standard = value(known, key);
                for (int k = 0; k < field; k++) {
                    System.arraycopy(greedy, 0, playing, 0, greedy.length);
                    swaps[k].apply(playing);
                    swaps[k].add(value(known, key) - standard);
                }
            }
        }

        /** The reward in one future of the set in {@link #playing}, and of myopic play after it. */
        private double value(Beliefs known, long key) {
            checkpoint.run();
            future.reset(known, key);
            double total = 0;
            double weight = 1;
            for (int left = depth; left >= 0; left--) {
                if (left < depth) {
                    myopic.choose(future.beliefs(), playing);
                }
                double expected = control.expected(future.beliefs(), playing, left);
                future.step(playing);
                double reward = future.expectedReward();
                total += weight
                        * (reward
                                - CONTROL_COEFFICIENT * (control.realised(future.beliefs(), playing, left) - expected));
                weight *= project.discount();
            }
            return total;
        }
    }

    /** Lists the policy in the catalogue. */
    @AutoService(PolicyProvider.class)
    public static final class Provider extends BuiltInProvider {
        public Provider() {
            super(PolicyKind.ROLLOUT, "Tries each choice by simulating myopic play after it. Slow.");
        }

        @Override
        public Policy make(Preparation preparation) {
            return new RolloutPolicy(preparation);
        }

        @Override
        public List<Setting<?>> settings() {
            return List.of(Settings.ROLLOUT_SAMPLES, Settings.ROLLOUT_DEPTH);
        }
    }
}
