package whittle.simulation;

import whittle.model.Numbers;
import whittle.model.Project;

/**
 * What one epoch's actions may cost together. Without a budget of costs, each activation costs 1 and the limit is K.
 *
 * @param arms the most arms that can be active: K, or all of them under a budget of costs
 * @param allowsFewer whether the limit is a ceiling, and not a number to meet
 * @param byCost whether the project gives a budget in place of K
 */
public record Budget(int arms, boolean allowsFewer, double limit, boolean byCost) {
    /** K arms. */
    public Budget(int arms, boolean allowsFewer) {
        this(arms, allowsFewer, arms, false);
    }

    public static Budget of(Project project) {
        return project.budget().isPresent()
                ? new Budget(project.armCount(), true, project.budget().getAsDouble(), true)
                : new Budget(project.activeArms(), project.allowsFewer());
    }

    /** The same limit, which need not be met. */
    public Budget atMost() {
        return new Budget(arms, true, limit, byCost);
    }

    /** The limit with room for rounding, so that three actions of cost 0.1 fit a budget of 0.3. */
    public double room() {
        return limit * (1 + 1e-10);
    }

    /** Whether actions of this total cost, or so many active arms, keep to it. */
    public boolean allows(double cost) {
        return allowsFewer ? cost <= room() : cost == limit;
    }

    /** The least priority at which a policy that ranks arms activates one. Under a ceiling it must be positive. */
    public double leastPriority() {
        return allowsFewer ? Double.MIN_VALUE : Double.NEGATIVE_INFINITY;
    }

    /** Such as "at most 2". */
    public String describe() {
        return (allowsFewer ? "at most " : "exactly ") + Numbers.exact(limit);
    }
}
