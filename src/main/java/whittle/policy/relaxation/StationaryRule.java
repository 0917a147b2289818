package whittle.policy.relaxation;

import whittle.policy.Preparation;
import whittle.simulation.Population;

/** The relaxation's rule for each observed arm by itself: a chance of acting in each state, and the distribution of states under it. */
final class StationaryRule {
    private final Population population;
    private final OccupancyLp lp;
    private final OccupancyLp.Stationary solution;

    StationaryRule(Preparation preparation) {
        preparation.progress().step(0, "Solving the relaxation");
        population = preparation.population();
        lp = new OccupancyLp(population);
        int[] start = new int[lp.states()];
        for (int arm = 0; arm < population.size(); arm++) {
            start[place(arm, population.typeAt(arm).arm().initialState())]++;
        }
        solution = lp.stationary(start);
    }

    private int place(int arm, int state) {
        return lp.place(population.typeOf(arm), state);
    }

    /** Whether the rule asks to act, for a uniform draw. */
    boolean asks(int arm, int state, double draw) {
        return draw < solution.acting().get(place(arm, state));
    }

    /** A state from that distribution, for a uniform draw. */
    int drawState(int arm, double draw) {
        int drawn = 0;
        double left = draw;
        for (int state = 0; state < population.typeAt(arm).arm().stateCount() && left >= 0; state++) {
            double mass = solution.mass().get(place(arm, state));
            drawn = mass > 0 ? state : drawn;
            left -= mass;
        }
        return drawn;
    }
}
