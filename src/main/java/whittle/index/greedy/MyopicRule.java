package whittle.index.greedy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.belief.Components;
import whittle.belief.FiniteArm;
import whittle.index.greedy.AchievableRegion.Point;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.numeric.Kernels;

/**
 * Where the myopic rule lies in an {@link AchievableRegion}, at every subsidy. The rule acts where the myopic value is
 * above the subsidy, so one elimination that adds the states by falling myopic value passes through all its policies.
 */
public final class MyopicRule {
    /** Myopic values this close, relative to the rewards, differ by rounding alone. */
    private static final double TIE = 1e-12;

    /** The myopic values, from the largest down. */
    private final Values thresholds;

    /** After each number of states has joined. Under the long-run average they end at the first multichain policy. */
    private final List<Point> points = new ArrayList<>();

    private final double tie;

    public MyopicRule(AchievableRegion region, Progress progress) {
        FiniteArm arm = region.arm;
        tie = TIE * arm.ordinaryScale();
        List<Integer> order = IntStream.range(0, arm.size())
                .boxed()
                .sorted(Comparator.comparingDouble(state -> -arm.gain(state)))
                .toList();
        thresholds = Values.of(order.size(), k -> arm.gain(order.get(k)));
        Kernels kernels = Kernels.forWork(Math.pow(arm.size(), 3));
        Progress setUp = progress.stage(0, 0.3);
        Tableau tableau = region.discount == 1
                ? BiasTableau.of(arm, null, kernels, setUp).orElseThrow().tableau()
                : BlockedTableau.of(arm, new Components(arm.passive()), region.discount, kernels, setUp);
        PolicyTrace trace = new PolicyTrace(arm, region.start, region.discount);
        points.add(trace.resting());
        for (int state : order) {
            progress.step(0.3 + 0.7 * points.size() / (order.size() + 1), "The myopic rule");
            tableau.pivot(state, true);
            Optional<Point> point = trace.flip(state, tableau);
            if (point.isEmpty()) {
                break;
            }
            points.add(point.get());
        }
    }

    /** Empty under the long-run average, once the rule has passed through a multichain policy. */
    public Optional<Point> at(double subsidy) {
        int active =
                (int) thresholds.stream().filter(value -> value > subsidy + tie).count();
        return active < points.size() ? Optional.of(points.get(active)) : Optional.empty();
    }
}
