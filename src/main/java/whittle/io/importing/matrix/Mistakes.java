package whittle.io.importing.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.io.text.Excerpt;
import whittle.model.Arm;
import whittle.model.Limits;
import whittle.model.Matrix;
import whittle.model.Part;

/** Recognises common mistakes in a matrix, and offers a {@link Fix} for each. It never applies one. */
public final class Mistakes {
    private static final double EXACT = Limits.SUM_TOLERANCE + 1e-12;
    // A row further than this from 1 is wrong, however long it is.
    private static final double MOST_ROUNDING = 0.1;

    private Mistakes() {}

    /** The fixes for matrices of probabilities whose rows do not sum to 1. The arm may be unfinished. */
    public static List<Fix> of(Arm arm) {
        List<Fix> fixes = new ArrayList<>();
        for (Part part : Part.values()) {
            Matrix matrix = arm.find(part).orElse(null);
            if (matrix == null || !part.holdsProbabilities() || matrix.hasFormulas() || sumsToOne(matrix)) {
                continue;
            }
            if (isTransposed(part, matrix)) {
                fixes.add(new Fix(
                        Mistake.TRANSPOSED,
                        part,
                        "The columns of " + part.key() + " sum to 1 rather than its rows. Transpose it.",
                        arm.with(part, matrix.transposed())));
            }
            boolean percent = isPercent(matrix);
            boolean rounded = isRounded(matrix);
            if (percent || rounded || (isCounts(matrix) && !isTransposed(part, matrix))) {
                Matrix scaled = matrix.normalised();
                boolean[] right = new boolean[matrix.rows()];
                IntStream.range(0, right.length).forEach(i -> right[i] = Math.abs(matrix.rowSum(i) - 1) <= EXACT);
                fixes.add(new Fix(
                        Mistake.ROUNDED,
                        part,
                        "Rows of " + part.key()
                                + (percent
                                        ? " sum to 100, like percentages."
                                        : rounded ? " miss 1 only by rounding." : " are whole numbers, like counts.")
                                + " Divide each by its sum.",
                        arm.with(
                                part,
                                Matrix.of(
                                        matrix.rows(),
                                        matrix.columns(),
                                        (i, j) -> (right[i] ? matrix : scaled).get(i, j)))));
            }
        }
        return fixes;
    }

    /**
     * The fix, if the labels that came with a part are the arm's names in another order or case.
     *
     * @param arm already holds the part as it was written
     */
    public static Optional<Fix> ofLabels(Arm arm, Part part, List<String> rowLabels, List<String> columnLabels) {
        Matrix matrix = arm.get(part);
        Match rows = match(rowLabels, part.isVector(arm.kind()) ? List.of() : arm.states(), matrix.rows());
        Match columns = match(columnLabels, columnNames(arm, part), matrix.columns());
        if (rows == null && columns == null) {
            return Optional.empty();
        }
        IntUnaryOperator row = i -> rows == null ? i : rows.from.get(i);
        IntUnaryOperator column = j -> columns == null ? j : columns.from.get(j);
        Matrix ordered = Matrix.ofCells(
                matrix.rows(), matrix.columns(), (i, j) -> matrix.cell(row.applyAsInt(i), column.applyAsInt(j)));
        String cased = rows != null && !rows.cased.isEmpty() ? rows.cased : columns != null ? columns.cased : "";
        return Optional.of(new Fix(
                cased.isEmpty() ? Mistake.LABEL_ORDER : Mistake.LABEL_CASE,
                part,
                cased.isEmpty()
                        ? "The labels of " + part.key() + " are the arm's names in another order. Reorder it to match."
                        : "In " + part.key() + ", " + cased + " differ only in case. Take them as the same name"
                                + (ordered.equals(matrix) ? "." : ", and reorder it to match."),
                arm.with(part, ordered)));
    }

    public static List<String> columnNames(Arm arm, Part part) {
        boolean byState = part.isVector(arm.kind()) || part == Part.TRANSITION || part == Part.PASSIVE_TRANSITION;
        return byState ? arm.states() : arm.observations();
    }

    /** Where each name stands among the labels, and a pair that differs in case, if any does. */
    private record Match(List<Integer> from, String cased) {}

    /** Null if the labels are the names as they stand, or are other names altogether. */
    private static @Nullable Match match(List<String> labels, List<String> names, int size) {
        if (labels.size() != size || names.size() != size || labels.equals(names)) {
            return null;
        }
        List<Integer> from = positions(labels, names, name -> name);
        if (!from.isEmpty()) {
            return new Match(from, "");
        }
        from = positions(labels, names, name -> name.toLowerCase(Locale.ROOT));
        for (int k = 0; k < from.size(); k++) {
            if (!labels.get(from.get(k)).equals(names.get(k))) {
                return new Match(from, Excerpt.of(labels.get(from.get(k))) + " and " + Excerpt.of(names.get(k)));
            }
        }
        return null;
    }

    private static List<Integer> positions(List<String> labels, List<String> names, UnaryOperator<String> fold) {
        Map<String, Integer> unused = new HashMap<>();
        IntStream.range(0, labels.size()).forEach(k -> unused.put(fold.apply(labels.get(k)), k));
        List<Integer> from = new ArrayList<>();
        for (String name : names) {
            Integer position = unused.remove(fold.apply(name));
            if (position == null) {
                return List.of();
            }
            from.add(position);
        }
        return from;
    }

    public static boolean isTransposed(Part part, Matrix matrix) {
        if (!part.holdsProbabilities() || part == Part.INITIAL_BELIEF || sumsToOne(matrix) || matrix.columns() == 0) {
            return false;
        }
        Matrix turned = matrix.transposed();
        return (part == Part.OBSERVATION || matrix.rows() == matrix.columns())
                && ((sumsToOne(turned) && isRounded(turned)) || (isRounded(turned) && !isRounded(matrix)));
    }

    static boolean sumsToOne(Matrix matrix) {
        return IntStream.range(0, matrix.rows()).allMatch(i -> Math.abs(matrix.rowSum(i) - 1) <= EXACT);
    }

    private static boolean isCounts(Matrix matrix) {
        return IntStream.range(0, matrix.rows())
                .allMatch(i -> matrix.rowSum(i) > 0
                        && Arrays.stream(matrix.row(i)).allMatch(count -> count >= 0 && count == Math.rint(count)));
    }

    private static boolean isPercent(Matrix matrix) {
        return IntStream.range(0, matrix.rows())
                .allMatch(i -> !hasNegative(matrix.row(i))
                        && Math.abs(matrix.rowSum(i) - 100) <= Math.min(0.5 * matrix.columns(), 100 * MOST_ROUNDING));
    }

    /** Whether every row is as near to 1 as numbers rounded to its decimals, two or more, can be. */
    public static boolean isRounded(Matrix matrix) {
        return IntStream.range(0, matrix.rows()).allMatch(i -> {
            double[] row = matrix.row(i);
            // Most zeros of a sparse row are exact.
            long entries = Arrays.stream(row).filter(value -> value != 0).count();
            double slack = Math.min(MOST_ROUNDING, 0.5 * Math.min(row.length, 2 * entries) * lastDecimal(row));
            return !hasNegative(row) && Math.abs(matrix.rowSum(i) - 1) <= Math.max(EXACT, slack + 1e-12);
        });
    }

    private static double lastDecimal(double[] row) {
        double scale = 100;
        for (double value : row) {
            while (scale < 1e9 && Math.abs(value * scale - Math.rint(value * scale)) > 1e-6) {
                scale *= 10;
            }
        }
        return 1 / scale;
    }

    private static boolean hasNegative(double[] row) {
        return Arrays.stream(row).anyMatch(value -> value < 0);
    }
}
