package whittle.io.importing.table;

import java.util.List;
import whittle.io.importing.matrix.NamedMatrix;

/** Reads a grid by the layout that its headings show, or else as matrices. */
public final class Tables {
    private static final List<TableLayout> LAYOUTS = List.of(new LongTable(), new RowPerArm());

    private Tables() {}

    public static List<NamedMatrix> read(CellGrid grid) {
        List<Row> rows = grid.finish().stream().filter(row -> row.filled() > 0).toList();
        List<Row> titles = rows.stream().takeWhile(row -> !row.hasNumber()).toList();
        if (!titles.isEmpty() && titles.size() < rows.size()) {
            HeadedTable table =
                    HeadedTable.of(grid, titles.get(titles.size() - 1), rows.subList(titles.size(), rows.size()));
            for (TableLayout layout : LAYOUTS) {
                if (layout.recognises(table.headings())) {
                    grid.requireHeadings(table.rows(), table.headings().size());
                    return layout.read(table);
                }
            }
        }
        return TableFinder.find(grid);
    }
}
