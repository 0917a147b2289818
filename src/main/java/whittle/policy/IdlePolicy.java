package whittle.policy;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import whittle.model.Project;
import whittle.model.settings.SeriesColour;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.simulation.Budget;

/** Activates no arm, whatever the budget says. */
@AutoService(PolicyProvider.class)
public final class IdlePolicy extends BuiltInProvider {
    public static final String KEY = "idle";

    public IdlePolicy() {
        super(KEY, "Idle", SeriesColour.SAND, "Activates no arm, to show what doing nothing earns.");
    }

    @Override
    public Policy make(Preparation preparation) {
        return checkpoint -> (known, chosen) -> Arrays.fill(chosen, Knowledge.NOTHING);
    }

    @Override
    public Budget budget(Project project) {
        return new Budget(project.activeArms(), true);
    }
}
