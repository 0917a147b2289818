package whittle.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import whittle.belief.BeliefSpace;
import whittle.belief.Dynamics;
import whittle.belief.Projector;
import whittle.index.ArmSolution;
import whittle.model.Arm;
import whittle.model.Values;
import whittle.numeric.Linear;
import whittle.numeric.Places;

/**
 * Where a row of a solution comes from and leads to.
 *
 * @param history the steps from the initial belief to this one; empty if it has no parent
 * @param successors the passive outcomes, and then the active ones
 */
public record Neighbourhood(List<Step> history, List<Step> successors) {
    private static final int MOST_SUCCESSORS = 12;

    /**
     * One move.
     *
     * @param belief exactly where it leads, before any projection
     * @param row the nearest row of the solution
     */
    public record Step(String label, boolean active, double probability, Values belief, int row) {}

    /** An observed arm with many states lists only the likeliest successors of each action. */
    public static Neighbourhood of(Arm arm, ArmSolution solution, int row) {
        return solution.space()
                .map(space -> ofBelief(space, new Dynamics(arm), row))
                .orElseGet(() -> ofState(arm, row));
    }

    /** Arms that differ only in their names share a space, so the names must come from the arm's own dynamics. */
    private static Neighbourhood ofBelief(BeliefSpace space, Dynamics dynamics, int row) {
        Projector projector = space.projector();
        List<Step> history = new ArrayList<>();
        for (int at = row; space.parent(at) != BeliefSpace.NO_PARENT; at = space.parent(at)) {
            history.add(step(space, dynamics, projector, space.parent(at), space.step(at)));
        }
        Collections.reverse(history);
        return new Neighbourhood(
                history,
                IntStream.range(BeliefSpace.PASSIVE, dynamics.feedbacks())
                        .mapToObj(feedback -> step(space, dynamics, projector, row, feedback))
                        .filter(step -> step.probability() > 0)
                        .toList());
    }

    private static Step step(BeliefSpace space, Dynamics dynamics, Projector projector, int from, int feedback) {
        double[] next = new double[space.states()];
        dynamics.rest(space.belief(from), next);
        boolean active = feedback != BeliefSpace.PASSIVE;
        double probability = active ? dynamics.act(space.belief(from), feedback, new double[next.length], next) : 1;
        return new Step(
                active ? dynamics.feedbackName(feedback) : "rest",
                active,
                probability,
                Values.of(next),
                projector.nearest(next));
    }

    private static Neighbourhood ofState(Arm arm, int state) {
        List<Step> successors = new ArrayList<>();
        for (boolean active : List.of(false, true)) {
            double[] row = Dynamics.chain(arm, active).row(state);
            int[] likeliest = Places.sorted(IntStream.range(0, row.length).filter(j -> row[j] > 0), j -> -row[j]);
            for (int next : Arrays.copyOf(likeliest, Math.min(likeliest.length, MOST_SUCCESSORS / 2))) {
                String label = (active ? "act: " : "rest: ") + arm.stateName(next);
                successors.add(new Step(label, active, row[next], Values.of(Linear.corner(row.length, next)), next));
            }
        }
        return new Neighbourhood(List.of(), successors);
    }
}
