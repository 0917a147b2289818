package whittle.io.importing.layout;

import java.util.List;
import java.util.Set;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.Role;

/** Takes the arrays of one import through every {@link ArrayLayout}. */
public record ArrayLayouts(AxesChoice transitions, AxesChoice rewards, Set<String> notes) {
    private static final List<ArrayLayout> NAMES = List.of(new CostLayout(), new NamedActions());
    private static final List<ArrayLayout> AXES = List.of(new TransitionAxes(), new RewardAxes());

    /** Gives arrays the names of their roles. */
    public List<NamedMatrix> rename(List<NamedMatrix> arrays) {
        return through(NAMES, arrays);
    }

    /** Cuts arrays that have roles along their axes. */
    public List<NamedMatrix> cut(List<NamedMatrix> arrays) {
        return through(AXES, arrays);
    }

    private List<NamedMatrix> through(List<ArrayLayout> layouts, List<NamedMatrix> given) {
        List<NamedMatrix> arrays = given;
        for (ArrayLayout layout : layouts) {
            arrays = layout.rewrite(arrays, this);
        }
        return arrays;
    }

    static List<NamedMatrix> withRole(List<NamedMatrix> arrays, Role role) {
        return arrays.stream().filter(array -> is(array, role)).toList();
    }

    static boolean is(NamedMatrix array, Role role) {
        return array.role().orElse(null) == role;
    }

    /** Whether a name such as P1 or active_reward says that the array is of the active action alone. */
    static boolean isActiveOnly(NamedMatrix array) {
        return array.name().matches("(?i).*(?<![a-z])[pr]_?1(?!\\d).*|.*active.*");
    }
}
