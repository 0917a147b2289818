package whittle.io.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import whittle.model.InvalidInputException;

/** Writes a table as an .xlsx workbook, where text such as 007 stays text. Excel would read it from CSV as 7. */
final class WorkbookTable {
    private WorkbookTable() {}

    static void write(Table table, OutputStream out) throws IOException {
        if (table.rows().size() >= Worksheet.MAX_ROWS || table.columns().size() > Worksheet.MAX_COLS) {
            throw new InvalidInputException("The table is too large for a workbook. Save it as .csv.");
        }
        try (Workbook workbook = new Workbook(out, "Whittle Workbench", null)) {
            Worksheet sheet = workbook.newWorksheet("Table");
            for (int j = 0; j < table.columns().size(); j++) {
                sheet.value(0, j, WorkbookText.escape(table.columns().get(j)));
                sheet.style(0, j).bold().set();
                for (int i = 0; i < table.rows().size(); i++) {
                    Object cell = table.rows().get(i).get(j);
                    if (cell instanceof Number number && Double.isFinite(number.doubleValue())) {
                        sheet.value(i + 1, j, number);
                    } else if (!cell.equals(Double.NaN) && !cell.equals("")) {
                        sheet.value(i + 1, j, WorkbookText.escape(cell.toString()));
                    }
                }
            }
            sheet.freezePane(0, 1);
            Worksheet about = workbook.newWorksheet("About");
            IntStream.range(0, table.provenance().size())
                    .forEach(i -> about.value(
                            i, 0, WorkbookText.escape(table.provenance().get(i))));
        }
    }
}
