package whittle.index.bound;

import java.util.stream.DoubleStream;
import whittle.model.Arm;
import whittle.model.Project;

/**
 * A project's K or budget, in a unit of cost that makes it resemble K: about one activation. A price is then of the size of the
 * rewards, and the same steps and tolerances serve whatever the costs are measured in.
 *
 * @param unit that unit, in the project's costs
 * @param limit what one epoch may spend
 * @param most what one epoch spends if every arm takes its dearest action
 * @param active about how many arms act, and at least 1
 * @param isCeiling whether less than the limit may be spent, so that a price cannot be negative
 */
record Allowance(double unit, double limit, double most, double active, boolean isCeiling) {
    static Allowance of(Project project) {
        int arms = project.armCount();
        if (project.budget().isEmpty()) {
            return new Allowance(1, project.activeArms(), arms, project.activeArms(), project.allowsFewer());
        }
        double budget = project.budget().getAsDouble();
        double step =
                project.arms().stream().mapToDouble(Allowance::firstStep).max().orElseThrow();
        double unit = step == 0 ? 1 : budget == 0 ? step : Math.min(step, budget);
        double most = project.arms().stream()
                .mapToDouble(arm -> arm.copies() * arm.highestCost())
                .sum();
        return new Allowance(unit, budget / unit, most / unit, Math.max(1, Math.min(arms, budget / unit)), true);
    }

    /** The least cost above 0, if there is one. */
    private static double firstStep(Arm arm) {
        return DoubleStream.of(arm.costs()).filter(cost -> cost > 0).findFirst().orElse(0);
    }

    /** Whether no choice can use it up, so that its price is 0. */
    boolean neverBinds() {
        return limit > most || most == 0;
    }
}
