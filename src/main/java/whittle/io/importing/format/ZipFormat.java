package whittle.io.importing.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.NamedMatrix;

/** Tells the two kinds of zip archive apart, NumPy's .npz and workbooks, and calls the reader for each. */
final class ZipFormat implements Format {
    @Override
    public boolean recognises(String head) {
        return head.startsWith("PK\3\4") || head.startsWith("PK\5\6");
    }

    @Override
    public List<NamedMatrix> read(Path file, InputStream unused, long size, ImportSource reading) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            List<? extends ZipEntry> entries = Collections.list(zip.entries());
            double declared = entries.stream()
                    .mapToDouble(entry -> (double) entry.getSize())
                    .sum();
            reading.requireUnpackedSize(declared);
            if (entries.stream().anyMatch(entry -> entry.getName().endsWith(".npy"))) {
                return SparseArchive.isOne(zip)
                        ? List.of(SparseArchive.read(zip, Formats.stem(file), reading))
                        : NumpyReader.readArchive(zip, reading);
            }
            return WorkbookReader.read(new WorkbookArchive(zip, reading), reading);
        } catch (IOException | RuntimeException e) {
            throw reading.damaged("an .xlsx or .npz file", e);
        }
    }

    /** The rows of a workbook's sheet, as text. */
    static Formats.Origin rows(Path file, ImportSource reading, ObjIntConsumer<List<String>> rows) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return WorkbookRows.read(new WorkbookArchive(zip, reading), reading, rows);
        } catch (IOException | RuntimeException e) {
            throw reading.damaged("an .xlsx file", e);
        }
    }
}
