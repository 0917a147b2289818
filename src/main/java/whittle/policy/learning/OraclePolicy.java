package whittle.policy.learning;

import com.google.auto.service.AutoService;
import whittle.model.PolicyId;
import whittle.model.settings.SeriesColour;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.policy.BuiltInProvider;
import whittle.policy.Preparation;
import whittle.policy.ranking.WhittlePolicy;

/** The Whittle policy of the true world, which regret is measured against. It sees no hidden state. */
@AutoService(PolicyProvider.class)
public final class OraclePolicy extends BuiltInProvider {
    /** A plug-in or an own policy may have the same key, but never the same id. */
    public static final PolicyId ID = new PolicyId("oracle", "Oracle", SeriesColour.INK.slot(0));

    public OraclePolicy() {
        super(ID.key(), ID.label(), ID.slot(), "Whittle, knowing the true world. Regret is measured against it.");
    }

    @Override
    public Told told() {
        return Told.TRUTH;
    }

    @Override
    public boolean choosesActions() {
        return true;
    }

    @Override
    public Policy make(Preparation preparation) {
        return WhittlePolicy.of(preparation);
    }
}
