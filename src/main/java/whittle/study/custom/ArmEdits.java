package whittle.study.custom;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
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
import whittle.model.family.Gallery;
import whittle.model.slot.Slot;
import whittle.study.experiment.Experiment;
import whittle.study.experiment.StudyParameter;

/** Changes the arms of a given project as a point asks: first the parameters of its families, then its cells, then its noise, then its number of arms. */
final class ArmEdits {
    private ArmEdits() {}

    /** The project with the point's values for the variables that vary. */
    static Project withVariables(Project given, List<Axis> axes, Experiment.Point point) {
        Project project = given;
        for (Axis axis : axes) {
            if (axis.variable().isPresent()) {
                project = project.withVariable(axis.variable().get(), point.number(axis.key()));
            }
        }
        return project;
    }

    static Project apply(Project given, List<Axis> axes, Experiment.Point point) {
        // Cells of one row are set together, or fitting the row to the second would move the first.
        Map<Axis.Cell, Map<Integer, Double>> rows = new HashMap<>();
        for (Axis axis : axes) {
            Axis.Cell cell = axis.cell();
            if (cell != null) {
                rows.computeIfAbsent(cell.at(cell.row(), 0), row -> new HashMap<>())
                        .put(cell.column(), point.number(axis.key()));
            }
        }
        Project project = given;
        for (Axis axis : axes) {
            Axis.Target target = axis.target();
            if (target != null && axis.parameter() == StudyParameter.FAMILY) {
                List<Arm> arms = new ArrayList<>(project.arms());
                target.entries(given)
                        .forEach(entry -> arms.set(
                                entry, Gallery.with(arms.get(entry), target.name(), point.number(axis.key()))));
                project = project.withArms(arms);
            }
        }
        // A truth that varies starts from the model as given, so the two can vary apart.
        for (Axis.Cell row : rows.keySet().stream()
                .sorted(Comparator.comparing(cell -> !cell.truth()))
                .toList()) {
            project = withCells(project, row, rows.getOrDefault(row, Map.of()));
        }
        project = withNoise(withTrueNoise(project, point), StudyParameter.NOISE, point);
        if (point.values().containsKey(StudyParameter.ARMS.key())) {
            project = withCount(project, point.whole(StudyParameter.ARMS.key()));
        }
        return project;
    }

    private static Project withCells(Project project, Axis.Cell place, Map<Integer, Double> cells) {

        double[][] matrix = place.matrix(project).orElseThrow().toArray();
        if (place.row() >= matrix.length || cells.keySet().stream().anyMatch(column -> column >= matrix[0].length)) {
            throw new InvalidInputException(
                    Problem.of("entry", "the cell is outside " + place.partKey() + " at this point"));
        }
        double[] row = matrix[place.row()];
        cells.forEach((column, value) -> row[column] = value);
        if (place.part().holdsProbabilities()) {
            double left = 1;
            double others = 0;
            for (int j = 0; j < row.length; j++) {
                left -= cells.containsKey(j) ? row[j] : 0;
                others += cells.containsKey(j) ? 0 : row[j];
            }
            // The other cells share what is left of 1. If the given ones exceed 1, the validator reports the row.
            for (int j = 0; j < row.length; j++) {
                if (!cells.containsKey(j)) {
                    row[j] = Math.max(0, left) * (others > 0 ? row[j] / others : 1.0 / (row.length - cells.size()));
                }
            }
        }
        return place.with(project, Matrix.of(matrix));
    }

    static Project withTrueNoise(Project project, Experiment.Point point) {
        return withNoise(project, StudyParameter.TRUE_NOISE, point);
    }

    private static Project withNoise(Project project, StudyParameter kind, Experiment.Point point) {
        if (!point.values().containsKey(kind.key())) {
            return project;
        }
        double noise = point.number(kind.key());
        if (noise < 0 || noise > 1) {
            throw new InvalidInputException(Problem.of(kind.key(), "must be from 0 to 1, not " + Numbers.exact(noise)));
        }
        if (project.arms().stream().allMatch(arm -> arm.kind() == ArmKind.OBSERVED)) {
            throw new InvalidInputException(
                    Problem.of(kind.key(), "every arm is fully observed, so none can be noisy"));
        }
        boolean truth = kind == StudyParameter.TRUE_NOISE;
        Project noisy = project;
        for (int entry = 0; entry < project.arms().size(); entry++) {
            Arm arm = project.arms().get(entry);
            for (Slot slot : Slot.all(arm)) {
                if (arm.kind() == ArmKind.HIDDEN && slot.part() == Part.OBSERVATION) {
                    Axis.Cell place = new Axis.Cell(entry, slot.action(), slot.part(), truth, 0, 0);
                    Matrix e = place.matrix(project).orElseThrow();
                    noisy = place.with(
                            noisy,
                            Matrix.of(
                                    e.rows(), e.columns(), (i, j) -> (1 - noise) * e.get(i, j) + noise / e.columns()));
                }
            }
        }
        return noisy;
    }

    /** With N arms, and with K or the budget and the copies of every entry in the proportions that they have. */
    static Project scaled(Project project, int count) {
        int unit = project.arms().stream()
                .map(Arm::copies)
                .reduce(
                        project.activeArms(),
                        (a, b) ->
                                BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).intValue());
        int least = project.armCount() / unit;
        if (count < 1 || count > Limits.ARMS || count % least != 0) {
            throw new InvalidInputException(Problem.of(
                    StudyParameter.POPULATION.key(),
                    "must be a multiple of " + least + " up to " + Limits.ARMS + ", to keep "
                            + (project.budget().isPresent() ? "" : "K and ") + "the copies whole, not " + count));
        }
        Project scaled = project.withArms(project.arms().stream()
                .map(arm -> arm.withCopies(arm.copies() / unit * (count / least)))
                .toList());
        return project.budget().isPresent()
                ? scaled.withBudget(project.budget().getAsDouble() * count / project.armCount())
                : scaled.withActiveArms(project.activeArms() / unit * (count / least));
    }

    private static Project withCount(Project project, int count) {
        if (count < 1 || count > Limits.ARMS) {
            throw new InvalidInputException(Problem.of("arms", "must be from 1 to " + Limits.ARMS + ", not " + count));
        }
        int rounds = count / project.armCount();
        int extra = count % project.armCount();
        List<Arm> arms = new ArrayList<>();
        List<Integer> origins = new ArrayList<>();
        for (int entry = 0; entry < project.arms().size(); entry++) {
            Arm arm = project.arms().get(entry);
            int more = Math.min(extra, arm.copies());
            extra -= more;
            if (rounds + more > 0) {
                arms.add(arm.withCopies(rounds * arm.copies() + more));
                origins.add(entry);
            }
        }
        return project.withArms(arms, origins);
    }
}
