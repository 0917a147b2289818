package whittle.policy;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import whittle.model.Project;
import whittle.model.settings.SeriesColour;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.simulation.Budget;

/** Activates no arm, whatever the budget says, but for those that a most rest forces. */
@AutoService(PolicyProvider.class)
public final class IdlePolicy extends BuiltInProvider {
    public static final String KEY = "idle";

    public IdlePolicy() {
        super(KEY, "Idle", SeriesColour.SAND, "Activates no arm, to show what doing nothing earns.");
    }

    @Override
    public boolean choosesActions() {
        return true;
    }

    @Override
    public Policy make(Preparation preparation) {
        return checkpoint -> new Policy.Player() {
            @Override
            public void choose(Knowledge known, int[] chosen) {
                Arrays.fill(chosen, Knowledge.NOTHING);
            }

            @Override
            public void chooseActions(Knowledge known, int[] actions) {
                Arrays.fill(actions, 0);
            }
        };
    }

    @Override
    public Budget budget(Project project) {
        return Budget.of(project).atMost();
    }
}
