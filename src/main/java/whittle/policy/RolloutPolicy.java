package whittle.policy;

import java.util.Arrays;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.simulation.Draws;
import whittle.simulation.Episode;
import whittle.simulation.Policy;
import whittle.simulation.Population;

/**
 * One-step look-ahead on myopic play. The candidates are the myopic set and its single swaps, and all are valued on the
 * same sampled futures. An epoch costs K (N - K) times the samples times the depth in myopic epochs.
 */
final class RolloutPolicy implements Policy {
    private final Population population;
    private final MyopicPolicy base;

    RolloutPolicy(Population population) {
        this.population = population;
        base = new MyopicPolicy(population);
    }

    @Override
    public Player player(Runnable checkpoint) {
        return new Planner(checkpoint);
    }

    private final class Planner implements Player {
        private final Project project = population.project();
        private final Runnable checkpoint;
        private final Player myopic;
        private final Episode future = new Episode(population);
        private final int[] greedy = new int[project.activeArms()];
        private final int[] candidate = new int[greedy.length];
        private final int[] later = new int[greedy.length];

        Planner(Runnable checkpoint) {
            this.checkpoint = checkpoint;
            myopic = base.player(checkpoint);
        }

        @Override
        public void choose(Episode episode, int[] chosen) {
            myopic.choose(episode, greedy);
            System.arraycopy(greedy, 0, chosen, 0, greedy.length);
            double best = value(episode, greedy);
            for (int arm = 0; arm < population.size(); arm++) {
                for (int place = greedy.length - 1; place >= 0 && Arrays.binarySearch(greedy, arm) < 0; place--) {
                    System.arraycopy(greedy, 0, candidate, 0, greedy.length);
                    candidate[place] = arm;
                    double value = value(episode, candidate);
                    if (value > best) {
                        best = value;
                        System.arraycopy(candidate, 0, chosen, 0, greedy.length);
                    }
                }
            }
            Arrays.sort(chosen);
        }

        private double value(Episode episode, int[] first) {
            SimulationSettings settings = project.simulation();
            int depth = Math.min(settings.rolloutDepth(), settings.horizon() - episode.epoch() - 1);
            double total = 0;
            for (int sample = 0; sample < settings.rolloutSamples(); sample++) {
                if (sample % 16 == 0) {
                    checkpoint.run();
                }
                future.imagine(episode, Draws.key(episode.policyKey(), sample));
                total += future.step(first);
                double weight = 1;
                for (int t = 0; t < depth; t++) {
                    weight *= project.discount();
                    myopic.choose(future, later);
                    total += weight * future.step(later);
                }
            }
            return total;
        }
    }
}
