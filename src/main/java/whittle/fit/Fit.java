package whittle.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.slot.Slot;
import whittle.numeric.Parallel;

/** The models fitted to a log: one for each entry of the project that it makes. The same settings give the same digits. */
public final class Fit {
    /** A refit need only be accurate to a small share of a standard error. */
    private static final double REFIT_TOLERANCE = 1e-4;

    private static final double NEGLIGIBLE = 1e-12;

    /** Spread evenly over a borrowed row, so many moves keep every move possible. */
    private static final double EVEN_MOVES = 0.5;

    final Log log;
    final FitSettings settings;
    final AbsorbingStates absorbing;
    final Looks looks;
    final ChainLayout shape;
    final ObservationSequences all;
    /** Null if the chain was only counted, or climbed from a given start. */
    final @Nullable MultiStart starts;

    final Model pool;
    final List<Entry> entries;
    /** By how much the BIC falls with a P0 of its own, where the log's gaps are its only passive epochs; else 0. */
    final double ownPassiveGain;

    private final boolean logsRewards;
    private final boolean numbered;
    /** The rows towards which the model of all arms is drawn. */
    private final double[] centre;
    /** The nodes of an observed chain's {@link ObservedMoves}, if it has gaps; else 0. */
    private final int gapNodes;

    /** The mean costs of all arms, with a minus sign, if they are taken off rewards that are given. */
    private final Optional<FittedRewards> costs;

    private Optional<MarkovCheck> check = Optional.empty();
    private OptionalDouble hiddenGain = OptionalDouble.empty();

    /** A chain and what it pays. */
    record Model(FittedChain chain, FittedRewards rewards) {}

    /** The arms of the log that share a model. */
    record Entry(String name, List<Log.History> arms, Model model) {}

    /** @throws InvalidInputException if the log cannot give such a model */
    public Fit(Log log, FitSettings settings, Progress progress) {
        this(log, settings, ended -> members(ended, settings.poolingOf(log)), null, progress.stage(0, 0.95));
        check = MarkovCheck.of(this, progress.stage(0.95, 1));
        hiddenGain = NoiseCheck.gain(this, Progress.until(progress::cancelled));
    }

    /**
     * @param grouping the arms of each entry, by its name
     * @param near a hidden arm to climb from in place of a search, so that the states keep its numbering
     */
    Fit(
            Log whole,
            FitSettings settings,
            Function<Log, Map<String, List<Log.History>>> grouping,
            @Nullable Arm near,
            Progress progress) {
        this.settings = settings;
        absorbing = AbsorbingStates.of(whole, settings);
        log = whole.endedAt(absorbing.observations());
        logsRewards = settings.rewards().isEmpty() && log.hasRewards();
        numbered = log.observations().stream().allMatch(label -> label.matches("(below )?-?\\d.*"));
        all = ObservationSequences.of(log, log.arms());
        Progress quiet = Progress.until(progress::cancelled);
        looks = near != null ? Looks.of(near) : Looks.of(log, absorbing.observations());
        ChainLayout plain = shape(log, all, settings, absorbing.observations(), looks);
        ownPassiveGain = settings.ownPassive() == null ? ownPassiveGain(plain, quiet) : 0;
        shape = ownPassiveGain > 0 && log.keepsToABudget() ? plain.withOwnPassive() : plain;
        Map<String, List<Log.History>> members = grouping.apply(log);
        boolean pooled = isPooled();
        ObservedMoves moves = shape.hidden() ? null : new ObservedMoves(shape, all);
        gapNodes = moves != null && moves.hasGaps() ? moves.size() : 0;
        double[] counts = moves == null
                ? shape.uniform()
                : gapNodes > 0 ? firstClimb(shape, quiet).counts().toArray() : moves.seenMoves();
        centre = shape.hidden() ? shape.uniform() : BorrowedRows.of(shape, counts, EVEN_MOVES);
        double[] prior = ChainLayout.sum(new double[shape.size()], settings.poolPrior(log), centre);
        starts = (shape.hidden() && near == null) || gapNodes > 0
                ? MultiStart.run(shape, all, prior, settings, progress.stage(0, pooled ? 1 : 0.7))
                : null;
        FittedChain found = starts != null
                ? starts.best()
                : refitChain(all, prior, shape.hidden() && near != null ? shape.chainOf(near) : centre, quiet);
        FittedChain chain = shape.hidden() ? found : found.filled(shape, prior, BorrowedRows.of(shape, counts, 0));
        costs = !logsRewards && log.source().namesCosts()
                ? Optional.of(FittedRewards.logged(
                        shape, this::isBlind, chain.probabilities().toArray(), all, null, 0, numbered))
                : Optional.empty();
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

    private static ChainLayout shape(
            Log log, ObservationSequences all, FitSettings settings, List<Integer> absorbing, Looks looks) {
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
        List<Integer> showing = IntStream.range(0, log.kinds().count())
                .filter(looks::shows)
                .boxed()
                .toList();
        return new ChainLayout(
                hidden ? settings.states() : seen,
                seen,
                hidden,
                Objects.requireNonNullElse(
                        settings.ownPassive(), !log.kinds().alike() || (!hidden && rests && acts(all))),
                absorbing,
                IntStream.range(0, log.kinds().count())
                        .mapToObj(action -> settings.ownObservation() ? showing.indexOf(action) : 0)
                        .toList());
    }

    private static boolean acts(ObservationSequences histories) {
        return histories.steps.stream().anyMatch(step -> step.active() && step.gap() > 0);
    }

    /** Whether the log shows any move after an action. */
    boolean acts() {
        return acts(all);
    }

    /** An observed chain with gaps, from one start and with an even prior. */
    private FittedChain firstClimb(ChainLayout layout, Progress progress) {
        return new BaumWelch(layout, all, layout.evenCounts(EVEN_MOVES), progress)
                .climb(MultiStart.start(layout, all, settings.seed(), 0), refitTolerance(all), MultiStart.MOST_PASSES);
    }

    private double ownPassiveGain(ChainLayout tied, Progress progress) {
        if (tied.hidden() || tied.ownPassive() || !acts() || all.steps.stream().noneMatch(step -> step.gap() > 1)) {
            return 0;
        }
        double gain = firstClimb(tied.withOwnPassive(), progress).logLikelihood()
                - firstClimb(tied, progress).logLikelihood();
        return 2 * gain - tied.freeParameters() * Math.log(log.weight(row -> log.observation(row) != Log.UNSEEN));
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

    boolean isPooled() {
        return settings.poolingOf(log) == Pooling.ALL;
    }

    /** The counts that the prior adds to an entry's. */
    double[] prior() {
        double[] target = isPooled() ? centre : pool.chain.probabilities().toArray();
        return ChainLayout.sum(new double[shape.size()], settings.priorOf(log), target);
    }

    /** One model for some histories, from a start near it. */
    Model refit(ObservationSequences histories, double[] prior, double[] start, Progress progress) {
        FittedChain chain = refitChain(histories, prior, start, progress);
        return new Model(chain, rewards(chain, histories, isPooled() ? null : pool.rewards));
    }

    FittedChain refitChain(ObservationSequences histories, double[] prior, double[] start, Progress progress) {
        if (!shape.hidden() && gapNodes == 0) {
            return FittedChain.counted(shape, new ObservedMoves(shape, histories).seenMoves(), prior, start);
        }
        return new BaumWelch(shape, histories, prior, Progress.until(progress::cancelled))
                .climb(start, refitTolerance(histories), MultiStart.MOST_PASSES);
    }

    private static double refitTolerance(ObservationSequences histories) {
        return Math.max(REFIT_TOLERANCE, 1e-9 * histories.size());
    }

    private FittedRewards rewards(FittedChain chain, ObservationSequences histories, @Nullable FittedRewards towards) {
        double[] probabilities = chain.probabilities().toArray();
        if (logsRewards) {
            return FittedRewards.logged(
                    shape, this::isBlind, probabilities, histories, towards, settings.priorOf(log), numbered);
        }
        FittedRewards given = FittedRewards.given(shape, probabilities, givenRewards(), paid());
        return costs.map(given::plus).orElse(given);
    }

    boolean takesCostsOff() {
        return costs.isPresent();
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
                settings.paid(), shape.ownPassive() || !acts() ? RewardTiming.ALWAYS : RewardTiming.ACTIVE);
    }

    /** Whether an action of a hidden chain shows nothing. */
    boolean isBlind(int action) {
        return shape.hidden() && !looks.shows(action);
    }

    /** The arm of a project. It lists its actions if the log names their kinds, or if a hidden one's rest shows something. */
    Arm arm(Model model) {
        return log.kinds().alike() && (!shape.hidden() || !looks.shows(0)) ? chainArm(model) : listedArm(model, looks);
    }

    /** The matrices as they were fitted, however often each action shows anything. */
    Arm chainArm(Model model) {
        if (!shape.isPlain()) {
            return listedArm(model, new Looks(Collections.nCopies(shape.actions(), 1.0)));
        }
        double[] chain = rounded(model);
        Arm arm = bareArm(chain).with(Part.REWARD, model.rewards.paid().get(1));
        for (Slot slot : shape.slots()) {
            arm = slot.with(arm, shape.matrix(chain, slot));
        }
        Matrix resting = model.rewards.byState(0, chain);
        if (!shape.hidden() || Arrays.stream(resting.row(0)).anyMatch(reward -> reward != 0)) {
            arm = arm.with(Part.PASSIVE_REWARD, resting);
        }
        return shape.hidden()
                ? arm.withObservations(log.observations())
                : arm.with(Part.PASSIVE_TRANSITION, shape.matrix(chain, Slot.own(Part.PASSIVE_TRANSITION)));
    }

    private Arm listedArm(Model model, Looks shown) {
        double[] chain = rounded(model);
        ActionKinds kinds = log.kinds().alike() ? ActionKinds.YES_OR_NO : log.kinds();
        List<Action> actions = new ArrayList<>();
        for (int a = 0; a < shape.actions(); a++) {
            Matrix paid = model.rewards.byState(a, chain);
            Action action = Action.of(kinds.costs().get(a), shape.matrix(chain, new Slot(Part.TRANSITION, a)), paid)
                    .withName(kinds.names().get(a));
            if (shape.hidden()) {
                action = shown.showing(
                        action, a, shape.matrix(chain, new Slot(Part.OBSERVATION, a)), log.observations());
            }
            // With one state, a single row of rewards is read as going by the observation.
            actions.add(
                    action.rewardsByState()
                            ? action
                            : action.with(
                                    Part.REWARD, Matrix.of(1, action.observationCount(), (i, j) -> paid.get(0, 0))));
        }
        return bareArm(chain).withActions(actions);
    }

    /** With only its kind, its start and the names of any observed states. */
    private Arm bareArm(double[] chain) {
        return shape.hidden()
                ? Arm.empty(ArmKind.HIDDEN)
                        .with(Part.INITIAL_BELIEF, shape.matrix(chain, Slot.own(Part.INITIAL_BELIEF)))
                : Arm.empty(ArmKind.OBSERVED)
                        .withStates(log.observations())
                        .withInitialState(IntStream.range(0, shape.states())
                                .boxed()
                                .max(Comparator.comparingDouble(i -> chain[i]))
                                .orElseThrow());
    }

    private double[] rounded(Model model) {
        return shape.normalised(
                model.chain.probabilities().stream()
                        .map(p -> p < NEGLIGIBLE ? 0 : p)
                        .toArray(),
                shape.uniform());
    }

    /** The names of the project's entries. */
    public List<String> names() {
        return entries.stream().map(Entry::name).toList();
    }

    /** Of the whole log under these models. An observed chain's is given each arm's first observation. */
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
                settings.seed(),
                shape.absorbing().stream().map(log.observations()::get).toList(),
                settings.ownObservation());
    }

    /** Empty if the log is too short for it, or each arm has its own model. */
    public Optional<MarkovCheck> check() {
        return check;
    }

    /** By how much hidden states lower the BIC, where {@link NoiseCheck} tries them. */
    OptionalDouble hiddenGain() {
        return hiddenGain;
    }

    /** Whether this observed chain seems to take errors of observation for an effect of acting. */
    public boolean seemsNoisy() {
        return hiddenGain.orElse(0) > 0;
    }

    public List<String> observations() {
        return log.observations();
    }

    /** Whether several actions of a hidden chain show something, so that each could have its own E. */
    public boolean hasSeveralLooks() {
        return shape.hidden()
                && IntStream.range(0, shape.actions()).filter(looks::shows).count() > 1;
    }

    public boolean isHidden() {
        return shape.hidden();
    }

    /** Roughly the operations of one pass over the log, in millions. */
    public double work() {
        int perRow = Math.max(9, shape.states() * shape.states());
        return (shape.hidden() ? (double) all.size() * perRow : 0.1 * all.size() + (double) gapNodes * perRow) / 1e6;
    }
}
