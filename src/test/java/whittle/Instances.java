package whittle;

import java.util.Arrays;
import java.util.Random;
import whittle.belief.BeliefSpace;
import whittle.belief.Dynamics;
import whittle.belief.FiniteArm;
import whittle.model.Arm;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Projection;

/** Arms for tests. The paper's are from Liu and Jia, arXiv 2307.03034, Examples 1 and 2. */
public final class Instances {
    private Instances() {}

    /** Rows separated by semicolons, cells by spaces. */
    public static Matrix matrix(String text) {
        return Matrix.of(Arrays.stream(text.split(";"))
                .map(row -> Arrays.stream(row.strip().split(" +"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new));
    }

    public static Arm twoState() {
        return Arm.hidden(matrix(".8 .2; .2 .8"), matrix(".8 .2; .2 .8"), matrix("0 0; 0 1"))
                .with(Part.INITIAL_BELIEF, matrix(".5 .5"));
    }

    public static Arm threeState() {
        return Arm.hidden(
                        matrix(".85 .1 .05; .1 .8 .1; .02 .08 .9"),
                        matrix(".88 .07 .05; .15 .7 .15; .04 .06 .9"),
                        matrix("0 0 0; 0 1 0; 0 1 2"))
                .with(Part.INITIAL_BELIEF, matrix(".26 .3 .44"));
    }

    /** Random rows, with the given weight added on the diagonal before they are scaled. */
    public static Matrix stochastic(Random random, int rows, int columns, double diagonal) {
        return Matrix.of(rows, columns, (i, j) -> Math.pow(random.nextDouble(), 3) + (i == j ? diagonal : 0))
                .normalised();
    }

    public static Matrix uniform(Random random, int rows, int columns) {
        return Matrix.of(rows, columns, (i, j) -> random.nextDouble());
    }

    public static Arm hidden(Random random, int states) {
        return Arm.hidden(
                        stochastic(random, states, states, states),
                        stochastic(random, states, states, states),
                        Matrix.of(states, states, (i, j) -> j <= i ? j : 0))
                .with(Part.INITIAL_BELIEF, stochastic(random, 1, states, 0));
    }

    /** A hidden arm with passive dynamics and rewards of its own. */
    public static Arm treated(Random random, int states) {
        return hidden(random, states)
                .with(Part.PASSIVE_TRANSITION, stochastic(random, states, states, 1))
                .with(Part.PASSIVE_REWARD, uniform(random, 1, states));
    }

    public static Arm observed(Random random, int states) {
        return Arm.observed(
                stochastic(random, states, states, 0),
                stochastic(random, states, states, 0),
                uniform(random, 1, states),
                uniform(random, 1, states));
    }

    public static FiniteArm finite(Arm arm, Projection projection, int depth, double epsilon) {
        return FiniteArm.of(
                BeliefSpace.of(
                        new Dynamics(arm), settings(IndexMethod.AUTO, projection, depth, epsilon), Progress.NONE),
                Progress.NONE);
    }

    public static IndexSettings settings(IndexMethod method, Projection projection, int depth, double epsilon) {
        return new IndexSettings(method, projection, depth, epsilon, 1_000_000);
    }
}
