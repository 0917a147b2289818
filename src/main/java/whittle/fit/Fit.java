package whittle.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.numeric.Parallel;

/** The models fitted to a log: one for each entry of the project that it makes. The same settings give the same digits. */
public final class Fit {
    /** A refit need only be accurate to a small share of a standard error. */
    private static final double REFIT_TOLERANCE = 1e-4;

    private static final double NEGLIGIBLE = 1e-12;

    final Log log;
    final FitSettings settings;
    final ChainLayout shape;
    final ObservationSequences all;
    final @Nullable MultiStart starts;
    final Model pool;
    final List<Entry> entries;
    private final boolean logsRewards;

    /** A chain and what it pays. */
    record Model(FittedChain chain, FittedRewards rewards) {}

    /** The arms of the log that share a model. */
    record Entry(String name, List<Log.History> arms, Model model) {}

    /** @throws InvalidInputException if the log cannot give such a model */
    public Fit(Log log, FitSettings settings, Progress progress) {
        this.log = log;
        this.settings = settings;
        logsRewards = settings.rewards().isEmpty() && log.hasRewards();
        all = ObservationSequences.of(log, log.arms());
        shape = shape(log, all, settings);
        Map<String, List<Log.History>> members = members(log, settings.poolingOf(log));
        boolean pooled = settings.poolingOf(log) == Pooling.ALL;
        starts = shape.hidden()
                ? MultiStart.run(shape, all, settings.poolPrior(log), settings, progress.stage(0, pooled ? 1 : 0.7))
                : null;
        FittedChain chain = starts != null
                ? starts.best()
                : FittedChain.counted(
                        shape,
                        all.moves(shape),
                        ChainLayout.sum(new double[shape.size()], settings.poolPrior(log), flatTarget(1)),
                        flatTarget(0));
        pool = new Model(chain, rewards(chain, all, null));
        List<String> names = List.copyOf(members.keySet());
        List<List<Log.History>> groups = List.copyOf(members.values());
        Entry[] fitted = new Entry[names.size()];
        AtomicInteger done = new AtomicInteger();
        Parallel.forEach(fitted.length, k -> {
            progress.step(0.7 + 0.3 * done.getAndIncrement() / fitted.length, "Fitting each model");
            fitted[k] = new Entry(
                    names.get(k),
                    groups.get(k),
                    pooled
                            ? pool
                            : refit(
                                    ObservationSequences.of(log, groups.get(k)),
                                    prior(),
                                    chain.probabilities().toArray(),
                                    progress));
        });
        entries = List.of(fitted);
    }

    private static ChainLayout shape(Log log, ObservationSequences all, FitSettings settings) {
        int seen = log.observations().size();
        if (!settings.rewards().isEmpty() && settings.rewards().size() != seen) {
            throw new InvalidInputException(
                    "Give " + seen + " rewards, one for each of " + String.join(", ", log.observations()) + ".");
        }
        if (all.steps.stream().noneMatch(step -> step.observation() != Log.UNSEEN && step.gap() > 0)) {
            throw new InvalidInputException(
                    log.source().name()
                            + ": no arm is seen in two epochs, so nothing tells how the arms move. Check the columns of the arm and the epoch.");
        }
        boolean hidden = settings.states() > 0;
        boolean rests = all.steps.stream().anyMatch(step -> !step.active() && step.gap() > 0);
        ChainLayout shape = new ChainLayout(
                hidden ? settings.states() : seen,
                seen,
                hidden,
                Objects.requireNonNullElse(settings.ownPassive(), !hidden && rests));
        if (!hidden && Arrays.stream(all.moves(shape), seen, shape.size()).sum() == 0) {
            throw new InvalidInputException(
                    log.source().name()
                            + ": no arm is seen in two epochs running, so an observed chain has no move to count. Fit hidden states, which can bridge the gaps, or number the epochs 1, 2, 3.");
        }
        return shape;
    }

    private static Map<String, List<Log.History>> members(Log log, Pooling pooling) {
        if (pooling == Pooling.GROUP && !log.hasGroups()) {
            throw new InvalidInputException("One model for each group needs a column of groups, and none is chosen.");
        }
        Map<String, List<Log.History>> members = new LinkedHashMap<>();
        for (Log.History arm : log.arms()) {
            String name = switch (pooling) {
                case ALL -> "Everybody";
                case GROUP -> arm.group();
                case EACH -> arm.name();
            };
            if (name.isEmpty()) {
                throw log.error(
                        arm.first(),
                        "arm " + arm.name() + " has no group. Give it one, or fit one model for everybody.");
            }
            members.computeIfAbsent(name, fresh -> new ArrayList<>()).add(arm);
        }
        return pooling == Pooling.GROUP ? new TreeMap<>(members) : members;
    }

    /** An observed chain's rows under both actions together, with so many moves spread evenly over each. */
    private double[] flatTarget(double evenMoves) {
        double[] counts = all.moves(shape);
        double[] both = counts.clone();
        for (int at = 0; shape.ownPassive() && at < shape.states() * shape.states(); at++) {
            both[shape.transition(true) + at] += counts[shape.transition(false) + at];
            both[shape.transition(false) + at] += counts[shape.transition(true) + at];
        }
        return shape.normalised(ChainLayout.sum(both, evenMoves, shape.uniform()), shape.uniform());
    }

    boolean isPooled() {
        return settings.poolingOf(log) == Pooling.ALL;
    }

    /** The counts that the prior adds to an entry's. */
    double[] prior() {
        double[] target =
                !isPooled() ? pool.chain.probabilities().toArray() : shape.hidden() ? shape.uniform() : flatTarget(1);
        return ChainLayout.sum(new double[shape.size()], settings.priorOf(log), target);
    }

    /** One model for some histories, from a start near it. */
    Model refit(ObservationSequences histories, double[] prior, double[] start, Progress progress) {
        FittedChain chain = shape.hidden()
                ? new BaumWelch(shape, histories, prior, Progress.until(progress::cancelled))
                        .climb(start, Math.max(REFIT_TOLERANCE, 1e-9 * histories.size()), MultiStart.MOST_PASSES)
                : FittedChain.counted(shape, histories.moves(shape), prior, start);
        return new Model(chain, rewards(chain, histories, isPooled() ? null : pool.rewards));
    }

    private FittedRewards rewards(FittedChain chain, ObservationSequences histories, @Nullable FittedRewards towards) {
        double[] probabilities = chain.probabilities().toArray();
        return logsRewards
                ? FittedRewards.logged(shape, probabilities, histories, towards, settings.priorOf(log))
                : FittedRewards.given(shape, probabilities, givenRewards(), paid());
    }

    boolean logsRewards() {
        return logsRewards;
    }

    /** Unless they are given, rewards rise evenly from 0 to 1 with the observations. */
    List<Double> givenRewards() {
        int seen = shape.observations();
        return settings.rewards().isEmpty()
                ? IntStream.range(0, seen)
                        .mapToObj(j -> j / Math.max(1.0, seen - 1))
                        .toList()
                : settings.rewards();
    }

    /** When rewards are paid. If acting does not change the chain, a reward paid always would make every index 0. */
    RewardTiming paid() {
        return Objects.requireNonNullElse(
                settings.paid(), shape.ownPassive() ? RewardTiming.ALWAYS : RewardTiming.ACTIVE);
    }

    Arm arm(Model model) {
        double[] chain = shape.normalised(
                model.chain.probabilities().stream()
                        .map(p -> p < NEGLIGIBLE ? 0 : p)
                        .toArray(),
                shape.uniform());
        Arm arm =
                Arm.empty(shape.hidden() ? ArmKind.HIDDEN : ArmKind.OBSERVED).with(Part.REWARD, model.rewards.active());
        for (Part part : shape.parts()) {
            arm = arm.with(part, shape.matrix(chain, part));
        }
        if (!shape.hidden() || Arrays.stream(model.rewards.passive().row(0)).anyMatch(reward -> reward != 0)) {
            arm = arm.with(Part.PASSIVE_REWARD, model.rewards.passive());
        }
        if (shape.hidden()) {
            return arm.withObservations(log.observations());
        }
        return arm.with(Part.PASSIVE_TRANSITION, shape.matrix(chain, Part.PASSIVE_TRANSITION))
                .withStates(log.observations())
                .withInitialState(IntStream.range(0, shape.states())
                        .boxed()
                        .max(Comparator.comparingDouble(i -> chain[i]))
                        .orElseThrow());
    }

    /** The names of the project's entries. */
    public List<String> names() {
        return entries.stream().map(Entry::name).toList();
    }

    /** Of the whole log under these models. An observed chain's is given the first state of each stretch. */
    public double logLikelihood() {
        return entries.stream()
                .mapToDouble(entry -> entry.model.chain.logLikelihood())
                .sum();
    }

    public boolean converged() {
        return pool.chain.converged() && entries.stream().allMatch(entry -> entry.model.chain.converged());
    }

    public int startsTried() {
        return starts == null ? 0 : starts.tried();
    }

    public int startsAgreed() {
        return starts == null ? 0 : starts.agreed();
    }

    /** With each default as it was taken. The rewards are empty if they are the log's. */
    public FitSettings settingsUsed() {
        return new FitSettings(
                settings.states(),
                shape.ownPassive(),
                settings.poolingOf(log),
                settings.priorOf(log),
                logsRewards ? List.of() : givenRewards(),
                paid(),
                settings.starts(),
                settings.seed());
    }

    public List<String> observations() {
        return log.observations();
    }

    public boolean isHidden() {
        return shape.hidden();
    }

    /** Roughly the operations of one pass over the log, in millions. */
    public double work() {
        return all.size() * (shape.hidden() ? Math.max(9, shape.states() * shape.states()) : 0.1) / 1e6;
    }
}
