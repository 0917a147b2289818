package whittle.policy;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import whittle.model.InvalidInputException;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.simulation.Episode;

/** Holds any policy to the rules: K distinct arms in each epoch, or fewer if that is allowed. It sorts them, so that equal choices earn equal digits. */
final class CheckedPolicy implements Policy {
    private static final int UNSET = Integer.MIN_VALUE;

    private final PolicyProvider provider;
    private final Policy policy;
    private final boolean allowsFewer;
    private final OptionalDouble exact;

    CheckedPolicy(PolicyProvider provider, Policy policy, boolean allowsFewer) {
        this.allowsFewer = allowsFewer;
        this.provider = provider;
        this.policy = policy;
        exact = guard(() -> Objects.requireNonNull(policy.exactDiscountedReward(), "its exact reward"));
    }

    private <T> T guard(Supplier<T> work) {
        return provider instanceof Plugin plugin ? plugin.guard(work) : work.get();
    }

    @Override
    public OptionalDouble exactDiscountedReward() {
        return exact;
    }

    @Override
    public Player player(Runnable checkpoint) {
        Player player = guard(() -> Objects.requireNonNull(policy.player(checkpoint), "its player"));
        return new Player() {
            @Override
            public void choose(Knowledge known, int[] chosen) {
                Arrays.fill(chosen, UNSET);
                if (provider instanceof Plugin plugin) {
                    plugin.guard(() -> {
                        player.choose(known, chosen);
                        return chosen;
                    });
                } else {
                    player.choose(known, chosen);
                }
                if (!ascends(chosen, allowsFewer ? Episode.count(chosen) : chosen.length, known.arms())) {
                    sortOrRefuse(known, chosen);
                }
            }

            @Override
            public OptionalDouble priority(Knowledge known, int arm) {
                return guard(() -> Objects.requireNonNull(player.priority(known, arm), "its priority"));
            }
        };
    }

    private static boolean ascends(int[] chosen, int count, int arms) {
        int last = -1;
        for (int k = 0; k < count; k++) {
            if (chosen[k] <= last) {
                return false;
            }
            last = chosen[k];
        }
        return last < arms;
    }

    private void sortOrRefuse(Knowledge known, int[] chosen) {
        int count = 0;
        for (int arm : chosen) {
            if (!allowsFewer || (arm != UNSET && arm != Knowledge.NOTHING)) {
                chosen[count++] = arm;
            }
        }
        Arrays.fill(chosen, count, chosen.length, Knowledge.NOTHING);
        Arrays.sort(chosen, 0, count);
        for (int k = 0; k < count; k++) {
            int arm = chosen[k];
            if (arm < 0 || arm >= known.arms() || (k > 0 && arm == chosen[k - 1])) {
                String fault = arm == UNSET || arm == Knowledge.NOTHING
                        ? "too few arms"
                        : "arm " + arm + (arm < 0 || arm >= known.arms() ? "" : " twice");
                throw new InvalidInputException("The policy " + provider.label() + " chose " + fault + " in epoch "
                        + (known.epoch() + 1) + ". It must choose " + (allowsFewer ? "at most " : "") + chosen.length
                        + " of the arms 0 to "
                        + (known.arms() - 1)
                        + ", each once.");
            }
        }
    }
}
