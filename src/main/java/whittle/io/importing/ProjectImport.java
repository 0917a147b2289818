package whittle.io.importing;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import whittle.io.importing.layout.ArmBuilder;
import whittle.io.importing.layout.ArrayLayouts;
import whittle.io.importing.layout.AxesChoice;
import whittle.io.importing.matrix.Fix;
import whittle.io.importing.matrix.MatrixSet;
import whittle.io.importing.matrix.Mistake;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.Role;
import whittle.io.importing.matrix.RoleName;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.settings.Budgets;

/**
 * The project that a set of matrices makes. It is not validated, so that the window can show what is wrong with it.
 *
 * @param offers the fixes that were not accepted. To apply some, import again with their mistakes
 * @param notes what was skipped, assumed or fixed, for the user
 * @param givesLimit whether the project's K or budget is one that the matrices came with
 */
public record ProjectImport(Project project, List<Offer> offers, List<String> notes, boolean givesLimit) {
    private static final double DISCOUNT = 0.9;

    /** A fix for one entry of the project's arms. */
    public record Offer(int entry, Fix fix) {}

    /**
     * Unless the set gives them, the discount is 0.9 and one arm is active, or the budget pays for the dearest action. The choices hold any axes that the user names, and
     * learn what else was possible.
     */
    public static ProjectImport of(MatrixSet set, Set<Mistake> accepted, AxesChoice transitions, AxesChoice rewards) {
        try {
            return read(set, accepted, transitions, rewards);
        } catch (InvalidInputException refusal) {
            // Dropping the costs would answer a question about the axes by a guess.
            if (transitions.isOpen() || rewards.isOpen()) {
                throw refusal;
            }
            return withoutCosts(set, accepted, transitions, rewards).orElseThrow(() -> refusal);
        }
    }

    /** A script may have a vector called action_costs for a use of its own, which must not bar its plain arms. */
    private static Optional<ProjectImport> withoutCosts(
            MatrixSet set, Set<Mistake> accepted, AxesChoice transitions, AxesChoice rewards) {
        if (set.matrices().stream().noneMatch(matrix -> matrix.is(Role.ACTION_COSTS) && !matrix.isLaidOut())) {
            return Optional.empty();
        }
        MatrixSet rest = new MatrixSet(
                set.matrices().stream().map(NamedMatrix::notActionCosts).toList(), set.notes());
        try {
            return Optional.of(read(rest, accepted, transitions, rewards)).filter(found -> found.project.isPlain());
        } catch (InvalidInputException again) {
            return Optional.empty();
        }
    }

    private static ProjectImport read(
            MatrixSet set, Set<Mistake> accepted, AxesChoice transitions, AxesChoice rewards) {
        Set<String> notes = new LinkedHashSet<>(set.notes());
        List<NamedMatrix> unused = new ArrayList<>();
        List<NamedMatrix> parts = new ArrayList<>();
        ArrayLayouts layouts = new ArrayLayouts(transitions, rewards, notes);
        List<NamedMatrix> all = withRoles(new MatrixSet(layouts.rename(set.matrices()), List.of()), notes)
                .matrices();
        Set<String> tables = all.stream()
                .filter(matrix -> !matrix.isScalar())
                .map(NamedMatrix::slot)
                .collect(Collectors.toSet());
        for (NamedMatrix matrix : all) {
            Role role = matrix.role().orElse(null);
            // A workspace often has a number p beside its matrix P. The matrix gets the role.
            boolean shadowed = matrix.isScalar() && !matrix.isOfAction() && tables.contains(matrix.slot());
            if (role != Role.DISCOUNT && role != Role.ACTIVE_ARMS) {
                (role == null || shadowed ? unused : parts).add(matrix);
            }
        }
        List<Arm> arms = new ArrayList<>();
        List<Offer> offers = new ArrayList<>();
        for (ArmBuilder.Built built : layouts.arms(parts, accepted)) {
            built.fixes().forEach(fix -> offers.add(new Offer(arms.size(), fix)));
            arms.add(built.arm());
        }
        NamedMatrix discount = setting(set, Role.DISCOUNT);
        Project project =
                Project.of(discount == null ? DISCOUNT : discount.values().get(0, 0), 1, arms);
        // Where no action has a cost to speak of, a budget is a number of active arms.
        boolean needed = Budgets.isNeeded(project);
        boolean hasCosts = parts.stream().anyMatch(matrix -> matrix.is(Role.ACTION_COSTS));
        if (needed && !hasCosts && set.unreadCosts().isPresent()) {
            throw new InvalidInputException(set.unreadCosts().get() + " An arm with more than two actions needs them.");
        }
        boolean costed = needed || hasCosts;
        NamedMatrix budget = single(all.stream()
                .filter(matrix -> costed && matrix.isScalar() && matrix.name().matches("B|(?i:budget)"))
                .toList());
        NamedMatrix active = budget == null ? setting(set, Role.ACTIVE_ARMS) : null;
        project = project.withActiveArms(ArmBuilder.whole(active, 1));
        if (budget != null) {
            project = project.withBudget(budget.values().get(0, 0));
            unused.removeIf(matrix -> matrix.isScalar() && matrix.name().equals("B"));
            notes.addAll(set.matrices().stream()
                    .filter(matrix ->
                            matrix.is(Role.ACTIVE_ARMS) && !matrix.name().equalsIgnoreCase("budget"))
                    .map(matrix -> "Skipped " + matrix + ", since there is a budget.")
                    .toList());
        } else if (needed) {
            project = Budgets.withBudget(project);
        }
        if (!unused.isEmpty()) {
            notes.add("Skipped, as their names give no part of an arm: " + MatrixSet.list(unused) + ".");
        }
        return new ProjectImport(
                project, List.copyOf(offers), List.copyOf(notes), budget != null || (active != null && !needed));
    }

    /** Whether the set gives a setting, such as the discount. */
    public static boolean gives(MatrixSet set, Role role) {
        return setting(set, role) != null;
    }

    private static MatrixSet withRoles(MatrixSet set, Set<String> notes) {
        List<NamedMatrix> unnamed = set.matrices().stream()
                .filter(matrix -> matrix.role().isEmpty()
                        && (!matrix.isScalar() || set.matrices().size() == 1))
                .toList();
        if (unnamed.size() == 1 && set.without(Part.TRANSITION).equals(set)) {
            notes.add("Took " + unnamed.get(0) + " for the transition matrix.");
            return new MatrixSet(
                    set.matrices().stream()
                            .map(matrix -> unnamed.contains(matrix) ? matrix.named(Part.TRANSITION.key()) : matrix)
                            .toList(),
                    set.notes());
        }
        if (set.matrices().stream().anyMatch(matrix -> matrix.part().isPresent())) {
            return set;
        }
        if (!set.matrices().stream().allMatch(NamedMatrix::namedBySheet)) {
            throw new InvalidInputException("the names do not say which matrix is which: "
                    + MatrixSet.list(set.matrices()) + ". Call them P, E and R, or P0, P1, R0 and R1, or choose each"
                    + " by its role, as in --transition FILE:NAME.");
        }
        notes.add("Took " + MatrixSet.list(set.matrices()) + " for the transition matrix.");
        return set.as(Part.TRANSITION);
    }

    private static @Nullable NamedMatrix setting(MatrixSet set, Role role) {
        return single(set.matrices().stream()
                .filter(matrix ->
                        matrix.is(role) && RoleName.exactly(matrix.name()).isPresent())
                .toList());
    }

    private static @Nullable NamedMatrix single(List<NamedMatrix> found) {
        if (found.stream().map(NamedMatrix::values).distinct().count() > 1) {
            throw new InvalidInputException(found.get(0).origin() + ": \""
                    + found.get(0).name() + "\" is given again with another value. A project has one; keep only that.");
        }
        return found.isEmpty() ? null : found.get(0);
    }
}
