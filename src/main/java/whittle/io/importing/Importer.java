package whittle.io.importing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import whittle.io.file.InputFile;
import whittle.io.importing.format.Formats;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.MatrixSet;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.RoleName;
import whittle.io.importing.table.CellGrid;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;
import whittle.model.Progress;
import whittle.model.Variable;

/**
 * Reads matrices from a file, whose type is told by its content, or from pasted text. Whatever cannot be read without
 * a guess throws {@link InvalidInputException}.
 */
public final class Importer {
    /** The usual extensions, for a file chooser. */
    public static final List<String> EXTENSIONS =
            List.of("csv", "tsv", "txt", "dat", "xlsx", "mat", "npy", "npz", "h5", "m", "py", "R", "r", "tex", "json");

    private static final String PASTED = "The pasted text";

    private Importer() {}

    public static MatrixSet read(Path file) {
        return read(file, "", Progress.NONE);
    }

    /**
     * Reads a file, until it is cancelled.
     *
     * @param wanted the one variable, title or sheet to read, whatever is wrong with the others; empty for all
     */
    public static MatrixSet read(Path file, String wanted, Progress progress) {
        ImportSource reading = new ImportSource(file.toString(), wanted, progress);
        List<NamedMatrix> found = guarded(
                reading,
                () -> InputFile.read(
                        file, ImportSource.MOST_MEGABYTES, (in, size) -> Formats.read(file, in, size, reading)));
        List<NamedMatrix> chosen = found.stream()
                .filter(matrix -> matrix.name().equals(wanted) || matrix.group().equals(wanted))
                .map(matrix -> matrix.group().equals(wanted) ? matrix.ungrouped() : matrix)
                .toList();
        if (!wanted.isEmpty() && !chosen.isEmpty()) {
            return new MatrixSet(chosen, reading.notes());
        }
        if (found.size() == 1 && found.get(0).role().isEmpty()) {
            boolean better = found.get(0).name().isEmpty()
                    || RoleName.parse(Formats.stem(file)).isPresent();
            found = better ? List.of(found.get(0).named(Formats.stem(file))) : found;
        }
        MatrixSet all = new MatrixSet(found, reading.notes());
        return wanted.isEmpty() ? all : all.only(wanted);
    }

    /** Reads several files as one set: a file for each matrix, or a file for each arm. */
    public static MatrixSet read(List<Path> files) {
        return read(files, Progress.NONE);
    }

    /** The same, until it is cancelled. */
    public static MatrixSet read(List<Path> files, Progress progress) {
        List<MatrixSet> sets = new ArrayList<>();
        for (Path file : files) {
            progress.step((double) sets.size() / files.size(), "Reading " + file.getFileName());
            sets.add(read(file, "", progress));
        }
        return new MatrixSet(
                MatrixSet.merge(
                        files.stream().map(Formats::stem).toList(),
                        sets.stream().map(MatrixSet::matrices).toList()),
                sets.stream().flatMap(set -> set.notes().stream()).toList());
    }

    /** The cells of a file of delimited text. */
    static CellGrid cells(Path file, ImportSource reading) {
        return InputFile.read(file, ImportSource.MOST_MEGABYTES, (in, size) -> {
            if (file.toString().matches("(?i).*\\.(xlsx?|mat|np[yz])")) {
                throw reading.error("this table must be text. Save it as CSV.");
            }
            return Formats.cells(in, size, reading);
        });
    }

    /** Every matrix in pasted text. */
    public static MatrixSet parse(String text) {
        return parse(text, new ImportSource(PASTED));
    }

    /** The same, where cells may also be formulas, for a project that has these variables so far. */
    public static MatrixSet parse(String text, List<Variable> variables) {
        return parse(text, pasted(variables));
    }

    private static ImportSource pasted(List<Variable> variables) {
        return new ImportSource(PASTED)
                .withVariables(variables.stream().map(Variable::name).toList());
    }

    private static MatrixSet parse(String text, ImportSource reading) {
        return new MatrixSet(guarded(reading, () -> Formats.text(text, false, reading)), reading.notes());
    }

    /** The one matrix in pasted text. A block of cells from a spreadsheet keeps its empty ones, as NaN. */
    public static NamedMatrix paste(String text) {
        return paste(text, new ImportSource(PASTED));
    }

    /** The same, where cells may also be formulas. */
    public static NamedMatrix paste(String text, List<Variable> variables) {
        return paste(text, pasted(variables));
    }

    private static NamedMatrix paste(String text, ImportSource reading) {
        List<NamedMatrix> found = guarded(reading, () -> Formats.text(text, true, reading));
        if (found.size() > 1 || found.get(0).pages().size() > 1) {
            throw reading.error("it holds several matrices: " + MatrixSet.list(found) + ". Paste one at a time.");
        }
        return found.get(0);
    }

    private static List<NamedMatrix> guarded(ImportSource reading, Supplier<List<NamedMatrix>> reader) {
        List<NamedMatrix> found;
        try {
            found = reader.get();
        } catch (OutOfMemoryError e) {
            // The libraries allocate some arrays by the sizes that a file declares, before our own limit can refuse
            // them.
            throw reading.outOfMemory();
        }
        if (found.isEmpty() && !reading.wanted().isEmpty()) {
            throw reading.error("no matrix is called " + Excerpt.of(reading.wanted())
                    + ". Import the file without a name to see what it holds.");
        }
        if (found.isEmpty()) {
            throw reading.error("no matrix of numbers was found. Check that it is not empty and has rows of numbers. "
                    + String.join(" ", reading.notes()));
        }
        return found;
    }
}
