package whittle.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import whittle.model.Numbers;
import whittle.model.Progress;

/**
 * How well one model for everybody fits a log with some number of hidden states.
 *
 * @param bic Schwarz's criterion, -2 log L + parameters log(observations), where lower is better
 */
public record StateCount(int states, double logLikelihood, int parameters, double bic, boolean converged) {
    private static final int FEWER = 3;

    /** From a few states less than a hidden fit has, to one more. An observed chain has no others to try. */
    public static List<StateCount> around(Fit fit, Progress progress) {
        if (!fit.isHidden()) {
            return List.of();
        }
        int m = fit.shape.states();
        int first = Math.max(1 + fit.shape.absorbing().size(), m - FEWER);
        double seen = fit.log.weight(row -> fit.log.observation(row) != Log.UNSEEN);
        List<StateCount> rows = new ArrayList<>();
        for (int states = first; states <= m + 1; states++) {
            ChainLayout shape = fit.shape.withStates(states);
            double done = states - first;
            String activity = "Trying " + states + " states";
            Progress part = Progress.of(
                    (fraction, detail) -> progress.report((done + fraction) / (m + 2 - first), activity),
                    progress::cancelled);
            FittedChain chain = states == m
                    ? fit.pool.chain()
                    : MultiStart.run(
                                    shape,
                                    fit.all,
                                    shape.evenCounts(fit.settings.poolPrior(fit.log)),
                                    fit.settings,
                                    part)
                            .best();
            rows.add(new StateCount(
                    states,
                    chain.logLikelihood(),
                    shape.freeParameters(),
                    -2 * chain.logLikelihood() + shape.freeParameters() * Math.log(seen),
                    chain.converged()));
        }
        return rows;
    }

    /** The criteria, and which number they favour; empty if there are none. */
    public static String describe(List<StateCount> rows) {
        return rows.stream()
                .min(Comparator.comparingDouble(StateCount::bic))
                .map(best -> "BIC favours " + best.states + (best.states == 1 ? " state" : " states")
                        + (best.equals(rows.get(rows.size() - 1)) ? ", the most that was tried" : "") + ". By states: "
                        + rows.stream()
                                .map(row -> row.states + ": " + Numbers.fixed(row.bic, 1)
                                        + (row.converged ? "" : " (not converged)"))
                                .collect(Collectors.joining(", "))
                        + ".")
                .orElse("");
    }
}
