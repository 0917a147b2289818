package whittle.belief;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.Limits;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Projection;
import whittle.model.Values;
import whittle.numeric.Parallel;

/** A Markov chain on finitely many states with any number of actions, of which {@link FiniteArm} is the case of two. */
public record FiniteActions(List<Transitions> moves, List<Values> rewards, Values costs) {
    private static final int CHUNK = 512;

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

    /** One state for each kept belief, with every successor projected onto the space. */
    public static FiniteActions of(BeliefSpace space, Progress progress) {
        int n = space.size();
        int spread = space.projection() == Projection.NEAREST ? 1 : space.states();
        Dynamics dynamics = space.dynamics();
        double entries = n * Math.min((double) dynamics.actions().size() * n, (double) dynamics.branches() * spread);
        Limits.requireMemory(
                24 * entries, "Projecting " + n + " beliefs", "index.maxBeliefs", "Lower it, or raise index.epsilon.");
        FiniteActions[] parts = new FiniteActions[(n + CHUNK - 1) / CHUNK];
        Parallel.forEach(parts.length, part -> {
            progress.step((double) part / parts.length, "Projecting successors");
            parts[part] = projected(space, part * CHUNK, Math.min(CHUNK, n - part * CHUNK), progress);
        });
        return stack(List.of(parts));
    }

    /** For a space that begins with this arm's: these states as they are, followed by the further beliefs. */
    FiniteActions extended(BeliefSpace wider, Progress progress) {
        return stack(List.of(this, projected(wider, size(), wider.size() - size(), progress)));
    }

    private static FiniteActions projected(BeliefSpace space, int from, int count, Progress progress) {
        List<ActionDynamics> actions = space.dynamics().actions();
        Projector projector = space.projector();
        List<Transitions.Builder> rows =
                actions.stream().map(action -> new Transitions.Builder(count)).toList();
        double[] posterior = new double[space.states()];
        double[] next = new double[space.states()];
        for (int i = 0; i < count; i++) {
            progress.checkCancelled();
            double[] belief = space.belief(from + i);
            for (int a = 0; a < actions.size(); a++) {
                for (int feedback = 0; feedback < actions.get(a).feedbacks(); feedback++) {
                    double chance = actions.get(a).branch(belief, feedback, posterior, next);
                    int places = chance > 0 ? projector.projectSuccessor(next, posterior, a) : 0;
                    for (int place = 0; place < places; place++) {
                        rows.get(a).add(projector.target(place), chance * projector.weight(place));
                    }
                }
                rows.get(a).endRow();
            }
        }
        return new FiniteActions(
                rows.stream().map(Transitions.Builder::build).toList(),
                actions.stream()
                        .map(action -> Values.of(count, i -> action.reward(space.belief(from + i))))
                        .toList(),
                Values.of(actions.size(), a -> actions.get(a).cost()));
    }

    private static FiniteActions stack(List<FiniteActions> parts) {
        List<Transitions> moves = new ArrayList<>();
        List<Values> rewards = new ArrayList<>();
        for (int a : IntStream.range(0, parts.get(0).actions()).toArray()) {
            moves.add(Transitions.stack(
                    parts.stream().map(part -> part.moves.get(a)).toList()));
            rewards.add(Values.of(parts.stream()
                    .flatMapToDouble(part -> part.rewards.get(a).stream())
                    .toArray()));
        }
        return new FiniteActions(moves, rewards, parts.get(0).costs);
    }

    /** The arm that can only rest or take one action, whose cost it leaves out. */
    public FiniteArm pair(int action) {
        return new FiniteArm(moves.get(0), moves.get(action), rewards.get(0), rewards.get(action));
    }

    /** The chain of a policy, which is an action by state, with its costs charged at a price. Acting and resting are the same. */
    public FiniteArm following(int[] policy, double price) {
        Transitions chain = Transitions.picked(moves, policy);
        Values net =
                Values.of(size(), state -> rewards.get(policy[state]).get(state) - price * costs.get(policy[state]));
        return new FiniteArm(chain, chain, net, net);
    }

    /** The size of the ordinary rewards. An action that is a penalty throughout does not set it. */
    public double ordinaryScale() {
        return IntStream.range(1, actions())
                .mapToDouble(action -> pair(action).ordinaryScale())
                .min()
                .orElseThrow();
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
