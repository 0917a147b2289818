package whittle.io.importing.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.Role;
import whittle.io.importing.matrix.RoleName;
import whittle.io.text.Excerpt;
import whittle.model.ArmKind;

/** Finds the matrices in a grid: runs of rows with numbers, each under its title and header. */
public final class TableFinder {
    private final CellGrid grid;
    private final int offset;
    private final List<LabelledRows> blocks = new ArrayList<>();

    private TableFinder(CellGrid grid, int offset) {
        this.grid = grid;
        this.offset = offset;
    }

    public static List<NamedMatrix> find(CellGrid grid) {
        List<Row> rows = grid.finish();
        List<Integer> cuts = sideBySide(rows);
        if (cuts.size() < 3) {
            return new TableFinder(grid, 0).stacked(rows);
        }
        List<NamedMatrix> found = new ArrayList<>();
        for (int k = 0; k + 1 < cuts.size(); k++) {
            int from = cuts.get(k);
            int to = cuts.get(k + 1);
            grid.reading().holdCells(rows.size(), to - from);
            found.addAll(new TableFinder(grid, from)
                    .stacked(rows.stream().map(row -> row.slice(from, to)).toList()));
        }
        return found;
    }

    /** The edges of the bands of columns that have titled matrices and an empty column between them. */
    private static List<Integer> sideBySide(List<Row> rows) {
        BitSet used = new BitSet();
        BitSet titled = new BitSet();
        for (Row row : rows) {
            for (int j = 0; j < row.length(); j++) {
                if (!row.isEmpty(j)) {
                    used.set(j);
                    if (row.isText(j) && RoleName.parse(row.text(j)).isPresent()) {
                        titled.set(j);
                    }
                }
            }
        }
        List<Integer> cuts = new ArrayList<>();
        for (int j = titled.nextSetBit(0); j >= 0; j = titled.nextSetBit(used.nextClearBit(j))) {
            cuts.add(cuts.isEmpty() ? 0 : used.previousClearBit(j) + 1);
        }
        cuts.add(used.length());
        return cuts;
    }

    private List<NamedMatrix> stacked(List<Row> rows) {
        List<Row> above = new ArrayList<>();
        List<Row> body = new ArrayList<>();
        boolean gap = false;
        for (int k = 0; k < rows.size(); k++) {
            Row row = rows.get(k);
            if (row.filled() == 0) {
                gap = true;
                continue;
            }
            boolean data = row.hasData();
            if (!data
                    && !body.isEmpty()
                    && (isRemark(row) || (k + 1 < rows.size() && namesTheRows(body, row, rows.get(k + 1))))) {
                continue;
            }
            if (!body.isEmpty() && (!data || startsAnother(above, body, row, gap))) {
                add(above, body);
                above = new ArrayList<>();
                body = new ArrayList<>();
            }
            (data ? body : above).add(row);
            gap = false;
        }
        if (!body.isEmpty()) {
            add(above, body);
        } else if (!blocks.isEmpty()) {
            grid.note("skipped the text from " + grid.place(above.get(0)) + " on, which has no numbers.");
        }
        boolean anyTable = blocks.stream().anyMatch(block -> !block.isDetails());
        List<NamedMatrix> found = new ArrayList<>();
        for (LabelledRows block : blocks) {
            if (anyTable && block.isDetails()) {
                details(block, found);
            } else {
                found.add(block.read());
            }
        }
        return found;
    }

    private void add(List<Row> above, List<Row> body) {
        grid.reading().hold(512);
        blocks.add(new LabelledRows(grid, offset, above, body));
    }

    private void details(LabelledRows block, List<NamedMatrix> found) {
        for (Row row : block.body()) {
            if (isNamedRow(row)) {
                found.add(new LabelledRows(grid, offset, List.of(), List.of(row)).read());
            } else {
                grid.note("skipped " + Excerpt.of(row.text(row.first())) + " on " + grid.place(row) + ".");
            }
        }
    }

    /** A printed crosstab has the name of its rows on a line of its own, under the numbers of its columns. */
    private boolean namesTheRows(List<Row> body, Row row, Row next) {
        Row top = body.get(0);
        return grid.layout() == CellGrid.Layout.SPACES
                && body.size() == 1
                && row.filled() == 1
                && top.isText(0)
                && !isNamedRow(top)
                && top.filled() > 2
                && next.filled() == top.filled()
                && next.isNumber(0);
    }

    private static boolean isRemark(Row row) {
        String text = row.text(row.first());
        return (text.startsWith("#") || text.startsWith("%"))
                && RoleName.parse(text).isEmpty();
    }

    private boolean startsAnother(List<Row> above, List<Row> body, Row row, boolean gap) {
        Row last = body.get(body.size() - 1);
        boolean labelled = row.isText(row.first());
        boolean lastLabelled = last.isText(last.first());
        Row top = above.isEmpty() || above.get(above.size() - 1).filled() == 1
                ? body.get(0)
                : above.get(above.size() - 1);
        boolean cornered = LabelledRows.isCorner(top.text(top.first()));
        boolean headed = cornered || !top.hasData();
        if (isNamedRow(row) && (gap || (!lastLabelled && !cornered) || (!headed && isNamedRow(last)))) {
            return true;
        }
        if (body.size() == 1 && !headed && isNamedRow(last)) {
            return true;
        }
        // In spaced text a title such as "Table 1" is as wide as a row of two numbers.
        boolean numberedTitle = grid.layout() == CellGrid.Layout.SPACES && last.number(1) == Math.rint(last.number(1));
        boolean afterDetail = lastLabelled
                && last.filled() == 2
                && !headed
                && !labelled
                && (gap || numberedTitle || row.filled() > 2);
        return afterDetail || (gap && row.filled() != last.filled() && !(body.size() == 1 && last.end() == row.end()));
    }

    /** Whether it is a vector or a setting with its name in front, such as {@code R0, 1, 2}. */
    static boolean isNamedRow(Row row) {
        Optional<Role> role = row.isText(row.first()) ? RoleName.exactly(row.text(row.first())) : Optional.empty();
        // A lone R is more often a state, as in S, I, R.
        return role.isPresent()
                && !row.text(row.first()).equalsIgnoreCase("r")
                && role.get()
                        .part()
                        .map(part -> part.isVector(ArmKind.OBSERVED))
                        .orElse(true);
    }
}
