package whittle.ui.simulation;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import whittle.figure.FigureKind;
import whittle.figure.FigureRequest;
import whittle.figure.chart.ChartFigure;
import whittle.model.Criterion;
import whittle.model.Progress;
import whittle.simulation.Measure;
import whittle.study.Comparison;

/** One entry of the list that chooses what the chart of a race shows. */
record RaceChart(FigureKind kind, Measure measure) {
    static final RaceChart FIRST = new RaceChart(FigureKind.REWARD, Measure.AVERAGE);
    static final List<RaceChart> ALL = FigureKind.taking(FigureRequest.OfRace.class).stream()
            .flatMap(kind -> measures(kind).map(measure -> new RaceChart(kind, measure)))
            .toList();

    private static Stream<Measure> measures(FigureKind kind) {
        return switch (kind) {
            case REWARD -> Stream.of(Measure.PER_EPOCH, Measure.AVERAGE, Measure.DISCOUNTED);
            case GAIN -> Stream.of(Measure.AVERAGE, Measure.DISCOUNTED);
            default -> Stream.of(Measure.AVERAGE);
        };
    }

    String label(Criterion criterion) {
        return switch (kind) {
            case REWARD -> measure.label(criterion);
            case GAIN ->
                "Gain in "
                        + (measure == Measure.AVERAGE
                                ? "average reward"
                                : measure.label(criterion).toLowerCase(Locale.ROOT));
            default -> kind.label();
        };
    }

    ChartFigure of(Comparison race, String baseline, Map<String, Comparison> earlier) {
        return (ChartFigure) kind.make(new FigureRequest.OfRace(race, measure, baseline, earlier), Progress.NONE);
    }
}
