package whittle.policy.catalogue;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import whittle.model.InvalidInputException;
import whittle.plugin.Experience;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.plugin.Setup;
import whittle.simulation.Beliefs;

/**
 * Repeats the choices that a policy in Python made in the runs of this very race. The random numbers are the same, so each
 * run goes as it went then, and the race scores it like any other.
 */
public final class RecordedPolicy implements PolicyProvider {
    private final String name;
    private final ByteBuffer choices;

    private RecordedPolicy(String name, ByteBuffer choices) {
        this.name = name;
        this.choices = choices;
    }

    /**
     * The first byte is 1 if the policy was told the rewards. Then comes a byte for the action of each arm, epoch by
     * epoch and run by run.
     */
    public static Plugin of(String name, ByteBuffer choices) {
        RecordedPolicy recorded = new RecordedPolicy(name, choices);
        return new Plugin(recorded, name, name, recorded.description(), List.of(), false, "played in Python");
    }

    @Override
    public String key() {
        return name;
    }

    @Override
    public String label() {
        return name;
    }

    @Override
    public String description() {
        return "The choices of a policy in Python.";
    }

    @Override
    public boolean choosesActions() {
        return true;
    }

    @Override
    public Policy prepare(Setup setup) {
        int horizon = setup.project().simulation().horizon();
        int bytes = setup.project().armCount();
        if (choices.limit() != 1 + (long) setup.project().simulation().runs() * horizon * bytes) {
            throw new InvalidInputException("The choices of " + name + " are not those of this race.");
        }
        return checkpoint -> new Policy.Player() {
            @Override
            public void choose(Knowledge known, int[] chosen) {
                for (int arm = 0, count = 0; arm < known.arms(); arm++) {
                    if (action(known, arm) != 0) {
                        chosen[count++] = arm;
                    }
                }
            }

            @Override
            public void chooseActions(Knowledge known, int[] actions) {
                Arrays.setAll(actions, arm -> action(known, arm));
            }

            private int action(Knowledge known, int arm) {
                return choices.get(1 + (int) (Beliefs.of(known).run() * horizon + known.epoch()) * bytes + arm);
            }

            @Override
            public boolean learns() {
                return choices.get(0) != 0;
            }

            /** Reads what the policy was told, since the race scores a player by what it has read. */
            @Override
            public void learn(Knowledge known, Experience seen) {
                for (int arm = 0; arm < known.arms(); arm++) {
                    seen.reward(arm);
                }
            }
        };
    }
}
