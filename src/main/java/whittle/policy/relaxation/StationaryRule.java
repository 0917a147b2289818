package whittle.policy.relaxation;

import java.util.Arrays;
import whittle.model.Values;
import whittle.numeric.Linear;
import whittle.policy.Preparation;
import whittle.simulation.Population;

/** The relaxation's rule for each observed arm by itself: a chance of acting in each state, and the distribution of states under it. */
final class StationaryRule {
    private final Population population;
    private final OccupancyLp lp;
    private final Values acting;

    /** By type and state. */
    private final double[][] masses;

    StationaryRule(Preparation preparation) {
        preparation.progress().step(0, "Solving the relaxation");
        population = preparation.population();
        lp = new OccupancyLp(population);
        int[] start = new int[lp.states()];
        for (int arm = 0; arm < population.size(); arm++) {
            start[place(arm, population.typeAt(arm).arm().initialState())]++;
        }
        OccupancyLp.Stationary solution = lp.stationary(start);
        acting = solution.acting();
        double[] mass = solution.mass().toArray();
        masses = new double[population.types().size()][];
        Arrays.setAll(masses, type -> Arrays.copyOfRange(mass, lp.place(type, 0), lp.place(type + 1, 0)));
    }

    private int place(int arm, int state) {
        return lp.place(population.typeOf(arm), state);
    }

    /** Whether the rule asks to act, for a uniform draw. */
    boolean asks(int arm, int state, double draw) {
        return draw < acting.get(place(arm, state));
    }

    /** A state from that distribution, for a uniform draw. */
    int drawState(int arm, double draw) {
        return Linear.draw(masses[population.typeOf(arm)], draw);
    }
}
