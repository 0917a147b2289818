package whittle.policy.catalogue;

import java.util.Objects;
import java.util.OptionalDouble;
import whittle.plugin.Experience;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;

/** A plug-in's policy. Every call into it goes through {@link Plugin#guard}, so that a failure names the plug-in. */
final class GuardedPolicy implements Policy {
    private final Plugin plugin;
    private final Policy policy;
    private final OptionalDouble exact;

    GuardedPolicy(Plugin plugin, Policy policy) {
        this.plugin = plugin;
        this.policy = policy;
        exact = plugin.guard(() -> Objects.requireNonNull(policy.exactDiscountedReward(), "its exact reward"));
    }

    @Override
    public OptionalDouble exactDiscountedReward() {
        return exact;
    }

    @Override
    public Player player(Runnable checkpoint) {
        Player player = plugin.guard(() -> Objects.requireNonNull(policy.player(checkpoint), "its player"));
        return new Player() {
            @Override
            public void choose(Knowledge known, int[] chosen) {
                plugin.guard(() -> {
                    player.choose(known, chosen);
                    return chosen;
                });
            }

            @Override
            public void chooseActions(Knowledge known, int[] actions) {
                plugin.guard(() -> {
                    player.chooseActions(known, actions);
                    return actions;
                });
            }

            @Override
            public void learn(Knowledge known, Experience seen) {
                plugin.guard(() -> {
                    player.learn(known, seen);
                    return seen;
                });
            }

            @Override
            public boolean learns() {
                return plugin.guard(player::learns);
            }

            @Override
            public OptionalDouble priority(Knowledge known, int arm) {
                return plugin.guard(() -> Objects.requireNonNull(player.priority(known, arm), "its priority"));
            }
        };
    }
}
