package whittle.policy.lookahead;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;

/**
 * Exact discounted values of a tiny project, by summing over every history, straight from the matrices. A set of arms is a
 * bit mask. An observed arm's belief is a unit vector. Arms have no copies, and a hidden arm's feedback is its observation.
 */
final class BruteForce {
    private final Project project;
    private final List<Arm> arms;

    BruteForce(Project project) {
        this.project = project;
        arms = project.arms();
    }

    double[][] initial() {
        return arms.stream()
                .map(arm -> arm.kind() == ArmKind.HIDDEN
                        ? arm.get(Part.INITIAL_BELIEF).row(0)
                        : Matrix.identity(arm.stateCount()).row(arm.initialState()))
                .toArray(double[][]::new);
    }

    /** Myopic play for so many epochs. */
    double myopic(double[][] beliefs, int epochs) {
        return epochs == 0 ? 0 : thenMyopic(beliefs, myopicSet(beliefs), epochs);
    }

    /** This set in the first of so many epochs, and myopic play in the others. */
    double thenMyopic(double[][] beliefs, int set, int epochs) {
        return value(beliefs, set, epochs, next -> myopic(next, epochs - 1));
    }

    /** In each epoch, the best of the myopic set and its single swaps, as valued by myopic play after it. */
    double improved(double[][] beliefs, int epochs) {
        int myopic = myopicSet(beliefs);
        int best = allowedSets()
                .filter(set -> Integer.bitCount(set & ~myopic) <= 1 && Integer.bitCount(myopic & ~set) <= 1)
                .boxed()
                .max(Comparator.comparingDouble(set -> thenMyopic(beliefs, set, epochs)))
                .orElseThrow();
        return value(beliefs, best, epochs, next -> improved(next, epochs - 1));
    }

    /** No arm in any of so many epochs. */
    double idle(double[][] beliefs, int epochs) {
        return value(beliefs, 0, epochs, next -> idle(next, epochs - 1));
    }

    IntStream allowedSets() {
        return IntStream.range(0, 1 << arms.size())
                .filter(set -> project.allowsFewer()
                        ? Integer.bitCount(set) <= project.activeArms()
                        : Integer.bitCount(set) == project.activeArms());
    }

    private int myopicSet(double[][] beliefs) {
        return IntStream.range(0, arms.size())
                .boxed()
                .filter(arm -> !project.allowsFewer() || gain(beliefs, arm) > 0)
                .sorted(Comparator.comparingDouble(arm -> -gain(beliefs, arm)))
                .limit(project.activeArms())
                .mapToInt(arm -> 1 << arm)
                .sum();
    }

    private double gain(double[][] beliefs, int arm) {
        return reward(arms.get(arm), beliefs[arm], true) - reward(arms.get(arm), beliefs[arm], false);
    }

    private static double reward(Arm arm, double[] belief, boolean active) {
        double reward = 0;
        for (int i = 0; i < belief.length; i++) {
            if (!active) {
                reward += belief[i]
                        * (arm.find(Part.PASSIVE_REWARD).isEmpty()
                                ? 0
                                : arm.get(Part.PASSIVE_REWARD).get(0, i));
            } else if (arm.kind() == ArmKind.OBSERVED) {
                reward += belief[i] * arm.get(Part.REWARD).get(0, i);
            } else {
                for (int j = 0; j < arm.observationCount(); j++) {
                    reward += belief[i]
                            * arm.get(Part.OBSERVATION).get(i, j)
                            * arm.get(Part.REWARD).get(i, j);
                }
            }
        }
        return reward;
    }

    private double value(double[][] beliefs, int set, int epochs, ToDoubleFunction<double[][]> later) {
        double reward = 0;
        for (int arm = 0; arm < beliefs.length; arm++) {
            reward += reward(arms.get(arm), beliefs[arm], (set >> arm & 1) == 1);
        }
        return epochs == 1 ? reward : reward + project.discount() * expected(beliefs.clone(), 0, set, later);
    }

    /** The mean of a value over what the arms from this one on may show. */
    private double expected(double[][] beliefs, int number, int set, ToDoubleFunction<double[][]> later) {
        if (number == beliefs.length) {
            return later.applyAsDouble(beliefs);
        }
        Arm arm = arms.get(number);
        boolean active = (set >> number & 1) == 1;
        boolean hidden = arm.kind() == ArmKind.HIDDEN;
        Matrix chain = active
                ? arm.get(Part.TRANSITION)
                : arm.find(Part.PASSIVE_TRANSITION).orElse(arm.get(Part.TRANSITION));
        double[] belief = beliefs[number];
        int signs = !hidden ? belief.length : active ? arm.observationCount() : 1;
        double mean = 0;
        for (int sign = 0; sign < signs; sign++) {
            double[] next = new double[belief.length];
            double chance = 0;
            for (int i = 0; i < belief.length; i++) {
                for (int j = 0; j < belief.length; j++) {
                    double shown = !hidden
                            ? (j == sign ? 1 : 0)
                            : active ? arm.get(Part.OBSERVATION).get(i, sign) : 1;
                    next[j] += belief[i] * shown * chain.get(i, j);
                    chance += belief[i] * shown * chain.get(i, j);
                }
            }
            if (chance > 0) {
                for (int j = 0; j < next.length; j++) {
                    next[j] /= chance;
                }
                beliefs[number] = next;
                mean += chance * expected(beliefs, number + 1, set, later);
            }
        }
        beliefs[number] = belief;
        return mean;
    }
}
