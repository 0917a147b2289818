package whittle.index.greedy;

import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import whittle.belief.Dynamics;
import whittle.belief.FiniteArm;
import whittle.belief.Transitions;
import whittle.model.Arm;

/**
 * What the numbers of a finite arm mean beyond the precision of doubles. A typed number is the shortest decimal that
 * reads back as its double, so 0.1 is a tenth, and each row of probabilities is divided by its exact sum.
 *
 * @param typed the observed arm that the finite one was made from, or null if its numbers were computed
 * @param reference where beta is 1, the state whose value is the gain; otherwise {@link #NO_REFERENCE}
 * @param memory by how much the values can exceed the rewards: 1 / (1 - beta), or the time to reach the reference
 */
public record DecimalArm(FiniteArm finite, @Nullable Arm typed, BigDecimal beta, int reference, double memory) {
    static final int NO_REFERENCE = -1;

    public DecimalArm(FiniteArm finite, @Nullable Arm typed, double discount) {
        this(finite, typed, BigDecimal.valueOf(discount), NO_REFERENCE, 1 / (1 - discount));
    }

    /** At the discount 1 - 2^-bits, which no double holds. */
    static DecimalArm nearOne(FiniteArm finite, @Nullable Arm typed, int bits) {
        double rest = Math.scalb(1.0, -bits);
        return new DecimalArm(finite, typed, BigDecimal.ONE.subtract(new BigDecimal(rest)), NO_REFERENCE, 1 / rest);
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
     * One state and action as a row of the Bellman equation, multiplied by the sum of its probabilities so that every
     * number is a finite decimal: e - beta P for each state, then the reward, the work, and that sum.
     */
    BigDecimal[] equation(int state, boolean acting) {
        int n = size();
        BigDecimal[] row = new BigDecimal[n + 3];
        Arrays.fill(row, BigDecimal.ZERO);
        BigDecimal sum = BigDecimal.ZERO;
        Transitions moves = finite.moves(acting);
        for (int k = moves.starts()[state]; k < moves.starts()[state + 1]; k++) {
            int target = moves.targets()[k];
            BigDecimal probability = BigDecimal.valueOf(
                    typed == null
                            ? moves.probabilities()[k]
                            : Dynamics.chain(typed, acting).get(state, target));
            sum = sum.add(probability);
            row[target] = beta.multiply(probability).negate();
        }
        row[state] = row[state].add(sum);
        if (reference != NO_REFERENCE) {
            row[reference] = row[reference].add(sum);
        }
        row[n] = sum.multiply(BigDecimal.valueOf(finite.reward(acting, state)));
        row[n + 1] = acting ? sum : BigDecimal.ZERO;
        row[n + 2] = sum;
        return row;
    }
}
