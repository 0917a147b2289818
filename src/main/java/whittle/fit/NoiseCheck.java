package whittle.fit;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import whittle.model.Progress;

/**
 * Tests an observed chain whose arms are seen only when they are acted on. A wrong answer is then always followed by an
 * action, so the chain takes the error for that action's doing. Held-out arms hardly show this, but hidden states do.
 */
final class NoiseCheck {
    /** Of rows times the square of the states. Beyond it, the test would take far longer than the fit. */
    private static final double MOST_WORK = 2e5;

    private static final int STARTS = 4;

    private NoiseCheck() {}

    static boolean isAtRisk(Fit fit) {
        return !fit.isHidden()
                && fit.shape.ownPassive()
                && fit.shape.freeStates() > 1
                && fit.all.steps.stream()
                        .noneMatch(step -> !step.active() && step.observation() != Log.UNSEEN && step.gap() > 0);
    }

    /** By how much as many hidden states lower the BIC of one model for all. Empty if there is no risk, or the log is long. */
    static OptionalDouble gain(Fit fit, Progress progress) {
        int m = fit.shape.states();
        if (!isAtRisk(fit) || m > FitSettings.MOST_STATES || (double) fit.all.size() * m * m > MOST_WORK) {
            return OptionalDouble.empty();
        }
        Log log = fit.log;
        ChainLayout hidden = new ChainLayout(m, m, true, true, fit.shape.absorbing(), fit.shape.emissions());
        FittedChain rival = MultiStart.run(
                        hidden,
                        fit.all,
                        hidden.evenCounts(fit.settings.poolPrior(log)),
                        new FitSettings(m, true, Pooling.ALL, null, List.of(), null, STARTS, fit.settings.seed()),
                        progress)
                .best();
        // An observed chain's likelihood leaves out each arm's first observation, and a hidden one's does not.
        double[] firsts = new double[m];
        for (Log.History arm : log.arms()) {
            IntStream.range(arm.first(), arm.end())
                    .map(log::observation)
                    .filter(shown -> shown != Log.UNSEEN)
                    .findFirst()
                    .ifPresent(shown -> firsts[shown] += arm.weight());
        }
        double gain = rival.logLikelihood() - fit.pool.chain().logLikelihood() - ChainLayout.logLikelihood(firsts);
        int further = hidden.freeParameters() - fit.shape.freeParameters() - (m - 1);
        return OptionalDouble.of(2 * gain - further * Math.log(log.weight(row -> log.observation(row) != Log.UNSEEN)));
    }
}
