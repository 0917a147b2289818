package whittle.index.truearm;

import java.util.function.DoubleUnaryOperator;
import whittle.belief.Dynamics;

/**
 * Sharpens the index of a two-state arm that gives no feedback. Without feedback nothing smooths the kinks, and a grid's
 * error only halves with its cells. But each first action is then followed by a single path, so the marginal reward and
 * work of the grid's policy can be summed exactly.
 */
final class BlindPaths {
    /** A path is followed until its discount is negligible, which takes too long beyond this. */
    private static final double MOST_DISCOUNT = 0.999;

    private static final double NEGLIGIBLE = 1e-12;

    private BlindPaths() {}

    static boolean applyTo(TrueArm arm) {
        return arm.dynamics.feedbacks() == 1 && arm.discount <= MOST_DISCOUNT;
    }

    /** The index at a chance of the second state, under the policy that a rough index gives. */
    static double index(TrueArm arm, DoubleUnaryOperator rough, double chance) {
        Dynamics dynamics = arm.dynamics;
        double subsidy = rough.applyAsDouble(chance);
        double reward = 0;
        double work = 0;
        double[] next = new double[2];
        for (int sign = -1; sign <= 1; sign += 2) {
            double[] belief = {1 - chance, chance};
            boolean acting = sign > 0;
            for (double weight = sign; Math.abs(weight) > NEGLIGIBLE; weight *= arm.discount) {
                reward += weight * (dynamics.reward(acting, belief) - dynamics.reward(false, 0));
                work += acting ? weight : 0;
                if (acting) {
                    dynamics.actUnseen(belief, next);
                } else {
                    dynamics.rest(belief, next);
                }
                System.arraycopy(next, 0, belief, 0, 2);
                acting = rough.applyAsDouble(belief[1]) > subsidy;
            }
        }
        return work > (1 - arm.discount) / 2 ? reward / work : subsidy;
    }
}
