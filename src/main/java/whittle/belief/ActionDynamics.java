package whittle.belief;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import whittle.model.Action;
import whittle.model.Limits;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.numeric.Linear;
import whittle.numeric.Products;

/**
 * What one action does to the belief w about a hidden arm, and what it earns. With rho[i][f] the chance that state i gives
 * feedback f, Bayes' rule and then the move are
 *
 * <pre>
 * chance of f:   p = the sum over i of w[i] rho[i][f]
 * next belief:   w'[j] = the sum over i of (w[i] rho[i][f] / p) P[i][j]
 * </pre>
 *
 * <p>An action that shows nothing has one feedback, which is certain. An update costs M^2 operations, and allocates nothing
 * (Liu and Jia, arXiv 2307.03034).
 */
public final class ActionDynamics {
    private final int states;
    private final double cost;
    private final boolean silent;

    /** P, by columns. */
    private final double[] transition;

    private final double[][] likelihood;
    private final int observations;
    private final int[] feedbackOf;
    private final List<String> feedbackNames = new ArrayList<>();
    private final Map<Signal, Integer> numbers = new TreeMap<>();
    private final double[] reward;

    ActionDynamics(Action action) {
        states = action.get(Part.TRANSITION).rows();
        cost = action.cost();
        silent = action.find(Part.OBSERVATION).isEmpty();
        transition = Products.transposed(flatten(action.get(Part.TRANSITION)), states);
        Matrix observation = action.find(Part.OBSERVATION)
                .map(Matrix::normalised)
                .orElseGet(() -> Matrix.of(states, 1, (i, j) -> 1));
        observations = observation.columns();
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < observations; j++) {
                if (observation.get(i, j) > 0) {
                    numbers.put(Signal.of(action, i, j), 0);
                }
            }
        }
        for (Map.Entry<Signal, Integer> entry : numbers.entrySet()) {
            entry.setValue(feedbackNames.size());
            feedbackNames.add(silent ? "nothing" : entry.getKey().name(action));
        }
        Limits.requireMemory(
                8.0 * numbers.size() * states,
                "Telling " + numbers.size() + " feedbacks apart",
                "feedback",
                "Use fewer distinct rewards or labels.");
        likelihood = new double[numbers.size()][states];
        feedbackOf = new int[states * observations];
        boolean byState = action.rewardsByState();
        Matrix paid = action.get(Part.REWARD);
        reward = byState ? paid.row(0) : new double[states];
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < observations; j++) {
                feedbackOf[i * observations + j] = numbers.getOrDefault(Signal.of(action, i, j), 0);
                likelihood[feedbackOf(i, j)][i] += observation.get(i, j);
                if (!byState) {
                    reward[i] += observation.get(i, j) * paid.get(i, j);
                }
            }
        }
    }

    /** What the player receives. Feedbacks are numbered in this order. */
    private record Signal(int observation, double value) implements Comparable<Signal> {
        static Signal of(Action action, int i, int j) {
            // Adding zero makes -0 the same feedback as 0.
            return switch (action.feedback()) {
                case OBSERVATION -> new Signal(j, 0);
                case REWARD -> new Signal(0, action.reward(i, j) + 0.0);
                case OBSERVATION_AND_REWARD -> new Signal(j, action.reward(i, j) + 0.0);
                case LABELS -> new Signal(0, action.get(Part.FEEDBACK).get(i, j) + 0.0);
            };
        }

        String name(Action action) {
            return switch (action.feedback()) {
                case OBSERVATION -> action.observationName(observation);
                case REWARD -> "reward " + Numbers.exact(value);
                case OBSERVATION_AND_REWARD -> action.observationName(observation) + ", reward " + Numbers.exact(value);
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

    static double[] flatten(Matrix probabilities) {
        Matrix matrix = probabilities.normalised();
        double[] flat = new double[matrix.rows() * matrix.columns()];
        for (int i = 0; i < matrix.rows(); i++) {
            System.arraycopy(matrix.row(i), 0, flat, i * matrix.columns(), matrix.columns());
        }
        return flat;
    }

    public double cost() {
        return cost;
    }

    /** Whether it has no observation. */
    public boolean isSilent() {
        return silent;
    }

    /** The number of feedbacks that some state can give. */
    public int feedbacks() {
        return likelihood.length;
    }

    public String feedbackName(int feedback) {
        return feedbackNames.get(feedback);
    }

    /** For each feedback of an action that differs only in its probabilities, this action's number for it, or -1. */
    public int[] numbersOf(ActionDynamics other) {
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

    public double transition(int from, int to) {
        return transition[to * states + from];
    }

    /** P times a factor, by rows. */
    public double[] matrix(double factor) {
        return Linear.vector(states * states, cell -> factor * transition(cell / states, cell % states));
    }

    /** The belief after this action in a known state. */
    public double[] row(int state) {
        return Linear.vector(states, next -> transition(state, next));
    }

    boolean movesAs(ActionDynamics other) {
        return Arrays.equals(transition, other.transition);
    }

    /** The expected reward of one epoch in a hidden state. */
    public double reward(int state) {
        return reward[state];
    }

    public double reward(double[] belief) {
        return dot(belief, reward);
    }

    /** Writes into another array the belief after an epoch in which nothing is seen. */
    public void move(double[] belief, double[] next) {
        // Three states are written out, which spares the commonest race a loop.
        if (states == 3) {
            double a = belief[0];
            double b = belief[1];
            double c = belief[2];
            next[0] = a * transition[0] + b * transition[1] + c * transition[2];
            next[1] = a * transition[3] + b * transition[4] + c * transition[5];
            next[2] = a * transition[6] + b * transition[7] + c * transition[8];
        } else {
            Products.times(transition, belief, states, next, 0);
        }
    }

    /** The same in place, with a work array of at least this arm's size. */
    public void moveInPlace(double[] belief, double[] scratch) {
        boolean copied = states > Products.IN_REGISTERS;
        if (copied) {
            System.arraycopy(belief, 0, scratch, 0, states);
        }
        move(copied ? scratch : belief, belief);
    }

    /**
     * Writes the belief after an epoch with this feedback into the last array, and the posterior before the move into the
     * other. The last may be the belief itself.
     *
     * @return the probability of the feedback; at 0 there is no such branch, and the arrays mean nothing
     */
    public double update(double[] belief, int feedback, double[] posterior, double[] next) {
        double[] rho = likelihood[feedback];
        if (states == 2) {
            return updateTwo(belief, rho, posterior, next);
        }
        double probability = dot(belief, rho);
        if (probability > 0) {
            weigh(belief, rho, probability, posterior);
            move(posterior, next);
        }
        return probability;
    }

    /** The same into other arrays. A silent action only moves the belief, which spares it some rounding. */
    double branch(double[] belief, int feedback, double[] posterior, double[] next) {
        if (!silent) {
            return update(belief, feedback, posterior, next);
        }
        System.arraycopy(belief, 0, posterior, 0, states);
        move(belief, next);
        return 1;
    }

    // The smallest sizes are written out, since entering a loop costs more than their arithmetic.
    private double updateTwo(double[] belief, double[] rho, double[] posterior, double[] next) {
        double probability = belief[0] * rho[0] + belief[1] * rho[1];
        double a = belief[0] * rho[0] / probability;
        double b = belief[1] * rho[1] / probability;
        if (probability > 0) {
            posterior[0] = a;
            posterior[1] = b;
            next[0] = a * transition[0] + b * transition[1];
            next[1] = a * transition[2] + b * transition[3];
        }
        return probability;
    }

    double dot(double[] x, double[] y) {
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
}
