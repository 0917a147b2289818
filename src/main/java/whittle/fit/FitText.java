package whittle.fit;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.model.Arm;
import whittle.model.FitRecord;
import whittle.model.Limits;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.Values;
import whittle.model.slot.Slot;

/** Writes the summary, the notes and the warnings of a fit. */
public final class FitText {
    private static final double FAR = 0.2;
    private static final int MOST_NAMED = 3;
    private static final int FEWEST_LOOKS = 3;

    private static final String NOISY =
            "The observations seem noisy, so what this observed chain says of acting may be false, even in its sign.";

    private FitText() {}

    public static String summary(Fit fit) {
        int m = fit.shape.states();
        return (fit.isHidden()
                        ? m + (m == 1 ? " hidden state" : " hidden states")
                        : "An observed chain of " + m + " states")
                + (fit.shape.actions() > 2
                        ? " with " + fit.shape.actions() + " actions"
                        : fit.shape.ownPassive()
                                ? " with their own passive dynamics".replace("their", fit.isHidden() ? "their" : "its")
                                : "")
                + ", "
                + fit.settings
                        .poolingOf(fit.log)
                        .label()
                        .toLowerCase(Locale.ROOT)
                        .replace("one for", "one model for") + ", prior " + Numbers.exact(fit.settings.priorOf(fit.log))
                + ", fitted to "
                + String.format(Locale.ROOT, "%,d", fit.log.source().rows()) + " rows of "
                + fit.log.source().name() + ". Log-likelihood " + Numbers.fixed(fit.logLikelihood(), 2) + "."
                + (fit.isHidden() && fit.starts != null ? " " + search(fit.starts) : "");
    }

    private static String search(MultiStart starts) {
        return starts.agreed() + " of " + starts.tried() + " starts reached the best fit"
                + (starts.arrived() == 0
                        ? "."
                        : " by themselves, and " + starts.arrived() + " by splitting and merging states.");
    }

    /** What was assumed. */
    public static List<String> notes(Fit fit) {
        List<String> notes = new ArrayList<>(fit.log.source().notes());
        notes.removeIf(Log.Source::isDoubt);
        notes.addAll(fit.absorbing.notes());
        notes.add(fit.check()
                .map(MarkovCheck::describe)
                .orElse("The fit is not checked on held-out arms, since "
                        + (fit.settings.poolingOf(fit.log) == Pooling.EACH
                                ? "each arm has a model of its own."
                                : "the log is too short.")));
        if (Log.weight(fit.log.arms()) > Limits.ARMS) {
            notes.add("The log stands for more arms than a project can hold, so the copies and K are scaled down.");
        }
        if (!fit.logsRewards()) {
            notes.add("The rewards " + rewards(fit.log.observations(), fit.givenRewards()) + " are paid "
                    + (fit.paid() == RewardTiming.ALWAYS
                            ? "whether an arm is active or not"
                                    + (fit.takesCostsOff() ? "." : ", so every myopic value is 0.")
                            : "only while an arm is active.")
                    + (fit.takesCostsOff()
                            ? " The mean cost of each state and action, over all arms, is taken off them."
                            : fit.log.source().columns().contains("reward")
                                    ? " The log's own rewards are not used."
                                    : ""));
        }
        if (NoiseCheck.isAtRisk(fit) && !fit.seemsNoisy()) {
            notes.add(
                    "Arms are seen only when they are acted on, so any errors of observation count as an effect of acting. "
                            + (fit.hiddenGain().isPresent()
                                    ? "Hidden states, which allow for them, do not lower the BIC."
                                    : "The log is too long to test that unasked: try hidden states (with --states)."));
        }
        if (!fit.shape.ownPassive()) {
            notes.add("Resting is taken to move the chain just as " + doing(fit, 1) + " does."
                    + (fit.isHidden() && fit.looks.shows(0)
                            ? " To see what acting changes, fit P0 apart from P (with --own-passive)."
                            : ""));
        } else if (fit.ownPassiveGain > 0) {
            notes.add(
                    "The rows look like interventions under a budget, so the epochs with no row have a P0 of their own. That lowers the BIC by "
                            + Numbers.fixed(fit.ownPassiveGain, 1) + ".");
        }
        if (fit.isHidden()) {
            looks(fit, notes);
        }
        notes.add("If actions were chosen on anything that the log does not hold, every estimate is biased.");
        return notes;
    }

    /** An action within a sentence. */
    private static String doing(Fit fit, int action) {
        return action == 0
                ? "resting"
                : fit.log.kinds().alike()
                        ? "acting"
                        : "\"" + fit.log.kinds().names().get(action) + "\"";
    }

    /** Says what each action of a hidden chain shows, unless that is the usual: acting something, and resting nothing. */
    private static void looks(Fit fit, List<String> notes) {
        List<String> shown = new ArrayList<>();
        for (int a = 0; a < fit.shape.actions(); a++) {
            int action = a;
            double share = fit.looks.shares().get(action);
            shown.add(doing(fit, action) + " " + Numbers.significant(100 * share, 2) + "%");
            int stray = fit.log.count(row -> fit.log.action(row) != Log.OPEN
                    && fit.log.move(row) == action
                    && fit.log.observation(row) != Log.UNSEEN);
            if (share == 0 && stray > 0) {
                notes.add("The observations on " + stray
                        + (action == 0 ? " passive rows" : " rows of " + doing(fit, action))
                        + " are used. In the model " + doing(fit, action)
                        + " shows nothing, since it hardly ever brings an observation in the log.");
            }
        }
        if (fit.looks.shows(0) || !fit.log.kinds().alike()) {
            notes.add(
                    "The share of epochs that bring an observation is taken from the log: " + String.join(", ", shown)
                            + ". An epoch with no row is a rest that showed nothing, and going unseen says nothing about the state.");
        }
        if (fit.hasSeveralLooks() && !fit.settings.ownObservation()) {
            notes.add(
                    "One E holds for every action that shows something. If they measure differently, give each its own (with --own-observation).");
        }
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
        warnings.addAll(fit.absorbing.warnings());
        if (fit.seemsNoisy()) {
            warnings.add(NOISY
                    + " Arms are seen only when they are acted on, so each wrong observation counts as an effect of acting. "
                    + "Fit " + fit.shape.states()
                    + " hidden states (with --states) and a P0 of their own (with --own-passive): that lowers the BIC by "
                    + Numbers.fixed(fit.hiddenGain().orElseThrow(), 1) + ".");
        }
        warnings.addAll(RewardDoubts.of(FittedProject.arm(fit, fit.pool), fit.log.source()));
        if (!fit.logsRewards()
                && !fit.takesCostsOff()
                && fit.log.source().columns().contains(Log.Source.COST)) {
            warnings.add(
                    "The log's costs are not used, since rewards are given. To have them taken off those, name their column (with --cost)"
                            + (fit.log.source().columns().contains("reward")
                                    ? ", and choose none for the reward (with --reward)."
                                    : "."));
        }
        if (!fit.acts()) {
            warnings.add("The log shows no move after an action, so it cannot say what acting does.");
        }
        if (fit.ownPassiveGain > 0 && !fit.shape.ownPassive()) {
            warnings.add(
                    "Acting seems to change the chain: with a P0 of its own for the epochs that have no row, the BIC falls by "
                            + Numbers.fixed(fit.ownPassiveGain, 1)
                            + ". If each row is an intervention, fit P0 apart from P.");
        }
        fit.check().ifPresent(check -> memory(fit, check, warnings));
        if (!fit.logsRewards() && fit.settings.rewards().isEmpty()) {
            warnings.add("No rewards were given, so they rise with the observations in ascending order: "
                    + rewards(fit.log.observations(), fit.givenRewards()) + ". Check that this is what you value.");
        }
        if (!fit.converged()) {
            warnings.add("The fit had not converged after " + MultiStart.MOST_PASSES
                    + " passes. The likelihood is nearly flat: try fewer states or a larger prior.");
        }
        if (fit.starts != null && fit.starts.doubtful()) {
            warnings.add(
                    "A better fit may exist: the likelihood has several maxima, and few routes led to this one. Try more starts or another seed.");
        }
        fit.shape.slots().stream()
                .filter(slot -> slot.part() != Part.INITIAL_BELIEF)
                .forEach(slot -> emptyRows(fit, slot, warnings));
        if (fit.logsRewards()) {
            emptyRewards(fit, warnings);
        }
        MultiStart starts = fit.starts;
        if (starts != null) {
            starts.spreads().forEach((slot, spread) -> {
                if (spread > FAR) {
                    warnings.add("The log does not determine " + slot.label(fit.chainArm(fit.pool))
                            + ": starts that fit it equally well differ there by " + Numbers.fixed(spread, 2) + ".");
                }
            });
            sparseLooks(fit, warnings);
        }
        if (!fit.shape.ownPassive()
                && fit.shape.isPlain()
                && !fit.logsRewards()
                && !fit.takesCostsOff()
                && fit.paid() == RewardTiming.ALWAYS) {
            warnings.add("Acting changes neither the chain nor the reward, so every index is 0.");
        }
        return warnings;
    }

    /** The observations that a project's fit warned may be absorbing. */
    public static List<String> suspectedAbsorbing(Project project) {
        return records(project)
                .flatMap(fit -> fit.suspected().stream())
                .distinct()
                .toList();
    }

    /** The warning that a project's fit took noise for an effect, if it gave that. */
    public static Optional<String> noiseWarning(Project project) {
        return records(project).filter(FitRecord::noisy).findAny().map(fit -> NOISY);
    }

    private static Stream<FitRecord> records(Project project) {
        return project.arms().stream().flatMap(arm -> Slot.record(arm).stream());
    }

    private static void memory(Fit fit, MarkovCheck check, List<String> warnings) {
        if (check.needsLongerMemory()) {
            warnings.add(
                    "The log is not Markov in these states: longer memory predicts held-out arms better, so beliefs and indices may mislead. Try "
                            + (fit.isHidden() ? "more " : "") + "hidden states, or a model for each group.");
        } else if (!check.beatsNoMemory() && fit.shape.states() > 1) {
            warnings.add(
                    "The model predicts held-out arms no better than one with no memory, so an arm's past may say nothing of its future.");
        }
    }

    private static void emptyRows(Fit fit, Slot slot, List<String> warnings) {
        Arm named = fit.chainArm(fit.pool);
        List<String> empty = new ArrayList<>();
        for (Fit.Entry entry : fit.entries) {
            Matrix counts = fit.shape.matrix(entry.model().chain().counts().toArray(), slot);
            IntStream.range(0, counts.rows())
                    .filter(i -> counts.rowSum(i) < FitRecord.LEAST_DATA && !fit.shape.isAbsorbing(i))
                    .forEach(i -> empty.add(named.stateName(i) + (fit.isPooled() ? "" : " of " + entry.name())));
        }
        if (!empty.isEmpty()) {
            warnings.add(slot.label(named) + " has no data in the " + (empty.size() == 1 ? "row for " : "rows for ")
                    + listed(empty) + ". "
                    + (!fit.isPooled()
                            ? "The pool's row stands there."
                            : fit.isHidden()
                                    ? "What stands there is arbitrary."
                                    : "What the same action does in other states stands there."));
        }
    }

    private static void emptyRewards(Fit fit, List<String> warnings) {
        List<String> seen = fit.log.observations();
        List<Values> counts = fit.pool.rewards().counts();
        List<String> borrowed = new ArrayList<>();
        List<String> unpaid = new ArrayList<>();
        for (int action : fit.shape.actionOrder()) {
            boolean blind = fit.isBlind(action);
            for (int j = 0; j < (blind ? 1 : seen.size()); j++) {
                int column = j;
                boolean absorbing = !blind && fit.shape.absorbing().contains(j);
                boolean lent = absorbing
                        ? !fit.isHidden() && counts.stream().anyMatch(other -> other.get(column) > 0)
                        : counts.get(action).stream().sum() > 0;
                if (counts.get(action).get(j) == 0 && !(absorbing && lent)) {
                    (lent ? borrowed : unpaid).add(doing(fit, action) + (blind ? "" : " at " + seen.get(j)));
                }
            }
        }
        if (!borrowed.isEmpty()) {
            warnings.add("The log has no reward for " + listed(borrowed)
                    + ", which is taken to pay what the same action does in other states.");
        }
        if (!unpaid.isEmpty()) {
            warnings.add("The log has no reward for " + listed(unpaid) + ", which is taken to pay 0.");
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
        if (fit.isHidden() && mostLooks < FEWEST_LOOKS && fit.shape.states() > 1) {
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
