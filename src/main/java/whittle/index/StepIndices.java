package whittle.index;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import whittle.model.Values;

/**
 * The indices of an arm that lists its actions. The step index of an action is the highest price, for each unit of cost, at
 * which an action that costs at least as much is best. A row is a belief or a state.
 *
 * @param indices for each action after the rest, one for each row
 * @param tolerances parallel to the indices, as {@link IndexResult#tolerances} is
 * @param switches for each row, every change of its best action, from the highest price down. Above the first, the rest is best
 * @param plain whether they are the Whittle indices of an arm that only acts or rests, for which PCL was checked too
 */
public record StepIndices(
        List<Values> indices, List<Values> tolerances, List<List<ActionSwitch>> switches, boolean plain) {
    /** Just below this price, which may be infinite, this action becomes the best. */
    public record ActionSwitch(double price, int action) {}

    public StepIndices {
        indices = List.copyOf(indices);
        tolerances = List.copyOf(tolerances);
        switches = switches.stream().map(List::copyOf).toList();
    }

    public StepIndices(List<Values> indices, List<Values> tolerances, List<List<ActionSwitch>> switches) {
        this(indices, tolerances, switches, false);
    }

    /** The one step of an arm that only acts or rests. */
    static StepIndices of(IndexResult plain) {
        List<List<ActionSwitch>> switches = new ArrayList<>();
        plain.indices().stream().forEach(index -> switches.add(new ArrayList<>()));
        plain.switches()
                .forEach(change ->
                        switches.get(change.state()).add(new ActionSwitch(change.subsidy(), change.active() ? 1 : 0)));
        for (int row = 0; row < switches.size(); row++) {
            if (switches.get(row).isEmpty()) {
                switches.get(row).add(new ActionSwitch(plain.indices().get(row), 1));
            }
        }
        return new StepIndices(List.of(plain.indices()), List.of(plain.tolerances()), switches, true);
    }

    /** The index of an action after the rest, which is action 0. */
    public double index(int action, int row) {
        return indices.get(action - 1).get(row);
    }

    /** The best action at a price, whether the arm is indexable or not. On a tie it is the one that is best just above. */
    public int bestAction(int row, double price) {
        int best = 0;
        for (ActionSwitch change : switches.get(row)) {
            best = change.price > price ? change.action : best;
        }
        return best;
    }

    /** The changes between resting and any other action, of the rows that have several, as {@link IndexResult#switches}. */
    public List<Switch> activations() {
        List<Switch> all = new ArrayList<>();
        for (int row = 0; row < switches.size(); row++) {
            List<Switch> own = new ArrayList<>();
            for (ActionSwitch change : switches.get(row)) {
                if ((change.action > 0) == (own.size() % 2 == 0)) {
                    own.add(new Switch(row, change.price, change.action > 0));
                }
            }
            all.addAll(own.size() > 1 ? own : List.of());
        }
        return all;
    }

    /** The prices at which the best action's cost passes an action's, from the highest down, if there are several. */
    Values crossings(int action, int row, IntToDoubleFunction cost) {
        DoubleStream.Builder prices = DoubleStream.builder();
        boolean reached = cost.applyAsDouble(action) == 0;
        for (ActionSwitch change : switches.get(row)) {
            if (reached != (cost.applyAsDouble(change.action) >= cost.applyAsDouble(action))) {
                reached = !reached;
                prices.add(change.price);
            }
        }
        double[] all = prices.build().toArray();
        return all.length > 1 ? Values.of(all) : Values.of();
    }

    /** The clearest place where the best action gets cheaper as the price falls, if there is one. */
    public Optional<Witness> reversal(Values costs) {
        return reversal(costs, row -> 0);
    }

    /** The same where both actions are best on a range of prices that is at least as wide as the doubt in their row. */
    public Optional<Witness> reversal(Values costs, IntToDoubleFunction doubt) {
        Witness clearest = null;
        double widest = -1;
        for (int row = 0; row < switches.size(); row++) {
            List<ActionSwitch> own = switches.get(row);
            for (int k = 1; k < own.size(); k++) {
                ActionSwitch dear = own.get(k - 1);
                ActionSwitch cheap = own.get(k);
                double end = k + 1 < own.size() ? own.get(k + 1).price : Double.NEGATIVE_INFINITY;
                double width = dear.price > cheap.price && cheap.price > end
                        ? Math.min(dear.price - cheap.price, cheap.price - end)
                        : 0;
                if (costs.get(cheap.action) < costs.get(dear.action)
                        && width > widest
                        && width >= doubt.applyAsDouble(row)) {
                    widest = width;
                    clearest = Witness.reversal(
                            row, cheap.action, within(end, cheap.price), dear.action, within(cheap.price, dear.price));
                }
            }
        }
        return Optional.ofNullable(clearest);
    }

    /** A round price well inside a range. */
    private static double within(double low, double high) {
        if (low == high) {
            return low;
        }
        if (Double.isInfinite(low)) {
            return Double.isInfinite(high) ? 0 : within(high - 1 - Math.abs(high), high);
        }
        if (Double.isInfinite(high)) {
            return -within(-high, -low);
        }
        return BigDecimal.valueOf(low + (high - low) / 2)
                .setScale(-(int) Math.floor(Math.log10((high - low) / 4)), RoundingMode.HALF_EVEN)
                .doubleValue();
    }
}
