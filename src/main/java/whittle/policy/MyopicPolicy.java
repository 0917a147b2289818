package whittle.policy;

import whittle.simulation.Population;

/** The K arms that gain most in this epoch alone. */
final class MyopicPolicy extends RankingPolicy {
    MyopicPolicy(Population population) {
        super(population);
    }

    @Override
    Priorities priorities() {
        return new Priorities() {
            @Override
            public double ofBelief(int arm, double[] belief, double gain) {
                return gain;
            }

            @Override
            public double ofState(int arm, int state, double gain) {
                return gain;
            }
        };
    }
}
