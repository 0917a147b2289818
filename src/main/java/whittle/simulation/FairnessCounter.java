package whittle.simulation;

/** Counts one run's part of a policy's {@link Fairness}. It touches a resting arm only if arms are paid at rest. */
final class FairnessCounter {
    static final int BYTES_PER_ARM = 20;

    private final Population population;

    // By arm: its activations, the first epoch of its present rest, and its reward.
    private final int[] activations;
    private final int[] restingSince;
    private final double[] rewards;

    /** The arms that have acted. */
    private final int[] served;

    private final double[] ofRun = new double[2];
    private int servedCount;
    private int longestRest;
    private double spent;

    FairnessCounter(Population population) {
        this.population = population;
        activations = new int[population.size()];
        restingSince = new int[population.size()];
        rewards = new double[population.size()];
        served = new int[population.size()];
    }

    /** @param credited by arm, the reward of this epoch. It is read only for the arms that act or are paid at rest */
    void count(int epoch, Choice choice, double[] credited) {
        boolean allPaid = population.paidWhenPassive;
        for (int k = 0; k < choice.count; k++) {
            int arm = choice.arms[k];
            if (activations[arm]++ == 0) {
                served[servedCount++] = arm;
            }
            longestRest = Math.max(longestRest, epoch - restingSince[arm]);
            restingSince[arm] = epoch + 1;
            rewards[arm] += allPaid ? 0 : credited[arm];
        }
        spent += choice.cost();
        for (int arm = 0; allPaid && arm < rewards.length; arm++) {
            rewards[arm] += credited[arm];
        }
    }

    /** Adds a finished run to a batch, and is then ready for the next. */
    void finish(int horizon, Batch batch) {
        int arms = activations.length;
        int earliest = servedCount < arms ? 0 : horizon;
        double sum = 0;
        double squares = 0;
        for (int k = 0; k < (population.paidWhenPassive ? arms : servedCount); k++) {
            int arm = population.paidWhenPassive ? k : served[k];
            earliest = Math.min(earliest, restingSince[arm]);
            sum += activations[arm];
            squares += (double) activations[arm] * activations[arm];
            double reward = rewards[arm] / horizon;
            batch.arms.add(arm, activations[arm], reward, reward * reward);
            activations[arm] = 0;
            restingSince[arm] = 0;
            rewards[arm] = 0;
        }
        ofRun[Batch.EVENNESS] = sum == 0 ? 1 : sum * sum / (arms * squares);
        ofRun[Batch.SPENT] = spent / horizon;
        batch.sharing.add(ofRun);
        batch.longestRest = Math.max(batch.longestRest, Math.max(longestRest, horizon - earliest));
        servedCount = 0;
        longestRest = 0;
        spent = 0;
    }
}
