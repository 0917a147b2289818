package whittle.io.importing.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.model.Matrix;

/** Reads the sparse matrix that SciPy's {@code save_npz} writes. */
final class SparseArchive {
    private static final Pattern KIND = Pattern.compile("csr|csc|coo|dia|bsr");

    private SparseArchive() {}

    static boolean isOne(ZipFile zip) {
        return Stream.of("format.npy", "shape.npy", "data.npy").allMatch(name -> zip.getEntry(name) != null);
    }

    static NamedMatrix read(ZipFile zip, String name, ImportSource reading) throws IOException {
        String kind;
        try (InputStream in = zip.getInputStream(zip.getEntry("format.npy"))) {
            kind = KIND.matcher(new String(in.readNBytes(512), StandardCharsets.ISO_8859_1).replace("\0", ""))
                    .results()
                    .map(found -> found.group())
                    .findFirst()
                    .orElse("");
        }
        Map<String, Matrix> parts = new HashMap<>();
        NumpyReader.readArchive(zip, reading).forEach(array -> parts.put(array.name(), array.values()));
        Function<String, double[]> part =
                key -> Objects.requireNonNull(parts.get(key)).row(0);
        double[] shape = part.apply("shape");
        if (shape.length != 2 || !List.of("csr", "csc", "coo").contains(kind)) {
            throw reading.error(
                    "a sparse matrix must have two axes and the format csr, csc or coo. Save its .tocsr().");
        }
        reading.holdCells(shape[0], shape[1]);
        double[][] cells = new double[(int) shape[0]][(int) shape[1]];
        double[] data = part.apply("data");
        boolean listed = kind.equals("coo");
        double[] major = listed ? part.apply("row") : expanded(part.apply("indptr"), data.length);
        double[] minor = part.apply(listed ? "col" : "indices");
        boolean byColumn = kind.equals("csc");
        for (int k = 0; k < data.length; k++) {
            cells[(int) (byColumn ? minor : major)[k]][(int) (byColumn ? major : minor)[k]] += data[k];
        }
        return new NamedMatrix(name, List.of(Matrix.of(cells)), reading.source());
    }

    /** For each entry, the row or column that it lies in, from where each of those begins. */
    static double[] expanded(double[] starts, int entries) {
        double[] lines = new double[entries];
        for (int line = 0; line + 1 < starts.length; line++) {
            Arrays.fill(lines, (int) starts[line], (int) starts[line + 1], line);
        }
        return lines;
    }
}
