package whittle.simulation;

import whittle.model.Project;

/**
 * How many arms may be active in one epoch.
 *
 * @param arms K
 * @param allowsFewer whether K is a ceiling, and not a number to meet
 */
public record Budget(int arms, boolean allowsFewer) {
    public static Budget of(Project project) {
        return new Budget(project.activeArms(), project.allowsFewer());
    }

    public boolean allows(int count) {
        return allowsFewer ? count <= arms : count == arms;
    }

    /** The least priority at which a policy that ranks arms activates one. Under "at most K" it must be positive. */
    public double leastPriority() {
        return allowsFewer ? Double.MIN_VALUE : Double.NEGATIVE_INFINITY;
    }

    /** Such as "at most 2". */
    public String describe() {
        return (allowsFewer ? "at most " : "exactly ") + arms;
    }
}
