package whittle.policy.ranking;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import whittle.model.formula.Calculator;
import whittle.model.formula.Formula;
import whittle.model.formula.Quantity;
import whittle.plugin.Knowledge;
import whittle.policy.Preparation;
import whittle.simulation.Beliefs;

/** The K arms for which a formula is largest. */
public final class FormulaPolicy extends RankingPolicy {
    // Columns of this length stay in the first-level cache.
    private static final int BATCH = 256;

    private final Formula formula;
    private final @Nullable WhittlePolicy whittle;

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
                    column[k] = read(input, known, arms[first + k]);
                }
            }
            return calculator.calculate(count);
        }

        private double read(Formula.Input input, Beliefs known, int arm) {
            Quantity quantity = input.quantity();
            if (quantity == Quantity.MYOPIC) {
                return known.myopic(arm);
            }
            if (quantity == null) {
                return input.state() < known.states(arm) ? known.probability(arm, input.state()) : 0;
            }
            return quantity == Quantity.ENTROPY ? known.entropy(arm) : readRarer(quantity, known, arm);
        }

        private double readRarer(Quantity quantity, Beliefs known, int arm) {
            return switch (quantity) {
                case INDEX -> Objects.requireNonNull(indices).of(known, arm);
                case STATE -> known.state(arm) == Knowledge.NOTHING ? Double.NaN : known.state(arm) + 1;
                case RESTED -> known.rested(arm);
                case EPOCH -> known.epoch() + 1;
                case ARM -> arm + 1;
                case RANDOM -> known.random(arm);
                case MYOPIC, ENTROPY, HORIZON, DISCOUNT ->
                    throw new IllegalStateException(quantity + " is read before");
            };
        }
    }
}
