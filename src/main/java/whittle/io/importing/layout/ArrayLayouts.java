package whittle.io.importing.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import whittle.io.importing.matrix.Mistake;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.Role;

/**
 * Takes the arrays of one import through each convention for keeping a model in arrays. A convention rewrites them into P,
 * P0, E, R and R0, or into a P, E and R for each action of a list, and notes what it did.
 */
public record ArrayLayouts(AxesChoice transitions, AxesChoice rewards, Set<String> notes) {

    /** Gives arrays the names of their roles. */
    public List<NamedMatrix> rename(List<NamedMatrix> arrays) {
        List<NamedMatrix> renamed = CostLayout.rewrite(ActionCosts.rewrite(ActionLabels.rewrite(arrays), this), notes);
        return ActionLabels.actions(renamed).isEmpty() ? NamedActions.rewrite(renamed, notes) : renamed;
    }

    /** Cuts arrays that have roles along their axes, and makes arms of them. */
    public List<ArmBuilder.Built> arms(List<NamedMatrix> arrays, Set<Mistake> accepted) {
        List<NamedMatrix> cut = TransitionAxes.rewrite(arrays, this);
        if (cut.stream().anyMatch(NamedMatrix::isOfAction)) {
            return new ListBuilder(cut, accepted, this).arms();
        }
        List<ArmBuilder.Built> arms = new ArrayList<>();
        ArmGrouping.of(RewardAxes.rewrite(cut, this), notes).forEach((name, matrices) -> {
            ArmBuilder.Built built = new ArmBuilder(matrices, accepted, notes).build(name);
            NamedMatrix costs = matrices.get(Role.ACTION_COSTS);
            arms.add(
                    costs == null
                            ? built
                            : new ArmBuilder.Built(
                                    ActionCosts.applied(built.arm(), costs, transitions), built.fixes()));
        });
        return arms;
    }

    static List<NamedMatrix> withRole(List<NamedMatrix> arrays, Role role) {
        return arrays.stream().filter(array -> array.is(role)).toList();
    }

    /** Whether a name such as P1 or active_reward says that the array is of the active action alone. */
    static boolean isActiveOnly(NamedMatrix array) {
        return array.name().matches("(?i).*(?<![a-z])[pr]_?1(?!\\d).*|.*active.*");
    }
}
