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
import whittle.study.Regret;

/** One entry of the list that chooses what the chart of a race shows. */
record RaceChart(FigureKind kind, Measure measure) {
    static final RaceChart FIRST = new RaceChart(FigureKind.REWARD, Measure.AVERAGE);
    static final RaceChart REGRET = new RaceChart(FigureKind.REGRET, Measure.AVERAGE);

    private static final List<RaceChart> ALL = FigureKind.taking(FigureRequest.OfRace.class).stream()
            .flatMap(kind -> measures(kind).map(measure -> new RaceChart(kind, measure)))
            .toList();

    /** Regret is offered only in a race of the oracle with others. */
    static List<RaceChart> offeredFor(Comparison race) {
        boolean regret = Regret.isMeasured(race)
                && race.project().simulation().policyNames().size() > 1;
        return ALL.stream().filter(chart -> regret || !chart.equals(REGRET)).toList();
    }

    /** The chart to show once the offer has changed: regret as it appears, and else the same one while it is offered. */
    RaceChart after(List<RaceChart> before, List<RaceChart> now) {
        return now.contains(REGRET) && !before.contains(REGRET) ? REGRET : now.contains(this) ? this : FIRST;
    }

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
