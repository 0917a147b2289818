package whittle.figure;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Labels;
import whittle.figure.simplex.BeliefFigure;
import whittle.figure.simplex.Shading;
import whittle.figure.simplex.View;
import whittle.io.Provenance;
import whittle.model.Values;
import whittle.study.IndexDifference;
import whittle.study.SolvedArm;

/** Makes the figures that compare two arms' indices. */
public final class PairFigures {
    private static final int MOST_NAMED_STATES = 12;

    private PairFigures() {}

    public static ChartFigure together(SolvedArm first, SolvedArm second) {
        return Charts.indices(
                first.project(), Map.of(first.entry(), first.solution(), second.entry(), second.solution()));
    }

    /** In the layout of the first arm's figure. Where that has the index on an axis, the difference takes the axis. */
    public static Figure difference(BeliefFigure first, SolvedArm second, IndexDifference difference) {
        SolvedArm arm = first.arm();
        String label = arm.name() + " − " + second.name() + (arm.hasSteps() ? ", " + arm.stepName() : "");
        if (first.view() != View.CURVE && first.view() != View.STATES) {
            return new BeliefFigure(
                    arm,
                    first.view(),
                    first.states(),
                    Shading.ofDifference(label, difference.values()),
                    null,
                    first.camera(),
                    first.emphasis().withoutSelection().at(OptionalDouble.empty()));
        }
        int size = arm.solution().size();
        boolean hidden = first.view() == View.CURVE;
        boolean named = !hidden && size <= MOST_NAMED_STATES;
        Values x = Values.of(size, row -> hidden ? arm.solution().probability(row, 1) : named ? row : row + 1);
        return new ChartFigure(
                "difference: " + label,
                new Labels(label, first.labels().x(), "Difference of indices", ""),
                ChartFigure.Marks.POINTS,
                List.of(Trace.of(label, 0, x, difference.values())),
                Set.of(ChartFigure.Trait.ZERO_LINE),
                IntStream.range(0, named ? size : 0)
                        .mapToObj(arm.arm()::stateName)
                        .toList(),
                Map.of(),
                Provenance.of(arm.project()));
    }
}
