package whittle.index.pointbased;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import whittle.belief.Dynamics;
import whittle.index.truearm.RaceBeliefs;
import whittle.index.truearm.TrueArm;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.numeric.Linear;
import whittle.numeric.PackedVectors;

/**
 * Backward induction for a hidden arm that is charged for acting in each epoch, by point-based backups at beliefs that
 * races visit. It takes 64^2 M operations for each feedback and epoch, and is safe to share.
 */
public final class HorizonPlans {
    private static final int POINTS = 64;

    private final Dynamics dynamics;
    private final int states;
    private final double[][] likelihood;

    /** By epoch: beta P and beta P0 times each plan of the next. */
    private final PackedVectors[] afterActing;

    private final PackedVectors[] afterResting;

    public HorizonPlans(Dynamics dynamics, double discount, Values charges, Progress progress) {
        this.dynamics = dynamics;
        states = dynamics.states();
        TrueArm arm = new TrueArm(dynamics, discount);
        likelihood = arm.likelihood;
        afterActing = new PackedVectors[charges.size()];
        afterResting = new PackedVectors[charges.size()];
        double[][] points = RaceBeliefs.spread(arm, POINTS);
        List<double[]> plans = List.of(new double[states]);
        for (int epoch = charges.size() - 1; epoch >= 0; epoch--) {
            progress.checkCancelled();
            afterActing[epoch] = moved(plans, true, discount);
            afterResting[epoch] = dynamics.actingChangesChain() ? moved(plans, false, discount) : afterActing[epoch];
            Set<Values> distinct = new LinkedHashSet<>();
            for (double[] point : points) {
                distinct.add(Values.of(backUp(epoch, point, charges.get(epoch))));
            }
            plans = distinct.stream().map(Values::toArray).toList();
        }
    }

    /** The most memory that one takes. */
    public static double bytes(int states, int horizon) {
        return 16.0 * horizon * (POINTS * states + 8);
    }

    private PackedVectors moved(List<double[]> plans, boolean acting, double discount) {
        double[] move = dynamics.matrix(acting, discount);
        double[] rows = new double[plans.size() * states];
        for (int k = 0; k < plans.size(); k++) {
            Linear.times(move, plans.get(k), rows, k * states);
        }
        return new PackedVectors(rows, states, plans.size());
    }

    private double[] backUp(int epoch, double[] belief, double charge) {
        double[] weights = new double[states];
        boolean acts = advantage(epoch, belief, weights) > charge;
        int rest = afterResting[epoch].best(belief) * states;
        double[] plan = Linear.vector(
                states,
                i -> dynamics.reward(acts, i)
                        + (acts ? -charge : afterResting[epoch].rows()[rest + i]));
        for (int f = 0; acts && f < likelihood.length; f++) {
            int next =
                    afterActing[epoch].best(Linear.weigh(belief, likelihood[f], weights) > 0 ? weights : likelihood[f])
                            * states;
            for (int i = 0; i < states; i++) {
                plan[i] += likelihood[f][i] * afterActing[epoch].rows()[next + i];
            }
        }
        return plan;
    }

    /** What acting earns over resting in an epoch, before that epoch's charge. The scratch has a place for each state. */
    public double advantage(int epoch, double[] belief, double[] scratch) {
        double advantage = dynamics.gain(belief) - afterResting[epoch].largest(belief);
        for (int f = 0; f < likelihood.length; f++) {
            Linear.weigh(belief, likelihood[f], scratch);
            advantage += afterActing[epoch].largest(scratch);
        }
        return advantage;
    }
}
