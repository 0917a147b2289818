package whittle.index;

import java.util.List;
import java.util.Random;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;

/** Observed arms with round numbers, which bring ties, traps, cycles and penalties. */
public final class AwkwardArms {
    public static final List<Double> DISCOUNTS =
            List.of(0.5, 0.9, 0.9, 0.99, 0.9999, 0.999999, 0.99999999, 0.999999999);

    private AwkwardArms() {}

    public static Arm draw(Random random, int n) {
        int levels = random.nextBoolean() ? 3 : 10;
        Matrix reward = Matrix.of(1, n, (i, j) -> random.nextInt(levels) / 10.0);
        boolean paidAtRest = random.nextBoolean();
        Matrix passiveReward = Matrix.of(1, n, (i, j) -> paidAtRest ? random.nextInt(levels) / 10.0 : 0);
        int penalty = random.nextInt(8);
        return Arm.observed(
                chain(random, n),
                chain(random, n),
                penalty == 0 ? reward.with(0, random.nextInt(n), -1e9) : reward,
                penalty == 1 ? passiveReward.with(0, random.nextInt(n), -1e9) : passiveReward);
    }

    private static Matrix chain(Random random, int n) {
        int kind = random.nextInt(8);
        int shift = random.nextInt(n);
        int parts = new int[] {1, 1, 2, 2, 2, 3, 10, 10}[kind];
        int[][] counts = new int[n][n];
        for (int i = 0; i < n; i++) {
            for (int part = 0; part < parts; part++) {
                counts[i][kind == 0 ? (i + shift) % n : random.nextInt(n)]++;
            }
        }
        // Thirds are typed to six decimals, and so do not sum to 1.
        return Matrix.of(n, n, (i, j) -> Math.floor(1e6 * counts[i][j] / parts) / 1e6);
    }

    /** The same arm, in which state i is the old state order[i]. */
    public static Arm renumbered(Arm arm, int[] order) {
        Arm result = arm;
        for (Part part : new Part[] {Part.TRANSITION, Part.PASSIVE_TRANSITION, Part.REWARD, Part.PASSIVE_REWARD}) {
            Matrix old = arm.get(part);
            result = result.with(
                    part,
                    Matrix.of(old.rows(), order.length, (i, j) -> old.get(old.rows() == 1 ? 0 : order[i], order[j])));
        }
        return result;
    }
}
