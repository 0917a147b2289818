package whittle.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import whittle.model.Matrix;
import whittle.model.Part;

/**
 * How a chain's probabilities, or the counts behind them, lie in one array: the initial belief, P, P0 and E, row by row.
 *
 * @param hidden if not, there is no E, and the observations are the states
 * @param ownPassive if not, P0 is P
 */
record ChainLayout(int states, int observations, boolean hidden, boolean ownPassive) {
    int transition(boolean active) {
        return states + (active || !ownPassive ? 0 : states * states);
    }

    int emission() {
        return transition(false) + states * states;
    }

    int size() {
        return emission() + (hidden ? states * observations : 0);
    }

    /** The length of the row that begins at this place. */
    int width(int start) {
        return start < emission() ? states : observations;
    }

    /** How many probabilities the likelihood can choose freely. An observed chain's is given its first states. */
    int freeParameters() {
        return (ownPassive ? 2 : 1) * states * (states - 1) + (hidden ? states * observations - 1 : 0);
    }

    /** Each row over its sum. A row with nothing in it is taken from the other array. */
    double[] normalised(double[] counts, double[] otherwise) {
        double[] rows = new double[size()];
        for (int start = 0; start < rows.length; start += width(start)) {
            double sum = total(counts, start);
            for (int at = start; at < start + width(start); at++) {
                rows[at] = sum > 0 ? counts[at] / sum : otherwise[at];
            }
        }
        return rows;
    }

    double total(double[] values, int start) {
        double sum = 0;
        for (int at = start; at < start + width(start); at++) {
            sum += values[at];
        }
        return sum;
    }

    double[] uniform() {
        double[] rows = new double[size()];
        Arrays.setAll(rows, at -> 1.0 / width(at));
        return rows;
    }

    /** Rows drawn uniformly from their simplexes. */
    double[] random(UniformRandomProvider random) {
        double[] rows = new double[size()];
        Arrays.setAll(rows, at -> -StrictMath.log(1 - random.nextDouble()));
        return normalised(rows, uniform());
    }

    static double[] sum(double[] first, double weight, double[] second) {
        double[] sum = new double[first.length];
        Arrays.setAll(sum, at -> first[at] + weight * second[at]);
        return sum;
    }

    /** The parts that are fitted. */
    List<Part> parts() {
        return Stream.of(Part.TRANSITION, Part.PASSIVE_TRANSITION, Part.OBSERVATION, Part.INITIAL_BELIEF)
                .filter(part -> part == Part.TRANSITION || (part == Part.PASSIVE_TRANSITION ? ownPassive : hidden))
                .toList();
    }

    Matrix matrix(double[] values, Part part) {
        int start = part == Part.INITIAL_BELIEF
                ? 0
                : part == Part.OBSERVATION ? emission() : transition(part == Part.TRANSITION);
        return Matrix.of(
                part == Part.INITIAL_BELIEF ? 1 : states, width(start), (i, j) -> values[start + i * width(start) + j]);
    }

    /** The hidden states by the mean rank of what they show, which undoes their arbitrary numbering. */
    int[] order(double[] probabilities) {
        Matrix shown = matrix(probabilities, Part.OBSERVATION);
        return IntStream.range(0, states)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> IntStream.range(0, observations)
                        .mapToDouble(j -> j * shown.get(i, j))
                        .sum()))
                .mapToInt(i -> i)
                .toArray();
    }

    /** With state i where state {@code order[i]} was. */
    double[] renumbered(double[] values, int[] order) {
        double[] moved = new double[size()];
        for (int i = 0; i < states; i++) {
            moved[i] = values[order[i]];
            for (int start = states; start < emission(); start += states * states) {
                for (int j = 0; j < states; j++) {
                    moved[start + i * states + j] = values[start + order[i] * states + order[j]];
                }
            }
            System.arraycopy(
                    values, emission() + order[i] * observations, moved, emission() + i * observations, observations);
        }
        return moved;
    }
}
