package whittle.ui.core;

import java.util.Optional;
import whittle.model.SimulationSettings;
import whittle.policy.learning.OraclePolicy;
import whittle.study.Comparison;
import whittle.study.Regret;

/** The user's choice of the policy that gains are measured over. */
public final class Baseline {
    private Optional<String> chosen = Optional.empty();

    public void choose(String name) {
        chosen = Optional.of(name);
    }

    /** The one chosen while it is raced, and otherwise the default. */
    public String in(SimulationSettings settings) {
        return chosenIn(settings).orElse(settings.defaultBaseline());
    }

    /** The same, but a race that has regrets measures its gains over the oracle too. */
    public String in(Comparison race) {
        SimulationSettings settings = race.project().simulation();
        return chosenIn(settings).orElse(Regret.isMeasured(race) ? OraclePolicy.ID.key() : settings.defaultBaseline());
    }

    private Optional<String> chosenIn(SimulationSettings settings) {
        return chosen.filter(settings.policyNames()::contains);
    }
}
