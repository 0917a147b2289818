package whittle.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.simple.RandomSource;
import whittle.model.Progress;
import whittle.simulation.Draws;

/**
 * Refits one entry to resampled logs, which shows how uncertain its fit is. Whole arms are drawn with replacement, which respects what
 * their rows have in common. With too few arms for that, their histories are simulated from the fit. The prior's counts
 * are drawn too (Fong, Lyddon and Holmes, arXiv 1902.03175), or else a row that rests on the prior would look certain.
 */
final class Bootstrap {
    static final int FEWEST_ARMS = 20;
    /** Keeps these streams apart from those of the starts, and of a race with the same seed. */
    private static final long STREAM = -3;
    /** Each refit begins this far towards a random chain, so that it drifts where the likelihood is flat. */
    private static final double JITTER = 0.25;

    private final Fit fit;
    private final int entry;
    private final ObservationSequences histories;
    private final double[] prior;

    Bootstrap(Fit fit, int entry) {
        this.fit = fit;
        this.entry = entry;
        List<Log.History> arms = fit.entries.get(entry).arms();
        ObservationSequences weighted = fit.isPooled() ? fit.all : ObservationSequences.of(fit.log, arms);
        // Arms that share a history are simulated apart.
        histories = weighted.arms >= FEWEST_ARMS || weighted.arms == weighted.count()
                ? weighted
                : ObservationSequences.of(
                        fit.log,
                        arms.stream()
                                .flatMap(arm -> Collections.nCopies(
                                        (int) arm.weight(),
                                        new Log.History(arm.name(), arm.group(), arm.first(), arm.end()))
                                        .stream())
                                .toList());
        prior = fit.prior();
    }

    /** The same number gives the same model. */
    Fit.Model draw(int number, Progress progress) {
        UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(
                Draws.key(Draws.key(Draws.key(fit.settings.seed(), STREAM), entry), number));
        Fit.Model fitted = fit.entries.get(entry).model();
        double[] chain = fitted.chain().probabilities().toArray();
        ObservationSequences drawn = histories.arms >= FEWEST_ARMS
                ? histories.resampled(random)
                : histories.simulated(fit.shape, chain, fitted.rewards(), random);
        double[] counts = Arrays.stream(prior)
                .map(mean -> mean > 0
                        ? AhrensDieterMarsagliaTsangGammaSampler.of(random, mean, 1)
                                .sample()
                        : 0)
                .toArray();
        // A row with neither data nor prior keeps its start, which is random because nothing is known of it.
        double[] any = fit.shape.random(random);
        double[] start = fit.isHidden()
                ? fit.shape.normalised(ChainLayout.sum(chain, JITTER, any), chain)
                : fit.shape.normalised(ChainLayout.sum(fitted.chain().counts().toArray(), 1, any), chain);
        return fit.refit(drawn, counts, start, progress);
    }
}
