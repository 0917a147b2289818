package whittle.ui.editor;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import whittle.io.importing.matrix.Fix;
import whittle.model.Arm;
import whittle.model.Part;
import whittle.model.Problem;
import whittle.ui.edits.ArmShape;
import whittle.ui.edits.CellRange;
import whittle.ui.edits.MatrixEdits;

/**
 * A fix that the user may ask for.
 *
 * @param explained whether the help must be read before the name makes sense
 */
record FixOffer(String name, String help, boolean explained, UnaryOperator<Arm> edit) {
    static FixOffer of(Fix fix) {
        return new FixOffer("Apply this fix", fix.description(), true, same -> fix.fixed());
    }

    /** The plain remedy for a sheet's problems, if there is one. */
    static Optional<FixOffer> remedy(Sheet sheet) {
        Part part = sheet.part;
        if (sheet.problems.isEmpty()) {
            return Optional.empty();
        }
        if (sheet.isImplied()) {
            return plain(
                    "Use the uniform belief",
                    "Start with every state equally likely.",
                    arm -> ArmShape.fitted(arm, part));
        }
        if (!ArmShape.fits(sheet.arm, part)) {
            return plain(
                    sheet.arm.find(part).isPresent() ? "Resize to fit" : "Create it",
                    "Give this part the size that the arm needs.",
                    arm -> ArmShape.fitted(arm, part));
        }
        List<Integer> wrongSums = sheet.problems.stream()
                .filter(problem -> problem.row() != Problem.NONE && problem.column() == Problem.NONE)
                .map(Problem::row)
                .toList();
        if (wrongSums.stream().anyMatch(row -> !MatrixEdits.rowHasFormula(sheet.matrix, row))) {
            return plain(
                    "Normalise",
                    "Divide each row by its sum.",
                    arm -> arm.with(part, MatrixEdits.normalised(arm.get(part))));
        }
        if (!wrongSums.isEmpty()) {
            return completion(sheet, wrongSums.get(0));
        }
        return sheet.problems.stream().anyMatch(problem -> problem.row() == Problem.NONE)
                ? plain("Remove it", "Take this part out of the arm.", arm -> arm.without(part))
                : Optional.empty();
    }

    /** A row with a formula is mended for every value of its variables: its largest number becomes the rest of 1. */
    private static Optional<FixOffer> completion(Sheet sheet, int row) {
        return IntStream.range(0, sheet.columns())
                .filter(j -> sheet.matrix.formula(row, j).isEmpty())
                .boxed()
                .max(Comparator.comparingDouble(j -> sheet.matrix.get(row, j)))
                .flatMap(column -> plain(
                        "Complete the row",
                        "Let row " + (row + 1) + ", column " + (column + 1) + " be 1 less the other cells.",
                        arm -> arm.with(
                                sheet.part,
                                MatrixEdits.complemented(
                                        arm.get(sheet.part), new CellRange(row, column, row, column)))));
    }

    private static Optional<FixOffer> plain(String name, String help, UnaryOperator<Arm> edit) {
        return Optional.of(new FixOffer(name, help, false, edit));
    }
}
