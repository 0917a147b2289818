package whittle.ui.simulation;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import whittle.figure.Charts;
import whittle.figure.chart.ChartFigure;
import whittle.model.Criterion;
import whittle.simulation.Measure;
import whittle.study.Comparison;

/**
 * What the chart of a race shows.
 *
 * @param measure null for the shares of activations
 * @param gain whether it shows the differences from the baseline
 */
record RaceChart(@Nullable Measure measure, boolean gain) {
    static final RaceChart FIRST = new RaceChart(Measure.AVERAGE, false);
    static final List<RaceChart> ALL = List.of(
            new RaceChart(Measure.PER_EPOCH, false),
            FIRST,
            new RaceChart(Measure.DISCOUNTED, false),
            new RaceChart(Measure.AVERAGE, true),
            new RaceChart(Measure.DISCOUNTED, true),
            new RaceChart(null, false));

    String label(Criterion criterion) {
        return measure == null
                ? "Share of activations"
                : !gain
                        ? measure.label(criterion)
                        : "Gain in "
                                + (measure == Measure.AVERAGE
                                        ? "average reward"
                                        : measure.label(criterion).toLowerCase(Locale.ROOT));
    }

    ChartFigure of(Comparison race, String baseline, Map<String, Comparison> earlier) {
        return measure == null
                ? Charts.activations(race)
                : gain ? Charts.gain(race, baseline, measure) : Charts.reward(race, measure, earlier);
    }
}
