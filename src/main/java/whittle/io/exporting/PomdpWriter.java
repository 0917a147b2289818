package whittle.io.exporting;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import whittle.belief.ActionDynamics;
import whittle.belief.Dynamics;
import whittle.io.text.NumberText;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.numeric.Linear;

/**
 * Writes one arm's subsidy problem in Cassandra's POMDP format.
 *
 * <p>There an observation depends on the state after the transition, and here on the state before it. So the state of a
 * hidden arm is enlarged to the pair of the chain's state and the feedback just given, and that feedback is observed.
 */
final class PomdpWriter {
    private static final double MOST_ENTRIES = 20e6;

    private final boolean hidden;
    private final int states;
    private final double[] start;
    private final List<Move> moves = new ArrayList<>();

    /** Mark 0 stands for no feedback: at the start, and after an action that shows nothing. */
    private final int marks;

    /**
     * One action.
     *
     * @param reward by state, with the subsidy or the charge
     * @param feedback the probability of each feedback in each state; no columns if it shows nothing
     */
    private record Move(String name, Matrix transition, Matrix reward, Matrix feedback) {}

    /** The arm must be valid. */
    PomdpWriter(Arm arm, double subsidy) {
        hidden = arm.kind() == ArmKind.HIDDEN;
        states = arm.stateCount();
        Dynamics dynamics = hidden ? new Dynamics(arm) : null;
        start = dynamics != null ? dynamics.initial() : Linear.corner(states, arm.initialState());
        Arm listed = arm.listed();
        double branches = 0;
        for (int number = 0; number < listed.actionCount(); number++) {
            Action action = listed.action(number);
            ActionDynamics shown = dynamics == null || action.observationCount() == 0 ? null : dynamics.action(number);
            double extra = arm.hasActions() ? -subsidy * action.cost() : number == 0 ? subsidy : 0;
            int kinds = shown == null ? 0 : shown.feedbacks();
            branches += Math.max(1, Math.min(kinds, action.observationCount()));
            requireSmall((kinds + 1.0) * states * states * branches);
            moves.add(new Move(
                    arm.hasActions() ? "action" + number : number == 0 ? "passive" : "active",
                    action.get(Part.TRANSITION).normalised(),
                    Matrix.of(1, states, (row, i) -> (shown == null ? action.reward(i, 0) : shown.reward(i)) + extra),
                    shown == null ? Matrix.of() : Matrix.of(states, kinds, shown::likelihood)));
        }
        marks = 1
                + moves.stream().mapToInt(move -> move.feedback.columns()).max().orElse(0);
        requireSmall((double) marks * states * states * branches);
    }

    private static void requireSmall(double entries) {
        if (entries > MOST_ENTRIES) {
            throw new InvalidInputException("the POMDP would have up to " + Math.round(entries / 1e6)
                    + " million transition entries, and the limit is " + Math.round(MOST_ENTRIES / 1e6)
                    + " million. Export the matrices instead.");
        }
    }

    void write(double discount, List<String> comments, Writer out) throws IOException {
        for (String comment : comments) {
            out.write("# " + comment.replaceAll("[^ -~]", "?") + "\n");
        }
        if (hidden) {
            out.write("# In state sI_fK the chain is in state I, and the last action gave feedback K.\n");
        }
        out.write("discount: " + number(discount) + "\nvalues: reward\nstates:");
        for (int s = 0; s < states * marks; s++) {
            out.write(" " + state(s / marks, s % marks));
        }
        out.write(
                "\nactions: " + String.join(" ", moves.stream().map(Move::name).toList()) + "\nobservations:");
        for (int k = 0; k < (hidden ? marks : states); k++) {
            out.write(" " + observation(k, k));
        }
        out.write("\nstart:");
        for (int s = 0; s < states * marks; s++) {
            out.write(" " + number(s % marks == 0 ? start[s / marks] : 0));
        }
        out.write("\n");
        for (int s = 0; s < states * marks; s++) {
            entries(s / marks, s % marks, out);
        }
    }

    private void entries(int i, int mark, Writer out) throws IOException {
        String from = state(i, mark);
        out.write("\n");
        for (int next = 0; next < states; next++) {
            for (Move move : moves) {
                double chance = move.transition.get(i, next);
                if (move.feedback.columns() == 0) {
                    transition(move.name, from, state(next, 0), chance, out);
                }
                for (int f = 0; f < move.feedback.columns(); f++) {
                    transition(move.name, from, state(next, f + 1), Math.min(1, move.feedback.get(i, f)) * chance, out);
                }
            }
        }
        out.write("O: * : " + from + " : " + observation(i, mark) + " 1.0\n");
        for (Move move : moves) {
            out.write("R: " + move.name + " : " + from + " : * : * " + number(move.reward.get(0, i)) + "\n");
        }
    }

    private static void transition(String action, String from, String to, double probability, Writer out)
            throws IOException {
        if (probability > 0) {
            out.write("T: " + action + " : " + from + " : " + to + " " + number(probability) + "\n");
        }
    }

    private String state(int i, int mark) {
        return "s" + (i + 1) + (hidden ? "_" + observation(i, mark) : "");
    }

    private String observation(int i, int mark) {
        return !hidden ? "o" + (i + 1) : mark == 0 ? "none" : "f" + mark;
    }

    // Not every solver reads an exponent, or a probability without a point.
    private static String number(double value) {
        String text = new BigDecimal(NumberText.format(value)).toPlainString();
        return text.contains(".") ? text : text + ".0";
    }
}
