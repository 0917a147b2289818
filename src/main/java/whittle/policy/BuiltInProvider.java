package whittle.policy;

import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.model.settings.SeriesColour;

/** A provider that comes with the workbench, and so may use its engine. */
public abstract class BuiltInProvider implements PolicyFactory {
    private final PolicyId id;
    private final String description;

    /** The colours' order is also that of the policies in a picker. */
    protected BuiltInProvider(String key, String label, SeriesColour colour, String description) {
        this(key, label, colour.slot(), description);
    }

    /** With a {@linkplain SeriesColour#slot(int) colour and a dash} of its choice. */
    protected BuiltInProvider(String key, String label, int slot, String description) {
        id = new PolicyId(key, label, slot);
        this.description = description;
    }

    protected BuiltInProvider(PolicyKind kind, String description) {
        id = PolicyId.of(kind);
        this.description = description;
    }

    public final PolicyId id() {
        return id;
    }

    @Override
    public final String key() {
        return id.key();
    }

    @Override
    public final String label() {
        return id.label();
    }

    @Override
    public final String description() {
        return description;
    }
}
