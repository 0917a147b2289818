package whittle.index.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import whittle.index.IndexResult;
import whittle.index.Switch;
import whittle.index.Witness;
import whittle.model.IndexMethod;
import whittle.model.Matrix;
import whittle.model.Values;

/**
 * Both verdicts from advantages at some subsidies only. The marginal work of a state is the rate at which its advantage
 * falls with the subsidy, so a rise refutes PCL, and a change of sign from passive to active refutes indexability.
 */
public final class SampledVerdict {
    private final double[] highestActive;
    private final double[] lowestPassive;
    private final double[] advantageThere;
    private final double[] leastWork;
    private final double[] subsidyThere;

    private final double[] deepest;
    private final double[] deepestAt;
    private final List<Sighting> sightings = new ArrayList<>();

    /** A change of sign between two subsidies that are the width apart, and whether acting is better below it. */
    private record Sighting(int state, double subsidy, boolean active, double width) {}

    public SampledVerdict(int size) {
        highestActive = new double[size];
        lowestPassive = new double[size];
        advantageThere = new double[size];
        leastWork = new double[size];
        subsidyThere = new double[size];
        deepest = new double[size];
        deepestAt = new double[size];
        Arrays.fill(highestActive, Double.NEGATIVE_INFINITY);
        Arrays.fill(lowestPassive, Double.POSITIVE_INFINITY);
    }

    /** Takes advantages by state and by place among ascending subsidies, each known to within the noise. */
    public synchronized void observe(double[] subsidies, Matrix.Cells advantages, double noise) {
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
                if (i > 0 && (advantage > 0) != (previous > 0)) {
                    double width = subsidies[i] - subsidies[i - 1];
                    double root = subsidies[i - 1] + width * previous / (previous - advantage);
                    sightings.add(new Sighting(state, root, previous > 0, width));
                }
                if (advantage > previous + 2 * noise + 8 * Math.ulp(advantage)) {
                    double work = (previous - advantage) / (subsidies[i] - subsidies[i - 1]);
                    if (previous < deepest[state]) {
                        deepest[state] = previous;
                        deepestAt[state] = subsidies[i - 1];
                    }
                    if (work < leastWork[state]) {
                        leastWork[state] = work;
                        subsidyThere[state] = (subsidies[i] + subsidies[i - 1]) / 2;
                    }
                }
                previous = advantage;
            }
        }
    }

    /** Advantages that have not converged can still refute a verdict, but not confirm it. */
    public synchronized IndexResult result(
            IndexMethod method, Values indices, Values marginalWork, Values tolerances, boolean converged) {
        double[] turning = new double[leastWork.length];
        double[] turningAt = new double[leastWork.length];
        List<Switch> switches = new ArrayList<>();
        for (int state = 0; state < turning.length; state++) {
            if (turnsPassive(state)) {
                boolean deeper = deepest[state] < advantageThere[state] && deepestAt[state] < highestActive[state];
                turning[state] = deeper ? deepest[state] : advantageThere[state];
                turningAt[state] = deeper ? deepestAt[state] : lowestPassive[state];
            }
        }
        for (List<Sighting> changes : changes()) {
            for (Sighting change : changes) {
                // One of the roots is known much better than the rest.
                double root = indices.get(change.state());
                boolean isRoot = change.active()
                        && Math.abs(change.subsidy() - root) < change.width()
                        && changes.stream()
                                .allMatch(
                                        other -> Math.abs(other.subsidy() - root) >= Math.abs(change.subsidy() - root));
                switches.add(new Switch(change.state(), isRoot ? root : change.subsidy(), change.active()));
            }
        }
        return new IndexResult(
                method,
                indices,
                marginalWork,
                tolerances.stream().max().orElseThrow(),
                converged,
                worst(Witness.Fault.MARGINAL_WORK, leastWork, subsidyThere, indices),
                worst(Witness.Fault.TURNS_PASSIVE, turning, turningAt, indices),
                tolerances,
                switches,
                !converged,
                !converged,
                null,
                null);
    }

    private boolean turnsPassive(int state) {
        return lowestPassive[state] < highestActive[state];
    }

    /** A list for each state that turns passive again. */
    private List<List<Sighting>> changes() {
        return sightings.stream()
                .filter(seen -> turnsPassive(seen.state()))
                .collect(Collectors.groupingBy(Sighting::state, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(SampledVerdict::alternating)
                .toList();
    }

    /** One state's changes of action from the highest down. Of two sightings of a change, the sharper one stays. */
    private static List<Sighting> alternating(List<Sighting> seen) {
        List<Sighting> sharpest = new ArrayList<>();
        seen.stream()
                .sorted(Comparator.comparingDouble(Sighting::width).thenComparingDouble(Sighting::subsidy))
                .forEachOrdered(next -> {
                    if (sharpest.stream()
                            .noneMatch(kept -> kept.active() == next.active()
                                    && Math.abs(kept.subsidy() - next.subsidy()) < next.width())) {
                        sharpest.add(next);
                    }
                });
        sharpest.sort(Comparator.comparingDouble(change -> -change.subsidy()));
        List<Sighting> changes = new ArrayList<>();
        for (Sighting change : sharpest) {
            if (change.active() == (changes.size() % 2 == 0)) {
                changes.add(change);
            }
        }
        return changes.size() % 2 == 1 ? changes : List.of();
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
