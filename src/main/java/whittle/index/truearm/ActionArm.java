package whittle.index.truearm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import whittle.belief.ActionDynamics;
import whittle.belief.Dynamics;
import whittle.numeric.Linear;

/**
 * A hidden arm with any actions at one discount, of which {@link TrueArm} is the plain case. Whatever a rest shows, resting for
 * ever is worth a linear function of the belief, so values are counted over that here too. At the price lambda,
 *
 * <pre>
 * Q(w, a) = w.g(a) - lambda c(a) + beta sum over f of V((w o rho_f(a)) P(a))
 * g(a)    = r(a) - r(0) + beta (P(a) - P(0)) (I - beta P(0))^-1 r(0)
 * </pre>
 */
public final class ActionArm implements BeliefArm {
    private static final int LONGEST_REPEAT = 1 << 12;
    private static final double LONGEST_MEMORY = 64;

    public final Dynamics dynamics;

    /** One epoch of each action, in their order, and then the repeats. */
    public final List<Move> moves;

    /** At the lowest price a dearest action is best at every belief, and at the highest a free one. */
    public final double lowest;

    public final double highest;

    /** The reward scale as a price, to which the accuracy of an index is relative. */
    public final double priceScale;

    /** Roughly the number of epochs over which the errors of single backups add up in an advantage. */
    public final double memory;

    private final VanishingDiscount vanishing;
    private final double scale;
    private final double largestGain;
    private final double dearest;

    /** A discount of 1 is the long-run average, for which one that is {@link VanishingDiscount} stands. */
    public ActionArm(Dynamics dynamics, double discount) {
        this(dynamics, discount == 1 ? VanishingDiscount.of(dynamics) : new VanishingDiscount(discount, 0));
    }

    private ActionArm(Dynamics dynamics, VanishingDiscount vanishing) {
        this.dynamics = dynamics;
        this.vanishing = vanishing;
        scale = TrueArm.rewardScale(dynamics);
        List<Move> all = new ArrayList<>(singleMoves(dynamics, vanishing.discount()));
        double horizon = 1 / (1 - vanishing.discount());
        double slowest = 1;
        double largest = scale;
        for (Move move : List.copyOf(all)) {
            double forgetting = VanishingDiscount.forgetting(dynamics.action(move.action), dynamics.states());
            slowest = Math.max(slowest, forgetting);
            largest = Math.max(largest, Linear.norm(move.gain));
            double longest = move.action == 0 || move.likelihood.length == 1
                    ? Math.min(LONGEST_REPEAT, 2 * Math.min(forgetting, horizon))
                    : 0;
            Move repeat = move;
            for (int epochs = 2; epochs <= longest; epochs *= 2) {
                repeat = repeat.twiceUnseen();
                all.add(repeat);
            }
        }
        moves = List.copyOf(all);
        largestGain = largest;
        memory = Math.min(LONGEST_MEMORY, Math.min(horizon, slowest));
        dearest = cost(actions() - 1);
        double cheapest = costs().filter(cost -> cost > 0).min().orElse(1);
        priceScale = scale / Math.max(cheapest, Math.min(1, dearest));
        highest = highestIndex(cheapest) + 1e-3 * priceScale;
        lowest = Math.min(lowestIndex(), highest) - 1e-3 * priceScale;
    }

    private static List<Move> singleMoves(Dynamics dynamics, double discount) {
        int m = dynamics.states();
        ActionDynamics rest = dynamics.action(0);
        double[] resting =
                TrueArm.valueOf(rest.matrix(discount), Linear.vector(m, i -> rest.reward(i) - rest.reward(0)));
        List<Move> moves = new ArrayList<>();
        for (ActionDynamics action : dynamics.actions()) {
            double[] gain = Linear.vector(m, i -> action.reward(i) - rest.reward(i));
            TrueArm.addEffect(action, rest, discount, resting, gain);
            double[][] likelihood = new double[action.feedbacks()][];
            Arrays.setAll(likelihood, f -> Linear.vector(m, i -> action.likelihood(i, f)));
            moves.add(new Move(moves.size(), gain, action.cost(), likelihood, action.matrix(discount)));
        }
        return moves;
    }

    private double highestIndex(double cheapest) {
        if (cost(1) == 0) {
            // Beside a second free action, one paid epoch may be worth all that follows it.
            return largestValue(0) / cheapest;
        }
        return IntStream.range(1, actions())
                .mapToDouble(a -> Arrays.stream(moves.get(a).gain).max().orElseThrow() / cost(a))
                .max()
                .orElseThrow();
    }

    private double lowestIndex() {
        int last = actions() - 1;
        if (cost(last - 1) == dearest) {
            double gap = dearest - costs().filter(cost -> cost < dearest).max().orElse(-1);
            return -2 * largestValue(0) / gap;
        }
        double[] always = moves.get(last).forEver();
        double[] later = new double[states()];
        double least = Double.POSITIVE_INFINITY;
        for (Move move : moves.subList(0, last)) {
            Linear.times(move.matrix, always, later, 0);
            for (int i = 0; i < later.length; i++) {
                least = Math.min(least, (always[i] - move.gain[i] - later[i]) / (dearest - move.cost));
            }
        }
        return least;
    }

    private DoubleStream costs() {
        return dynamics.actions().stream().mapToDouble(ActionDynamics::cost);
    }

    public double cost(int action) {
        return dynamics.action(action).cost();
    }

    @Override
    public int states() {
        return dynamics.states();
    }

    @Override
    public int actions() {
        return dynamics.actions().size();
    }

    @Override
    public double discount() {
        return vanishing.discount();
    }

    @Override
    public double reward(double[] belief, int action, double price) {
        return Linear.dot(belief, moves.get(action).gain) - price * cost(action);
    }

    @Override
    public List<double[]> successors(double[] belief, int action) {
        return Move.successors(belief, moves.get(action).likelihood, moves.get(action).matrix);
    }

    /** The belief after a move, with a feedback drawn by its chance or by the root of that. */
    public double[] after(double[] belief, Move move, boolean byRoot, SplittableRandom random) {
        double[] weighed = new double[belief.length];
        double[] next = new double[belief.length];
        Linear.weigh(belief, move.likelihood[Move.draw(belief, move.likelihood, byRoot, random)], weighed);
        Linear.rowTimes(weighed, move.matrix, next);
        return Linear.norm(next) > 0 ? Linear.normalise(next) : belief;
    }

    @Override
    public double largestValue(double price) {
        return (largestGain + Math.abs(price) * dearest) / (1 - discount());
    }

    @Override
    public double rewardScale() {
        return scale;
    }

    /** What remains of an index's error however well it is solved: rounding, and the distance from the discount 1. */
    public double leastError() {
        double drift = neverForgets() ? 0 : (1 - discount()) * vanishing.forgetting() * largestGain;
        return (1e-8 + ((neverForgets() ? 0 : 1e-12 * largestValue(0)) + drift) / scale) * priceScale;
    }

    /** By how much errors may be larger at a price so far out that it stands for an infinite index. */
    public double slack(double price) {
        return neverForgets() ? Math.max(1, Math.abs(price) / (5 * priceScale)) : 1;
    }

    /** Whether it stands for the long-run average, of which nothing can be proved. */
    public boolean isAverage() {
        return vanishing.forgetting() > 0;
    }

    /** Whether the limit of its indices can be judged only by {@link #fartherFromOne}. */
    public boolean neverForgets() {
        return Double.isInfinite(vanishing.forgetting());
    }

    /** The same arm at a discount ten times as far from 1. */
    public ActionArm fartherFromOne() {
        return new ActionArm(dynamics, new VanishingDiscount(1 - 10 * (1 - discount()), vanishing.forgetting()));
    }
}
