package whittle.study.tuning;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import whittle.belief.BeliefSpace;
import whittle.model.ArmKind;
import whittle.model.IndexSettings;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.PolicyKind;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.numeric.Parallel;
import whittle.simulation.Estimate;
import whittle.simulation.Measure;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;
import whittle.study.Race;
import whittle.study.Solver;

/**
 * Algorithm 1 of Liu and Jia (arXiv 2307.03034): halve epsilon while the reward improves, then double T while it does,
 * until neither helps. Every trial meets the same random numbers, so the gains are paired.
 */
public final class Tuner {
    private static final double DEFAULT_SHARE = 0.001;

    private final Project project;
    private final Solver solver;
    private final Progress progress;
    private final Consumer<Trial> listener;
    private final List<Trial> trials = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<IndexSettings> tried = new HashSet<>();

    private Tuner(Project project, Solver solver, Progress progress, Consumer<Trial> listener) {
        this.project = project;
        this.solver = solver;
        this.progress = progress;
        this.listener = listener;
    }

    /**
     * Starts from the project's index settings, and uses its runs, horizon and seed. A cancel returns the best so far,
     * or throws {@link CancellationException} if the first trial had not finished.
     *
     * @param tolerance the gain in average reward that a trial must exceed; if empty, 0.1% of the first trial's reward
     * @param progress starts again from 0 for each trial, since their number is not known
     * @param listener hears each trial on the calling thread
     */
    public static Tuning tune(
            Project project, OptionalDouble tolerance, Solver solver, Progress progress, Consumer<Trial> listener) {
        Validator.requireValid(project);
        if (project.arms().stream().allMatch(arm -> arm.kind() == ArmKind.OBSERVED)) {
            throw new InvalidInputException(
                    "Every arm is fully observed, so T and epsilon have no effect and there is nothing to tune.");
        }
        if (tolerance.isPresent() && !(tolerance.getAsDouble() > 0 && Double.isFinite(tolerance.getAsDouble()))) {
            throw new InvalidInputException(
                    Problem.of("tolerance", "must be a number above 0, not " + Numbers.exact(tolerance.getAsDouble())));
        }
        // Every trial plays all its runs: stopping at a precision would give the trials different ones.
        Project whittleOnly = project.withSimulation(
                project.simulation().withPolicies(List.of(PolicyKind.WHITTLE)).withPrecision(0));
        return new Tuner(whittleOnly, solver, progress, listener).run(tolerance);
    }

    private record Outcome(IndexSettings settings, List<BeliefSpace> spaces, PolicyResult result) {
        long cappedArms() {
            return spaces.stream()
                    .filter(space -> space.epsilonUsed() > settings.epsilon())
                    .count();
        }
    }

    private Tuning run(OptionalDouble asked) {
        if (project.index().asksForTrueArm()) {
            notes.add("The trials race the finite arms' indices, as the greedy method does. With these settings a race"
                    + " uses the true arms', and T and epsilon choose only the beliefs that are listed.");
        }
        Outcome best = evaluate(project.index());
        tell(best, null, true);
        double tolerance = asked.orElse(
                DEFAULT_SHARE * Math.abs(best.result.averageReward().mean()));
        boolean complete = true;
        try {
            for (Outcome before = null; !best.equals(before); ) {
                before = best;
                for (Outcome next = halve(best, tolerance); next != null; next = halve(best, tolerance)) {
                    best = next;
                }
                for (Outcome next = deepen(best, tolerance); next != null; next = deepen(best, tolerance)) {
                    best = next;
                }
            }
        } catch (CancellationException e) {
            complete = false;
        }
        if (trials.stream().map(Trial::gain).anyMatch(gain -> gain != null && inDoubt(gain, tolerance))) {
            notes.add("The 95% interval of a gain includes the tolerance, so another seed could decide otherwise."
                    + " More runs would settle it.");
        }
        return new Tuning(best.settings, trials, tolerance, List.copyOf(notes), complete);
    }

    private static boolean inDoubt(Estimate gain, double tolerance) {
        return gain.samples() < 2 || (gain.low() < tolerance && tolerance < gain.high());
    }

    private @Nullable Outcome halve(Outcome best, double tolerance) {
        IndexSettings settings = best.settings;
        if (settings.epsilon() == 0) {
            notes.add("Epsilon is 0, so it was not halved.");
            return null;
        }
        String limit = "At " + name(settings) + ", the limit on the beliefs (" + settings.maxBeliefs()
                + ") already raises epsilon for ";
        if (best.cappedArms() == best.spaces.size()) {
            notes.add(limit + "every arm, so halving it is pointless and was not tried. Raise that limit to go finer.");
            return null;
        }
        if (best.cappedArms() > 0) {
            notes.add(limit + best.cappedArms() + " of " + best.spaces.size()
                    + " arms, so halving it refines only the others.");
        }
        return challenge(best, settings.withEpsilon(settings.epsilon() / 2), tolerance);
    }

    private @Nullable Outcome deepen(Outcome best, double tolerance) {
        int depth = Math.max(1, 2 * best.settings.depth());
        if (depth >= project.simulation().horizon()) {
            notes.add("T = " + depth + " was not tried, since T must stay below the horizon ("
                    + project.simulation().horizon() + ").");
            return null;
        }
        return challenge(best, best.settings.withDepth(depth), tolerance);
    }

    /** The outcome of the candidate if it is accepted. */
    private @Nullable Outcome challenge(Outcome best, IndexSettings candidate, double tolerance) {
        // The best reward only rises, so what was rejected once would be rejected again.
        if (!tried.add(candidate)) {
            return null;
        }
        Outcome outcome;
        try {
            outcome = evaluate(candidate);
        } catch (InvalidInputException e) {
            notes.add(name(candidate) + " was refused: " + e.getMessage());
            return null;
        }
        Estimate gain = outcome.result.gainOver(best.result, Measure.AVERAGE);
        boolean accepted = gain.mean() > tolerance;
        tell(outcome, gain, accepted);
        return accepted ? outcome : null;
    }

    private Outcome evaluate(IndexSettings settings) {
        Project candidate = project.withIndex(settings.onFiniteArm());
        Progress trial = Progress.of(
                (fraction, activity) -> progress.report(fraction, name(settings) + ": " + activity),
                progress::cancelled);
        List<BeliefSpace> spaces = solver.solveAll(candidate, trial.stage(0, 0.5)).stream()
                .distinct()
                .flatMap(solution -> solution.space().stream())
                .toList();
        Comparison comparison = new Race(candidate, solver, Parallel.CORES, false).run(trial.stage(0.5, 1));
        progress.checkCancelled();
        return new Outcome(
                settings, spaces, comparison.result(PolicyKind.WHITTLE).orElseThrow());
    }

    private void tell(Outcome outcome, @Nullable Estimate gain, boolean accepted) {
        Trial trial = new Trial(
                outcome.settings,
                outcome.spaces.stream()
                        .mapToDouble(BeliefSpace::epsilonUsed)
                        .max()
                        .orElseThrow(),
                outcome.spaces.stream().mapToLong(BeliefSpace::size).sum(),
                outcome.result.averageReward(),
                gain,
                accepted);
        trials.add(trial);
        listener.accept(trial);
    }

    private static String name(IndexSettings settings) {
        return "T = " + settings.depth() + ", epsilon = " + Numbers.exact(settings.epsilon());
    }
}
