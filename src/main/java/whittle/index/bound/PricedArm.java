package whittle.index.bound;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import whittle.belief.BoundingSpace;
import whittle.model.Arm;
import whittle.model.Criterion;
import whittle.model.Progress;

/**
 * What each action of an arm earns over resting, if every later unit of cost has one price and this epoch's is free. It is exact
 * for an observed arm. A hidden arm's is interpolated in a {@link BoundingSpace} that is refined at that price. It is safe to share.
 */
public final class PricedArm {
    private static final int ROUNDS = 5;

    // Beliefs, shared among the distinct arms.
    private static final int BELIEF_BUDGET = 4000;
    private static final int FEWEST_BELIEFS = 40;
    private static final int MOST_BELIEFS = 300;

    /** By action after the rest, and then state or kept belief. */
    private final double[][] advantages;

    private final @Nullable BoundingSpace space;

    /** For one of so many distinct arms. */
    public PricedArm(Arm arm, int distinct, Criterion criterion, double price, Progress progress) {
        int room = Math.max(FEWEST_BELIEFS, Math.min(MOST_BELIEFS, BELIEF_BUDGET / distinct));
        RelaxedArm relaxed = new RelaxedArm(arm, 1, criterion, room, 1);
        for (int round = 0; round < ROUNDS; round++) {
            relaxed.refine(price, 1e-4 * relaxed.rewardScale, round, ROUNDS, progress);
        }
        advantages = relaxed.advantages(price, progress);
        space = relaxed.space;
    }

    /** For an observed arm. */
    public double advantage(int action, int state) {
        return advantages[action - 1][state];
    }

    /** For a hidden arm and one thread: the advantage at a belief, of each action after the rest. None for an observed arm. */
    public List<ToDoubleFunction<double[]>> readers() {
        if (space == null) {
            return List.of();
        }
        ToDoubleBiFunction<double[], double[]> interpolation = space.interpolation();
        return Arrays.stream(advantages)
                .<ToDoubleFunction<double[]>>map(kept -> belief -> interpolation.applyAsDouble(kept, belief))
                .toList();
    }
}
