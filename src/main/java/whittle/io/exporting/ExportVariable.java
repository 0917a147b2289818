package whittle.io.exporting;

import java.util.List;
import whittle.model.Matrix;
import whittle.model.Values;

/** One named value of a .mat or .npz file. */
sealed interface ExportVariable {
    String name();

    /** Numbers with 0, 1 or 2 axes. A scalar or vector is held as a single row. */
    record Numeric(String name, int axes, Matrix values) implements ExportVariable {}

    /** A list of strings. */
    record Texts(String name, List<String> values) implements ExportVariable {}

    static Numeric scalar(String name, double value) {
        return new Numeric(name, 0, Matrix.vector(value));
    }

    static ExportVariable vector(String name, Values values) {
        return new Numeric(name, 1, Matrix.vector(values.toArray()));
    }

    static ExportVariable matrix(String name, Matrix values) {
        return new Numeric(name, 2, values);
    }
}
