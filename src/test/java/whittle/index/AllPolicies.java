package whittle.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;

/**
 * The subsidy problem of a small observed arm by its definition, in fractions. Every policy is evaluated from scratch.
 * An optimal one is best in every state at once, so the optimal policies are the upper envelope of the summed values.
 */
public final class AllPolicies {
    private final int n;
    private final Rational discount;
    private final Rational[][][] moves = new Rational[2][][];
    private final Rational[][] rewards = new Rational[2][];

    /** The optimal policies from the highest subsidy down, and the subsidies between them. */
    private final List<Policy> envelope = new ArrayList<>();

    private final List<Policy> all;

    public final List<Rational> breaks = new ArrayList<>();

    /** Its values are reward + subsidy rest. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Policy(Rational[] reward, Rational[] rest, Rational totalReward, Rational totalRest) {}

    public AllPolicies(Arm arm, double discount) {
        this(arm, Rational.of(discount));
    }

    public AllPolicies(Arm arm, Rational discount) {
        n = arm.stateCount();
        this.discount = discount;
        for (int a = 0; a < 2; a++) {
            Matrix typed = arm.get(a == 0 ? Part.PASSIVE_TRANSITION : Part.TRANSITION);
            moves[a] = new Rational[n][];
            for (int i = 0; i < n; i++) {
                Rational[] row = fractions(typed.row(i));
                Rational sum = sum(row);
                moves[a][i] = Arrays.stream(row).map(p -> p.over(sum)).toArray(Rational[]::new);
            }
            rewards[a] = fractions(
                    arm.get(a == 0 ? Part.PASSIVE_REWARD : Part.REWARD).row(0));
        }
        all = IntStream.range(0, 1 << n).mapToObj(this::evaluate).toList();
        for (Policy last = all.get(0); ; ) {
            envelope.add(last);
            Policy from = last;
            if (from.totalRest().sign() == 0) {
                break;
            }
            last = all.stream()
                    .filter(other -> other.totalRest().compareTo(from.totalRest()) < 0)
                    .max(Comparator.comparing((Policy other) -> meeting(from, other))
                            .thenComparing(Policy::totalRest, Comparator.reverseOrder()))
                    .orElseThrow();
            breaks.add(meeting(from, last));
        }
    }

    private static Rational[] fractions(double[] numbers) {
        return Arrays.stream(numbers).mapToObj(Rational::of).toArray(Rational[]::new);
    }

    private static Rational sum(Rational[] terms) {
        return Arrays.stream(terms).reduce(Rational.ZERO, Rational::plus);
    }

    private static Rational meeting(Policy a, Policy b) {
        return b.totalReward().minus(a.totalReward()).over(a.totalRest().minus(b.totalRest()));
    }

    private Policy evaluate(int activeSet) {
        Rational[][] system = new Rational[n][n + 2];
        for (int i = 0; i < n; i++) {
            int a = (activeSet >> i) & 1;
            for (int j = 0; j < n; j++) {
                system[i][j] = (i == j ? Rational.ONE : Rational.ZERO).minus(discount.times(moves[a][i][j]));
            }
            system[i][n] = rewards[a][i];
            system[i][n + 1] = a == 0 ? Rational.ONE : Rational.ZERO;
        }
        for (int k = 0; k < n; k++) {
            for (int i = 0; i < n; i++) {
                Rational factor = i == k ? Rational.ZERO : system[i][k].over(system[k][k]);
                for (int j = k; factor.sign() != 0 && j < n + 2; j++) {
                    system[i][j] = system[i][j].minus(factor.times(system[k][j]));
                }
            }
        }
        Rational[] reward = new Rational[n];
        Rational[] rest = new Rational[n];
        Arrays.setAll(reward, i -> system[i][n].over(system[i][i]));
        Arrays.setAll(rest, i -> system[i][n + 1].over(system[i][i]));
        return new Policy(reward, rest, sum(reward), sum(rest));
    }

    private Rational change(int state, Rational[] values) {
        Rational change = Rational.ZERO;
        for (int j = 0; j < n; j++) {
            change = change.plus(moves[1][state][j].minus(moves[0][state][j]).times(values[j]));
        }
        return discount.times(change);
    }

    /** The rate at which the advantage falls with the subsidy, just above the given break. */
    public Rational work(int state, int piece) {
        return Rational.ONE.minus(change(state, envelope.get(piece).rest()));
    }

    public Rational advantage(int state, Rational subsidy) {
        int piece =
                (int) breaks.stream().filter(at -> at.compareTo(subsidy) > 0).count();
        return rewards[1][state]
                .minus(rewards[0][state])
                .plus(change(state, envelope.get(piece).reward()))
                .minus(subsidy.times(work(state, piece)));
    }

    /** A subsidy between the given break and the next lower one. */
    public Rational below(int k) {
        return k + 1 == breaks.size()
                ? breaks.get(k).minus(Rational.ONE)
                : breaks.get(k).plus(breaks.get(k + 1)).over(Rational.of(2));
    }

    /** The highest break below which acting is strictly better. */
    public int indexBreak(int state) {
        return IntStream.range(0, breaks.size())
                .filter(k -> advantage(state, below(k)).sign() > 0)
                .findFirst()
                .orElseThrow();
    }

    /** The priorities of adaptive greedy: at each step the best policy that keeps the active states active. */
    public double[] priorities() {
        double[] priorities = new double[n];
        for (int set = 0; set + 1 < 1 << n; ) {
            int kept = set;
            Policy from = all.get(set);
            // Of equally good sets the smallest is taken, since a state that is indifferent has not crossed yet.
            set = IntStream.range(0, 1 << n)
                    .filter(other ->
                            (other & kept) == kept && all.get(other).totalRest().compareTo(from.totalRest()) < 0)
                    .boxed()
                    .max(Comparator.comparing((Integer other) -> meeting(from, all.get(other)))
                            .thenComparing(other -> all.get(other).totalRest(), Comparator.reverseOrder())
                            .thenComparing(Comparator.reverseOrder()))
                    .orElseThrow();
            for (int state = 0; state < n; state++) {
                if (((set & ~kept) >> state & 1) == 1) {
                    priorities[state] = meeting(from, all.get(set)).rounded();
                }
            }
        }
        return priorities;
    }

    public boolean indexable() {
        return IntStream.range(0, n)
                .allMatch(state -> IntStream.range(indexBreak(state), breaks.size())
                        .allMatch(k -> advantage(state, below(k)).sign() >= 0));
    }

    public boolean pclIndexable() {
        return IntStream.range(0, n)
                .allMatch(state -> IntStream.range(0, breaks.size())
                        .allMatch(k -> work(state, k + 1).sign()
                                >= (advantage(state, below(k)).sign() > 0 ? 0 : 1)));
    }
}
