package whittle.index.greedy;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import whittle.belief.Components;
import whittle.belief.FiniteArm;
import whittle.belief.Transitions;
import whittle.model.Arm;
import whittle.model.Progress;
import whittle.numeric.Kernels;
import whittle.numeric.PlainKernels;

/**
 * The start of adaptive greedy under the long-run average, if resting has one recurrent class. With the gain g and the
 * bias h, which is 0 at a reference state, a policy satisfies g + h = r + P h, and X r = (P1 - P0) h. The steps are then
 * those of a discounted arm, for as long as the policy is unichain (Gast, Gaujal and Khun, arXiv 2203.05207).
 *
 * @param arm with its reference state
 */
public record BiasTableau(DecimalArm arm, Tableau tableau) {
    private static final int MOST_STEPS = 200;
    private static final double MOST_WORK = 4e6;

    /** Empty if resting is multichain. */
    public static Optional<BiasTableau> of(FiniteArm arm, @Nullable Arm typed, Kernels kernels, Progress progress) {
        return of(new DecimalArm(arm, typed, 1), kernels, progress);
    }

    static Optional<BiasTableau> of(DecimalArm source, Kernels kernels, Progress progress) {
        FiniteArm arm = source.finite();
        Components components = new Components(arm.passive());
        int[] closed = components.closed(arm.passive());
        if (closed.length > 1) {
            return Optional.empty();
        }
        int reference = mostVisited(arm.passive(), components.members(closed[0]));
        BlockedTableau.requireMemory(arm.size(), components.largest());
        double[] memory = {0};
        BiFunction<FiniteArm, Progress, double[][]> start = (pair, part) -> {
            double[][] x = InitialTableau.untilReference(pair, components, reference, kernels, part);
            memory[0] = Math.max(memory[0], removeGain(x));
            return x;
        };
        Tableau tableau = source.listed() == null
                ? BlockedTableau.of(arm, components, kernels, start.apply(arm, progress))
                : new ActionTableau(source, start, kernels, progress);
        return Optional.of(new BiasTableau(source.withReference(reference, memory[0]), tableau));
    }

    /** With N the visits until the reference, h = N (r - g) and g = pi r, so X = D N - (D N 1) pi. Returns the memory. */
    private static double removeGain(double[][] x) {
        int n = x.length;
        double[] times = new double[x[0].length];
        for (double[] column : x) {
            PlainKernels.addOne(column, 1, times, 0, times.length);
        }
        for (double[] column : x) {
            PlainKernels.addOne(times, -column[n] / times[n], column, 0, n);
            column[n] = 0;
            column[n + 1] = 0;
        }
        return 2 * Arrays.stream(times).map(Math::abs).max().orElseThrow();
    }

    /** Roughly, since a reference that is seldom reached only costs digits. */
    private static int mostVisited(Transitions moves, int[] recurrent) {
        double[] mass = new double[moves.rows()];
        Arrays.fill(mass, 1);
        for (int step = 0; step < Math.max(1, Math.min(MOST_STEPS, MOST_WORK / moves.entries())); step++) {
            double[] later = mass.clone();
            for (int state : recurrent) {
                moves.spread(state, mass[state], later);
            }
            mass = later;
        }
        int best = recurrent[0];
        for (int state : recurrent) {
            best = mass[state] > mass[best] ? state : best;
        }
        return best;
    }
}
