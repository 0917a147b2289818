package whittle.belief;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import whittle.model.Arm;
import whittle.model.Limits;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.Stationary;
import whittle.numeric.Linear;
import whittle.numeric.Products;

/**
 * How the belief w about a valid hidden arm moves, and what it earns. With rho[i][f] the chance that state i gives
 * feedback f, Bayes' rule and then the move are
 *
 * <pre>
 * chance of f:    p = the sum over i of w[i] rho[i][f]
 * after acting:   w'[j] = the sum over i of (w[i] rho[i][f] / p) P[i][j]
 * after resting:  w'[j] = the sum over i of w[i] P0[i][j]
 * </pre>
 *
 * <p>Each costs M^2 operations, and allocates nothing (Liu and Jia, arXiv 2307.03034).
 */
public final class Dynamics {
    private final int states;

    /** P and P0, by columns. */
    private final double[] active;

    private final double[] passive;
    private final double[][] likelihood;
    private final int observations;
    private final int[] feedbackOf;
    private final List<String> feedbackNames = new ArrayList<>();
    private final Map<Signal, Integer> numbers = new TreeMap<>();
    private final double[] activeReward;
    private final double[] passiveReward;
    private final double[] gain;
    private final double[] initial;

    public Dynamics(Arm arm) {
        states = arm.stateCount();
        Matrix transition = arm.get(Part.TRANSITION);
        Matrix observation = arm.get(Part.OBSERVATION).normalised();
        Matrix reward = arm.get(Part.REWARD);
        active = Products.transposed(flatten(transition), states);
        passive = Products.transposed(flatten(chain(arm, false)), states);
        initial = flatten(arm.find(Part.INITIAL_BELIEF)
                .or(() -> Stationary.of(transition))
                .orElseThrow());
        passiveReward = arm.find(Part.PASSIVE_REWARD).map(r -> r.row(0)).orElse(new double[states]);

        for (int i = 0; i < states; i++) {
            for (int j = 0; j < observation.columns(); j++) {
                if (observation.get(i, j) > 0) {
                    numbers.put(Signal.of(arm, i, j), 0);
                }
            }
        }
        for (Map.Entry<Signal, Integer> entry : numbers.entrySet()) {
            entry.setValue(feedbackNames.size());
            feedbackNames.add(entry.getKey().name(arm));
        }
        Limits.requireMemory(
                8.0 * numbers.size() * states,
                "Telling " + numbers.size() + " feedbacks apart",
                "feedback",
                "Use fewer distinct rewards or labels.");
        likelihood = new double[numbers.size()][states];
        observations = observation.columns();
        feedbackOf = new int[states * observations];
        activeReward = new double[states];
        gain = new double[states];
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < observation.columns(); j++) {
                feedbackOf[i * observations + j] = numbers.getOrDefault(Signal.of(arm, i, j), 0);
                likelihood[feedbackOf(i, j)][i] += observation.get(i, j);
                activeReward[i] += observation.get(i, j) * reward.get(i, j);
            }
            gain[i] = activeReward[i] - passiveReward[i];
        }
    }

    /** P or P0 of any arm, as typed. One that has no P0 rests by P. */
    public static Matrix chain(Arm arm, boolean acting) {
        Matrix transition = arm.get(Part.TRANSITION);
        return acting ? transition : arm.find(Part.PASSIVE_TRANSITION).orElse(transition);
    }

    /** What the player receives. Feedbacks are numbered in this order. */
    private record Signal(int observation, double value) implements Comparable<Signal> {
        static Signal of(Arm arm, int i, int j) {
            // Adding zero makes -0 the same feedback as 0.
            return switch (arm.feedback()) {
                case OBSERVATION -> new Signal(j, 0);
                case REWARD -> new Signal(0, arm.get(Part.REWARD).get(i, j) + 0.0);
                case OBSERVATION_AND_REWARD ->
                    new Signal(j, arm.get(Part.REWARD).get(i, j) + 0.0);
                case LABELS -> new Signal(0, arm.get(Part.FEEDBACK).get(i, j) + 0.0);
            };
        }

        String name(Arm arm) {
            return switch (arm.feedback()) {
                case OBSERVATION -> arm.observationName(observation);
                case REWARD -> "reward " + Numbers.exact(value);
                case OBSERVATION_AND_REWARD -> arm.observationName(observation) + ", reward " + Numbers.exact(value);
                case LABELS -> "label " + Numbers.exact(value);
            };
        }

        @Override
        public int compareTo(Signal other) {
            return observation != other.observation
                    ? Integer.compare(observation, other.observation)
                    : Double.compare(value, other.value);
        }
    }

    private static double[] flatten(Matrix probabilities) {
        Matrix matrix = probabilities.normalised();
        double[] flat = new double[matrix.rows() * matrix.columns()];
        for (int i = 0; i < matrix.rows(); i++) {
            System.arraycopy(matrix.row(i), 0, flat, i * matrix.columns(), matrix.columns());
        }
        return flat;
    }

    public int states() {
        return states;
    }

    /** The number of feedbacks that some state can give. */
    public int feedbacks() {
        return likelihood.length;
    }

    public String feedbackName(int feedback) {
        return feedbackNames.get(feedback);
    }

    /** For each feedback of an arm that differs only in its probabilities, this arm's number for it, or -1. */
    public int[] numbersOf(Dynamics other) {
        return other.numbers.keySet().stream()
                .mapToInt(signal -> numbers.getOrDefault(signal, -1))
                .toArray();
    }

    /** For an observation that the state can show. */
    public int feedbackOf(int state, int observation) {
        return feedbackOf[state * observations + observation];
    }

    public double likelihood(int state, int feedback) {
        return likelihood[feedback][state];
    }

    public double transition(boolean acting, int from, int to) {
        return (acting ? active : passive)[to * states + from];
    }

    /** P or P0 times a factor, by rows. */
    public double[] matrix(boolean acting, double factor) {
        return Linear.vector(states * states, cell -> factor * transition(acting, cell / states, cell % states));
    }

    /** The belief after acting or resting in a known state. */
    public double[] row(boolean acting, int state) {
        return Linear.vector(states, next -> transition(acting, state, next));
    }

    /** The rows of P, followed by those of P0 if it differs. Every belief but the first is a mixture of them. */
    public double[][] rows() {
        double[][] rows = new double[actingChangesChain() ? 2 * states : states][];
        Arrays.setAll(rows, k -> row(k < states, k % states));
        return rows;
    }

    /** The expected reward of one epoch in a hidden state. */
    public double reward(boolean acting, int state) {
        return (acting ? activeReward : passiveReward)[state];
    }

    public double reward(boolean acting, double[] belief) {
        return dot(belief, acting ? activeReward : passiveReward);
    }

    /** The myopic value: what acting earns over resting in this epoch alone. */
    public double gain(double[] belief) {
        return dot(belief, gain);
    }

    /** The same in a hidden state. */
    public double gain(int state) {
        return gain[state];
    }

    public double initial(int state) {
        return initial[state];
    }

    /** A copy of the initial belief. */
    public double[] initial() {
        return initial.clone();
    }

    /** Whether P0 differs from P. */
    public boolean actingChangesChain() {
        return !Arrays.equals(active, passive);
    }

    /** Writes the belief after a passive epoch into another array. */
    public void rest(double[] belief, double[] next) {
        times(belief, passive, next);
    }

    /** The same after an active epoch whose feedback is ignored. */
    public void actUnseen(double[] belief, double[] next) {
        times(belief, active, next);
    }

    /** Rests in place, with a work array of at least this arm's size. */
    public void restInPlace(double[] belief, double[] scratch) {
        boolean copied = states > Products.IN_REGISTERS;
        if (copied) {
            System.arraycopy(belief, 0, scratch, 0, states);
        }
        times(copied ? scratch : belief, passive, belief);
    }

    /**
     * Writes the belief after an active epoch with this feedback into the last array, and the posterior before the move
     * into the other. The last may be the belief itself.
     *
     * @return the probability of the feedback; at 0 there is no such branch, and the arrays mean nothing
     */
    public double act(double[] belief, int feedback, double[] posterior, double[] next) {
        double[] rho = likelihood[feedback];
        if (states == 2) {
            return actOnTwo(belief, rho, posterior, next);
        }
        double probability = dot(belief, rho);
        if (probability > 0) {
            weigh(belief, rho, probability, posterior);
            times(posterior, active, next);
        }
        return probability;
    }

    // The smallest sizes are written out, since entering a loop costs more than their arithmetic.
    private double actOnTwo(double[] belief, double[] rho, double[] posterior, double[] next) {
        double probability = belief[0] * rho[0] + belief[1] * rho[1];
        double a = belief[0] * rho[0] / probability;
        double b = belief[1] * rho[1] / probability;
        if (probability > 0) {
            posterior[0] = a;
            posterior[1] = b;
            next[0] = a * active[0] + b * active[1];
            next[1] = a * active[2] + b * active[3];
        }
        return probability;
    }

    private double dot(double[] x, double[] y) {
        if (states == 2) {
            return x[0] * y[0] + x[1] * y[1];
        }
        if (states == 3) {
            return x[0] * y[0] + x[1] * y[1] + x[2] * y[2];
        }
        double sum = 0;
        for (int i = 0; i < states; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    private void weigh(double[] x, double[] y, double total, double[] out) {
        if (states == 3) {
            out[0] = x[0] * y[0] / total;
            out[1] = x[1] * y[1] / total;
            out[2] = x[2] * y[2] / total;
            return;
        }
        for (int i = 0; i < states; i++) {
            out[i] = x[i] * y[i] / total;
        }
    }

    // Three states are written out, which spares the commonest race a loop.
    private void times(double[] x, double[] columns, double[] out) {
        if (states == 3) {
            double a = x[0];
            double b = x[1];
            double c = x[2];
            out[0] = a * columns[0] + b * columns[1] + c * columns[2];
            out[1] = a * columns[3] + b * columns[4] + c * columns[5];
            out[2] = a * columns[6] + b * columns[7] + c * columns[8];
        } else {
            Products.times(columns, x, states, out, 0);
        }
    }
}
