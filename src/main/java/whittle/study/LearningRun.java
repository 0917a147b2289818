package whittle.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.belief.Dynamics;
import whittle.index.ArmSolution;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.Values;
import whittle.numeric.Linear;
import whittle.policy.catalogue.Contender;
import whittle.policy.learning.Learner;
import whittle.policy.learning.Prior;
import whittle.simulation.Environment;

/**
 * What a learner made of the first copy of one entry during one run of a race, beside the truth.
 *
 * @param epochs counted from 1. Each value is what the learner held as it chose in that epoch
 * @param estimates one for each row that is learned; none if the learner keeps no model
 * @param indices one for each state, or for a hidden arm at the belief that follows an active epoch in that state
 */
public record LearningRun(Values epochs, List<Quantity> estimates, List<Quantity> indices) {
    private static final int MOST_MARKS = 200;

    /** Something that is learned: its value at each of the epochs, and in the true world. */
    public record Quantity(String name, Values learned, double truth) {}

    /** Plays the run of this number, counted from 1, of a policy that {@linkplain Contender#showsLearning shows its learning}. */
    public static LearningRun of(
            Project project, Contender policy, int run, int entry, Solver solver, Progress progress) {
        if (run < 1) {
            throw new InvalidInputException("Runs are numbered from 1.");
        }
        if (!policy.showsLearning()) {
            throw new InvalidInputException(
                    policy.id().label() + " is not one of the built-in learners, so it has no learning to show.");
        }
        RaceModels models = new RaceModels(Validator.requireValid(project), solver, List.of(policy));
        Learner learner = (Learner) models.prepare(policy, progress).player(progress::checkCancelled);
        Environment environment = models.environment(policy);
        environment.reset(project.simulation().seed(), run - 1L);

        Arm truth = project.arms().get(entry).asTrue();
        List<double[]> beliefs = beliefs(truth);
        int arm =
                project.arms().subList(0, entry).stream().mapToInt(Arm::copies).sum();
        int horizon = project.simulation().horizon();
        int marks = Math.min(MOST_MARKS, horizon);
        Values epochs = Values.of(marks, k -> 1 + (horizon - 1L) * k / Math.max(1, marks - 1));
        List<Cell> cells = cells(project, entry);
        List<Values> estimates = new ArrayList<>();
        List<Values> indices = new ArrayList<>();
        for (int epoch = 1; epoch <= horizon; epoch++) {
            progress.step(0.7 * epoch / horizon, "Playing the run");
            int[] chosen = environment.ask(learner).clone();
            if (epoch == epochs.get(indices.size())) {
                Optional<Arm> estimate = learner.estimate(arm);
                estimate.ifPresent(mean ->
                        estimates.add(Values.of(cells.size(), k -> cells.get(k).in(mean))));
                indices.add(Values.of(beliefs.size(), k -> learner.priorityAt(arm, beliefs.get(k))));
            }
            environment.step(chosen);
            environment.teach(learner);
        }

        ArmSolution solution = solver.solve(project.asTrue(), entry, progress.stage(0.7, 0.9));
        boolean hidden = truth.kind() == ArmKind.HIDDEN;
        return new LearningRun(
                epochs,
                IntStream.range(0, estimates.isEmpty() ? 0 : cells.size())
                        .mapToObj(k -> new Quantity(
                                cells.get(k).name(truth),
                                column(estimates, k),
                                cells.get(k).in(truth)))
                        .toList(),
                IntStream.range(0, beliefs.size())
                        .mapToObj(k -> new Quantity(
                                (hidden ? "After acting in " : "") + truth.stateName(k),
                                column(indices, k),
                                hidden
                                        ? solution.indexAt(beliefs.get(k), Progress.until(progress::cancelled))
                                        : solution.index(k)))
                        .toList());
    }

    private static Values column(List<Values> rows, int place) {
        return Values.of(rows.size(), k -> rows.get(k).get(place));
    }

    private static List<double[]> beliefs(Arm truth) {
        Dynamics hidden = truth.kind() == ArmKind.HIDDEN ? new Dynamics(truth) : null;
        return IntStream.range(0, truth.stateCount())
                .mapToObj(state -> hidden == null ? Linear.corner(truth.stateCount(), state) : hidden.row(true, state))
                .toList();
    }

    /** One cell of each learned row: the second of two, and of more the truly largest. */
    private static List<Cell> cells(Project project, int entry) {
        Arm arm = project.arms().get(entry);
        List<Cell> cells = new ArrayList<>();
        for (Part part : Prior.learned(arm, project.learning())) {
            double[][] rows = arm.asTrue().get(part).toArray();
            for (int row = 0; row < rows.length; row++) {
                int column = rows[row].length - 1;
                for (int other = 0; rows[row].length > 2 && other < rows[row].length; other++) {
                    column = rows[row][other] > rows[row][column] ? other : column;
                }
                cells.add(new Cell(part, row, column));
            }
        }
        return cells;
    }

    private record Cell(Part part, int row, int column) {
        double in(Arm arm) {
            return arm.get(part).get(row, column);
        }

        String name(Arm arm) {
            return part == Part.OBSERVATION
                    ? "E: " + arm.stateName(row) + " → " + arm.observationName(column)
                    : (part == Part.TRANSITION ? "P: " : "P0: ") + arm.stateName(row) + " → " + arm.stateName(column);
        }
    }
}
