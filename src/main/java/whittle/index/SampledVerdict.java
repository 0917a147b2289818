package whittle.index;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import whittle.model.IndexMethod;
import whittle.model.Matrix;
import whittle.model.Values;

/**
 * Both verdicts from advantages at some subsidies only. The marginal work of a state is the rate at which its advantage
 * falls with the subsidy, so a rise refutes PCL, and a change of sign from passive to active refutes indexability.
 */
final class SampledVerdict {
    private final double[] highestActive;
    private final double[] lowestPassive;
    private final double[] advantageThere;
    private final double[] leastWork;
    private final double[] subsidyThere;

    SampledVerdict(int size) {
        highestActive = new double[size];
        lowestPassive = new double[size];
        advantageThere = new double[size];
        leastWork = new double[size];
        subsidyThere = new double[size];
        Arrays.fill(highestActive, Double.NEGATIVE_INFINITY);
        Arrays.fill(lowestPassive, Double.POSITIVE_INFINITY);
    }

    /** Takes advantages by state and by place among ascending subsidies, each known to within the noise. */
    synchronized void observe(double[] subsidies, Matrix.Cells advantages, double noise) {
        for (int state = 0; state < leastWork.length; state++) {
            double previous = Double.POSITIVE_INFINITY;
            for (int i = 0; i < subsidies.length; i++) {
                double advantage = advantages.at(state, i);
                if (advantage > noise && subsidies[i] > highestActive[state]) {
                    highestActive[state] = subsidies[i];
                }
                if (advantage < -noise && subsidies[i] < lowestPassive[state]) {
                    lowestPassive[state] = subsidies[i];
                    advantageThere[state] = advantage;
                }
                if (advantage > previous + 2 * noise) {
                    double work = (previous - advantage) / (subsidies[i] - subsidies[i - 1]);
                    if (work < leastWork[state]) {
                        leastWork[state] = work;
                        subsidyThere[state] = (subsidies[i] + subsidies[i - 1]) / 2;
                    }
                }
                previous = advantage;
            }
        }
    }

    synchronized IndexResult result(
            IndexMethod method, Values indices, Values marginalWork, double tolerance, boolean converged) {
        double[] turning = new double[leastWork.length];
        Arrays.setAll(turning, state -> lowestPassive[state] < highestActive[state] ? advantageThere[state] : 0);
        return new IndexResult(
                method,
                indices,
                marginalWork,
                tolerance,
                converged,
                worst(Witness.Fault.MARGINAL_WORK, leastWork, subsidyThere, indices),
                worst(Witness.Fault.TURNS_PASSIVE, turning, lowestPassive, indices));
    }

    private static @Nullable Witness worst(Witness.Fault fault, double[] values, double[] subsidies, Values indices) {
        int worst = 0;
        for (int state = 1; state < values.length; state++) {
            worst = values[state] < values[worst] ? state : worst;
        }
        double subsidy = subsidies[worst];
        return values[worst] < 0
                ? new Witness(
                        fault,
                        worst,
                        (int) indices.stream().filter(index -> index > subsidy).count(),
                        subsidy,
                        values[worst])
                : null;
    }
}
