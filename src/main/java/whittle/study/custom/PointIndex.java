package whittle.study.custom;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.index.ArmSolution;
import whittle.index.IndexEstimate;
import whittle.model.Activation;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.NumberColumn;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Rules;
import whittle.model.SimulationSettings;
import whittle.model.Validator;
import whittle.study.SolvedArm;
import whittle.study.Solver;
import whittle.study.experiment.Column;
import whittle.study.experiment.Dimension;
import whittle.study.experiment.Plot;
import whittle.study.experiment.PointValues;

/**
 * Solves one arm at one point of a study, and fills the columns of its index at some spots and of its verdict.
 *
 * @param arm the entry of the project, from 0
 * @param action the one whose step index is charted; 1 in an arm of two actions
 */
public record PointIndex(int arm, int action, List<Spot> spots) {
    public static final Column VERDICT = Column.of("verdict", "Verdict", Column.Type.TEXT);

    private static final Column ERROR = Column.of("indexError", "Index error", Column.Type.REAL);
    private static final Column KIND =
            Column.of("indexKind", "Kind of index", Column.Type.TEXT).asDetail();
    private static final int MOST_SPOTS = 50;

    public PointIndex {
        spots = List.copyOf(spots);
    }

    public PointIndex(int arm, List<Spot> spots) {
        this(arm, 1, spots);
    }

    /** The project with nothing but what the arm's index depends on. */
    Project alone(Project project) {
        Project own = project.withCustomPolicies(List.of())
                .withSimulation(SimulationSettings.DEFAULT)
                .withRules(Rules.NONE)
                .withArms(List.of(project.arms().get(arm).withCopies(1)));
        return own.arms().get(0).hasActions()
                ? own.withBudget(1)
                : own.withActiveArms(1).withActivation(Activation.EXACTLY);
    }

    /** Its line among the settings of a study. */
    String describe() {
        return "charted: index of arm " + (arm + 1) + (action == 1 ? "" : " step " + action) + " at "
                + spots.stream().map(Spot::text).collect(Collectors.joining("; "));
    }

    /** What stops a study from starting, under the keys "index.arm", "index.action" and "index.at". */
    public List<Problem> problems(Project project) {
        if (arm < 0 || arm >= project.arms().size()) {
            return List.of(Problem.of(
                    "index.arm", "must be from 1 to " + project.arms().size() + ", not " + (arm + 1)));
        }
        int last = project.arms().get(arm).actionCount() - 1;
        if (action < 1 || action > last) {
            return List.of(Problem.of(
                    "index.action", "must be " + (last == 1 ? "1" : "from 1 to " + last) + ", not " + action));
        }
        if (spots.isEmpty() || spots.size() > MOST_SPOTS) {
            return List.of(Problem.of("index.at", "give from 1 to " + MOST_SPOTS + " beliefs or states"));
        }
        if (Set.copyOf(spots).size() < spots.size()) {
            return List.of(Problem.of("index.at", "a belief or state is listed twice"));
        }
        List<Problem> found = new ArrayList<>();
        for (Spot spot : spots) {
            try {
                // Every arm has a start, but only a valid one can work it out.
                if (!spot.equals(Spot.INITIAL)) {
                    spot.belief(project.arms().get(arm));
                }
            } catch (InvalidInputException e) {
                found.add(Problem.of("index.at", spot.label(List.of()) + ": " + e.getMessage()));
            }
        }
        return found;
    }

    private Column index(int spot, List<String> stateNames) {
        return Column.of("index" + (spot + 1), "At " + spots.get(spot).label(stateNames), Column.Type.REAL);
    }

    public List<Column> columns(List<String> stateNames) {
        List<Column> columns = new ArrayList<>();
        IntStream.range(0, spots.size()).forEach(spot -> columns.add(index(spot, stateNames)));
        columns.addAll(List.of(VERDICT, ERROR, KIND));
        return columns;
    }

    /** The index against the first dimension, and the verdict: over both dimensions, or else along the first index. */
    public List<Plot> plots(List<Dimension> dimensions, String armName, List<String> stateNames) {
        String x = dimensions.get(0).key();
        String first = " at " + spots.get(0).label(stateNames);
        Column height = dimensions.size() > 1 ? dimensions.get(1).column() : index(0, stateNames);
        return List.of(
                new Plot(
                        x,
                        "Index of " + armName,
                        rows -> kinds(rows) + (spots.size() == 1 ? first : ""),
                        false,
                        IntStream.range(0, spots.size())
                                .mapToObj(spot -> new Plot.Line(index(spot, stateNames), null))
                                .toList(),
                        null),
                new Plot(
                        x,
                        "Verdict on " + armName,
                        rows -> dimensions.size() > 1 ? height.label() : kinds(rows) + first,
                        false,
                        List.of(new Plot.Line(height, null)),
                        VERDICT));
    }

    /** What the indices of these rows may be called, since those of an arm that is not indexable are not Whittle's. */
    private static String kinds(List<Map<String, Object>> rows) {
        List<String> kinds = rows.stream()
                .map(row -> row.get(KIND.key()))
                .filter(Objects::nonNull)
                .map(Object::toString)
                .distinct()
                .toList();
        return kinds.size() == 1 ? kinds.get(0) : kinds.isEmpty() ? "Index" : "Index or heuristic priority";
    }

    void run(Project project, Solver solver, PointValues findings, Progress progress) {
        // An axis may have changed the number of arms or of states.
        List<Problem> problems = problems(project);
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
        Arm model = project.arms().get(arm);
        Project own = alone(project);
        if (!Validator.problems(own).isEmpty()) {
            // The whole project's message gives the arm's true place.
            Validator.requireValid(project);
        }
        ArmSolution solution = solver.solve(own, 0, progress.stage(0, 0.7));
        findings.put(VERDICT, solution.headline());
        findings.put(KIND, new SolvedArm(project, arm, solution).indexLabel());
        double error = 0;
        for (int k = 0; k < spots.size(); k++) {
            String at = "at " + spots.get(k).label(model.states());
            IndexEstimate estimate = solution.stepsAt(
                            spots.get(k).belief(model),
                            progress.stage(0.7 + 0.3 * k / spots.size(), 0.7 + 0.3 * (k + 1) / spots.size()))
                    .get(action - 1);
            if (Double.isFinite(estimate.index())) {
                findings.put(index(k, List.of()), estimate.index());
                error = Math.max(error, estimate.error().orElse(Double.POSITIVE_INFINITY));
            } else {
                findings.note("The index " + at + " is " + (estimate.index() < 0 ? "minus " : "") + "infinity.");
            }
            if (!estimate.converged()) {
                findings.note("The index " + at + " may not have the accuracy asked for.");
            }
            estimate.warning().ifPresent(warning -> findings.note("A" + at.substring(1) + ": " + warning));
        }
        if (Double.isFinite(error)) {
            // Rounded up to one digit, as the index table gives it.
            findings.put(ERROR, Double.parseDouble(NumberColumn.error(error)));
        } else {
            findings.note("The index's distance from that of the exact model is unchecked.");
        }
    }
}
