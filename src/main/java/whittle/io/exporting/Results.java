package whittle.io.exporting;

import java.util.List;
import whittle.io.Table;
import whittle.model.Limits;

/** Results in the two shapes that files take. */
interface Results {
    /** What was used in fact, and what a reader of the numbers must know. */
    List<String> remarks();

    List<Variable> variables();

    Table table(List<String> provenance);

    static void requireTableFits(double rows, int columns) {
        Limits.requireMemory(rows * (48 + 32.0 * columns), "This table", "", "Export it as .npz or .mat instead.");
    }
}
