package whittle.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.simulation.Draws;

/**
 * Tests the form of a model by cross-validation. The arms are dealt into folds, and each observation is predicted from
 * its arm's past by a model that was fitted to the other folds. The rivals are fitted to the other folds too:
 *
 * <ul>
 *   <li>No memory knows only the last action.
 *   <li>Longer memory corrects the model's own prediction, by how often each observation came against how often it was
 *       predicted after the same past. That past is the last observation, with either the one before it or the arm's
 *       commonest earlier one; the better of the two is reported.
 * </ul>
 *
 * @param predicted how many observations were
 * @param longerMemory empty if no arm is seen three times
 */
public record MarkovCheck(int predicted, Rival noMemory, Optional<Rival> longerMemory) {
    private static final int FOLDS = 4;
    private static final long STREAM = -4;
    /** A longer log is sampled. So many rows show any misfit that is large enough to be warned of. */
    private static final int MOST_ROWS = 40_000;

    private static final int FEWEST_PREDICTED = 100;
    private static final int SHORTEST_PIECE = 10;
    private static final int LONGEST_PIECE = 500;
    /** Added to both counts of a correction, so that a past that is seldom seen corrects little. */
    private static final double SHRINKAGE = 3;

    private static final double CLEAR = 3;
    private static final double LEAST_GAIN = 0.005;

    /**
     * How much better than the model a rival predicts.
     *
     * @param gain in log-likelihood for each observation
     */
    public record Rival(double gain, double standardError) {
        String describe() {
            return (gain > 0 ? "gains " : "loses ") + Numbers.fixed(Math.abs(gain), 3) + " ± "
                    + Numbers.fixed(standardError, 3);
        }
    }

    /** A history, or a stretch of a long one, that is held out as a whole. */
    private record Piece(int entry, int fold, Log.History rows) {}

    /** One observation with what the model predicted of it, and three numberings of its past. */
    private record Forecast(int piece, int fold, int shown, Values chances, int action, int recent, int habit) {}

    /** Empty if the log is too short, or if each arm has a model of its own, which no other arm can test. */
    static Optional<MarkovCheck> of(Fit fit, Progress progress) {
        if (fit.settings.poolingOf(fit.log) == Pooling.EACH) {
            return Optional.empty();
        }
        List<Piece> pieces = pieces(fit);
        List<Forecast> forecasts = EntryEstimates.each(
                        FOLDS, progress, "Predicting held-out arms", fold -> forecasts(fit, pieces, fold, progress))
                .stream()
                .flatMap(List::stream)
                .toList();
        if (forecasts.size() < FEWEST_PREDICTED
                || forecasts.stream().mapToInt(Forecast::piece).distinct().count() < 2 * FOLDS) {
            return Optional.empty();
        }
        Rival recent = rival(forecasts, pieces.size(), Forecast::recent, true);
        Rival habit = rival(forecasts, pieces.size(), Forecast::habit, true);
        return Optional.of(new MarkovCheck(
                forecasts.size(),
                rival(forecasts, pieces.size(), Forecast::action, false),
                Optional.of(recent.gain > habit.gain ? recent : habit)
                        .filter(best -> forecasts.stream().anyMatch(forecast -> forecast.recent >= 0))));
    }

    /** With few arms, stretches of their histories stand in for arms. */
    private static List<Piece> pieces(Fit fit) {
        UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(Draws.key(fit.settings.seed(), STREAM));
        boolean counted = Log.hasFrequencies(fit.log.arms());
        double rows = fit.log.arms().stream()
                .mapToDouble(arm -> (counted ? arm.weight() : 1) * (arm.end() - arm.first()))
                .sum();
        int length = fit.all.arms >= Bootstrap.FEWEST_ARMS
                ? LONGEST_PIECE
                : (int) Math.max(SHORTEST_PIECE, Math.min(LONGEST_PIECE, rows / (2 * Bootstrap.FEWEST_ARMS)));
        double share = Math.min(1, MOST_ROWS / rows);
        List<Piece> pieces = new ArrayList<>();
        double skipped = 0;
        for (int entry = 0; entry < fit.entries.size(); entry++) {
            for (Log.History arm : fit.entries.get(entry).arms()) {
                for (int first = arm.first(); first < arm.end(); first += length) {
                    double copies = counted ? arm.weight() : 1;
                    // Each copy is taken with the same chance, so the number skipped between two is geometric.
                    while (skipped < copies) {
                        pieces.add(new Piece(
                                entry,
                                random.nextInt(FOLDS),
                                new Log.History(arm.name(), arm.group(), first, Math.min(arm.end(), first + length))));
                        skipped += 1 + Math.floor(StrictMath.log(1 - random.nextDouble()) / StrictMath.log1p(-share));
                    }
                    skipped -= copies;
                }
            }
        }
        return pieces;
    }

    private static List<Forecast> forecasts(Fit fit, List<Piece> pieces, int fold, Progress progress) {
        Map<Integer, List<Log.History>> training = new HashMap<>();
        pieces.stream()
                .filter(piece -> piece.fold != fold)
                .forEach(piece -> training.computeIfAbsent(piece.entry, fresh -> new ArrayList<>())
                        .add(piece.rows));
        Map<Integer, BeliefTracker> trackers = new HashMap<>();
        List<Forecast> forecasts = new ArrayList<>();
        for (int k = 0; k < pieces.size(); k++) {
            if (pieces.get(k).fold == fold) {
                BeliefTracker tracker = trackers.computeIfAbsent(
                        pieces.get(k).entry,
                        entry -> tracker(fit, entry, training.getOrDefault(entry, List.of()), progress));
                predict(fit, tracker, k, pieces.get(k), forecasts);
            }
        }
        return forecasts;
    }

    /** One even observation joins the prior, so that nothing in the held-out arms is impossible. */
    private static BeliefTracker tracker(Fit fit, int entry, List<Log.History> training, Progress progress) {
        Fit.Model whole = fit.entries.get(entry).model();
        FittedChain chain = fit.refitChain(
                ObservationSequences.of(fit.log, training),
                ChainLayout.sum(fit.prior(), 1, fit.shape.uniform()),
                whole.chain().probabilities().toArray(),
                progress);
        return new BeliefTracker(fit.chainArm(new Fit.Model(chain, whole.rewards())));
    }

    private static void predict(Fit fit, BeliefTracker tracker, int number, Piece piece, List<Forecast> forecasts) {
        Log log = fit.log;
        int o = fit.shape.observations();
        double[] belief = tracker.start();
        int[] earlier = new int[o];
        int last = Log.UNSEEN;
        int before = Log.UNSEEN;
        int commonest = 0;
        for (int row = piece.rows.first();
                row < piece.rows.end() && !fit.shape.absorbing().contains(last);
                row++) {
            if (row > piece.rows.first()) {
                belief = tracker.moved(belief, log.move(row - 1), log.epoch(row) - log.epoch(row - 1));
            }
            int shown = log.observation(row);
            if (shown == Log.UNSEEN) {
                continue;
            }
            if (last != Log.UNSEEN) {
                forecasts.add(new Forecast(
                        number,
                        piece.fold,
                        shown,
                        Values.of(tracker.forecast(belief, log.move(row))),
                        fit.shape.actions() * piece.entry + log.move(row - 1),
                        before == Log.UNSEEN ? -1 : last * o + before,
                        before == Log.UNSEEN ? -1 : last * o + commonest));
                commonest = ++earlier[last] >= earlier[commonest] ? last : commonest;
            }
            double[] likelihood = tracker.likelihood(log.move(row), shown, Double.NaN);
            belief = fit.isHidden() ? BeliefTracker.seen(belief, likelihood).orElse(belief) : likelihood;
            before = last;
            last = shown;
        }
    }

    /** @param corrects whether the rival builds on the model's predictions, or only counts what came */
    private static Rival rival(List<Forecast> forecasts, int pieces, ToIntFunction<Forecast> past, boolean corrects) {
        int o = forecasts.get(0).chances.size();
        // For each past and fold, what came in the other folds, and then what was predicted there.
        Map<Integer, double[][]> tables = new HashMap<>();
        for (Forecast forecast : forecasts) {
            double[][] table = tables.computeIfAbsent(past.applyAsInt(forecast), fresh -> new double[FOLDS][2 * o]);
            for (int fold = 0; past.applyAsInt(forecast) >= 0 && fold < FOLDS; fold++) {
                for (int j = 0; fold != forecast.fold && j < o; j++) {
                    table[fold][j] += j == forecast.shown ? 1 : 0;
                    table[fold][o + j] += forecast.chances.get(j);
                }
            }
        }
        double[] gains = new double[pieces];
        double[] sizes = new double[pieces];
        for (Forecast forecast : forecasts) {
            double[] table = Objects.requireNonNull(tables.get(past.applyAsInt(forecast)))[forecast.fold];
            double all = 0;
            double came = 0;
            for (int j = 0; j < o; j++) {
                double odds = corrects
                        ? forecast.chances.get(j) * (table[j] + SHRINKAGE) / (table[o + j] + SHRINKAGE)
                        : table[j] + 1.0 / o;
                all += odds;
                came += j == forecast.shown ? odds : 0;
            }
            gains[forecast.piece] += StrictMath.log(came / all / forecast.chances.get(forecast.shown));
            sizes[forecast.piece]++;
        }
        double gain = Arrays.stream(gains).sum() / forecasts.size();
        double squares = IntStream.range(0, pieces)
                .mapToDouble(k -> Math.pow(gains[k] - gain * sizes[k], 2))
                .sum();
        return new Rival(gain, Math.sqrt(squares) / forecasts.size());
    }

    /** Whether longer memory predicts better, beyond chance and by enough to matter. */
    public boolean needsLongerMemory() {
        return longerMemory
                .filter(rival -> rival.gain > Math.max(LEAST_GAIN, CLEAR * rival.standardError))
                .isPresent();
    }

    /** Whether the model predicts better than no memory, by more than a standard error. */
    public boolean beatsNoMemory() {
        return noMemory.gain < -noMemory.standardError;
    }

    String describe() {
        return "On held-out arms, no memory " + noMemory.describe()
                + longerMemory
                        .map(rival -> " and longer memory " + rival.describe())
                        .orElse("")
                + " against this model, in log-likelihood for each observation."
                + (longerMemory.isEmpty() ? " No arm is seen three times, so longer memory is not tested." : "");
    }
}
