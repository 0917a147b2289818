package whittle.io.exporting;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.zip.Deflater;
import us.hebi.matlab.mat.format.CharEncoding;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/** Writes a MAT-file of level 5. Vectors are rows, and lists of text are cell arrays. */
final class MatWriter {
    private MatWriter() {}

    static void write(List<ExportVariable> variables, OutputStream out) throws IOException {
        try (MatFile file = Mat5.newMatFile();
                Sink sink = Sinks.wrapNonSeeking(out)) {
            for (ExportVariable variable : variables) {
                if (variable instanceof ExportVariable.Numeric numeric) {
                    file.addArray(variable.name(), numbers(numeric.values()));
                } else if (variable instanceof ExportVariable.Texts texts) {
                    file.addArray(variable.name(), texts(texts.values()));
                }
            }
            // Compression needs a stream that can seek.
            Mat5.newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION).writeMat(file);
        }
    }

    private static Array numbers(whittle.model.Matrix values) {
        Matrix array = Mat5.newMatrix(values.rows(), values.columns());
        for (int i = 0; i < values.rows(); i++) {
            for (int j = 0; j < values.columns(); j++) {
                array.setDouble(i, j, values.get(i, j));
            }
        }
        return array;
    }

    // Octave cuts UTF-8 text that has accents.
    // Readers disagree on the length of a character beyond 16 bits, and SciPy would refuse the file.
    private static Array texts(List<String> texts) {
        Cell cell = Mat5.newCell(texts.size(), 1);
        for (int k = 0; k < texts.size(); k++) {
            cell.set(
                    k,
                    Mat5.newString(
                            texts.get(k).replaceAll("[^\\x00-\\uD7FF\\uE000-\\uFFFF]", "\uFFFD"), CharEncoding.Utf16));
        }
        return cell;
    }
}
