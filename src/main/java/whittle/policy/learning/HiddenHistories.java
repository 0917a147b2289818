package whittle.policy.learning;

import java.util.Arrays;
import whittle.belief.Dynamics;
import whittle.numeric.Linear;
import whittle.plugin.Knowledge;

/**
 * What some hidden arms of one model have done and told in a run, and how likely that is under a model. A model is given as
 * its chains, P and then any P0, and its observation matrix, all by rows.
 */
final class HiddenHistories {
    /** The event of a passive epoch. That of an active one is its feedback, or {@link Knowledge#NOTHING}. */
    static final int RESTED = -2;

    /** The filter is scaled up once its sum is below this. */
    private static final double TINY = 1e-60;

    private final Dynamics known;
    private final int states;
    private final int observations;
    private final Workspace workspace;

    /** By arm and epoch. */
    private final int[][] events;

    /** By arm, the epochs up to its last feedback. Later ones say nothing of the model. */
    private final int[] lengths;

    /** By feedback and then state, its chance under the model last given. */
    private final double[] likelihoods;

    private final double[] stateWeights;
    private final double[] observationWeights;

    /** The dynamics give what is not learned: the initial belief, and the feedback of each state and observation. */
    HiddenHistories(Dynamics known, int observations, int arms, Workspace workspace) {
        this.known = known;
        this.observations = observations;
        this.workspace = workspace;
        states = known.states();
        events = new int[arms][workspace.project.simulation().horizon()];
        lengths = new int[arms];
        likelihoods = new double[known.feedbacks() * states];
        stateWeights = new double[states];
        observationWeights = new double[observations];
    }

    void forget() {
        Arrays.fill(lengths, 0);
    }

    void record(int arm, int epoch, int event) {
        events[arm][epoch] = event;
        lengths[arm] = event >= 0 ? epoch + 1 : lengths[arm];
    }

    int event(int arm, int epoch) {
        return events[arm][epoch];
    }

    double logLikelihood(double[] chains, double[] sensor) {
        adopt(sensor);
        double log = 0;
        for (int arm = 0; arm < events.length; arm++) {
            log += filter(arm, chains);
        }
        return log;
    }

    /** Draws each arm's hidden path given its history, backwards from the filter, and counts the moves on it. */
    void drawPaths(double[] chains, double[] sensor, DirichletRows moves, Sightings sightings) {
        adopt(sensor);
        double[] filter = workspace.filter(states);
        int passiveRow = moves.rows - states;
        for (int arm = 0; arm < events.length; arm++) {
            filter(arm, chains);
            int later = -1;
            for (int t = lengths[arm] - 1; t >= 0; t--) {
                int event = events[arm][t];
                int row = event == RESTED ? passiveRow : 0;
                for (int i = 0; i < states; i++) {
                    stateWeights[i] = filter[t * states + i] * (later < 0 ? 1 : chains[(row + i) * states + later]);
                }
                int state = draw(stateWeights);
                if (later >= 0) {
                    moves.count(row + state, later);
                }
                if (event >= 0) {
                    sightings.count(state, event);
                }
                later = state;
            }
        }
    }

    /** Hears of the state behind each feedback of a drawn path. */
    @FunctionalInterface
    interface Sightings {
        void count(int state, int feedback);
    }

    /** Draws the observation behind a feedback, which may be coarser. */
    int drawObservation(double[] sensor, int state, int feedback) {
        for (int j = 0; j < observations; j++) {
            observationWeights[j] = known.feedbackOf(state, j) == feedback ? sensor[state * observations + j] : 0;
        }
        return draw(observationWeights);
    }

    private int draw(double[] weights) {
        return Linear.draw(weights, workspace.random.nextDouble() * Linear.sum(weights));
    }

    private void adopt(double[] sensor) {
        Arrays.fill(likelihoods, 0);
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < observations; j++) {
                likelihoods[known.feedbackOf(i, j) * states + i] += sensor[i * observations + j];
            }
        }
    }

    /**
     * The forward algorithm. For each epoch it leaves a multiple of the belief given the feedback up to and including that
     * epoch's, and it returns the log of the history's probability.
     */
    private double filter(int arm, double[] chains) {
        workspace.checkpoint.run();
        double[] filter = workspace.filter(states);
        for (int i = 0; i < states; i++) {
            filter[i] = known.initial(i);
        }
        int passive = chains.length - states * states;
        double log = 0;
        double sum = 1;
        for (int t = 0, at = 0; t < lengths[arm]; t++, at += states) {
            int event = events[arm][t];
            if (event >= 0) {
                double scale = 1;
                if (sum < TINY) {
                    log += Math.log(sum);
                    scale = 1 / sum;
                }
                sum = 0;
                for (int i = 0; i < states; i++) {
                    filter[at + i] *= scale * likelihoods[event * states + i];
                    sum += filter[at + i];
                }
            }
            move(filter, at, chains, event == RESTED ? passive : 0);
        }
        return log + Math.log(sum);
    }

    /** Writes the belief at a place of the filter, times a chain, at the next place. */
    private void move(double[] filter, int at, double[] chains, int chain) {
        // Two states are written out, since entering a loop costs more than their arithmetic.
        if (states == 2) {
            filter[at + 2] = filter[at] * chains[chain] + filter[at + 1] * chains[chain + 2];
            filter[at + 3] = filter[at] * chains[chain + 1] + filter[at + 1] * chains[chain + 3];
            return;
        }
        for (int j = 0; j < states; j++) {
            double next = 0;
            for (int i = 0; i < states; i++) {
                next += filter[at + i] * chains[chain + i * states + j];
            }
            filter[at + states + j] = next;
        }
    }
}
