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
import whittle.simulation.Environment;
import whittle.simulation.Population;

/**
 * One-step look-ahead on myopic play. The challengers are the single swaps of the myopic set, and each is valued by its
 * lead over that set on the same sampled {@link Futures}.
 *
 * <p>The best of many noisy leads is mostly noise. So heats that halve the field only pick one challenger, which must
 * then lead clearly in a final on fresh futures. Where the K (N - K) swaps outnumber the samples, the heats first pick the
 * arm that comes in, and then the one that it replaces.
 */
final class RolloutPolicy implements Policy {
    // In standard errors: a challenger this far behind the best set so far is dropped, and one this far ahead of
    // the myopic set wins the final.
    private static final double HOPELESS = 1;
    private static final double CONVINCING = 1.5;

    // A round of the final draws as many futures as the setting rolloutSamples says.
    private static final int FINAL_ROUNDS = 12;

    // From this many swaps at one place on, the play that they may share saves more than it costs.
    private static final int WORTH_SHARING = 4;

    private final Population population;
    private final MyopicPolicy base;
    private final int mostDepth;
    private final List<ActivationValues> values;

    RolloutPolicy(Preparation preparation) {
        population = preparation.population();
        Project project = population.project();
        mostDepth = Math.min(
                project.simulation().rolloutDepth(), project.simulation().horizon() - 1);
        double bytesPerEpoch = 0;
        for (int arm = 0; arm < population.size(); arm++) {
            bytesPerEpoch += 200 + 24.0 * population.typeAt(arm).arm().stateCount();
        }
        Limits.requireMemory(
                bytesPerEpoch * mostDepth * Parallel.CORES,
                "Rollout's look-ahead",
                "simulation.rolloutDepth",
                "Use a smaller depth, or fewer arms.");
        base = new MyopicPolicy(preparation);
        values = population.types().stream()
                .map(type -> new ActivationValues(type, project.discount(), mostDepth))
                .toList();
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
            return mean > standardErrors * standardError();
        }

        double standardError() {
            return Math.sqrt(squares / (count - 1) / count);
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
        private final Player myopic;
        private final Futures futures;
        private final int[] greedy = new int[project.activeArms()];
        private final int[] playing = new int[greedy.length];

        /** The places of the myopic set, from the one that costs least to give up. An empty one counts, but only once. */
        private final int[] places = new int[greedy.length];

        /** Into how many places each arm is first tried. Where samples outnumber swaps, it is all of them. */
        private final int firstPlaces =
                Math.max(1, Math.min(greedy.length, samples / Math.max(1, population.size() - greedy.length)));

        private final Swap[] swaps = new Swap[(population.size() + 1) * firstPlaces];
        private int field;

        Planner(Runnable checkpoint) {
            futures = new Futures(population, values, mostDepth, checkpoint);
            myopic = base.player(checkpoint);
            Arrays.setAll(swaps, i -> new Swap());
        }

        @Override
        public void choose(Knowledge knowledge, int[] chosen) {
            Beliefs known = Beliefs.of(knowledge);
            myopic.choose(known, greedy);
            System.arraycopy(greedy, 0, chosen, 0, greedy.length);
            int depth = Math.min(mostDepth, project.simulation().horizon() - known.epoch() - 1);
            if (depth > 0) {
                futures.start(known, depth);
                if (findChallenger(known) && runFinal()) {
                    swaps[0].apply(chosen);
                }
            }
        }

        /** Puts the best swap first, unless all are hopeless. */
        private boolean findChallenger(Beliefs known) {
            int count = Environment.count(greedy);
            int placeCount = orderPlaces(known, count);
            field = 0;
            for (int arm = project.allowsFewer() ? Knowledge.NOTHING : 0; arm < population.size(); arm++) {
                if (Arrays.binarySearch(greedy, 0, count, arm) < 0) {
                    enter(arm, firstPlaces, placeCount);
                }
            }
            if (field > 0 && firstPlaces < placeCount) {
                // The best arm goes on even if it is behind, since it may lead in another place.
                runHeats();
                field = 0;
                enter(swaps[0].arm, placeCount, placeCount);
            }
            return field > 0 && runHeats();
        }

        private int orderPlaces(Beliefs known, int count) {
            for (int place = 0; place < Math.min(count + 1, places.length); place++) {
                int at = place;
                for (;
                        at > 0
                                && (place == count
                                        || known.myopic(greedy[place]) <= known.myopic(greedy[places[at - 1]]));
                        at--) {
                    places[at] = places[at - 1];
                }
                places[at] = place;
            }
            return Math.min(count + 1, places.length);
        }

        /** Adds to the field the swaps that put an arm, or none, into the first few places that this would change. */
        private void enter(int arm, int most, int placeCount) {
            int end = field + most;
            for (int k = 0; k < placeCount && field < end; k++) {
                if (greedy[places[k]] != arm) {
                    swaps[field].place = places[k];
                    swaps[field].arm = arm;
                    swaps[field++].forgetLeads();
                }
            }
        }

        /** Halves the field until the best swap stands first, and tells whether it has any hope. */
        private boolean runHeats() {
            int used = 0;
            do {
                int more = Math.max(Math.max(2, samples / 4), used / 2);
                sample(more);
                used += more;
                Arrays.sort(swaps, 0, field);
                dropHopeless((field + 1) / 2);
            } while (field > 1);
            return field == 1;
        }

        private void dropHopeless(int best) {
            double leading = Math.max(0, swaps[0].mean);
            field = 0;
            for (int i = 0; i < best; i++) {
                Swap swap = swaps[i];
                if (swap.mean + HOPELESS * swap.standardError() > (i == 0 ? 0 : leading)) {
                    swaps[i] = swaps[field];
                    swaps[field++] = swap;
                }
            }
        }

        private boolean runFinal() {
            Swap challenger = swaps[0];
            challenger.forgetLeads();
            for (int round = 1; round <= FINAL_ROUNDS; round++) {
                sample(samples);
                // The final stops early if the lead is far from the threshold. How far shrinks to 0 in the last round.
                // Playing a near equal by mistake costs little, so a win needs less of a margin than a loss.
                double margin = 2 * (1 - (double) round / FINAL_ROUNDS);
                if (challenger.leadsBy(CONVINCING + margin / 4)) {
                    return true;
                }
                if (!challenger.leadsBy(CONVINCING - margin)) {
                    return false;
                }
            }
            return false;
        }

        /** Adds leads on further futures to the swaps in the field. */
        private void sample(int count) {
            System.arraycopy(greedy, 0, playing, 0, greedy.length);
            int sharing = 0;
            for (int k = 0; k < field; k++) {
                sharing += swaps[k].place == places[0] ? 1 : 0;
            }
            int vacant = sharing >= WORTH_SHARING ? places[0] : -1;
            for (int i = 0; i < count; i++) {
                futures.draw();
                double standard = futures.play(greedy);
                if (vacant >= 0) {
                    futures.playWithVacancy(playing, vacant);
                }
                for (int k = 0; k < field; k++) {
                    Swap swap = swaps[k];
                    playing[swap.place] = swap.arm;
                    swap.add((swap.place == vacant ? futures.playInVacancy(playing, vacant) : futures.play(playing))
                            - standard);
                    playing[swap.place] = greedy[swap.place];
                }
            }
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
