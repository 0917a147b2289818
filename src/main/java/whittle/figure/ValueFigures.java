package whittle.figure;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Origin;
import whittle.figure.simplex.BeliefFigure;
import whittle.figure.simplex.Camera;
import whittle.figure.simplex.Emphasis;
import whittle.figure.simplex.Shading;
import whittle.figure.simplex.View;
import whittle.index.SubsidyPolicy;
import whittle.io.Provenance;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.study.SolvedArm;

/** Makes the figure of an arm's optimal value at a subsidy, coloured by whether it acts or rests. */
public final class ValueFigures {
    private static final int STEPS = 400;
    private static final int MOST_VECTORS = 14;
    private static final int MOST_NAMED_STATES = 12;
    private static final int MOST_RULES = 3;
    static final int ACTIVE_SLOT = 0;
    private static final int PASSIVE_SLOT = 1;
    /** Grey. */
    private static final int VECTOR_SLOT = 6;

    private ValueFigures() {}

    /** A curve with its α-vectors for two hidden states, the coloured beliefs for more, and points for an observed arm. */
    public static Figure of(SolvedArm arm, double subsidy, Progress progress) {
        SubsidyPolicy policy = new SubsidyPolicy(
                SolvedArm.plain(arm.project(), arm.entry(), "value").essence(),
                arm.project().criterion(),
                subsidy,
                progress);
        String label = (arm.project().criterion().isAverage() ? "Value over the start's" : "Value") + " at λ = "
                + Numbers.significant(subsidy, 6);
        List<String> provenance = Stream.concat(
                        Provenance.of(arm.project()).stream(),
                        Stream.of("value: arm=" + arm.name() + " subsidy=" + Numbers.exact(subsidy)))
                .toList();
        Origin origin = new Origin(arm.project(), "value")
                .withArms(List.of(arm.entry()))
                .with(Origin.Flag.SUBSIDY, subsidy);
        View view = View.available(arm.solution()).get(0);
        if (view == View.CURVE) {
            return curve(arm, policy, label, provenance).from(origin);
        }
        int size = arm.solution().size();
        Values values = Values.of(size, row -> {
            progress.checkCancelled();
            return policy.value(arm.belief(row));
        });
        if (view != View.STATES) {
            return new BeliefFigure(
                    arm,
                    view,
                    List.of(0, 1, 2),
                    Shading.of(label, values),
                    null,
                    Camera.HOME,
                    new Emphasis(Integer.MAX_VALUE, OptionalDouble.of(subsidy), OptionalInt.empty(), Optional.empty()));
        }
        boolean named = size <= MOST_NAMED_STATES;
        return new ChartFigure(
                        "value: " + arm.name(),
                        new Labels(arm.name(), "State", label, ""),
                        ChartFigure.Marks.POINTS,
                        byAction(
                                Values.of(size, row -> named ? row : row + 1),
                                values,
                                IntStream.range(0, size)
                                        .mapToObj(row -> policy.acts(arm.belief(row)))
                                        .toList()),
                        Set.of(),
                        IntStream.range(0, named ? size : 0)
                                .mapToObj(arm.arm()::stateName)
                                .toList(),
                        Map.of(),
                        provenance)
                .from(origin);
    }

    private static List<Trace> byAction(Values x, Values values, List<Boolean> acts) {
        return List.of(
                Trace.of("Active", ACTIVE_SLOT, x, Values.of(x.size(), k -> acts.get(k) ? values.get(k) : Double.NaN)),
                Trace.of(
                        "Passive",
                        PASSIVE_SLOT,
                        x,
                        Values.of(x.size(), k -> acts.get(k) ? Double.NaN : values.get(k))));
    }

    private static double[] belief(double p) {
        return new double[] {1 - p, p};
    }

    private static ChartFigure curve(SolvedArm arm, SubsidyPolicy policy, String label, List<String> provenance) {
        Values x = Values.of(STEPS + 1, k -> (double) k / STEPS);
        Values values = Values.of(x.size(), k -> policy.value(belief(x.get(k))));
        List<Boolean> acts = x.stream().mapToObj(p -> policy.acts(belief(p))).toList();
        Map<String, Double> switches = new HashMap<>();
        IntStream.range(0, STEPS)
                .filter(k -> !acts.get(k).equals(acts.get(k + 1)))
                .limit(MOST_RULES)
                .forEach(k -> {
                    double at = (x.get(k) + x.get(k + 1)) / 2;
                    switches.put((acts.get(k) ? "rest above " : "act above ") + Numbers.fixed(at, 2), at);
                });
        List<Trace> series = new ArrayList<>(List.of(vectors(policy, x, values)));
        series.addAll(byAction(x, values, acts));
        return new ChartFigure(
                "value: " + arm.name(),
                new Labels(arm.name(), "Belief in " + arm.arm().stateName(1), label, ""),
                ChartFigure.Marks.LINES,
                series,
                Set.of(),
                List.of(),
                switches,
                provenance);
    }

    /**
     * The α-vectors whose slopes differ most, as one line with gaps. Each is cut off a little below the value curve,
     * which would otherwise be squeezed.
     */
    private static Trace vectors(SubsidyPolicy policy, Values beliefs, Values values) {
        DoubleSummaryStatistics range = values.stream().summaryStatistics();
        double floor = range.getMin() - 0.3 * (range.getMax() - range.getMin());
        List<Values> all = beliefs.stream()
                .mapToObj(p -> policy.vector(belief(p)))
                .distinct()
                .toList();
        ToDoubleFunction<Values> slope = vector -> vector.get(1) - vector.get(0);
        double apart = (slope.applyAsDouble(all.get(all.size() - 1)) - slope.applyAsDouble(all.get(0))) / MOST_VECTORS;
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        double last = Double.NEGATIVE_INFINITY;
        for (Values vector : all) {
            double rise = slope.applyAsDouble(vector);
            if (rise - last > apart) {
                last = rise;
                double from = vector.get(0) < floor ? (floor - vector.get(0)) / rise : 0;
                double to = vector.get(1) < floor ? (floor - vector.get(0)) / rise : 1;
                x.add(from).add(to).add(to);
                y.add(vector.get(0) + from * rise)
                        .add(vector.get(0) + to * rise)
                        .add(Double.NaN);
            }
        }
        Values heights = Values.of(y.build().toArray());
        return new Trace("α-vectors", VECTOR_SLOT, Values.of(x.build().toArray()), heights, heights, heights, true);
    }
}
