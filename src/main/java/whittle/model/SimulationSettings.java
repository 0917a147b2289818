package whittle.model;

import java.util.List;

/**
 * How policies are compared.
 *
 * @param precision a policy stops once the 95% interval of its average reward is this narrow on each side; 0 is off
 * @param rolloutSamples the futures on which rollout values each candidate
 * @param rolloutDepth the epochs of myopic play in each of those futures
 */
public record SimulationSettings(
        int runs,
        int horizon,
        long seed,
        List<PolicyKind> policies,
        double precision,
        int rolloutSamples,
        int rolloutDepth) {
    public static final SimulationSettings DEFAULT =
            new SimulationSettings(1000, 200, 1, List.of(PolicyKind.WHITTLE, PolicyKind.MYOPIC), 0, 16, 8);

    public SimulationSettings {
        policies = List.copyOf(policies);
    }

    public SimulationSettings withRuns(int value) {
        return new SimulationSettings(value, horizon, seed, policies, precision, rolloutSamples, rolloutDepth);
    }

    public SimulationSettings withHorizon(int value) {
        return new SimulationSettings(runs, value, seed, policies, precision, rolloutSamples, rolloutDepth);
    }

    public SimulationSettings withSeed(long value) {
        return new SimulationSettings(runs, horizon, value, policies, precision, rolloutSamples, rolloutDepth);
    }

    public SimulationSettings withPolicies(List<PolicyKind> value) {
        return new SimulationSettings(runs, horizon, seed, value, precision, rolloutSamples, rolloutDepth);
    }

    public SimulationSettings withPrecision(double value) {
        return new SimulationSettings(runs, horizon, seed, policies, value, rolloutSamples, rolloutDepth);
    }

    public SimulationSettings withRollout(int samples, int depth) {
        return new SimulationSettings(runs, horizon, seed, policies, precision, samples, depth);
    }
}
