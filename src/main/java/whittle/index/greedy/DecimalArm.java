package whittle.index.greedy;

import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import whittle.belief.Dynamics;
import whittle.belief.FiniteActions;
import whittle.belief.FiniteArm;
import whittle.belief.Transitions;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;

/**
 * What the numbers of a finite arm mean beyond the precision of doubles. A typed number is the shortest decimal that
 * reads back as its double, so 0.1 is a tenth, and each row of probabilities is divided by its exact sum.
 *
 * <p>A tableau has a row for each state and each action after the rest, action by action.
 *
 * @param finite the arm, or its first two actions
 * @param listed all its actions if step indices are wanted, and otherwise null
 * @param typed the observed arm that the finite one was made from, or null if its numbers were computed
 * @param reference where beta is 1, the state whose value is the gain; otherwise {@link #NO_REFERENCE}
 * @param memory by how much the values can exceed the rewards: 1 / (1 - beta), or the time to reach the reference
 */
public record DecimalArm(
        FiniteArm finite,
        @Nullable FiniteActions listed,
        @Nullable Arm typed,
        BigDecimal beta,
        int reference,
        double memory) {
    static final int NO_REFERENCE = -1;

    public DecimalArm(FiniteArm finite, @Nullable Arm typed, double discount) {
        this(finite, null, typed, BigDecimal.valueOf(discount), NO_REFERENCE, 1 / (1 - discount));
    }

    public DecimalArm(FiniteActions listed, @Nullable Arm typed, double discount) {
        this(listed.pair(1), listed, typed, BigDecimal.valueOf(discount), NO_REFERENCE, 1 / (1 - discount));
    }

    /** At the discount 1 - 2^-bits, which no double holds. */
    DecimalArm nearOne(int bits) {
        double rest = Math.scalb(1.0, -bits);
        return new DecimalArm(
                finite, listed, typed, BigDecimal.ONE.subtract(new BigDecimal(rest)), NO_REFERENCE, 1 / rest);
    }

    /** Under the long-run average, by the bias equation. */
    DecimalArm withReference(int state, double time) {
        return new DecimalArm(finite, listed, typed, BigDecimal.ONE, state, time);
    }

    FiniteActions actions() {
        return listed == null ? FiniteActions.of(finite) : listed;
    }

    int rows() {
        return listed == null ? size() : size() * (listed.actions() - 1);
    }

    /** The cells that a whole run updates, with about one pivot for each row. */
    double cells() {
        return (double) rows() * rows() * size();
    }

    /** The reward of the action with which a row begins. */
    double reward(int row) {
        return listed == null
                ? finite.activeReward().get(row)
                : listed.rewards().get(1 + row / size()).get(row % size());
    }

    /** The largest cost, or 1 if all actions are free. */
    double costScale() {
        double most = listed == null ? 1 : listed.costs().get(listed.actions() - 1);
        return most > 0 ? most : 1;
    }

    double ordinaryScale() {
        return actions().ordinaryScale();
    }

    int size() {
        return finite.size();
    }

    double discount() {
        return beta.doubleValue();
    }

    private boolean isNearOne() {
        return reference == NO_REFERENCE && discount() == 1;
    }

    /** Whether its numbers carry noise. In a limit that would swamp everything, so there they count as they stand. */
    boolean isRounded() {
        return typed == null && !isNearOne();
    }

    /** The relative error within which a quantity counts as zero. Among typed numbers, only an exact zero does. */
    double negligible() {
        return isNearOne() ? 1 / (memory * memory) : isRounded() ? AdaptiveGreedy.AIM : 0;
    }

    /**
     * The Bellman equation with which a row begins, and after the last row those of the rest. It is multiplied by the sum of its probabilities so that every
     * number is a finite decimal: e - beta P for each state, then the reward, the work, and that sum.
     */
    BigDecimal[] equation(int number) {
        int n = size();
        int state = number % n;
        FiniteActions actions = actions();
        int action = (1 + number / n) % actions.actions();
        Matrix chain = typed == null
                ? null
                : typed.hasActions() ? typed.action(action).get(Part.TRANSITION) : Dynamics.chain(typed, action == 1);
        BigDecimal[] row = new BigDecimal[n + 3];
        Arrays.fill(row, BigDecimal.ZERO);
        BigDecimal sum = BigDecimal.ZERO;
        Transitions moves = actions.moves().get(action);
        for (int k = moves.starts()[state]; k < moves.starts()[state + 1]; k++) {
            int target = moves.targets()[k];
            BigDecimal probability =
                    BigDecimal.valueOf(chain == null ? moves.probabilities()[k] : chain.get(state, target));
            sum = sum.add(probability);
            row[target] = beta.multiply(probability).negate();
        }
        row[state] = row[state].add(sum);
        if (reference != NO_REFERENCE) {
            row[reference] = row[reference].add(sum);
        }
        row[n] = sum.multiply(BigDecimal.valueOf(actions.rewards().get(action).get(state)));
        row[n + 1] = sum.multiply(BigDecimal.valueOf(actions.costs().get(action)));
        row[n + 2] = sum;
        return row;
    }
}
