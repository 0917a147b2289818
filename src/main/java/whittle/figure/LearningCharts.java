package whittle.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import whittle.figure.FigureRequest.OfLearner;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Origin;
import whittle.io.Provenance;
import whittle.model.InvalidInputException;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;
import whittle.study.LearningRun;
import whittle.study.Regret;

/** Makes the charts of learning: a race's regrets, and one run's estimates and indices beside the true ones. */
final class LearningCharts {
    /** Each has a second line for its truth, and more would be a tangle. */
    private static final int MOST_QUANTITIES = 6;

    private LearningCharts() {}

    /** Each policy's regret over time, with its 95% band. */
    static ChartFigure regret(Comparison race) {
        if (!Regret.isMeasured(race)
                || race.project().simulation().policyNames().size() < 2) {
            throw new InvalidInputException("Regret is measured against Oracle. Race oracle beside another policy.");
        }
        Optional<PolicyResult> oracle = Regret.oracle(race);
        List<Trace> series = new ArrayList<>();
        for (PolicyResult result : race.policies()) {
            oracle.filter(best -> !best.id().equals(result.id())).ifPresent(best -> {
                Regret regret = Regret.overTime(best, result);
                series.add(Charts.banded(result, regret.epochs(), regret.mean(), regret.margin()));
            });
        }
        String who = series.size() == 1 ? " of " + series.get(0).name() : "";
        return new ChartFigure(
                        FigureKind.REGRET.key(),
                        new Labels(race.project().name(), "Epoch", "Regret" + who, ""),
                        ChartFigure.Marks.LINES,
                        series,
                        Set.of(ChartFigure.Trait.ZERO_LINE),
                        List.of(),
                        Map.of(),
                        Stream.concat(Provenance.of(race.project()).stream(), Stream.of(Regret.MEANING))
                                .toList())
                .from(Charts.origin(race, FigureKind.REGRET.key()));
    }

    /** The posterior mean of one cell in each learned row. */
    static ChartFigure estimates(OfLearner of, Progress progress) {
        LearningRun run = play(of, progress);
        if (run.estimates().isEmpty()) {
            throw new InvalidInputException(of.policy().id().label() + " keeps no model, so it has no estimates.");
        }
        return chart(FigureKind.ESTIMATES, of, "Estimated probability", run.epochs(), run.estimates());
    }

    /** The priorities by which the learner ranked. */
    static ChartFigure indices(OfLearner of, Progress progress) {
        LearningRun run = play(of, progress);
        String what = run.estimates().isEmpty() ? "Advantage of acting, and true index" : "Index";
        return chart(FigureKind.LEARNED_INDICES, of, what, run.epochs(), run.indices());
    }

    private static LearningRun play(OfLearner of, Progress progress) {
        return LearningRun.of(of.project(), of.policy(), of.run(), of.entry(), of.solver(), progress);
    }

    private static ChartFigure chart(
            FigureKind kind, OfLearner of, String what, Values epochs, List<LearningRun.Quantity> quantities) {
        int shown = Math.min(MOST_QUANTITIES, quantities.size());
        List<Trace> series = new ArrayList<>();
        for (int k = 0; k < shown; k++) {
            LearningRun.Quantity quantity = quantities.get(k * (quantities.size() - 1) / Math.max(1, shown - 1));
            Values truth = Values.of(epochs.size(), any -> quantity.truth());
            series.add(Trace.of(quantity.name(), k, epochs, quantity.learned()));
            series.add(new Trace(quantity.name() + ", true", k, epochs, truth, truth, truth, true, Trace.Role.TRUTH));
        }
        String policy = of.policy().id().key();
        String arm = of.project().armName(of.entry())
                + (of.project().arms().get(of.entry()).copies() > 1 ? " #1" : "");
        return new ChartFigure(
                        kind.key(),
                        new Labels(
                                of.policy().id().label() + " on " + arm + ", run " + of.run(),
                                "Epoch"
                                        + (shown < quantities.size()
                                                ? "; " + shown + " of " + quantities.size() + " lines"
                                                : ""),
                                what,
                                ""),
                        ChartFigure.Marks.LINES,
                        series,
                        Set.of(ChartFigure.Trait.PLAIN_LINES),
                        List.of(),
                        Map.of(),
                        Stream.concat(
                                        Provenance.of(of.project()).stream(),
                                        Stream.of(kind.key() + ": policy=" + policy + " run=" + of.run()))
                                .toList())
                .from(new Origin(of.project(), kind.key())
                        .withArms(List.of(of.entry()))
                        .with(Origin.Flag.POLICY, policy)
                        .with(Origin.Flag.RUN, of.run()));
    }
}
