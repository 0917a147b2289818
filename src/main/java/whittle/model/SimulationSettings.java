package whittle.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How policies are compared.
 *
 * @param policyNames the key of each built-in policy or plug-in, or the name of one of the project's own
 * @param precision a policy stops once the 95% interval of its average reward is this narrow on each side; 0 is off
 * @param rolloutSamples the futures on which rollout values each candidate
 * @param rolloutDepth the epochs of myopic play in each of those futures
 * @param parameters what differs from the defaults of other policies, under keys such as {@code curious.weight}
 */
public record SimulationSettings(
        int runs,
        int horizon,
        long seed,
        List<String> policyNames,
        double precision,
        int rolloutSamples,
        int rolloutDepth,
        Map<String, Double> parameters) {
    public static final SimulationSettings DEFAULT =
            new SimulationSettings(1000, 200, 1, List.of(PolicyKind.WHITTLE, PolicyKind.MYOPIC), 0, 16, 8);

    public SimulationSettings {
        policyNames = List.copyOf(policyNames);
        parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
    }

    public SimulationSettings(
            int runs,
            int horizon,
            long seed,
            List<PolicyKind> policies,
            double precision,
            int rolloutSamples,
            int rolloutDepth) {
        this(runs, horizon, seed, keys(policies), precision, rolloutSamples, rolloutDepth, Map.of());
    }

    private static List<String> keys(List<PolicyKind> policies) {
        return policies.stream().map(PolicyKind::key).toList();
    }

    /** Those of {@link #policyNames} that are a {@link PolicyKind}. */
    public List<PolicyKind> policies() {
        return policyNames.stream()
                .flatMap(name -> Keyed.find(PolicyKind.class, name).stream())
                .toList();
    }

    /** The policy that gains are measured over unless another is chosen: myopic if it takes part, or else the first. */
    public String defaultBaseline() {
        String myopic = PolicyKind.MYOPIC.key();
        return policyNames.isEmpty() || policyNames.contains(myopic) ? myopic : policyNames.get(0);
    }

    public SimulationSettings withRuns(int value) {
        return new SimulationSettings(
                value, horizon, seed, policyNames, precision, rolloutSamples, rolloutDepth, parameters);
    }

    public SimulationSettings withHorizon(int value) {
        return new SimulationSettings(
                runs, value, seed, policyNames, precision, rolloutSamples, rolloutDepth, parameters);
    }

    public SimulationSettings withSeed(long value) {
        return new SimulationSettings(
                runs, horizon, value, policyNames, precision, rolloutSamples, rolloutDepth, parameters);
    }

    /** With these policies and no others. */
    public SimulationSettings withPolicies(List<PolicyKind> value) {
        return withPolicyNames(keys(value));
    }

    public SimulationSettings withPolicyNames(List<String> value) {
        return new SimulationSettings(runs, horizon, seed, value, precision, rolloutSamples, rolloutDepth, parameters);
    }

    public SimulationSettings withPrecision(double value) {
        return new SimulationSettings(
                runs, horizon, seed, policyNames, value, rolloutSamples, rolloutDepth, parameters);
    }

    public SimulationSettings withRollout(int samples, int depth) {
        return new SimulationSettings(runs, horizon, seed, policyNames, precision, samples, depth, parameters);
    }

    public SimulationSettings withParameters(Map<String, Double> value) {
        return new SimulationSettings(runs, horizon, seed, policyNames, precision, rolloutSamples, rolloutDepth, value);
    }

    public SimulationSettings withParameter(String key, double value) {
        Map<String, Double> changed = new TreeMap<>(parameters);
        changed.put(key, value);
        return withParameters(changed);
    }

    /** Leaves that parameter to its policy again. */
    public SimulationSettings withoutParameter(String key) {
        Map<String, Double> changed = new TreeMap<>(parameters);
        changed.remove(key);
        return withParameters(changed);
    }
}
