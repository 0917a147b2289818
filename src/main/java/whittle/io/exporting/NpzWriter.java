package whittle.io.exporting;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import whittle.model.Matrix;

/** Writes NumPy's .npz: a zip archive of .npy arrays, version 1, none of which needs pickle. */
final class NpzWriter {
    private static final int PREAMBLE = 10;
    private static final int ALIGNMENT = 64;

    private NpzWriter() {}

    static void write(List<ExportVariable> variables, OutputStream out) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (ExportVariable variable : variables) {
                ZipEntry entry = new ZipEntry(variable.name() + ".npy");
                // A fixed time makes equal results equal files.
                entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                if (variable instanceof ExportVariable.Numeric numeric) {
                    numbers(numeric, zip);
                } else if (variable instanceof ExportVariable.Texts texts) {
                    texts(texts.values(), zip);
                }
            }
        }
    }

    private static void numbers(ExportVariable.Numeric variable, OutputStream out) throws IOException {
        Matrix values = variable.values();
        List<String> shapes = List.of("", values.columns() + ",", values.rows() + ", " + values.columns());
        header("<f8", shapes.get(variable.axes()), out);
        byte[] row = new byte[Double.BYTES * values.columns()];
        for (int i = 0; i < values.rows(); i++) {
            view(row).asDoubleBuffer().put(values.row(i));
            out.write(row);
        }
    }

    private static void texts(List<String> texts, OutputStream out) throws IOException {
        int width = Math.max(1, texts.stream().mapToInt(String::length).max().orElse(0));
        header("<U" + width, texts.size() + ",", out);
        for (String text : texts) {
            byte[] padded = new byte[Integer.BYTES * width];
            view(padded).asIntBuffer().put(text.codePoints().toArray());
            out.write(padded);
        }
    }

    private static void header(String type, String shape, OutputStream out) throws IOException {
        String fields = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
        String header = fields + " ".repeat(Math.floorMod(-(PREAMBLE + fields.length() + 1), ALIGNMENT)) + "\n";
        byte[] preamble = new byte[PREAMBLE];
        view(preamble)
                .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length());
        out.write(preamble);
        out.write(header.getBytes(StandardCharsets.US_ASCII));
    }

    private static ByteBuffer view(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
