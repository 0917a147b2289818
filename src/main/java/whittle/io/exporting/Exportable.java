package whittle.io.exporting;

import java.util.List;
import whittle.io.table.Table;
import whittle.model.Limits;

/** Results that can be exported: as a table, or as the named variables of a .mat or .npz file. */
interface Exportable {
    /** What was used in fact, and what a reader of the numbers must know. */
    List<String> remarks();

    List<ExportVariable> variables();

    Table table(List<String> provenance);

    static void requireTableFits(double rows, int columns) {
        Limits.requireMemory(rows * (48 + 32.0 * columns), "This table", "", "Export it as .npz or .mat instead.");
    }
}
