package whittle.study.generator;

import java.util.ArrayList;
import java.util.List;
import whittle.model.Limits;
import whittle.model.Numbers;
import whittle.model.Problem;

/**
 * What to generate. It may be invalid until checked.
 *
 * @param stickiness the weight of the identity in P = stickiness I + (1 - stickiness) Q, where Q is random
 * @param noise the chance that a reading follows the error structure instead of the true state
 * @param pclOnly whether to drop the arms that are not PCL-indexable, and draw others
 */
public record GeneratorSettings(
        int arms,
        int states,
        double stickiness,
        RewardShape reward,
        ErrorStructure errors,
        double noise,
        long seed,
        boolean pclOnly) {
    /** The diagonals of P and E come out near those of the paper's three example arms, which are 0.7 to 0.9. */
    public static final GeneratorSettings DEFAULT =
            new GeneratorSettings(6, 3, 0.75, RewardShape.LINEAR, ErrorStructure.RANDOM, 0.2, 1, false);

    public GeneratorSettings withArms(int value) {
        return new GeneratorSettings(value, states, stickiness, reward, errors, noise, seed, pclOnly);
    }

    public GeneratorSettings withStates(int value) {
        return new GeneratorSettings(arms, value, stickiness, reward, errors, noise, seed, pclOnly);
    }

    public GeneratorSettings withStickiness(double value) {
        return new GeneratorSettings(arms, states, value, reward, errors, noise, seed, pclOnly);
    }

    public GeneratorSettings withReward(RewardShape value) {
        return new GeneratorSettings(arms, states, stickiness, value, errors, noise, seed, pclOnly);
    }

    public GeneratorSettings withErrors(ErrorStructure value) {
        return new GeneratorSettings(arms, states, stickiness, reward, value, noise, seed, pclOnly);
    }

    public GeneratorSettings withNoise(double value) {
        return new GeneratorSettings(arms, states, stickiness, reward, errors, value, seed, pclOnly);
    }

    public GeneratorSettings withSeed(long value) {
        return new GeneratorSettings(arms, states, stickiness, reward, errors, noise, value, pclOnly);
    }

    public GeneratorSettings withPclOnly(boolean value) {
        return new GeneratorSettings(arms, states, stickiness, reward, errors, noise, seed, value);
    }

    /** What is wrong, under keys such as {@code generator.noise}. */
    public List<Problem> problems() {
        List<Problem> found = new ArrayList<>();
        check(arms >= 1 && arms <= Limits.ARMS, "arms", "from 1 to " + Limits.ARMS, arms, found);
        check(
                states >= 2 && states <= Limits.HIDDEN_STATES,
                "states",
                "from 2 to " + Limits.HIDDEN_STATES,
                states,
                found);
        check(stickiness >= 0 && stickiness < 1, "stickiness", "at least 0 and below 1", stickiness, found);
        check(noise >= 0 && noise <= 1, "noise", "from 0 to 1", noise, found);
        return found;
    }

    private static void check(boolean holds, String key, String range, double value, List<Problem> found) {
        if (!holds) {
            found.add(Problem.of("generator." + key, "must be " + range + ", not " + Numbers.exact(value)));
        }
    }

    /** Every setting in one line, under the keys of a study file. */
    public String describe() {
        return "arms=" + arms + " states=" + states + " stickiness=" + Numbers.exact(stickiness) + " reward="
                + reward.key() + " errors=" + errors.key() + " noise=" + Numbers.exact(noise) + " seed=" + seed
                + " pclOnly=" + pclOnly;
    }
}
