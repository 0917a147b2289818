package whittle.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.index.ArmJob;
import whittle.index.ArmSolution;
import whittle.index.BeliefIndices;
import whittle.index.IndexEstimate;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Values;
import whittle.model.slot.Slot;
import whittle.numeric.Parallel;

/**
 * What the log says about one entry of a fit: its matrices and indices, the counts behind them and their intervals.
 *
 * @param resamples behind the intervals; 0 if there are none
 */
public record EntryEstimates(String name, long arms, List<FittedMatrix> blocks, int resamples, List<String> warnings) {
    public static final int RESAMPLES = 200;
    private static final int FEWEST_RESAMPLES = 39;
    private static final int MOST_RESAMPLES = 100_000;
    private static final double TOO_WIDE = 0.5;
    /** The bootstrap's spread is far larger than this error of its indices. */
    private static final double COARSE = 0.01;

    private static final String INDEX = "index";

    /** With no intervals, and no indices. */
    public static EntryEstimates of(Fit fit, int entry) {
        Fit.Entry fitted = fit.entries.get(entry);
        Arm arm = fit.chainArm(fitted.model());
        List<String> states =
                IntStream.range(0, arm.stateCount()).mapToObj(arm::stateName).toList();
        double[] counts = fitted.model().chain().counts().toArray();
        List<FittedMatrix> blocks = new ArrayList<>();
        for (Slot slot : slots(fit, arm)) {
            Part part = slot.part();
            boolean vector = slot.isVector(arm);
            Matrix estimate = slot.find(arm).orElseThrow();
            blocks.add(new FittedMatrix(
                    slot.key(false),
                    slot.label(arm),
                    vector ? List.of("") : states,
                    !vector && (part == Part.OBSERVATION || part == Part.REWARD) ? fit.observations() : states,
                    estimate,
                    part.holdsProbabilities()
                            ? Values.of(estimate.rows(), fit.shape.matrix(counts, slot)::rowSum)
                            : Values.of(),
                    null,
                    null));
        }
        return new EntryEstimates(fitted.name(), Log.armsFollowed(fitted.arms()), blocks, 0, List.of());
    }

    private static List<Slot> slots(Fit fit, Arm arm) {
        return Stream.concat(
                        fit.shape.slots().stream(),
                        Slot.all(arm).stream()
                                .filter(slot ->
                                        fit.logsRewards() && !slot.part().holdsProbabilities()))
                .toList();
    }

    /**
     * With the indices under a project's discount and method, and with intervals unless there are to be no resamples.
     *
     * @param drafts hears of the matrices' intervals, which come before the indices'
     */
    public static EntryEstimates of(
            Fit fit, int entry, Project project, int resamples, Progress progress, Consumer<EntryEstimates> drafts) {
        if (resamples != 0 && (resamples < FEWEST_RESAMPLES || resamples > MOST_RESAMPLES)) {
            throw new InvalidInputException("A 95% interval takes from " + FEWEST_RESAMPLES + " to " + MOST_RESAMPLES
                    + " resamples, not " + resamples + ". 0 leaves it out.");
        }
        EntryEstimates plain = of(fit, entry);
        Fit.Model fitted = fit.entries.get(entry).model();
        Arm arm = fit.chainArm(fitted);
        Bootstrap bootstrap = new Bootstrap(fit, entry);
        List<Fit.Model> models =
                each(resamples, progress.stage(0, 0.5), "Resampling the log", k -> bootstrap.draw(k, progress));
        List<Arm> draws = models.stream().map(fit::chainArm).toList();
        List<FittedMatrix> blocks = new ArrayList<>(plain.blocks);
        List<String> warnings = new ArrayList<>();
        List<Slot> slots = slots(fit, arm);
        for (int k = 0; resamples > 0 && k < slots.size(); k++) {
            Slot slot = slots.get(k);
            Part part = slot.part();
            blocks.set(
                    k,
                    blocks.get(k)
                            .within(draws.stream()
                                    .map(draw -> slot.find(draw)
                                            .orElseGet(() -> Matrix.vector(new double[arm.stateCount()])))
                                    .toList()));
            if (part.holdsProbabilities()
                    && part != Part.INITIAL_BELIEF
                    && blocks.get(k).widest() > TOO_WIDE) {
                warnings.add(
                        "The log does not determine " + slot.label(arm) + (fit.isPooled() ? "" : " of " + plain.name)
                                + ": an interval there is "
                                + Numbers.fixed(blocks.get(k).widest(), 2) + " wide.");
            }
        }
        long unsettled =
                models.stream().filter(model -> !model.chain().converged()).count();
        if (unsettled > 0) {
            warnings.add(unsettled + " of the " + resamples
                    + " refits did not converge, so the intervals may be too narrow.");
        }
        Progress quiet = Progress.until(progress::cancelled);
        List<List<IndexEstimate>> steps = steps(fit, fitted, project, quiet);
        if (failsIndexability(fit.arm(fitted), steps, project, quiet)) {
            warnings.add("The fitted model" + (fit.isPooled() ? "" : " of " + plain.name)
                    + " is not indexable, so its indices are only heuristic priorities.");
        }
        FittedMatrix indices = new FittedMatrix(
                INDEX,
                (arm.actionCount() == 2 ? "Index" : "Step index of that cost or more")
                        + (fit.isHidden() ? ", after a first look that shows" : ""),
                arm.actionCount() == 2
                        ? List.of("")
                        : IntStream.range(1, arm.actionCount())
                                .mapToObj(action -> arm.actionName(action) + " (cost "
                                        + Numbers.significant(arm.cost(action), 4) + ")")
                                .toList(),
                fit.log.observations(),
                byStep(steps),
                Values.of(),
                null,
                null);
        drafts.accept(plain.with(blocks, indices, resamples, warnings));
        Project coarse = coarse(project);
        List<Matrix> drawn = each(
                resamples,
                progress.stage(0.5, 1),
                "Indexing the resamples",
                k -> byStep(steps(fit, models.get(k), coarse, quiet)));
        return plain.with(blocks, resamples == 0 ? indices : indices.within(drawn), resamples, warnings);
    }

    /** With an accuracy that is enough for the indices of resamples. */
    public static Project coarse(Project project) {
        double accuracy = project.index().accuracy();
        return project.withIndex(project.index().withAccuracy(accuracy > 0 ? Math.max(COARSE, accuracy) : 0));
    }

    private EntryEstimates with(List<FittedMatrix> matrices, FittedMatrix indices, int count, List<String> faults) {
        return new EntryEstimates(
                name, arms, Stream.concat(matrices.stream(), Stream.of(indices)).toList(), count, List.copyOf(faults));
    }

    /** The results of so many jobs, which run in parallel. */
    public static <T> List<T> each(int count, Progress progress, String activity, IntFunction<T> work) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        AtomicInteger done = new AtomicInteger();
        Parallel.forEach(count, k -> {
            progress.step((double) done.get() / count, activity);
            results.set(k, work.apply(k));
            done.incrementAndGet();
        });
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    /** By state, or for a hidden arm by what it has just shown, which owes nothing to the numbering of its states. */
    private static List<List<IndexEstimate>> steps(Fit fit, Fit.Model model, Project project, Progress progress) {
        Arm arm = fit.arm(model);
        double[][] beliefs = fit.isHidden()
                ? IntStream.range(0, fit.observations().size())
                        .mapToObj(new BeliefTracker(fit.chainArm(model))::afterFirstLook)
                        .toArray(double[][]::new)
                : Matrix.identity(arm.stateCount()).toArray();
        return BeliefIndices.steps(arm, project.criterion(), project.index(), beliefs, progress);
    }

    private static Matrix byStep(List<List<IndexEstimate>> steps) {
        return Matrix.of(
                steps.get(0).size(),
                steps.size(),
                (step, k) -> steps.get(k).get(step).index());
    }

    /** A hidden arm is judged only at the beliefs whose indices are shown. */
    private static boolean failsIndexability(
            Arm arm, List<List<IndexEstimate>> steps, Project project, Progress progress) {
        if (arm.kind() == ArmKind.HIDDEN) {
            return steps.stream()
                    .flatMap(List::stream)
                    .anyMatch(step -> step.warning().isPresent());
        }
        ArmSolution solution = new ArmJob(arm, project.criterion(), project.index(), progress).solve(progress);
        return solution.result().indexabilityWitness() != null;
    }

    /** How the intervals were made; empty if there are none. */
    public String method() {
        return resamples == 0
                ? ""
                : "Intervals are 95%, from " + resamples
                        + (arms >= Bootstrap.FEWEST_ARMS
                                ? " resamples of the " + arms + " arms."
                                : " logs simulated from the fit, since there are too few arms to resample.");
    }
}
