package whittle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;

/** Seeded arms with lists of actions, for property tests. */
public final class RandomActions {
    private RandomActions() {}

    /** Costs rise by 0.5, 1 or 1.5. Each action of a hidden arm, the rest too, shows something two times in three. */
    public static Arm arm(Random random, ArmKind kind, int states, int count) {
        List<Action> actions = new ArrayList<>();
        double cost = 0;
        for (int k = 0; k < count; k++) {
            Action action =
                    Action.of(cost, rows(random, states, states), Matrix.of(1, states, (i, j) -> random.nextDouble()));
            if (kind == ArmKind.HIDDEN && random.nextInt(3) > 0) {
                action = action.with(Part.OBSERVATION, rows(random, states, 2));
            }
            actions.add(action);
            cost += 0.5 * (1 + random.nextInt(3));
        }
        return Arm.empty(kind).withActions(actions);
    }

    /** Probabilities that are far from even, and never 0. */
    public static Matrix rows(Random random, int rows, int columns) {
        return Matrix.of(rows, columns, (i, j) -> 0.01 + Math.pow(random.nextDouble(), 3))
                .normalised();
    }

    /** Sparse rows of quarters, whole rewards, and costs that may be equal or zero: full of ties, and often multichain. */
    public static Arm tied(Random random, int states, int count) {
        List<Action> actions = new ArrayList<>();
        for (int k = 0, cost = 0; k < count; k++, cost += random.nextInt(3)) {
            int[][] targets = new int[states][];
            Arrays.setAll(
                    targets, i -> random.ints(1 << random.nextInt(3), 0, states).toArray());
            Matrix moves = Matrix.of(
                    states,
                    states,
                    (i, j) -> Arrays.stream(targets[i]).filter(to -> to == j).count());
            actions.add(Action.of(cost, moves.normalised(), Matrix.of(1, states, (i, j) -> random.nextInt(4))));
        }
        return Arm.empty(ArmKind.OBSERVED).withActions(actions);
    }

    /** Beside the rest it has one action, which is free, moves it alike, and pays so much more in every state. */
    public static Arm withFreeAction(ArmKind kind, double gain) {
        Matrix moves = rows(new Random(1), 2, 2);
        Action free = Action.of(0, moves, Matrix.vector(gain, 1 + gain));
        return Arm.empty(kind)
                .withActions(List.of(
                        Action.of(0, moves, Matrix.vector(0, 1)),
                        kind == ArmKind.HIDDEN ? free.with(Part.OBSERVATION, Matrix.identity(2)) : free));
    }
}
