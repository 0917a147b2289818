package whittle.ui.beliefs;

import whittle.model.Keyed;
import whittle.study.SolvedArm;

/** What the Beliefs tab shows of the selected arm. */
enum Mode implements Keyed {
    INDICES("indices", "Indices", "The index of every belief."),
    VALUE("value", "Value", "What this arm alone is worth if each passive epoch pays the subsidy, and where it acts."),
    POLICY_GRAPH(
            "policy-graph",
            "Policy graph",
            "Where the arm spends its time at the subsidy, and what each feedback leads to, with its chance."),
    REGION(
            "region",
            "Achievable region",
            "The most reward for each amount of active time, and the steps of adaptive greedy that trace it."),
    TWO_ARMS("two-arms", "Two arms", "This arm beside another, with the difference of their indices.");

    final String help;
    private final String key;
    private final String label;

    Mode(String key, String label, String help) {
        this.key = key;
        this.label = label;
        this.help = help;
    }

    /** Whether there is nothing to show without a subsidy. */
    boolean needsSubsidy() {
        return this == VALUE || this == POLICY_GRAPH || this == REGION;
    }

    /** What is solved at a subsidy is defined only for an arm that acts or rests. */
    boolean suits(SolvedArm arm) {
        return !needsSubsidy() || !arm.hasSteps();
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    public String label() {
        return label;
    }
}
