package whittle.study;

import java.util.function.ToDoubleFunction;
import whittle.belief.Entropy;
import whittle.belief.Interpolation;
import whittle.index.ArmSolution;
import whittle.model.CustomPolicy;
import whittle.model.InvalidInputException;
import whittle.model.PriorityTable;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.Values;
import whittle.model.formula.Calculator;
import whittle.model.formula.Formula;
import whittle.model.formula.Quantity;

/**
 * Computes the priority that one of the user's own policies gives each belief or state of a solved arm. A belief has no
 * history, so a formula is read as in the first epoch, for the first copy, for the step in view, and with {@code random} at a half.
 */
public final class OwnPriorities {
    private OwnPriorities() {}

    /**
     * A policy's priority at each row of an arm.
     *
     * @throws InvalidInputException if the policy is not valid
     */
    public static Values of(CustomPolicy policy, SolvedArm arm) {
        Validator.fault(arm.project(), policy).ifPresent(fault -> {
            throw new InvalidInputException("\"" + policy.name() + "\": " + fault);
        });
        String text = policy.formula();
        if (text == null) {
            return ofTable(policy.table(arm.entry()), arm);
        }
        Formula formula = Formula.parse(text, arm.project());
        Calculator calculator = formula.calculator(1);
        return Values.of(arm.solution().size(), row -> {
            for (int place = 0; place < formula.inputs().size(); place++) {
                calculator.input(place)[0] = read(formula.inputs().get(place), arm, row);
            }
            return calculator.calculate(1)[0];
        });
    }

    private static Values ofTable(PriorityTable table, SolvedArm arm) {
        return arm.solution()
                .space()
                .map(space -> {
                    ToDoubleFunction<double[]> reader = new Interpolation(space.dynamics(), table).reader();
                    return Values.of(space.size(), row -> reader.applyAsDouble(space.belief(row)));
                })
                .orElse(table.priorities());
    }

    private static double read(Formula.Input input, SolvedArm arm, int row) {
        ArmSolution solution = arm.solution();
        Project project = arm.project();
        Quantity quantity = input.quantity();
        if (quantity == null) {
            return input.state() < solution.states() ? solution.probability(row, input.state()) : 0;
        }
        return switch (quantity) {
            case ACTION -> arm.step();
            case COST -> arm.arm().cost(arm.step());
            case INDEX -> arm.indices().get(row);
            case MYOPIC -> solution.myopic(arm.step(), row);
            case ENTROPY -> solution.space().isPresent() ? Entropy.of(arm.belief(row)) : 0;
            case STATE -> solution.space().isPresent() ? Double.NaN : row + 1;
            case RESTED -> 0;
            case EPOCH -> 1;
            case HORIZON -> project.simulation().horizon();
            case DISCOUNT -> project.discount();
            case ARM -> project.withArms(project.arms().subList(0, arm.entry())).armCount() + 1;
            case RANDOM -> 0.5;
        };
    }
}
