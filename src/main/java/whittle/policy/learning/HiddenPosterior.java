package whittle.policy.learning;

import java.util.Arrays;
import java.util.List;
import whittle.model.Arm;
import whittle.model.LearningSettings;
import whittle.model.Part;
import whittle.numeric.Linear;

/**
 * A Markov chain over the models of a hidden arm, whose stationary law is the posterior given some {@link HiddenHistories}.
 * It begins with a draw from the prior, and goes on from where it was as the histories grow.
 *
 * <p>A round is a Gibbs step and some Metropolis steps. The Gibbs step draws the hidden paths given the model, and then the
 * model given their counts. Alone it would crawl on an arm that mostly rests, since the drawn paths then outweigh the data.
 * The Metropolis steps sum the paths out, and so can go as far as the data allow.
 */
final class HiddenPosterior {
    /** A Metropolis step's size is drawn from 1 down to exp(-this), evenly in its logarithm. */
    private static final double STEP_RANGE = 3;

    private final Arm arm;
    private final int states;
    private final HiddenHistories histories;
    private final RandomStream random;
    private final boolean learnsSensor;
    private final DirichletRows moves;
    private final DirichletRows sightings;

    // The present model, and the one that a refused step returns to.
    private final double[] chains;
    private final double[] sensor;
    private final double[] keptChains;
    private final double[] keptSensor;
    private double logDensity;

    /** Over the latest rounds, the mean of the posterior means given the paths. */
    private final double[] meanChains;

    private final double[] meanSensor;

    /** For an arm that holds the {@link Prior}'s mean. */
    HiddenPosterior(Arm arm, LearningSettings settings, HiddenHistories histories, RandomStream random) {
        this.arm = arm;
        this.histories = histories;
        this.random = random;
        states = arm.stateCount();
        learnsSensor = Prior.learned(arm, settings).contains(Part.OBSERVATION);
        moves = new DirichletRows(arm, Prior.chains(arm), settings.trust());
        sightings = new DirichletRows(arm, List.of(Part.OBSERVATION), settings.trust());
        chains = moves.newModel();
        sensor = Arrays.stream(arm.get(Part.OBSERVATION).normalised().toArray())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        keptChains = moves.newModel();
        keptSensor = sightings.newModel();
        meanChains = moves.newModel();
        meanSensor = sightings.newModel();
    }

    /** Runs so many rounds on the histories as they are now. */
    void advance(int rounds) {
        Arrays.fill(meanChains, 0);
        Arrays.fill(meanSensor, 0);
        if (learnsSensor) {
            relabel();
        }
        for (int round = 0; round < rounds; round++) {
            round(1.0 / rounds);
        }
    }

    /** One round, which has this share in the {@link #mean}. */
    void round(double share) {
        gibbs(share);
        logDensity = logDensity();
        for (int row = 0; row < moves.rows; row++) {
            shift(chains, row, states);
        }
        for (int row = 0; learnsSensor && row < states; row++) {
            shift(sensor, row, sightings.columns);
        }
        changePace();
    }

    /** Starts afresh, for histories that are empty. */
    void restart() {
        moves.forget();
        sightings.forget();
        drawModel();
    }

    /** The arm with the present model, which is a draw from the posterior. */
    Arm drawn() {
        return with(chains, sensor);
    }

    /** The arm with an estimate of the posterior mean, from the rounds of the last advance. */
    Arm mean() {
        return with(meanChains, meanSensor);
    }

    private Arm with(double[] someChains, double[] someSensor) {
        Arm moving = moves.putInto(arm, someChains);
        return learnsSensor ? sightings.putInto(moving, someSensor) : moving;
    }

    private void gibbs(double share) {
        moves.forget();
        sightings.forget();
        histories.drawPaths(chains, sensor, moves, (state, feedback) -> {
            if (learnsSensor) {
                sightings.count(state, histories.drawObservation(sensor, state, feedback));
            }
        });
        moves.mean(keptChains);
        sightings.mean(keptSensor);
        Linear.addMultiple(meanChains, share, keptChains);
        Linear.addMultiple(meanSensor, share, keptSensor);
        drawModel();
    }

    private void drawModel() {
        moves.draw(random, chains);
        if (learnsSensor) {
            sightings.draw(random, sensor);
        }
    }

    /** Proposes to move some probability between two cells of a row. */
    private void shift(double[] matrix, int row, int columns) {
        if (columns > 1) {
            keep();
            int from = random.nextInt(columns);
            int to = (from + 1 + random.nextInt(columns - 1)) % columns;
            double moved = stepSize() * (random.nextDouble() - 0.5);
            matrix[row * columns + from] -= moved;
            matrix[row * columns + to] += moved;
            acceptIfAbove(Math.log(random.nextDouble()));
        }
    }

    /**
     * Proposes I + c (P0 - I), a faster or slower chain with the same stationary law. Looks that are far apart tell that
     * law and little else, and this step runs along the ridge that they leave.
     */
    private void changePace() {
        keep();
        double logFactor = stepSize() * random.normal();
        double factor = Math.exp(logFactor);
        int first = chains.length - states * states;
        for (int cell = 0; cell < states * states; cell++) {
            double identity = cell % (states + 1) == 0 ? 1 : 0;
            chains[first + cell] = identity + factor * (chains[first + cell] - identity);
        }
        // Each cell off the diagonal is stretched by the factor, which gives the Jacobian.
        acceptIfAbove(Math.log(random.nextDouble()) - states * (states - 1) * logFactor);
    }

    /**
     * With E unknown, a model with two states exchanged may explain the histories about as well, and no small step leads
     * there. This exchanges states wherever that makes the model more probable.
     */
    private void relabel() {
        logDensity = logDensity();
        for (int a = 0; a < states; a++) {
            for (int b = 0; b < a; b++) {
                keep();
                for (int cell = 0; cell < chains.length; cell++) {
                    int row = cell / states;
                    int from = row - row % states + exchanged(row % states, a, b);
                    chains[cell] = keptChains[from * states + exchanged(cell % states, a, b)];
                }
                int columns = sightings.columns;
                System.arraycopy(keptSensor, a * columns, sensor, b * columns, columns);
                System.arraycopy(keptSensor, b * columns, sensor, a * columns, columns);
                acceptIfAbove(1e-6);
            }
        }
    }

    private static int exchanged(int state, int a, int b) {
        return state == a ? b : state == b ? a : state;
    }

    private double stepSize() {
        return Math.exp(-STEP_RANGE * random.nextDouble());
    }

    private void keep() {
        System.arraycopy(chains, 0, keptChains, 0, chains.length);
        System.arraycopy(sensor, 0, keptSensor, 0, sensor.length);
    }

    /** Returns to the kept model unless the log of the density has risen by more than this. */
    private void acceptIfAbove(double rise) {
        double proposed = logDensity();
        if (proposed - logDensity > rise) {
            logDensity = proposed;
        } else {
            System.arraycopy(keptChains, 0, chains, 0, chains.length);
            System.arraycopy(keptSensor, 0, sensor, 0, sensor.length);
        }
    }

    private double logDensity() {
        double prior = moves.logPrior(chains) + (learnsSensor ? sightings.logPrior(sensor) : 0);
        return prior == Double.NEGATIVE_INFINITY ? prior : prior + histories.logLikelihood(chains, sensor);
    }
}
