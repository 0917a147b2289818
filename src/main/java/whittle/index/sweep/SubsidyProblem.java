package whittle.index.sweep;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import whittle.belief.FiniteArm;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.numeric.Kernels;

/** One arm alone, paid a subsidy for each passive epoch. */
public final class SubsidyProblem {

    private final FiniteArm arm;
    private final double discount;
    private final double accuracy;
    private final Kernels kernels;

    public SubsidyProblem(FiniteArm arm, double discount) {
        this.arm = arm;
        this.discount = discount;
        accuracy = 1e-6 * arm.rewardScale();
        // A typical use takes a thousand steps.
        kernels = Kernels.forWork(2e3 * SubsidyBatch.LANES * arm.entries());
    }

    /** What acting earns over resting at one state, for evenly spaced subsidies. */
    public double[] advantages(int state, double first, double spacing, int count, Progress progress) {
        double[] advantages = new double[count];
        if (discount == 1) {
            AverageProblem problem = new AverageProblem(arm, new double[arm.size()]);
            for (int i = 0; i < count; i++) {
                progress.step((double) i / count, "Solving the subsidy problem");
                converge(problem, first + i * spacing, progress);
                advantages[i] = problem.advantage(state, first + i * spacing);
            }
            return advantages;
        }
        SubsidyBatch batch = new SubsidyBatch(arm, discount, kernels);
        for (int i = 0; i < count; i++) {
            if (i % SubsidyBatch.LANES == 0) {
                progress.step((double) i / count, "Solving the subsidy problem");
                converge(batch, first + i * spacing, spacing, progress);
            }
            advantages[i] = batch.advantage(state, i % SubsidyBatch.LANES);
        }
        return advantages;
    }

    /** A root of one state's advantage under the long-run average, by bisection. Beyond a million reward scales it is infinite. */
    public double averageIndex(int state, Progress progress) {
        AverageProblem problem = new AverageProblem(arm, new double[arm.size()]);
        DoublePredicate acts = subsidy -> {
            converge(problem, subsidy, progress);
            return problem.advantage(state, subsidy) > 0;
        };
        double from = arm.gain(state);
        boolean upwards = acts.test(from);
        double step = (upwards ? 1 : -1) * arm.rewardScale() / 16;
        for (; acts.test(from + step) == upwards; step *= 2) {
            if (Math.abs(step) > 1e6 * arm.rewardScale()) {
                return step * Double.POSITIVE_INFINITY;
            }
            from += step;
        }
        while (Math.abs(step) > accuracy) {
            step /= 2;
            from += acts.test(from + step) == upwards ? step : 0;
        }
        return from + step / 2;
    }

    /** By state, its optimal value and what acting earns there over resting with the subsidy. */
    public record Optimum(Values values, Values advantages) {}

    /** Under the long-run average, values are relative to the start, and both they and the advantages can be infinite. */
    public Optimum optimum(double subsidy, int start, Progress progress) {
        if (discount == 1) {
            AverageProblem problem = new AverageProblem(arm, new double[arm.size()]);
            converge(problem, subsidy, progress);
            return new Optimum(
                    Values.of(arm.size(), state -> problem.valueOver(start, state)),
                    Values.of(arm.size(), state -> problem.advantage(state, subsidy)));
        }
        // Values that are known up to a constant c satisfy V + (1 - beta) c = the better of acting and resting.
        double[] relative = relativeValues(subsidy, progress);
        double[] advantages = arm.advantages(relative, discount);
        double backedUp = arm.resting(0, 0, discount, relative) + Math.max(advantages[0], subsidy);
        return new Optimum(
                Values.of(arm.size(), state -> relative[state] + (backedUp - relative[0]) / (1 - discount)),
                Values.of(arm.size(), state -> advantages[state] - subsidy));
    }

    /** The optimal values at one subsidy, up to a constant. */
    public double[] relativeValues(double subsidy, Progress progress) {
        double[] values = new double[arm.size()];
        if (discount == 1) {
            converge(new AverageProblem(arm, values), subsidy, progress);
            return values;
        }
        SubsidyBatch batch = new SubsidyBatch(arm, discount, kernels);
        converge(batch, subsidy, 0, progress);
        Arrays.setAll(values, state -> batch.values[state * SubsidyBatch.LANES]);
        return values;
    }

    private void converge(AverageProblem problem, double subsidy, Progress progress) {
        problem.converge(subsidy, 1e-7 * arm.ordinaryScale(), progress);
    }

    private void converge(SubsidyBatch batch, double first, double spacing, Progress progress) {
        batch.reset(first, spacing);
        // A penalty must not blur the other states, unless it makes the values too large for their accuracy.
        double error = batch.solve(1e-6 * arm.ordinaryScale(), progress);
        if (error > 100 * accuracy) {
            throw new InvalidInputException(Problem.of(
                    "discount",
                    "is too close to 1: the values of this arm are known only to within "
                            + Numbers.significant(error, 2) + ". Lower it."));
        }
    }
}
