package whittle.index.truearm;

import java.util.Arrays;
import java.util.SplittableRandom;
import whittle.belief.Dynamics;

/**
 * Beliefs that an arm has in a race. It is mostly played while it looks better than it would after a long rest, and
 * otherwise in spells of seldom to nearly always, since that depends on the other arms. Rare feedbacks come more often
 * than they would, or a sticky arm would show only a few of its regions.
 */
public final class RaceBeliefs {
    private static final int SPELL = 16;
    private static final int THINNING = 8;
    private static final double[] ACTIVE_SHARES = {0.73, 0.003, 0.125, 0.03};

    private RaceBeliefs() {}

    /** A few, from many histories. */
    public static double[][] spread(TrueArm arm, int wanted) {
        double[][] many = of(arm, 7 * wanted);
        double[][] few = new double[wanted][];
        for (int k = 0; k < wanted; k++) {
            few[k] = many[7 * k];
        }
        return few;
    }

    /** The initial belief first. */
    public static double[][] of(TrueArm arm, int wanted) {
        Dynamics dynamics = arm.dynamics;
        double[] initial = dynamics.initial();
        double promising = dynamics.gain(arm.rested(initial, arm.rests.stops() - 1)) + 0.05 * arm.rewardScale();
        SplittableRandom random = new SplittableRandom(1);
        double[][] beliefs = new double[wanted][];
        double[] belief = new double[arm.states];
        double[] scratch = new double[arm.states];
        for (int step = 0, count = 0; count < wanted; step++) {
            if (step % (3 * SPELL) == 0) {
                System.arraycopy(initial, 0, belief, 0, belief.length);
            }
            // Neighbours in a history are much alike, so half are passed over.
            if (step == 0 || random.nextBoolean()) {
                // Until it is optimised, clone is a slow native call.
                beliefs[count++] = Arrays.copyOf(belief, belief.length);
            }
            if ((random.nextDouble() < 0.8 && dynamics.gain(belief) > promising)
                    || random.nextDouble() < ACTIVE_SHARES[step / SPELL % ACTIVE_SHARES.length]) {
                dynamics.act(belief, arm.drawFeedback(belief, random.nextBoolean(), random), scratch, belief);
            } else {
                dynamics.restInPlace(belief, scratch);
            }
        }
        return beliefs;
    }

    /** The same for an arm with any actions, in spells of seldom to nearly always taking one of them. */
    public static double[][] of(ActionArm arm, int wanted) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] beliefs = new double[wanted][];
        double[] belief = arm.dynamics.initial();
        for (int step = 0, count = 0; count < wanted; step++) {
            boolean acts = random.nextDouble() < Math.sqrt(ACTIVE_SHARES[step / SPELL % ACTIVE_SHARES.length]);
            Move move = arm.moves.get(acts ? 1 + random.nextInt(arm.actions() - 1) : 0);
            belief = step % (7 * SPELL) == 0
                    ? arm.dynamics.initial()
                    : arm.after(belief, move, random.nextBoolean(), random);
            // A few whole histories would leave out regions of a sticky arm, and hide the errors of a map there.
            if (step == 0 || random.nextInt(THINNING) == 0) {
                beliefs[count++] = belief;
            }
        }
        return beliefs;
    }
}
