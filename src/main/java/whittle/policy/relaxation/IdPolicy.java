package whittle.policy.relaxation;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Optional;
import whittle.model.Project;
import whittle.model.settings.SeriesColour;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.policy.BuiltInProvider;
import whittle.policy.Preparation;

/** Each arm draws from the relaxation's rule, and the highest-numbered are overruled (Hong et al., arXiv 2402.05689). */
@AutoService(PolicyProvider.class)
public final class IdPolicy extends BuiltInProvider {
    public IdPolicy() {
        super(
                "id",
                "ID",
                SeriesColour.INDIGO,
                "Each arm follows the relaxation's rule, and the highest-numbered are overruled until K are active.");
    }

    @Override
    public Optional<String> unavailable(Project project) {
        return OccupancyLp.unavailable(project, 1);
    }

    @Override
    public Policy make(Preparation preparation) {
        StationaryRule rule = new StationaryRule(preparation);
        boolean mustFill = !preparation.project().allowsFewer();
        return checkpoint -> (known, chosen) -> {
            int count = 0;
            for (int arm = 0; arm < known.arms() && count < chosen.length; arm++) {
                boolean needed = mustFill && known.arms() - arm == chosen.length - count;
                if (needed || rule.asks(arm, known.state(arm), known.random(arm))) {
                    chosen[count++] = arm;
                }
            }
            Arrays.fill(chosen, count, chosen.length, Knowledge.NOTHING);
        };
    }
}
