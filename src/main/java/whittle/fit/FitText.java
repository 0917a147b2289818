package whittle.fit;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.Values;

/** Writes the summary, the notes and the warnings of a fit. */
public final class FitText {
    private static final double FAR = 0.2;
    private static final int MOST_NAMED = 3;
    private static final int FEWEST_LOOKS = 3;

    private FitText() {}

    public static String summary(Fit fit) {
        int m = fit.shape.states();
        return (fit.isHidden()
                        ? m + (m == 1 ? " hidden state" : " hidden states")
                        : "An observed chain of " + m + " states")
                + (fit.shape.ownPassive()
                        ? " with their own passive dynamics".replace("their", fit.isHidden() ? "their" : "its")
                        : "")
                + ", "
                + fit.settings
                        .poolingOf(fit.log)
                        .label()
                        .toLowerCase(Locale.ROOT)
                        .replace("one for", "one model for") + ", prior " + Numbers.exact(fit.settings.priorOf(fit.log))
                + ", fitted to " + String.format(Locale.ROOT, "%,d", fit.log.size()) + " rows of "
                + fit.log.source().name() + ". Log-likelihood " + Numbers.fixed(fit.logLikelihood(), 2) + "."
                + (fit.isHidden()
                        ? " " + fit.startsAgreed() + " of " + fit.startsTried() + " starts reached the best fit."
                        : "");
    }

    /** What was assumed. */
    public static List<String> notes(Fit fit) {
        List<String> notes = new ArrayList<>(fit.log.source().notes());
        notes.removeIf(Log.Source::isDoubt);
        if (!fit.logsRewards()) {
            notes.add("The rewards " + rewards(fit.log.observations(), fit.givenRewards()) + " are paid "
                    + (fit.paid() == RewardTiming.ALWAYS
                            ? "whether an arm is active or not, so every myopic value is 0."
                            : "only while an arm is active.")
                    + (fit.log.hasRewards() ? " The log's own rewards are not used." : ""));
        }
        if (!fit.shape.ownPassive()) {
            notes.add("Resting is taken to move the chain just as acting does.");
        }
        int passiveLooks = fit.log.count(
                row -> fit.log.action(row) == Log.Action.PASSIVE && fit.log.observation(row) != Log.UNSEEN);
        if (fit.isHidden() && passiveLooks > 0) {
            notes.add("The observations on " + passiveLooks
                    + " passive rows are used. In a race, a resting hidden arm shows nothing.");
        }
        notes.add("If actions were chosen on anything that the log does not hold, every estimate is biased.");
        return notes;
    }

    /** As they can be typed. */
    public static String rewards(List<String> observations, List<Double> values) {
        return IntStream.range(0, values.size())
                .mapToObj(j -> observations.get(j) + "=" + Numbers.significant(values.get(j), 6))
                .collect(Collectors.joining(", "));
    }

    /** What the data cannot bear. */
    public static List<String> warnings(Fit fit) {
        List<String> warnings = new ArrayList<>(
                fit.log.source().notes().stream().filter(Log.Source::isDoubt).toList());
        if (!fit.logsRewards() && fit.settings.rewards().isEmpty()) {
            warnings.add("No rewards were given, so they rise with the observations in ascending order: "
                    + rewards(fit.log.observations(), fit.givenRewards()) + ". Check that this is what you value.");
        }
        if (!fit.converged()) {
            warnings.add("The fit had not converged after " + MultiStart.MOST_PASSES
                    + " passes. The likelihood is nearly flat: try fewer states or a larger prior.");
        }
        if (fit.startsAgreed() == 1 && fit.startsTried() > 1) {
            warnings.add(
                    "Only one start reached the best fit, so a better one may exist. Try more starts or another seed.");
        }
        fit.shape.parts().stream()
                .filter(part -> part != Part.INITIAL_BELIEF)
                .forEach(part -> emptyRows(fit, part, warnings));
        if (fit.logsRewards()) {
            emptyRewards(fit, warnings);
        }
        MultiStart starts = fit.starts;
        if (starts == null) {
            unusedPairs(fit, warnings);
        } else {
            starts.spreads().forEach((part, spread) -> {
                if (spread > FAR) {
                    warnings.add("The log does not determine " + part.label()
                            + ": starts that fit it equally well differ there by " + Numbers.fixed(spread, 2) + ".");
                }
            });
            sparseLooks(fit, warnings);
        }
        if (!fit.shape.ownPassive() && !fit.logsRewards() && fit.paid() == RewardTiming.ALWAYS) {
            warnings.add("Acting changes neither the chain nor the reward, so every index is 0.");
        }
        return warnings;
    }

    // A row whose expected count is below a half is taken to have no data.
    private static void emptyRows(Fit fit, Part part, List<String> warnings) {
        Arm named = fit.arm(fit.pool);
        List<String> empty = new ArrayList<>();
        for (Fit.Entry entry : fit.entries) {
            Matrix counts = fit.shape.matrix(entry.model().chain().counts().toArray(), part);
            IntStream.range(0, counts.rows())
                    .filter(i -> counts.rowSum(i) < 0.5)
                    .forEach(i -> empty.add(named.stateName(i) + (fit.isPooled() ? "" : " of " + entry.name())));
        }
        if (!empty.isEmpty()) {
            warnings.add(part.label() + " has no data in the " + (empty.size() == 1 ? "row for " : "rows for ")
                    + listed(empty) + ". "
                    + (!fit.isPooled()
                            ? "The pool's row stands there."
                            : fit.isHidden()
                                    ? "What stands there is arbitrary."
                                    : "There stands what both actions together show, or else an even row."));
        }
    }

    private static void emptyRewards(Fit fit, List<String> warnings) {
        List<String> seen = fit.log.observations();
        Values counts = fit.pool.rewards().counts();
        List<String> empty = IntStream.range(0, counts.size())
                .filter(kind -> counts.get(kind) == 0)
                .mapToObj(kind -> kind < seen.size()
                        ? "acting at " + seen.get(kind)
                        : fit.isHidden() ? "resting" : "resting at " + seen.get(kind - seen.size()))
                .toList();
        if (!empty.isEmpty()) {
            warnings.add("The log has no reward for " + listed(empty) + ", which is taken to pay 0.");
        }
    }

    private static void unusedPairs(Fit fit, List<String> warnings) {
        double used =
                fit.pool.chain().counts().stream().skip(fit.shape.states()).sum();
        long pairs = IntStream.range(0, fit.all.size())
                .mapToObj(fit.all::step)
                .filter(step -> step.observation() != Log.UNSEEN && step.gap() > 0)
                .count();
        if (pairs > used) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%,d of the %,d pairs of successive observations have unseen epochs between them, and are not counted. Hidden states would use them.",
                    pairs - (long) used,
                    pairs));
        }
    }

    /** Warns of weaknesses in when the arms were observed, which more data of the same kind would not mend. */
    private static void sparseLooks(Fit fit, List<String> warnings) {
        ObservationSequences all = fit.all;
        int mostLooks = 0;
        Set<Integer> rests = new TreeSet<>();
        for (int k = 0; k < all.count(); k++) {
            int looks = 0;
            int rested = 0;
            for (int row = all.starts[k]; row < all.starts[k + 1]; row++) {
                ObservationSequences.Step step = all.step(row);
                if (step.observation() != Log.UNSEEN) {
                    if (looks++ > 0) {
                        rests.add(rested);
                    }
                    rested = 0;
                }
                rested += Math.max(0, step.gap() - (step.active() && fit.shape.ownPassive() ? 1 : 0));
            }
            mostLooks = Math.max(mostLooks, looks);
        }
        if (mostLooks < FEWEST_LOOKS && fit.shape.states() > 1) {
            warnings.add("No arm is seen three times, so the log does not determine P apart from E.");
        }
        int period = rests.stream()
                .map(BigInteger::valueOf)
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .intValue();
        if (period > 1) {
            warnings.add("The log does not determine "
                    + (fit.shape.ownPassive() ? Part.PASSIVE_TRANSITION : Part.TRANSITION).label()
                    + ": between two looks it always acts a multiple of " + period
                    + " times, so only that power of it is seen.");
        }
    }

    private static String listed(List<String> names) {
        return names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }
}
