package whittle.model.settings;

import java.util.stream.DoubleStream;
import whittle.model.Project;

/** How a project goes between K active arms and a budget. */
public final class Budgets {
    private Budgets() {}

    /** Whether an arm has actions that K cannot count. */
    public static boolean isNeeded(Project project) {
        return Settings.BUDGET.problem(project.withActiveArms(1)).isPresent();
    }

    /** With a budget that buys the K activations there were, and at least the dearest action. */
    public static Project withBudget(Project project) {
        return project.withBudget(project.arms().stream()
                .flatMapToDouble(arm -> DoubleStream.of(arm.costs()))
                .filter(Double::isFinite)
                .reduce(project.activeArms(), Math::max));
    }

    /** With as many arms active as the budget paid for. */
    public static Project withActiveArms(Project project) {
        return project.withActiveArms(
                (int) Math.max(1, Math.min(project.armCount(), project.budget().orElse(1))));
    }

    /** The edit that first makes a budget necessary brings one along. */
    public static Project followingEdit(Project before, Project edited) {
        return edited.budget().isEmpty() && !edited.isPlain() && isNeeded(edited) && !isNeeded(before)
                ? withBudget(edited)
                : edited;
    }
}
