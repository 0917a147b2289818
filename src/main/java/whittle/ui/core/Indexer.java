package whittle.ui.core;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.index.ArmSolution;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.study.Solver;

/**
 * Keeps the open project checked and its arms indexed, in the background. Results are filed under what they depend on,
 * so an edit recomputes only what it touched and cancels only what it outdates.
 */
public final class Indexer {
    private static final int MOST_AT_ONCE = 3;
    private static final int AHEAD = 200;
    private static final int FEW_ARMS = 10;
    private static final int FEW_STATES = 12;

    private final Document document;
    private final Solver solver;
    private final Jobs jobs;
    private final JobSlot checking;
    private final Map<Solver.Key, Status> outcomes = new HashMap<>();
    private final Map<Solver.Key, Job> running = new LinkedHashMap<>();
    private final Map<Solver.Key, Status> drafts = new HashMap<>();
    private final List<Runnable> listeners = new ArrayList<>();
    private @Nullable Project requested;
    private @Nullable Analysis analysis;
    private int nextEntry;

    /** How far an arm has come. */
    public enum Phase {
        WORKING,
        /** There is a draft, which is being made sharper. */
        SHARPENING,
        READY,
        INVALID,
        FAILED,
        CANCELLED
    }

    /** The solution is there when the arm is ready, and is a draft if it is or was sharpening. The message says why it is not ready. */
    public record Status(Phase phase, @Nullable ArmSolution solution, String message) {
        private static final Status WORKING = new Status(Phase.WORKING, null, "Computing…");
    }

    /** For each entry, its key, and the first problem that stops it or an empty text. */
    private record Analysis(
            Project project,
            List<Problem> problems,
            List<Solver.Key> keys,
            List<String> obstacles,
            Set<Solver.Key> wanted) {
        static Analysis of(Project project) {
            List<Problem> problems = Validator.problems(project);
            List<Solver.Key> keys = IntStream.range(0, project.arms().size())
                    .mapToObj(entry -> Solver.Key.of(project, entry))
                    .toList();
            List<String> obstacles = IntStream.range(0, keys.size())
                    .mapToObj(entry -> problems.isEmpty()
                            ? ""
                            : Validator.problems(project, entry).stream()
                                    .findFirst()
                                    .map(problem ->
                                            "Check " + ProblemText.of(problem).describe() + ".")
                                    .orElse(""))
                    .toList();
            return new Analysis(project, problems, keys, obstacles, new HashSet<>(keys));
        }
    }

    Indexer(Document document, Solver solver, Jobs jobs) {
        this.document = document;
        this.solver = solver;
        this.jobs = jobs;
        checking = new JobSlot(jobs);
        document.onChange(this::follow);
    }

    /** Runs now, and whenever the project, the selected arm or a status has changed. */
    public void onChange(Runnable listener) {
        listeners.add(listener);
        listener.run();
    }

    public Status status(int entry) {
        Project now = document.project();
        if (analysis == null
                || entry >= Math.min(analysis.keys().size(), now.arms().size())
                || !isCurrent(analysis.project(), now, entry)) {
            return Status.WORKING;
        }
        String obstacle = analysis.obstacles().get(entry);
        return obstacle.isEmpty()
                ? outcomes.getOrDefault(
                        analysis.keys().get(entry),
                        drafts.getOrDefault(analysis.keys().get(entry), Status.WORKING))
                : new Status(Phase.INVALID, null, obstacle);
    }

    /** All the problems of the project, once it has been checked. */
    public Optional<List<Problem>> problems() {
        return Optional.ofNullable(analysis)
                .filter(checked -> checked.project().equals(document.project()))
                .map(Analysis::problems);
    }

    private static boolean isCurrent(Project analysed, Project now, int entry) {
        return analysed.arms().get(entry).equals(now.arms().get(entry))
                && analysed.discount() == now.discount()
                && analysed.index().equals(now.index());
    }

    /** Tries again the arms that failed or were cancelled. */
    public void retry() {
        outcomes.values().removeIf(status -> status.phase() != Phase.READY);
        nextEntry = 0;
        advance();
    }

    private void follow() {
        Project project = document.project();
        if (!project.equals(requested)) {
            requested = project;
            if (isSmall(project)) {
                checking.abandon();
                adopt(Analysis.of(project));
                return;
            }
            checking.start("Checking the model", job -> Analysis.of(project), this::adopt);
        }
        advance();
    }

    // A small project is checked on the JavaFX thread: it takes under a millisecond, less than a job would wait.
    private static boolean isSmall(Project project) {
        return project.arms().size() <= FEW_ARMS
                && project.customPolicies().stream().allMatch(policy -> policy.formula() != null)
                && project.arms().stream()
                        .allMatch(arm -> Math.max(arm.stateCount(), arm.observationCount()) <= FEW_STATES
                                && arm.actions().stream().allMatch(action -> action.observationCount() <= FEW_STATES));
    }

    private void adopt(Analysis fresh) {
        analysis = fresh;
        nextEntry = 0;
        outcomes.keySet().retainAll(fresh.wanted());
        running.forEach((key, job) -> {
            if (!fresh.wanted().contains(key)) {
                job.abandon();
            }
        });
        running.values().removeIf(Job::isAbandoned);
        drafts.keySet().retainAll(running.keySet());
        advance();
    }

    // The selected arm never waits. The others take turns, which leaves a core for the window.
    private void advance() {
        Analysis current = analysis;
        if (current != null
                && current.project().equals(document.project())
                && !current.keys().isEmpty()) {
            solve(current, document.selected(), 0);
            if (running.size() > MOST_AT_ONCE) {
                Solver.Key oldest = running.keySet().iterator().next();
                Objects.requireNonNull(running.remove(oldest)).abandon();
                drafts.remove(oldest);
                nextEntry = 0;
            }
            while (running.isEmpty() && nextEntry < current.keys().size()) {
                int entry = nextEntry++;
                if (isTiny(current, entry)
                        && !outcomes.containsKey(current.keys().get(entry))) {
                    solver.known(current.project(), entry)
                            .ifPresent(solution ->
                                    outcomes.put(current.keys().get(entry), new Status(Phase.READY, solution, "")));
                }
                solve(current, entry, AHEAD);
            }
        }
        listeners.forEach(Runnable::run);
    }

    private static boolean isTiny(Analysis current, int entry) {
        Arm arm = current.project().arms().get(entry);
        return current.obstacles().get(entry).isEmpty()
                && arm.kind() == ArmKind.OBSERVED
                && arm.stateCount() <= FEW_STATES
                && !current.project().criterion().isAverage();
    }

    /** Solves an arm, and caches the tiny arms after it too. Each takes less time than handing a job over would. */
    private ArmSolution solveWithNext(Analysis current, int entry, int ahead, Job job) {
        ArmSolution solution = solver.solve(
                current.project(),
                entry,
                job,
                draft -> jobs.publish(job, () -> sharpened(current.keys().get(entry), draft)));
        for (int next = entry + 1;
                next < Math.min(entry + 1 + ahead, current.keys().size()) && isTiny(current, next);
                next++) {
            try {
                solver.solve(current.project(), next, Progress.until(job::cancelled));
            } catch (InvalidInputException toldInItsOwnTurn) {
                break;
            }
        }
        return solution;
    }

    private void solve(Analysis current, int entry, int ahead) {
        Solver.Key key = current.keys().get(entry);
        if (current.obstacles().get(entry).isEmpty() && !outcomes.containsKey(key) && !running.containsKey(key)) {
            running.put(
                    key,
                    jobs.start(
                            "Indexing " + current.project().armName(entry),
                            job -> solveWithNext(current, entry, ahead, job),
                            solution -> finish(key, new Status(Phase.READY, solution, "")),
                            failure -> finish(
                                    key,
                                    new Status(
                                            failure.cancelled() ? Phase.CANCELLED : Phase.FAILED,
                                            null,
                                            failure.message()))));
        }
    }

    private void sharpened(Solver.Key key, ArmSolution draft) {
        drafts.put(key, new Status(Phase.SHARPENING, draft, ""));
        listeners.forEach(Runnable::run);
    }

    private void finish(Solver.Key key, Status status) {
        Status draft = drafts.remove(key);
        running.remove(key);
        boolean usable = draft != null && status.phase() == Phase.CANCELLED;
        outcomes.put(
                key,
                usable
                        ? new Status(
                                Phase.CANCELLED, Objects.requireNonNull(draft).solution(), status.message())
                        : status);
        // Whoever cancels one arm does not want the next one started.
        if (status.phase() == Phase.CANCELLED && analysis != null) {
            analysis.wanted().stream()
                    .filter(other -> !running.containsKey(other))
                    .forEach(other -> outcomes.putIfAbsent(other, status));
        }
        advance();
    }
}
