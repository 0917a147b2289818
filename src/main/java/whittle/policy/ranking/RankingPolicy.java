package whittle.policy.ranking;

import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;
import whittle.policy.Preparation;
import whittle.simulation.Beliefs;
import whittle.simulation.Budget;
import whittle.simulation.Population;

/**
 * Activates the K arms of highest priority, with ties going to the lower arm. Under "at most K" a priority must be positive.
 * One that is not a number is refused.
 */
public abstract class RankingPolicy implements Policy {
    private static final double ORDER_BYTES = 32e6;
    private static final double MARGIN_DEVIATIONS = 3;

    /** From this K on, it pays to keep arms that are far above the cut without looking them up. */
    private static final int MANY = 16;

    private static final double LEARNING_RATE = 1.0 / 16;

    protected final Population population;
    private final String name;
    private final DependsOn dependsOn;
    private final AtomicReferenceArray<@Nullable UntrackedOrder> orders;

    /**
     * What the priority of a hidden arm that was never activated depends on, beside the epoch. If that is all, the order of
     * such arms is worked out once for all runs, and only the first few are looked at.
     */
    public enum DependsOn {
        /** Anything in the run, so every arm is asked in every epoch. */
        ANYTHING,
        /** Which arm it is. */
        ARM,
        /** Only its matrices, so that copies share one priority. */
        TYPE
    }

    /** The priorities of a policy, for one thread. */
    @FunctionalInterface
    public interface Priorities {
        double of(Beliefs known, int arm);

        /** A lower bound on {@link #of} that is much cheaper to compute. */
        default double atLeast(Beliefs known, int arm) {
            return Double.NEGATIVE_INFINITY;
        }

        /** A cheap test, which may be false only if {@link #of} is below the threshold. */
        default boolean mayReach(double threshold, Beliefs known, int arm) {
            return true;
        }

        /** Writes those of the first so many arms of a list, and returns true, if that is quicker than one by one. */
        default boolean ofAll(Beliefs known, int[] arms, int count, double[] priorities) {
            return false;
        }
    }

    protected RankingPolicy(Preparation preparation, DependsOn dependsOn) {
        population = preparation.population();
        name = preparation.label();
        this.dependsOn = dependsOn;
        double epochs = Math.min(population.restingEpochs(), ORDER_BYTES / (12.0 * population.size() + 64));
        orders = new AtomicReferenceArray<>(dependsOn == DependsOn.ANYTHING ? 0 : (int) epochs);
    }

    public abstract Priorities priorities();

    @Override
    public Player player(Runnable checkpoint) {
        return new Ranker();
    }

    static InvalidInputException notANumber(String name, Population population, Beliefs known, int arm) {
        String where = known.state(arm) != Knowledge.NOTHING
                ? "in state " + (known.state(arm) + 1)
                : DoubleStream.of(known.belief(arm))
                        .mapToObj(p -> Numbers.significant(p, 6))
                        .collect(Collectors.joining(", ", "at the belief (", ")"));
        return new InvalidInputException(
                "The policy " + name + " gives a priority that is not a number to arm " + (arm + 1)
                        + " (" + population.name(arm) + ") " + where + ", in epoch " + (known.epoch() + 1)
                        + ". Look for 0 / 0, the root or logarithm of a negative number, or the state of a hidden arm.");
    }

    private final class Ranker implements Player {
        private final Priorities source = priorities();
        private final double least = Budget.of(population.project()).leastPriority();
        private final TopArms top = new TopArms(population.project().activeArms(), population.size());

        /** The arms that are asked in this epoch, and their priorities if they come all at once. */
        private final int[] asked = new int[population.size()];

        private final double[] answers = new double[population.size()];

        /** A running mean of the K-th priority, and of its distance from that mean. They decide no choice. */
        private double usualCutoff;

        private double usualDeviation;

        @Override
        public void choose(Knowledge knowledge, int[] chosen) {
            Beliefs known = Beliefs.of(knowledge);
            // Guessing the K-th priority settles most arms in one comparison. If the guess fails, all are ranked again.
            double margin = MARGIN_DEVIATIONS * usualDeviation;
            rank(
                    known,
                    Math.max(least, usualCutoff - margin),
                    chosen.length < MANY ? Double.POSITIVE_INFINITY : Math.max(least, usualCutoff + margin));
            if (!top.isFull()) {
                rank(known, least, Double.POSITIVE_INFINITY);
            }
            double surprise = top.threshold() - usualCutoff;
            if (Math.abs(surprise) < Double.MAX_VALUE / 16) {
                usualCutoff += LEARNING_RATE * surprise;
                usualDeviation += LEARNING_RATE * (Math.abs(surprise) - usualDeviation);
            }
            top.copyTo(chosen);
        }

        private void rank(Beliefs known, double floor, double ceiling) {
            top.clear(floor, ceiling);
            // The arms just played are likely to win again, and so spare the others their look-ups.
            int played = known.listTracked(asked);
            boolean ordered = known.epoch() < orders.length();
            int count = ordered ? known.trackedCount() : listUntracked(known);
            boolean answered = source.ofAll(known, asked, count, answers);
            if (answered) {
                offerAnswers(known, count);
            } else {
                offerPlayed(known, ceiling < Double.POSITIVE_INFINITY ? keepSafe(known, played) : played);
            }
            if (count < asked.length) {
                offerUntracked(known);
            }
            if (!answered) {
                offerWaiting(known, played, count);
            }
        }

        private int listUntracked(Beliefs known) {
            int count = known.trackedCount();
            for (int arm = 0; count < asked.length; arm++) {
                if (!known.isTracked(arm)) {
                    asked[count++] = arm;
                }
            }
            return count;
        }

        private void offerAnswers(Beliefs known, int count) {
            for (int k = 0; k < count; k++) {
                offer(known, asked[k], answers[k]);
            }
        }

        /** Keeps the arms just played whose lower bound is above the ceiling. The others move to the front, and are counted. */
        private int keepSafe(Beliefs known, int played) {
            for (int k = 0; k < played; k++) {
                answers[k] = source.atLeast(known, asked[k]);
            }
            return top.keepSafe(asked, answers, played);
        }

        private void offerPlayed(Beliefs known, int played) {
            for (int k = 0; k < played; k++) {
                offer(known, asked[k], source.of(known, asked[k]));
            }
        }

        private void offerWaiting(Beliefs known, int played, int count) {
            for (int k = played; k < count; k++) {
                if (source.mayReach(top.threshold(), known, asked[k])) {
                    offer(known, asked[k], source.of(known, asked[k]));
                }
            }
        }

        private void offerUntracked(Beliefs known) {
            UntrackedOrder order = orders.get(known.epoch());
            if (order == null) {
                UntrackedOrder earlier = known.epoch() == 0 ? null : orders.get(known.epoch() - 1);
                order = new UntrackedOrder(population, known.untouched(), source, dependsOn, earlier);
                orders.set(known.epoch(), order);
            }
            for (int rank = known.firstUntracked(order.arms);
                    rank < order.arms.length && !(order.priorities[rank] < top.threshold());
                    rank++) {
                if (!known.isTracked(order.arms[rank])) {
                    offer(known, order.arms[rank], order.priorities[rank]);
                }
            }
        }

        private void offer(Beliefs known, int arm, double priority) {
            if (Double.isNaN(priority)) {
                throw notANumber(name, population, known, arm);
            }
            top.offer(arm, priority);
        }

        @Override
        public OptionalDouble priority(Knowledge known, int arm) {
            return OptionalDouble.of(source.of(Beliefs.of(known), arm));
        }
    }
}
