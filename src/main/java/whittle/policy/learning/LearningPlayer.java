package whittle.policy.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import whittle.model.Arm;
import whittle.model.LearningSettings;
import whittle.model.Project;
import whittle.plugin.Experience;
import whittle.plugin.Knowledge;
import whittle.policy.ranking.TopArms;
import whittle.simulation.Budget;

/** Activates the K arms to which its {@link ArmLearner}s give the highest priorities, with ties going to the lower arm. */
final class LearningPlayer implements Learner {
    private final ArmLearner[] learners;
    private final ArmLearner[] byArm;
    private final RandomStream random;
    private final boolean explores;
    private final double[] priorities;
    private final TopArms top;
    private final double least;

    /** One that explores chooses at random instead, with the chance N / (N + t) in epoch t. */
    LearningPlayer(
            Project project, RandomStream random, boolean explores, Function<ArmLearner.Pool, ArmLearner> factory) {
        this.random = random;
        this.explores = explores;
        byArm = new ArmLearner[project.armCount()];
        List<ArmLearner> made = new ArrayList<>();
        int first = 0;
        for (Arm entry : project.arms()) {
            int size = project.learning().share() == LearningSettings.Share.ENTRY ? entry.copies() : 1;
            for (int end = first + entry.copies(); first < end; first += size) {
                ArmLearner learner = factory.apply(new ArmLearner.Pool(entry, first, size));
                made.add(learner);
                Arrays.fill(byArm, first, first + size, learner);
            }
        }
        learners = made.toArray(ArmLearner[]::new);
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
        return byArm[arm].estimate();
    }

    @Override
    public double priorityAt(int arm, double[] belief) {
        return byArm[arm].priorityAt(belief);
    }
}
