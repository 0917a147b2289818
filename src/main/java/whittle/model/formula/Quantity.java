package whittle.model.formula;

import whittle.model.Keyed;

/** What a policy's formula can read of an arm and its race, apart from p1, p2 and so on. The label says what each means. */
public enum Quantity implements Keyed {
    INDEX("index", "the Whittle index"),
    MYOPIC("myopic", "what acting earns over resting in this epoch"),
    ENTROPY("entropy", "the entropy of the belief, in nats"),
    STATE("state", "the state of an observed arm, from 1"),
    RESTED("rested", "the epochs since the arm was last active"),
    EPOCH("epoch", "the epoch, from 1"),
    HORIZON("horizon", "the epochs in a run"),
    DISCOUNT("discount", "β"),
    ARM("arm", "the arm's number, from 1, copies counted"),
    RANDOM("random", "uniform on (0, 1), anew for each run, arm and epoch"),
    ACTION("action", "the action being scored, from 1 for the first after the rest"),
    COST("cost", "what that action costs");

    private final String key;
    private final String label;

    Quantity(String key, String label) {
        this.key = key;
        this.label = label;
    }

    /** Whether it says nothing in a project that only chooses K arms. A variable may have such a name, and then hides it. */
    public boolean isOfActions() {
        return this == ACTION || this == COST;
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
