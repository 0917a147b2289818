package whittle.study.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.Problem;
import whittle.model.Project;

/** Changes the arms of a given project as a point asks: first its cells, then its noise, then its number of arms. */
final class ArmEdits {
    private ArmEdits() {}

    static Project apply(Project given, List<Axis> axes, Experiment.Point point) {
        // Cells of one row are set together, or fitting the row to the second would move the first.
        Map<Axis.Cell, Map<Integer, Double>> rows = new HashMap<>();
        for (Axis axis : axes) {
            Axis.Cell cell = axis.cell();
            if (cell != null) {
                rows.computeIfAbsent(new Axis.Cell(cell.arm(), cell.part(), cell.row(), 0), row -> new HashMap<>())
                        .put(cell.column(), point.number(axis.key()));
            }
        }
        Project project = given;
        for (Map.Entry<Axis.Cell, Map<Integer, Double>> row : rows.entrySet()) {
            project = withCells(project, row.getKey(), row.getValue());
        }
        if (point.values().containsKey(Parameter.NOISE.key())) {
            project = withNoise(project, point.number(Parameter.NOISE.key()));
        }
        if (point.values().containsKey(Parameter.ARMS.key())) {
            project = withCount(project, point.whole(Parameter.ARMS.key()));
        }
        return project;
    }

    private static Project withCells(Project project, Axis.Cell place, Map<Integer, Double> cells) {
        Arm arm = project.arms().get(place.arm());
        double[][] matrix = arm.get(place.part()).toArray();
        double[] row = matrix[place.row()];
        cells.forEach((column, value) -> row[column] = value);
        if (place.part().holdsProbabilities()) {
            double left = 1;
            double others = 0;
            for (int j = 0; j < row.length; j++) {
                left -= cells.containsKey(j) ? row[j] : 0;
                others += cells.containsKey(j) ? 0 : row[j];
            }
            // If nothing is left, the validator reports the row.
            for (int j = 0; j < row.length; j++) {
                if (!cells.containsKey(j)) {
                    row[j] = Math.max(0, left) * (others > 0 ? row[j] / others : 1.0 / (row.length - cells.size()));
                }
            }
        }
        return project.withArm(place.arm(), arm.with(place.part(), Matrix.of(matrix)));
    }

    private static Project withNoise(Project project, double noise) {
        if (noise < 0 || noise > 1) {
            throw new InvalidInputException(Problem.of("noise", "must be from 0 to 1, not " + Numbers.exact(noise)));
        }
        if (project.arms().stream().allMatch(arm -> arm.kind() == ArmKind.OBSERVED)) {
            throw new InvalidInputException(Problem.of("noise", "every arm is fully observed, so none can be noisy"));
        }
        List<Arm> arms = new ArrayList<>(project.arms());
        arms.replaceAll(arm -> {
            if (arm.kind() == ArmKind.OBSERVED) {
                return arm;
            }
            Matrix e = arm.get(Part.OBSERVATION);
            return arm.with(
                    Part.OBSERVATION,
                    Matrix.of(e.rows(), e.columns(), (i, j) -> (1 - noise) * e.get(i, j) + noise / e.columns()));
        });
        return project.withArms(arms);
    }

    private static Project withCount(Project project, int count) {
        if (count < 1 || count > Limits.ARMS) {
            throw new InvalidInputException(Problem.of("arms", "must be from 1 to " + Limits.ARMS + ", not " + count));
        }
        int rounds = count / project.armCount();
        int extra = count % project.armCount();
        List<Arm> arms = new ArrayList<>();
        for (Arm arm : project.arms()) {
            int more = Math.min(extra, arm.copies());
            extra -= more;
            if (rounds + more > 0) {
                arms.add(arm.withCopies(rounds * arm.copies() + more));
            }
        }
        return project.withArms(arms);
    }
}
