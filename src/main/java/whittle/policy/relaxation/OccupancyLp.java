package whittle.policy.relaxation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import whittle.belief.FiniteArm;
import whittle.belief.Transitions;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.Values;
import whittle.simulation.Population;

/**
 * The relaxation of observed arms as a linear programme. Its variables y(s, a) are the numbers of arms of
 * each type in state s that take action a, and the sum of y(s, 1) is K, or at most K. It is safe to share.
 */
final class OccupancyLp {
    /** The stationary programme takes some seconds at this size, and cannot be cancelled. */
    private static final int MOST_STATES = 3000;

    /** Below this share of its arms, a state has no mass. */
    private static final double NO_MASS = 1e-9;

    static {
        // It would otherwise greet the user on standard output.
        System.setProperty("shut.up.ojAlgo", "true");
    }

    private final Project project;
    private final List<FiniteArm> arms;

    /** The states of all types are numbered consecutively. By type, the number of its first. */
    private final int[] firstState;

    private final int[] typeOf;
    private final double scale;

    /**
     * The solution over an endless horizon.
     *
     * @param mass the share of its type's arms that is in each state
     * @param acting the chance of acting in each state, or a half if it has no mass
     */
    record Stationary(Values mass, Values acting) {}

    OccupancyLp(Population population) {
        project = population.project();
        arms = population.types().stream()
                .map(type -> FiniteArm.observed(type.arm()))
                .toList();
        firstState = new int[arms.size() + 1];
        for (int type = 0; type < arms.size(); type++) {
            firstState[type + 1] = firstState[type] + arms.get(type).size();
        }
        typeOf = IntStream.range(0, arms.size())
                .flatMap(type -> IntStream.range(0, arms.get(type).size()).map(state -> type))
                .toArray();
        scale = arms.stream().mapToDouble(FiniteArm::ordinaryScale).max().orElseThrow();
    }

    /** Why a policy that solves programmes over so many epochs cannot race in a project, if it cannot. */
    static Optional<String> unavailable(Project project, int epochs) {
        if (project.arms().stream().anyMatch(arm -> arm.kind() == ArmKind.HIDDEN)) {
            return Optional.of(
                    "plans by the states of the arms, so all must be fully observed. For hidden arms, use lp-index or horizon-index.");
        }
        double states = project.arms().stream()
                .map(Arm::essence)
                .distinct()
                .mapToDouble(Arm::stateCount)
                .sum();
        return states * epochs <= MOST_STATES
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "would need a linear programme over %,.0f states%s, and the limit is %,d. Use lp-index or horizon-index.",
                        states * epochs,
                        epochs > 1 ? " and epochs" : "",
                        MOST_STATES));
    }

    int states() {
        return typeOf.length;
    }

    /** The number of a type's state among those of all types. */
    int place(int type, int state) {
        return firstState[type] + state;
    }

    /**
     * The solution over an endless horizon by ojAlgo, from so many arms in each state: y(j, 0) + y(j, 1) = (1 - beta) start(j) + beta
     * times the flow into j. At a discount of 1 the start gives only the number of arms of each type.
     */
    Stationary stationary(int[] start) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Expression[] balance = new Expression[states()];
        Expression[] totals = new Expression[arms.size()];
        double[] copies = new double[arms.size()];
        for (int s = 0; s < states(); s++) {
            copies[typeOf[s]] += start[s];
            balance[s] = model.addExpression().level((1 - project.discount()) * start[s]);
        }
        Arrays.setAll(totals, type -> model.addExpression().level(copies[type]));
        Expression budget = project.allowsFewer()
                ? model.addExpression().upper(project.activeArms())
                : model.addExpression().level(project.activeArms());
        for (int s = 0; s < states(); s++) {
            FiniteArm arm = arms.get(typeOf[s]);
            int first = firstState[typeOf[s]];
            for (boolean acting : new boolean[] {false, true}) {
                Variable y = model.addVariable().lower(0).weight(arm.reward(acting, s - first) / scale);
                balance[s].add(y, 1);
                totals[typeOf[s]].set(y, 1);
                if (acting) {
                    budget.set(y, 1);
                }
                Transitions moves = arm.moves(acting);
                for (int k = moves.starts()[s - first]; k < moves.starts()[s - first + 1]; k++) {
                    balance[first + moves.targets()[k]].add(y, -project.discount() * moves.probabilities()[k]);
                }
            }
        }
        Optimisation.Result solution = model.maximise();
        if (!solution.getState().isOptimal()) {
            throw unsolved(solution.getState().toString().toLowerCase(Locale.ROOT));
        }
        Values mass = Values.of(
                states(),
                s -> Math.max(0, solution.doubleValue(2 * s) + solution.doubleValue(2 * s + 1)) / copies[typeOf[s]]);
        return new Stationary(
                mass,
                Values.of(
                        states(),
                        s -> mass.get(s) < NO_MASS
                                ? 0.5
                                : solution.doubleValue(2 * s + 1) / copies[typeOf[s]] / mass.get(s)));
    }

    /** How many arms of each state act in the first of so many epochs, from so many arms in each. */
    double[] firstStep(int[] start, int epochs, Runnable checkpoint) {
        return new StagedProgramme(project, arms, start, epochs).firstStep(checkpoint);
    }

    /** The refusal of a race whose programme did not reach its optimum. */
    static InvalidInputException unsolved(String state) {
        return new InvalidInputException(Problem.of(
                "simulation.policies",
                "the linear programme of the relaxation ended as " + state
                        + ". Look for rewards or probabilities of very different sizes, or use lp-index."));
    }
}
