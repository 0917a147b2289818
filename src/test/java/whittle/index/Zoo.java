package whittle.index;

import java.util.Random;
import java.util.stream.IntStream;
import whittle.Instances;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;

/** Families of hidden arms that are unlike the generator's. Each hides its best plans in another way. */
enum Zoo {
    /** Each state has two successors under each action, so the best rest is far from the second best. */
    SPARSE(0.95),
    /** Acting shows nothing. */
    BLIND(0.95),
    /** Acting moves the chain once in hundreds of epochs, and the sensor is weak. */
    SLOW(0.99),
    /** Resting goes round a cycle. */
    PERIODIC(0.95),
    /** Resting wears the arm down to a state that it never leaves, whatever is done. */
    ABSORBING(0.95),
    /** Acting restores the best state, and resting wears it down. */
    TREATMENT(0.99);

    final double discount;

    Zoo(double discount) {
        this.discount = discount;
    }

    /** With the family's imperfect sensor. Rewards are from 0 to 1. */
    Arm draw(Random random, int m) {
        Matrix pay = Instances.uniform(random, 1, m);
        Matrix falling = Matrix.of(1, m, (row, i) -> 1 - i / (m - 1.0));
        Matrix noisy = sensor(m, 0.7 + 0.25 * random.nextDouble());
        return switch (this) {
            case SPARSE -> arm(sparse(random, m), sparse(random, m), noisy, pay, Instances.uniform(random, 1, m));
            case BLIND ->
                arm(
                        lazy(sparse(random, m), Math.pow(10, -2 * random.nextDouble())),
                        lazy(sparse(random, m), Math.pow(10, -2 * random.nextDouble())),
                        Matrix.of(m, 1, (i, j) -> 1),
                        pay,
                        pay);
            case SLOW ->
                arm(
                        lazy(Instances.stochastic(random, m, m, 0), Math.pow(10, -2 - random.nextDouble())),
                        Instances.stochastic(random, m, m, 0.5),
                        Matrix.of(m, 2, (i, j) -> 0.5 + (j - 0.5) * 0.2 * (falling.get(0, i) - 0.5)),
                        falling,
                        falling);
            case PERIODIC -> {
                Matrix cycle = Matrix.of(m, m, (i, j) -> j == (i + 1) % m ? 1 : 0);
                Matrix moves = random.nextBoolean() ? cycle : sparse(random, m);
                yield arm(moves, cycle, noisy, pay, Matrix.of(1, m, (row, i) -> 0));
            }
            case ABSORBING -> {
                Matrix repair = Instances.stochastic(random, m, m, 1);
                Matrix moves = Matrix.of(
                        m,
                        m,
                        (i, j) -> i < m - 1 ? repair.get(i, j) * (j == i + 1 ? 0.1 : j <= i ? 1 : 0) : j == i ? 1 : 0);
                yield arm(moves.normalised(), wear(random, m), noisy, falling, falling);
            }
            case TREATMENT -> {
                double success = 0.6 + 0.4 * random.nextDouble();
                Matrix moves = Matrix.of(m, m, (i, j) -> (j == 0 ? success : 0) + (j == i ? 1 - success : 0));
                yield arm(moves, wear(random, m), noisy, falling, falling);
            }
        };
    }

    /** The same with a perfect sensor. */
    Arm drawSensed(Random random, int m) {
        Arm arm = draw(random, m);
        return arm(
                arm.get(Part.TRANSITION),
                arm.get(Part.PASSIVE_TRANSITION),
                sensor(m, 1),
                Matrix.of(1, m, (row, i) -> arm.get(Part.REWARD).get(i, 0)),
                arm.get(Part.PASSIVE_REWARD));
    }

    /**
     * An arm in disguise: each state becomes two that nobody can tell apart and that pay and move alike. Its indices are the
     * original's, but it has neither two states nor a perfect sensor, so only the point-based solver applies.
     */
    static Arm doubled(Arm arm, Random random) {
        int m = arm.stateCount();
        int shown = arm.observationCount();
        Matrix[] chains = new Matrix[2];
        for (int a = 0; a < 2; a++) {
            Matrix chain = arm.get(a == 0 ? Part.TRANSITION : Part.PASSIVE_TRANSITION);
            Matrix split = Instances.uniform(random, 2 * m, m);
            chains[a] =
                    Matrix.of(2 * m, 2 * m, (i, j) -> chain.get(i / 2, j / 2) * Math.abs(j % 2 - split.get(i, j / 2)));
        }
        return arm(
                chains[0],
                chains[1],
                Matrix.of(2 * m, shown, (i, j) -> arm.get(Part.OBSERVATION).get(i / 2, j)),
                Matrix.of(1, 2 * m, (row, i) -> arm.get(Part.REWARD).get(i / 2, 0)),
                Matrix.of(1, 2 * m, (row, i) -> arm.get(Part.PASSIVE_REWARD).get(0, i / 2)));
    }

    /** A belief of a {@link #doubled} arm, as one of the original. */
    static double[] halved(double[] belief) {
        return IntStream.range(0, belief.length / 2)
                .mapToDouble(i -> belief[2 * i] + belief[2 * i + 1])
                .toArray();
    }

    /** How far an index is from a reference's. A belief whose best action changes several times has no index, and any change will do. */
    static double distance(double index, IndexResult reference, int row) {
        return reference.switchesOf(row).stream()
                .mapToDouble(change -> Math.abs(change.subsidy() - index))
                .min()
                .orElseThrow();
    }

    static Arm arm(Matrix active, Matrix passive, Matrix sensor, Matrix reward, Matrix passiveReward) {
        int m = active.rows();
        return Arm.hidden(active, sensor, Matrix.of(m, sensor.columns(), (i, j) -> reward.get(0, i)))
                .with(Part.PASSIVE_TRANSITION, passive)
                .with(Part.PASSIVE_REWARD, passiveReward)
                .with(Part.INITIAL_BELIEF, Matrix.of(1, m, (row, i) -> 1.0 / m));
    }

    /** It shows the state, or else a neighbour. */
    private static Matrix sensor(int m, double right) {
        return Matrix.of(m, m, (i, j) -> j == i ? right : j == (i + 1) % m ? 1 - right : 0);
    }

    private static Matrix sparse(Random random, int m) {
        double[][] rows = new double[m][m];
        for (double[] row : rows) {
            int first = random.nextInt(m);
            double share = random.nextDouble();
            row[first] = share;
            row[(first + 1 + random.nextInt(m - 1)) % m] = 1 - share;
        }
        return Matrix.of(rows);
    }

    private static Matrix lazy(Matrix chain, double rate) {
        return Matrix.of(chain.rows(), chain.rows(), (i, j) -> rate * chain.get(i, j) + (i == j ? 1 - rate : 0));
    }

    private static Matrix wear(Random random, int m) {
        double[] rates = random.doubles(m, 0.02, 0.4).toArray();
        rates[m - 1] = 0;
        return Matrix.of(m, m, (i, j) -> j == i ? 1 - rates[i] : j == i + 1 ? rates[i] : 0);
    }
}
