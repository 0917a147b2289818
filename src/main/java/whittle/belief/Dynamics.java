package whittle.belief;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Stationary;
import whittle.numeric.Linear;

/**
 * How the belief about a valid hidden arm moves, and what it earns: its start, and an {@link ActionDynamics} for each action.
 *
 * <p>A <em>plain</em> arm rests in silence, or acts at a cost of 1. The methods that speak of acting and resting are for such
 * an arm, and throw {@link IllegalStateException} for any other, so that no solver can overlook an action.
 */
public final class Dynamics {
    private final int states;
    private final List<ActionDynamics> actions;
    private final ActionDynamics first;
    private final ActionDynamics second;
    private final boolean plain;
    private final double[] gain;
    private final double[] initial;

    public Dynamics(Arm arm) {
        states = arm.stateCount();
        Arm listed = arm.listed();
        actions = IntStream.range(0, listed.actionCount())
                .mapToObj(action -> new ActionDynamics(listed.action(action)))
                .toList();
        first = actions.get(0);
        second = actions.get(1);
        plain = actions.size() == 2 && first.isSilent() && second.cost() == 1;
        initial = ActionDynamics.flatten(arm.find(Part.INITIAL_BELIEF)
                .or(() -> Stationary.of(listed.action(1).get(Part.TRANSITION)))
                .orElseThrow());
        gain = Linear.vector(states, state -> second.reward(state) - first.reward(state));
    }

    /** P or P0 of any arm without a list of actions, as typed. One that has no P0 rests by P. */
    public static Matrix chain(Arm arm, boolean acting) {
        Matrix transition = arm.get(Part.TRANSITION);
        return acting ? transition : arm.find(Part.PASSIVE_TRANSITION).orElse(transition);
    }

    public int states() {
        return states;
    }

    /** The rest, and then the others by rising cost. */
    public List<ActionDynamics> actions() {
        return actions;
    }

    public ActionDynamics action(int action) {
        return action == 0 ? first : action == 1 ? second : actions.get(action);
    }

    public boolean isPlain() {
        return plain;
    }

    public double initial(int state) {
        return initial[state];
    }

    /** A copy of the initial belief. */
    public double[] initial() {
        return initial.clone();
    }

    /** The myopic value: what the first action after the rest earns over resting, in this epoch alone. */
    public double gain(double[] belief) {
        return first.dot(belief, gain);
    }

    /** The same in a hidden state. */
    public double gain(int state) {
        return gain[state];
    }

    /** The rows of each distinct transition, the rest's last. Every belief but the first is a mixture of them. */
    public double[][] rows() {
        List<ActionDynamics> distinct = distinctMoves();
        double[][] rows = new double[distinct.size() * states][];
        Arrays.setAll(rows, k -> distinct.get(k / states).row(k % states));
        return rows;
    }

    /** Where those of an action begin among the {@link #rows}. */
    int firstRow(int action) {
        return states
                * (int) distinctMoves().stream()
                        .takeWhile(other -> !other.movesAs(action(action)))
                        .count();
    }

    private List<ActionDynamics> distinctMoves() {
        List<ActionDynamics> distinct = new ArrayList<>();
        for (int k = 1; k <= actions.size(); k++) {
            ActionDynamics action = actions.get(k % actions.size());
            if (distinct.stream().noneMatch(action::movesAs)) {
                distinct.add(action);
            }
        }
        return distinct;
    }

    /** The feedbacks of all actions together, which is the most successors that a belief has. */
    public int branches() {
        return actions.stream().mapToInt(ActionDynamics::feedbacks).sum();
    }

    /** Whether some action has another transition than the rest. */
    public boolean actingChangesChain() {
        return !actions.stream().allMatch(first::movesAs);
    }

    private ActionDynamics of(boolean acting) {
        if (!plain) {
            throw new IllegalStateException("this arm has more to it than acting and silent rest");
        }
        return acting ? second : first;
    }

    /** The number of feedbacks that acting can give. */
    public int feedbacks() {
        return of(true).feedbacks();
    }

    public String feedbackName(int feedback) {
        return of(true).feedbackName(feedback);
    }

    /** For an observation that the state can show. */
    public int feedbackOf(int state, int observation) {
        return of(true).feedbackOf(state, observation);
    }

    public double likelihood(int state, int feedback) {
        return of(true).likelihood(state, feedback);
    }

    public double transition(boolean acting, int from, int to) {
        return of(acting).transition(from, to);
    }

    /** P or P0 times a factor, by rows. */
    public double[] matrix(boolean acting, double factor) {
        return of(acting).matrix(factor);
    }

    /** The belief after acting or resting in a known state. */
    public double[] row(boolean acting, int state) {
        return of(acting).row(state);
    }

    /** The expected reward of one epoch in a hidden state. */
    public double reward(boolean acting, int state) {
        return of(acting).reward(state);
    }

    public double reward(boolean acting, double[] belief) {
        return of(acting).reward(belief);
    }

    /** Writes the belief after a passive epoch into another array. */
    public void rest(double[] belief, double[] next) {
        of(false).move(belief, next);
    }

    /** The same after an active epoch whose feedback is ignored. */
    public void actUnseen(double[] belief, double[] next) {
        of(true).move(belief, next);
    }

    /** Rests in place, with a work array of at least this arm's size. */
    public void restInPlace(double[] belief, double[] scratch) {
        of(false).moveInPlace(belief, scratch);
    }

    /** An active epoch with this feedback, as {@link ActionDynamics#update} has it. */
    public double act(double[] belief, int feedback, double[] posterior, double[] next) {
        return of(true).update(belief, feedback, posterior, next);
    }
}
