package whittle.study;

import java.util.Optional;
import whittle.model.Project;
import whittle.model.Values;
import whittle.policy.learning.OraclePolicy;
import whittle.simulation.Estimate;
import whittle.simulation.GainCurve;
import whittle.simulation.Measure;
import whittle.simulation.PairedGains;
import whittle.simulation.PolicyResult;

/**
 * The oracle's undiscounted total reward less a policy's, paired run for run. A total is the running average times the
 * epochs, so regret needs nothing saved beyond the gains.
 *
 * @param epochs counted from 1
 * @param margin half the width of the 95% interval at each of them
 */
public record Regret(Values epochs, Values mean, Values margin) {
    /** What a reader of any regret must know. */
    public static final String MEANING =
            "Regret is Oracle's total reward over the horizon less the policy's, undiscounted."
                    + " Oracle is Whittle with the true matrices, which need not be optimal, so regret can be negative.";

    /** Empty until the oracle has finished a run. */
    public static Optional<PolicyResult> oracle(Comparison race) {
        return race.result(OraclePolicy.ID.key()).filter(result -> result.id().equals(OraclePolicy.ID));
    }

    /** Whether a project names the oracle among its policies. A plug-in may yet take that name. */
    public static boolean isAskedFor(Project project) {
        String key = OraclePolicy.ID.key();
        return project.simulation().policyNames().contains(key)
                && project.customPolicy(key).isEmpty();
    }

    /** Whether a race has regrets, or will have once the oracle has finished a run. */
    public static boolean isMeasured(Comparison race) {
        return race.result(OraclePolicy.ID.key()).isPresent() ? oracle(race).isPresent() : isAskedFor(race.project());
    }

    static Estimate total(PolicyResult oracle, PolicyResult policy) {
        Estimate gain = oracle.gainOver(policy, Measure.AVERAGE)
                .withoutRounding(oracle.averageReward().mean());
        int horizon = oracle.runningAverage().size();
        return new Estimate(horizon * gain.mean(), horizon * gain.standardError(), gain.samples());
    }

    /** Of another policy of the oracle's race. It ends on {@link Comparison#regret}. */
    public static Regret overTime(PolicyResult oracle, PolicyResult policy) {
        GainCurve gain = PairedGains.of(oracle, policy, Measure.AVERAGE);
        Values epochs = gain.epochs();
        return new Regret(
                epochs,
                Values.of(epochs.size(), k -> epochs.get(k) * gain.mean().get(k)),
                Values.of(epochs.size(), k -> epochs.get(k) * gain.margin().get(k)));
    }
}
