package whittle.index;

import java.util.List;
import whittle.model.Values;

/**
 * The indices of an arm that lists its actions. The step index of an action is the highest price, for each unit of cost, at
 * which an action that costs at least as much is best. A row is a belief or a state.
 *
 * @param indices for each action after the rest, one for each row
 * @param tolerances parallel to the indices, as {@link IndexResult#tolerances} is
 * @param switches for each row, every change of its best action, from the highest price down. Above the first, the rest is best
 */
public record StepIndices(List<Values> indices, List<Values> tolerances, List<List<ActionSwitch>> switches) {
    /** Just below this price, which may be infinite, this action becomes the best. */
    public record ActionSwitch(double price, int action) {}

    public StepIndices {
        indices = List.copyOf(indices);
        tolerances = List.copyOf(tolerances);
        switches = switches.stream().map(List::copyOf).toList();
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
}
