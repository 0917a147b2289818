package whittle.io.importing.layout;

import java.util.List;
import java.util.Set;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.Role;

/**
 * Takes the arrays of one import through each convention for keeping a model in arrays. A convention rewrites them into P,
 * P0, E, R and R0, and notes what it did.
 */
public record ArrayLayouts(AxesChoice transitions, AxesChoice rewards, Set<String> notes) {

    /** Gives arrays the names of their roles. */
    public List<NamedMatrix> rename(List<NamedMatrix> arrays) {
        return NamedActions.rewrite(CostLayout.rewrite(arrays, notes), notes);
    }

    /** Cuts arrays that have roles along their axes. */
    public List<NamedMatrix> cut(List<NamedMatrix> arrays) {
        return RewardAxes.rewrite(TransitionAxes.rewrite(arrays, this), this);
    }

    static List<NamedMatrix> withRole(List<NamedMatrix> arrays, Role role) {
        return arrays.stream().filter(array -> array.is(role)).toList();
    }

    /** Whether a name such as P1 or active_reward says that the array is of the active action alone. */
    static boolean isActiveOnly(NamedMatrix array) {
        return array.name().matches("(?i).*(?<![a-z])[pr]_?1(?!\\d).*|.*active.*");
    }
}
