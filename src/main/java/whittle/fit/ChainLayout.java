package whittle.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.slot.Slot;

/**
 * How a chain's probabilities, or the counts behind them, lie in one array: the initial belief, each activation's P, P0 and
 * each E, row by row.
 *
 * @param hidden if not, there is no E, and the observations are the states
 * @param ownPassive if not, P0 is the first activation's P
 * @param absorbing the observations that are never left. Each is shown by one state alone, which shows nothing else.
 *     In a hidden chain those states come last
 * @param emissions by action, which E it shows by. One with -1 has none of its own, and its few observations go by the first
 */
record ChainLayout(
        int states,
        int observations,
        boolean hidden,
        boolean ownPassive,
        List<Integer> absorbing,
        List<Integer> emissions) {
    /** With a rest and one activation, which share E. */
    ChainLayout(int states, int observations, boolean hidden, boolean ownPassive, List<Integer> absorbing) {
        this(states, observations, hidden, ownPassive, absorbing, List.of(0, 0));
    }

    int actions() {
        return emissions.size();
    }

    /** The actions in the order of their matrices, in which the rest comes last. */
    int[] actionOrder() {
        return IntStream.rangeClosed(1, actions())
                .map(action -> action % actions())
                .toArray();
    }

    int emissionCount() {
        return !hidden ? 0 : Math.max(0, Collections.max(emissions)) + 1;
    }

    private int transitionCount() {
        return emissions.size() - (ownPassive ? 0 : 1);
    }

    /** Whether an arm without a list of actions can hold it. */
    boolean isPlain() {
        return actions() == 2 && emissionCount() <= 1;
    }

    ChainLayout withStates(int count) {
        return new ChainLayout(count, observations, hidden, ownPassive, absorbing, emissions);
    }

    ChainLayout withOwnPassive() {
        return new ChainLayout(states, observations, hidden, true, absorbing, emissions);
    }

    /** Those that are not absorbing. */
    int freeStates() {
        return states - absorbing.size();
    }

    boolean isAbsorbing(int state) {
        return hidden ? state >= freeStates() : absorbing.contains(state);
    }

    /** The state whose row holds this place; -1 in the initial belief. */
    int rowState(int at) {
        return at < states
                ? -1
                : at < emission() ? (at / states - 1) % states : (at - emission()) / observations % states;
    }

    /** The state whose column holds this place; -1 in E. */
    int columnState(int at) {
        return at < emission() ? at % states : -1;
    }

    /** Where a place of another layout lies in this one, given which of these states each of its states becomes. */
    int place(ChainLayout other, int at, IntUnaryOperator state) {
        if (at < other.states) {
            return state.applyAsInt(at);
        }
        int row = state.applyAsInt(other.rowState(at));
        return at < other.emission()
                ? states
                        + ((at / other.states - 1) / other.states * states + row) * states
                        + state.applyAsInt(other.columnState(at))
                : emission()
                        + ((at - other.emission()) / observations / other.states * states + row) * observations
                        + (at - other.emission()) % observations;
    }

    /** Whether an absorbing state rules out the probability at this place. */
    private boolean isZero(int at) {
        if (absorbing.isEmpty() || at < states) {
            return false;
        }
        int row = rowState(at);
        if (at < emission()) {
            return isAbsorbing(row) && columnState(at) != row;
        }
        int shown = (at - emission()) % observations;
        return isAbsorbing(row) ? shown != absorbing.get(row - freeStates()) : absorbing.contains(shown);
    }

    int transition(int action) {
        return states + states * states * (action > 0 ? action - 1 : ownPassive ? actions() - 1 : 0);
    }

    /** Where the first E begins. */
    int emission() {
        return states + states * states * transitionCount();
    }

    int emission(int action) {
        return emission() + Math.max(0, emissions.get(action)) * states * observations;
    }

    int size() {
        return emission() + emissionCount() * states * observations;
    }

    /** The length of the row that begins at this place. */
    int width(int start) {
        return start < emission() ? states : observations;
    }

    /** How many probabilities the likelihood can choose freely. An observed chain's is given its first states. */
    int freeParameters() {
        return transitionCount() * freeStates() * (states - 1)
                + (hidden ? states - 1 + emissionCount() * freeStates() * (observations - absorbing.size() - 1) : 0);
    }

    /** Each row over its sum. A row with nothing in it is taken from the other array. */
    double[] normalised(double[] counts, double[] otherwise) {
        double[] rows = new double[size()];
        for (int start = 0; start < rows.length; start += width(start)) {
            double sum = total(counts, start);
            for (int at = start; at < start + width(start); at++) {
                rows[at] = isZero(at) ? 0 : sum > 0 ? counts[at] / sum : otherwise[at];
            }
        }
        return rows;
    }

    double total(double[] values, int start) {
        double sum = 0;
        for (int at = start; at < start + width(start); at++) {
            sum += isZero(at) ? 0 : values[at];
        }
        return sum;
    }

    double[] uniform() {
        double[] rows = new double[size()];
        Arrays.fill(rows, 1);
        return normalised(rows, rows);
    }

    /** So many counts in each row, spread evenly. */
    double[] evenCounts(double each) {
        return sum(new double[size()], each, uniform());
    }

    /** A start made from counts. EM is slow to raise a probability that is nearly 0, so none begins there. */
    double[] smoothed(double[] counts) {
        double[] even = uniform();
        return normalised(sum(normalised(counts, even), 0.01, even), even);
    }

    /** That of one row of counts, under the probabilities that suit it best. */
    static double logLikelihood(double[] row) {
        double total = Arrays.stream(row).sum();
        return Arrays.stream(row)
                .map(count -> count > 1e-9 ? count * StrictMath.log(count / total) : 0)
                .sum();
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

    /** The matrices that are fitted. */
    List<Slot> slots() {
        Stream<Slot> moves = isPlain()
                ? Stream.of(Part.TRANSITION, Part.PASSIVE_TRANSITION)
                        .limit(transitionCount())
                        .map(Slot::own)
                : IntStream.range(ownPassive ? 0 : 1, actions()).mapToObj(action -> new Slot(Part.TRANSITION, action));
        Stream<Slot> shown = emissionCount() == 1
                ? Stream.of(Slot.own(Part.OBSERVATION))
                : IntStream.range(0, actions())
                        .filter(action -> hidden && emissions.get(action) >= 0)
                        .mapToObj(action -> new Slot(Part.OBSERVATION, action));
        return Stream.of(moves, shown, Stream.of(Slot.own(Part.INITIAL_BELIEF)).filter(start -> hidden))
                .flatMap(slots -> slots)
                .toList();
    }

    Matrix matrix(double[] values, Slot slot) {
        boolean own = slot.action() == Slot.OWN;
        int start = switch (slot.part()) {
            case INITIAL_BELIEF -> 0;
            case OBSERVATION -> own ? emission() : emission(slot.action());
            case PASSIVE_TRANSITION -> transition(0);
            default -> transition(own ? 1 : slot.action());
        };
        return Matrix.of(start == 0 ? 1 : states, width(start), (i, j) -> values[start + i * width(start) + j]);
    }

    /** The probabilities of a hidden arm of this shape, as a start. */
    double[] chainOf(Arm arm) {
        double[] chain = Arrays.copyOf(new BeliefTracker(arm).start(), size());
        Arm listed = arm.listed();
        for (int action = 0; action < actions(); action++) {
            int start = emission(action);
            write(listed.action(action).get(Part.TRANSITION), chain, transition(action));
            Looks.seen(listed.action(action)).ifPresent(shown -> write(shown, chain, start));
        }
        return smoothed(chain);
    }

    private void write(Matrix matrix, double[] chain, int start) {
        for (int i = 0; i < states; i++) {
            System.arraycopy(
                    matrix.row(i), 0, chain, start + i * width(start), Math.min(width(start), matrix.columns()));
        }
    }

    /** The hidden states by the mean rank of what they show, which undoes their arbitrary numbering. */
    int[] order(double[] probabilities) {
        Matrix shown = matrix(probabilities, Slot.own(Part.OBSERVATION));
        return IntStream.range(0, states)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> isAbsorbing(i)
                        ? observations
                        : IntStream.range(0, observations)
                                .mapToDouble(j -> j * shown.get(i, j))
                                .sum()))
                .mapToInt(i -> i)
                .toArray();
    }

    /** With state i where state {@code order[i]} was. */
    double[] renumbered(double[] values, int[] order) {
        double[] moved = new double[size()];
        Arrays.setAll(moved, at -> values[place(this, at, i -> order[i])]);
        return moved;
    }
}
