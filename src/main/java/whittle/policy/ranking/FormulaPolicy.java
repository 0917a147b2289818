package whittle.policy.ranking;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import whittle.model.Limits;
import whittle.model.formula.Calculator;
import whittle.model.formula.Formula;
import whittle.model.formula.Quantity;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;
import whittle.policy.Preparation;
import whittle.simulation.Beliefs;

/** The K arms for which a formula is largest. Under a budget, the formula scores the step to each action. */
public final class FormulaPolicy extends RankingPolicy {
    // Columns of this length stay in the first-level cache.
    private static final int BATCH = 256;

    private final Formula formula;
    private final @Nullable WhittlePolicy whittle;

    /** For any project. */
    public static Policy of(Preparation preparation, Formula formula) {
        if (preparation.project().isPlain()) {
            return new FormulaPolicy(preparation, formula);
        }
        StepScores indices = formula.reads(Quantity.INDEX) ? new StepScores(preparation) : null;
        return new ScoringPolicy(
                preparation,
                ScoringPolicy.Spending.STEPS,
                () -> new Actions(formula, indices == null ? null : indices.get()));
    }

    public FormulaPolicy(Preparation preparation, Formula formula) {
        super(
                preparation,
                formula.reads(Quantity.RANDOM)
                        ? DependsOn.ANYTHING
                        : formula.reads(Quantity.ARM) ? DependsOn.ARM : DependsOn.TYPE);
        this.formula = formula;
        whittle = formula.reads(Quantity.INDEX) ? new WhittlePolicy(preparation) : null;
    }

    @Override
    public Priorities priorities() {
        return new Columns();
    }

    private final class Columns implements Priorities {
        private final Calculator calculator = formula.calculator(Math.min(BATCH, population.size()));
        private final Formula.Input[] inputs = formula.inputs().toArray(Formula.Input[]::new);
        private final @Nullable Priorities indices = whittle == null ? null : whittle.priorities();
        private final int[] one = new int[1];

        @Override
        public double of(Beliefs known, int arm) {
            one[0] = arm;
            return calculate(known, one, 0, 1)[0];
        }

        @Override
        public boolean ofAll(Beliefs known, int[] arms, int count, double[] priorities) {
            for (int first = 0; first < count; first += BATCH) {
                int size = Math.min(BATCH, count - first);
                System.arraycopy(calculate(known, arms, first, size), 0, priorities, first, size);
            }
            return true;
        }

        private double[] calculate(Beliefs known, int[] arms, int first, int count) {
            for (int place = 0; place < inputs.length; place++) {
                Formula.Input input = inputs[place];
                double[] column = calculator.input(place);
                for (int k = 0; k < count; k++) {
                    column[k] = input.quantity() == Quantity.INDEX
                            ? Objects.requireNonNull(indices).of(known, arms[first + k])
                            : read(input, known, arms[first + k], 1);
                }
            }
            return calculator.calculate(count);
        }
    }

    /** Works out all actions of one arm at once. */
    private static final class Actions implements ScoringPolicy.Scores {
        private final Calculator calculator;
        private final List<Formula.Input> inputs;
        private final ScoringPolicy.@Nullable Scores indices;

        Actions(Formula formula, ScoringPolicy.@Nullable Scores indices) {
            calculator = formula.calculator(Limits.ACTIONS);
            inputs = formula.inputs();
            this.indices = indices;
        }

        @Override
        public void of(Beliefs known, int arm, double[] byAction) {
            if (indices != null) {
                indices.of(known, arm, byAction);
            }
            for (int place = 0; place < inputs.size(); place++) {
                Formula.Input input = inputs.get(place);
                double[] column = calculator.input(place);
                for (int action = 1; action < byAction.length; action++) {
                    column[action - 1] =
                            input.quantity() == Quantity.INDEX ? byAction[action] : read(input, known, arm, action);
                }
            }
            System.arraycopy(calculator.calculate(byAction.length - 1), 0, byAction, 1, byAction.length - 1);
        }
    }

    private static double read(Formula.Input input, Beliefs known, int arm, int action) {
        Quantity quantity = input.quantity();
        if (quantity == Quantity.MYOPIC) {
            return known.myopic(arm, action);
        }
        if (quantity == null) {
            return input.state() < known.states(arm) ? known.probability(arm, input.state()) : 0;
        }
        return quantity == Quantity.ENTROPY ? known.entropy(arm) : readRarer(quantity, known, arm, action);
    }

    private static double readRarer(Quantity quantity, Beliefs known, int arm, int action) {
        return switch (quantity) {
            case STATE -> known.state(arm) == Knowledge.NOTHING ? Double.NaN : known.state(arm) + 1;
            case RESTED -> known.rested(arm);
            case EPOCH -> known.epoch() + 1;
            case ARM -> arm + 1;
            case RANDOM -> known.random(arm);
            case ACTION -> action;
            case COST -> known.cost(arm, action);
            case INDEX, MYOPIC, ENTROPY, HORIZON, DISCOUNT ->
                throw new IllegalStateException(quantity + " is read before");
        };
    }
}
