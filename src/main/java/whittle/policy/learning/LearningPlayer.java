package whittle.policy.learning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import whittle.model.Arm;
import whittle.model.Project;
import whittle.plugin.Experience;
import whittle.plugin.Knowledge;
import whittle.policy.ranking.TopArms;
import whittle.simulation.Budget;

/** Activates the K arms to which its {@link ArmLearner}s give the highest priorities, with ties going to the lower arm. */
final class LearningPlayer implements Learner {
    private final ArmLearner[] learners;
    private final ArmLearner[] byArm;

    /** By arm, the place of its pool among those of its learner. */
    private final int[] places;

    private final RandomStream random;
    private final boolean explores;
    private final double[] priorities;
    private final TopArms top;
    private final double least;

    /** One that explores chooses at random instead, with the chance N / (N + t) in epoch t. */
    LearningPlayer(Project project, RandomStream random, boolean explores, List<ArmLearner> learners) {
        this.random = random;
        this.explores = explores;
        this.learners = learners.toArray(ArmLearner[]::new);
        byArm = new ArmLearner[project.armCount()];
        places = new int[byArm.length];
        for (ArmLearner learner : learners) {
            List<Pool> pools = learner.pools();
            for (int place = 0; place < pools.size(); place++) {
                Pool pool = pools.get(place);
                Arrays.fill(byArm, pool.first(), pool.first() + pool.size(), learner);
                Arrays.fill(places, pool.first(), pool.first() + pool.size(), place);
            }
        }
        priorities = new double[byArm.length];
        top = new TopArms(project.activeArms(), byArm.length);
        least = Budget.of(project).leastPriority();
    }

    @Override
    public void choose(Knowledge known, int[] chosen) {
        if (known.epoch() == 0) {
            random.restart(known);
        }
        for (ArmLearner learner : learners) {
            learner.rank(known, priorities);
        }
        int arms = priorities.length;
        boolean atRandom = explores && random.nextDouble() * (arms + known.epoch() + 1) < arms;
        top.clear(least, Double.POSITIVE_INFINITY);
        for (int arm = 0; arm < arms; arm++) {
            // Random priorities have either sign, so that under "at most K" resting is explored too.
            top.offer(arm, atRandom ? random.nextDouble() - 0.5 : priorities[arm]);
        }
        top.copyTo(chosen);
    }

    @Override
    public void learn(Knowledge known, Experience seen) {
        for (ArmLearner learner : learners) {
            learner.learn(known, seen);
        }
    }

    @Override
    public OptionalDouble priority(Knowledge known, int arm) {
        return OptionalDouble.of(priorities[arm]);
    }

    @Override
    public Optional<Arm> estimate(int arm) {
        return byArm[arm].estimate(places[arm]);
    }

    @Override
    public double priorityAt(int arm, double[] belief) {
        return byArm[arm].priorityAt(places[arm], belief);
    }
}
