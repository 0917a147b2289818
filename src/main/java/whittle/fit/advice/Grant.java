package whittle.fit.advice;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.fit.Log;
import whittle.model.Arm;
import whittle.model.Rules;
import whittle.model.Values;
import whittle.policy.ranking.StepGrant;
import whittle.simulation.Budget;
import whittle.simulation.RestSchedule;

/** Gives each of some arms an action for the epoch to be decided, as the Whittle policy of a race would. */
final class Grant {
    /** Each of these is by the place among the arms that were given. */
    final int[] actions;

    final RestSchedule schedule;

    /** Whether a way was found to keep the most rest from now on. */
    final boolean inTime;

    /** How some arms of a log have rested. One that was never active has rested since its first row. */
    static final class Rested implements RestSchedule.Rests {
        private final CurrentBeliefs current;
        private final int[] arms;

        Rested(CurrentBeliefs current, int[] arms) {
            this.current = current;
            this.arms = arms;
        }

        @Override
        public int epoch() {
            return 0;
        }

        @Override
        public int rested(int arm) {
            Log log = current.log();
            long known = log.nextEpoch() - log.epoch(log.arms().get(arms[arm]).first());
            return (int) current.arms().get(arms[arm]).rested().orElse(known);
        }

        @Override
        public boolean hasActed(int arm) {
            return current.arms().get(arms[arm]).rested().isPresent();
        }
    }

    /**
     * @param arms their places in the log. Ties go to the one that is given first
     * @param scores by the place in the log
     */
    Grant(CurrentBeliefs current, int[] arms, IntFunction<Values> scores, Budget budget, Rules rules) {
        double[][] costs = IntStream.of(arms)
                .mapToObj(arm -> current.model(current.arms().get(arm)))
                .map(Arm::costs)
                .toArray(double[][]::new);
        StepGrant grant = new StepGrant(budget, costs);
        for (int k = 0; k < arms.length; k++) {
            System.arraycopy(scores.apply(arms[k]).toArray(), 0, grant.scores(k), 0, costs[k].length);
        }
        actions = new int[arms.length];
        schedule = new RestSchedule(
                rules, budget, Stream.of(costs).mapToDouble(own -> own[1]).toArray());
        inTime = grant.allocate(schedule, new Rested(current, arms), actions);
    }
}
