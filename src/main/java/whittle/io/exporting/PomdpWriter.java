package whittle.io.exporting;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import whittle.belief.Dynamics;
import whittle.io.text.NumberText;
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
    private final Matrix active;
    private final Matrix passive;
    private final double[] activeReward;
    private final double[] passiveReward;
    private final double[] start;
    /** The probability of each feedback in each state. An observed arm has none. */
    private final double[][] feedback;

    /** The arm must be valid. */
    PomdpWriter(Arm arm, double subsidy) {
        hidden = arm.kind() == ArmKind.HIDDEN;
        states = arm.stateCount();
        active = arm.get(Part.TRANSITION).normalised();
        passive = Dynamics.chain(arm, false).normalised();
        passiveReward = arm.find(Part.PASSIVE_REWARD).map(given -> given.row(0)).orElseGet(() -> new double[states]);
        Arrays.setAll(passiveReward, i -> passiveReward[i] + subsidy);
        if (!hidden) {
            requireSmall(2.0 * states * states);
            activeReward = arm.get(Part.REWARD).row(0);
            start = Linear.corner(states, arm.initialState());
            feedback = new double[states][0];
            return;
        }
        Dynamics dynamics = new Dynamics(arm);
        int kinds = dynamics.feedbacks();
        requireSmall((kinds + 1.0) * states * states * (Math.min(kinds, arm.observationCount()) + 1.0));
        start = dynamics.initial();
        activeReward = Linear.vector(states, i -> dynamics.reward(true, i));
        feedback = Matrix.of(states, kinds, dynamics::likelihood).toArray();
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
        // Mark 0 stands for no feedback: at the start, and after a passive epoch.
        int marks = feedback[0].length + 1;
        out.write("discount: " + number(discount) + "\nvalues: reward\nstates:");
        for (int s = 0; s < states * marks; s++) {
            out.write(" " + state(s / marks, s % marks));
        }
        out.write("\nactions: passive active\nobservations:");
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
            transition("passive", from, state(next, 0), passive.get(i, next), out);
            if (!hidden) {
                transition("active", from, state(next, 0), active.get(i, next), out);
            }
            for (int f = 0; f < feedback[i].length; f++) {
                transition("active", from, state(next, f + 1), Math.min(1, feedback[i][f]) * active.get(i, next), out);
            }
        }
        out.write("O: * : " + from + " : " + observation(i, mark) + " 1.0\n");
        out.write("R: passive : " + from + " : * : * " + number(passiveReward[i]) + "\n");
        out.write("R: active : " + from + " : * : * " + number(activeReward[i]) + "\n");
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
