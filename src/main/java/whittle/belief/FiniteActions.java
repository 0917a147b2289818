package whittle.belief;

import java.util.List;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.Part;
import whittle.model.Values;

/** A Markov chain on finitely many states with any number of actions, of which {@link FiniteArm} is the case of two. */
public record FiniteActions(List<Transitions> moves, List<Values> rewards, Values costs) {
    /** From any valid observed arm. */
    public static FiniteActions observed(Arm arm) {
        List<Action> actions = arm.listed().actions();
        return new FiniteActions(
                actions.stream()
                        .map(action -> Transitions.of(action.get(Part.TRANSITION)))
                        .toList(),
                actions.stream()
                        .map(action -> Values.of(action.get(Part.REWARD).row(0)))
                        .toList(),
                Values.of(actions.size(), action -> actions.get(action).cost()));
    }

    public static FiniteActions of(FiniteArm arm) {
        return new FiniteActions(
                List.of(arm.passive(), arm.active()),
                List.of(arm.passiveReward(), arm.activeReward()),
                Values.of(0, 1));
    }

    public int size() {
        return moves.get(0).rows();
    }

    public int actions() {
        return moves.size();
    }

    /** Q: what an action is worth at a price for each unit of cost, given the values of the next epoch. */
    public double value(int action, int state, double price, double discount, double[] later) {
        return rewards.get(action).get(state)
                - price * costs.get(action)
                + discount * moves.get(action).expect(state, later);
    }
}
