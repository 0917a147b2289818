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

    /** The transitions under all actions, as a measure of work. */
    public int entries() {
        return moves.stream().mapToInt(Transitions::entries).sum();
    }

    /** A chain that can make every move of every action. */
    public Transitions anyAction() {
        return moves.stream().reduce(Transitions::mean).orElseThrow();
    }

    /** What an action is paid where resting earns a subsidy, and each unit of cost forfeits as much. */
    public double subsidyFor(int action, double subsidy) {
        return subsidy * (1 - costs.get(action));
    }

    /** One Bellman step with such a subsidy: writes the value of each state's best action into another array. */
    public void backUp(double subsidy, double discount, double[] later, double[] now) {
        for (int action = 0; action < actions(); action++) {
            Transitions move = moves.get(action);
            Values reward = rewards.get(action);
            double paid = subsidyFor(action, subsidy);
            for (int state = 0; state < now.length; state++) {
                double value = reward.get(state) + paid + discount * move.expect(state, later);
                now[state] = action == 0 || value > now[state] ? value : now[state];
            }
        }
    }

    /** What an action earns over resting before it is charged, given the values of the next epoch. */
    public double advantage(int action, int state, double discount, double[] later) {
        return rewards.get(action).get(state)
                - rewards.get(0).get(state)
                + discount
                        * (moves.get(action).expect(state, later) - moves.get(0).expect(state, later));
    }

    /** Q: what an action is worth at a price for each unit of cost, given the values of the next epoch. */
    public double value(int action, int state, double price, double discount, double[] later) {
        return rewards.get(action).get(state)
                - price * costs.get(action)
                + discount * moves.get(action).expect(state, later);
    }
}
