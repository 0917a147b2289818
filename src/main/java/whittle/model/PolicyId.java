package whittle.model;

import java.util.Optional;

/**
 * A policy as results name it: a built-in one, a plug-in, or one of a project's own.
 *
 * @param key its name in files and on the command line
 * @param slot its number in the palette, which gives it a colour and a dash
 */
public record PolicyId(String key, String label, int slot) implements Keyed {
    public static PolicyId of(PolicyKind kind) {
        return new PolicyId(kind.key(), kind.label(), kind.slot);
    }

    public Optional<PolicyKind> kind() {
        return Keyed.find(PolicyKind.class, key);
    }

    /**
     * The built-in kind that it names.
     *
     * @throws IllegalStateException if it is of no such kind
     */
    public PolicyKind requireKind() {
        return kind().orElseThrow(() -> new IllegalStateException(key + " is no PolicyKind; use its name"));
    }

    public boolean is(PolicyKind kind) {
        return key.equals(kind.key());
    }
}
