package whittle.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import whittle.belief.ActionDynamics;
import whittle.belief.BeliefSpace;
import whittle.belief.Dynamics;
import whittle.belief.Projector;
import whittle.model.Arm;
import whittle.model.Part;
import whittle.model.Values;
import whittle.numeric.Linear;
import whittle.numeric.Places;

/**
 * Where a row of a solution comes from and leads to.
 *
 * @param history the steps from the initial belief to this one; empty if it has no parent
 * @param successors the outcomes of each action in turn, from the rest on
 */
public record Neighbourhood(List<Step> history, List<Step> successors) {
    private static final int MOST_SUCCESSORS = 6;

    /**
     * One move.
     *
     * @param belief exactly where it leads, before any projection
     * @param row the nearest row of the solution
     */
    public record Step(String label, int action, double probability, Values belief, int row) {}

    /** An observed arm with many states lists only the likeliest successors of each action. */
    public static Neighbourhood of(SolvedArm arm, int row) {
        return arm.solution().space().map(space -> ofBelief(arm, space, row)).orElseGet(() -> ofState(arm, row));
    }

    private static Neighbourhood ofBelief(SolvedArm arm, BeliefSpace space, int row) {
        // Arms that differ only in their names share a space, so the names must come from the arm's own dynamics.
        Dynamics dynamics = new Dynamics(arm.arm());
        Projector projector = space.projector();
        List<Step> history = new ArrayList<>();
        for (int at = row; space.parent(at) != BeliefSpace.NO_PARENT; at = space.parent(at)) {
            int child = at;
            history.add(Collections.min(
                    moves(arm, dynamics, space.parent(at), next -> child),
                    Comparator.comparingDouble(
                            step -> space.distance(child, step.belief().toArray()))));
        }
        Collections.reverse(history);
        return new Neighbourhood(history, moves(arm, dynamics, row, projector::nearest));
    }

    private static List<Step> moves(SolvedArm arm, Dynamics dynamics, int from, ToIntFunction<double[]> rowOf) {
        double[] belief = arm.belief(from);
        List<Step> moves = new ArrayList<>();
        for (int action = 0; action < dynamics.actions().size(); action++) {
            ActionDynamics own = dynamics.action(action);
            double[] next = new double[belief.length];
            if (own.isSilent() && (action == 0 || arm.hasSteps())) {
                own.move(belief, next);
                moves.add(new Step(name(arm, action), action, 1, Values.of(next), rowOf.applyAsInt(next)));
                continue;
            }
            String lead = arm.hasSteps() ? name(arm, action) + ": " : "";
            for (int feedback = 0; feedback < own.feedbacks(); feedback++) {
                double chance = own.update(belief, feedback, new double[next.length], next);
                if (chance > 0) {
                    moves.add(new Step(
                            lead + own.feedbackName(feedback),
                            action,
                            chance,
                            Values.of(next),
                            rowOf.applyAsInt(next)));
                }
            }
        }
        return moves;
    }

    private static String name(SolvedArm arm, int action) {
        return arm.hasSteps() ? arm.arm().actionName(action) : action == 0 ? "rest" : "act";
    }

    private static Neighbourhood ofState(SolvedArm arm, int state) {
        Arm listed = arm.arm().listed();
        List<Step> successors = new ArrayList<>();
        for (int action = 0; action < listed.actionCount(); action++) {
            double[] row = listed.action(action).get(Part.TRANSITION).row(state);
            int[] likeliest = Places.sorted(IntStream.range(0, row.length).filter(j -> row[j] > 0), j -> -row[j]);
            for (int next : Arrays.copyOf(likeliest, Math.min(likeliest.length, MOST_SUCCESSORS))) {
                String label = name(arm, action) + ": " + listed.stateName(next);
                successors.add(new Step(label, action, row[next], Values.of(Linear.corner(row.length, next)), next));
            }
        }
        return new Neighbourhood(List.of(), successors);
    }
}
