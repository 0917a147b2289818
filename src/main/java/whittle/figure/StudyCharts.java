package whittle.figure;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.figure.draw.Labels;
import whittle.model.Values;
import whittle.study.experiment.Chart;
import whittle.study.experiment.Series;
import whittle.study.experiment.Study;

/** Draws the charts that a study describes. */
public final class StudyCharts {
    /** The colour of text, for a line that is no policy's. */
    private static final int BOUND_SLOT = 23;

    private static final int MOST_MARKED_POINTS = 25;

    private StudyCharts() {}

    public static ChartFigure of(Study study, Chart chart) {
        List<Trace> series = new ArrayList<>();
        long policies = chart.series().stream()
                .map(Series::policy)
                .filter(Objects::nonNull)
                .distinct()
                .count();
        for (Series source : chart.series()) {
            List<Series.Mark> marks = source.marks();
            int n = marks.size();
            // A policy keeps its own colour, unless several series would then share it.
            boolean own = policies > 0
                    && policies
                            == chart.series().stream()
                                    .filter(other -> other.policy() != null)
                                    .count();
            int slot = !own
                    ? series.size()
                    : source.policy() == null ? BOUND_SLOT : source.policy().slot();
            series.add(new Trace(
                    source.name(),
                    slot,
                    Values.of(n, i -> marks.get(i).x()),
                    Values.of(n, i -> marks.get(i).y()),
                    Values.of(n, i -> marks.get(i).low()),
                    Values.of(n, i -> marks.get(i).high()),
                    false,
                    own && source.policy() != null ? Trace.Role.POLICY : Trace.Role.PLAIN));
        }
        Set<ChartFigure.Trait> traits = EnumSet.noneOf(ChartFigure.Trait.class);
        if (chart.logX()) {
            traits.add(ChartFigure.Trait.LOG_X);
        }
        if (chart.logY()) {
            traits.add(ChartFigure.Trait.LOG_Y);
        }
        boolean sparse = series.stream().allMatch(one -> one.x().size() <= MOST_MARKED_POINTS);
        return new ChartFigure(
                "study: " + chart.title(),
                new Labels(chart.title(), chart.xLabel(), chart.yLabel(), ""),
                !chart.joined()
                        ? ChartFigure.Marks.POINTS
                        : sparse ? ChartFigure.Marks.LINES_AND_POINTS : ChartFigure.Marks.LINES,
                series,
                traits,
                chart.categories(),
                Map.of(),
                study.settings());
    }
}
