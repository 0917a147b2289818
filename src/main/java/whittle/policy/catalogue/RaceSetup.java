package whittle.policy.catalogue;

import whittle.model.Progress;
import whittle.model.Project;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.plugin.Priority;
import whittle.policy.Parameters;
import whittle.policy.PolicyInputs;
import whittle.policy.Preparation;
import whittle.policy.ranking.RankingPolicy;
import whittle.policy.ranking.WhittlePolicy;
import whittle.simulation.Beliefs;
import whittle.simulation.Population;

/** What one provider gets for one race. Everything in it is of the believed model. */
record RaceSetup(PolicyProvider provider, Population population, PolicyInputs inputs, Progress progress)
        implements Preparation {
    @Override
    public String label() {
        return provider.label();
    }

    @Override
    public Project project() {
        return population.project();
    }

    @Override
    public int entryOf(int arm) {
        return population.entryOf(arm);
    }

    @Override
    public double parameter(String key) {
        return Parameters.value(provider, key, project());
    }

    @Override
    public Priority whittleIndex() {
        ThreadLocal<RankingPolicy.Priorities> lookUps = ThreadLocal.withInitial(new WhittlePolicy(this)::priorities);
        return (known, arm) -> lookUps.get().of(Beliefs.of(known), arm);
    }

    @Override
    public Policy ranking(Priority priority) {
        return new RankingPolicy(this, RankingPolicy.DependsOn.ANYTHING) {
            @Override
            public Priorities priorities() {
                return priority::of;
            }
        };
    }
}
