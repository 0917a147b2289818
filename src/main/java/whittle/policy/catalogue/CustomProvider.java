package whittle.policy.catalogue;

import whittle.model.CustomPolicy;
import whittle.model.formula.Formula;
import whittle.plugin.Policy;
import whittle.policy.PolicyFactory;
import whittle.policy.Preparation;
import whittle.policy.ranking.FormulaPolicy;
import whittle.policy.ranking.TablePolicy;

/** One of a project's own policies. */
record CustomProvider(CustomPolicy policy) implements PolicyFactory {
    @Override
    public String key() {
        return policy.name();
    }

    @Override
    public String label() {
        return policy.name();
    }

    @Override
    public String description() {
        return "The K arms that rank highest by "
                + (policy.formula() == null ? "a table of priorities." : policy.formula());
    }

    @Override
    public boolean choosesActions() {
        return policy.formula() != null;
    }

    @Override
    public Policy make(Preparation preparation) {
        String formula = policy.formula();
        return formula == null
                ? new TablePolicy(preparation, policy.tables())
                : FormulaPolicy.of(preparation, Formula.parse(formula, preparation.project()));
    }
}
