package whittle.index.greedy;

import java.util.Arrays;

/**
 * How far rounding may have moved each marginal work and advantage of a tableau, to first order.
 *
 * <p>A roundoff u in the probabilities disturbs each Bellman equation by u times the values, which are the rewards over
 * 1 - beta. It disturbs X by u / (1 - beta), and X multiplies the advantages of the active states. Both reach the advantage d of state i multiplied by row i of I + X. So
 *
 * <pre>error of d[i] = margin u growth[i] (the rewards in use + the subsidy + the largest active d) / (1 - beta)</pre>
 *
 * where growth[i] stands for the largest norm that the row has had, and A is the case of a reward of 1 for acting. An
 * index is off by this over A. Growth, d and 1/A can each reach 1 / (1 - beta). The margin is not
 * proved: it is set from comparisons with exact arithmetic.
 */
final class Rounding {
    private final DecimalArm source;
    private final double cost;
    private final Tableau tableau;
    private final double scale;
    private final double unit;
    private final double inputUnit;
    private final double mostGrowth;
    private final double[] growth;
    private double rewardsInUse;
    private double activeWork;
    private double activeAdvantage;

    Rounding(DecimalArm source, Tableau tableau) {
        this(source, tableau, source.ordinaryScale(), Arrays.copyOf(tableau.initialNorms(), source.rows()));
        Arrays.setAll(growth, state -> growth[state] + 1);
        rewardsInUse =
                source.finite().passiveReward().stream().map(Math::abs).max().orElseThrow();
    }

    private Rounding(DecimalArm source, Tableau tableau, double scale, double[] growth) {
        this.source = source;
        this.tableau = tableau;
        this.scale = scale;
        this.growth = growth;
        cost = source.costScale();
        // Projected beliefs were rounded before they came here. More digits must not read a verdict into that noise.
        inputUnit = 16 * (source.isRounded() ? 0x1p-53 : tableau.roundoff());
        unit = (16 + Math.sqrt(source.size())) * tableau.roundoff() * source.memory() + inputUnit;
        // Without a discount, a later policy may take any time to reach the reference.
        mostGrowth = source.reference() == DecimalArm.NO_REFERENCE ? 2 * source.memory() : 1 / tableau.roundoff();
    }

    /** The same bounds for a fork of the tableau. */
    Rounding fork(Tableau fork) {
        Rounding copy = new Rounding(source, fork, scale, growth.clone());
        copy.rewardsInUse = rewardsInUse;
        return copy;
    }

    /** The size of the ordinary rewards. */
    double scale() {
        return scale;
    }

    boolean exact() {
        return unit == 0;
    }

    /** Whether a reward that is zero within this error counts as zero. */
    boolean negligible(double error) {
        return negligibleWork(error / scale);
    }

    /** The same for a marginal work. */
    boolean negligibleWork(double error) {
        return error <= source.negligible();
    }

    /** Takes in a pivot on a state, with the marginal work that it had and its column c. */
    void afterPivot(int state, double work, double[] column) {
        rewardsInUse = Math.max(rewardsInUse, Math.abs(source.reward(state)));
        // Row i of X gains c[i] times the pivot's row. Those mostly cancel, so only the largest counts in full.
        double inherited = Math.min(mostGrowth, growth[state]);
        double added = Math.max(1, Math.abs(work) / cost);
        int count = Math.min(column.length, growth.length);
        for (int i = 0; i < count; i++) {
            double size = Math.abs(column[i]);
            growth[i] = Math.max(growth[i] + size * added, size * inherited);
        }
    }

    /** Takes the largest sizes of A and d among the active states. */
    void setActiveSizes(double work, double advantage) {
        activeWork = work;
        activeAdvantage = advantage;
    }

    double ofWork(int state) {
        return unit * Math.min(mostGrowth, growth[state]) * (cost + activeWork);
    }

    /** No marginal work has a larger error. */
    double ofAnyWork() {
        return unit * mostGrowth * (cost + activeWork);
    }

    /** At a subsidy that lies the given distance from where the active states were measured. */
    double ofAdvantage(int state, double subsidy, double distance) {
        double sizes = rewardsInUse + cost * Math.abs(subsidy) + activeAdvantage + distance * activeWork;
        double own = Math.abs(tableau.reward[state]) + Math.abs(source.reward(state));
        return unit * Math.min(mostGrowth, growth[state]) * sizes + inputUnit * own;
    }
}
