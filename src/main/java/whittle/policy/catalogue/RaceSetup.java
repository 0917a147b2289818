package whittle.policy.catalogue;

import whittle.model.Progress;
import whittle.model.Project;
import whittle.plugin.ActionScore;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.plugin.Priority;
import whittle.policy.Parameters;
import whittle.policy.PolicyInputs;
import whittle.policy.Preparation;
import whittle.policy.ranking.RankingPolicy;
import whittle.policy.ranking.ScoringPolicy;
import whittle.policy.ranking.StepScores;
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
        if (!project().isPlain()) {
            ActionScore steps = stepIndex();
            return (known, arm) -> steps.of(known, arm, 1);
        }
        ThreadLocal<RankingPolicy.Priorities> lookUps = ThreadLocal.withInitial(new WhittlePolicy(this)::priorities);
        return (known, arm) -> lookUps.get().of(Beliefs.of(known), arm);
    }

    @Override
    public ActionScore stepIndex() {
        ThreadLocal<ScoringPolicy.Scores> lookUps = ThreadLocal.withInitial(new StepScores(this));
        return (known, arm, action) -> {
            double[] byAction = new double[known.actions(arm)];
            lookUps.get().of(Beliefs.of(known), arm, byAction);
            return byAction[action];
        };
    }

    @Override
    public Policy granting(ActionScore score) {
        return scoring(ScoringPolicy.Spending.STEPS, score);
    }

    @Override
    public Policy knapsack(ActionScore gain) {
        return scoring(ScoringPolicy.Spending.KNAPSACK, gain);
    }

    private Policy scoring(ScoringPolicy.Spending spending, ActionScore score) {
        return new ScoringPolicy(this, spending, () -> (known, arm, byAction) -> {
            for (int action = 1; action < byAction.length; action++) {
                byAction[action] = score.of(known, arm, action);
            }
        });
    }

    @Override
    public Policy ranking(Priority priority) {
        if (!project().isPlain()) {
            return granting((known, arm, action) -> action == 1 ? priority.of(known, arm) : Double.NEGATIVE_INFINITY);
        }
        return new RankingPolicy(this, RankingPolicy.DependsOn.ANYTHING) {
            @Override
            public Priorities priorities() {
                return priority::of;
            }
        };
    }
}
