package whittle.io.importing.format;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.MatrixSet;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.Role;
import whittle.io.importing.matrix.RoleName;
import whittle.io.importing.table.CellGrid;
import whittle.io.importing.table.Row;
import whittle.io.importing.table.Tables;
import whittle.io.table.WorkbookText;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;

/** Reads the visible sheets of an .xlsx workbook: the stored values, not the rounded ones on the screen. */
public final class WorkbookReader {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+\\]|[\\\\_*].");
    private static final Pattern DATE_CODES = Pattern.compile("[dmyDMY]");

    private final ImportSource reading;

    private final boolean awaitsCalculation;

    private WorkbookReader(ImportSource reading, boolean awaitsCalculation) {
        this.reading = reading;
        this.awaitsCalculation = awaitsCalculation;
    }

    static List<NamedMatrix> read(WorkbookArchive archive, ImportSource reading) throws IOException {
        try (ReadableWorkbook workbook = archive.open()) {
            WorkbookReader reader = new WorkbookReader(reading, archive.awaitsCalculation());
            Optional<Sheet> wanted = workbook.findSheet(reading.wanted());
            if (wanted.isPresent()) {
                return reader.matrices(reader.cells(wanted.get()), wanted.get()).stream()
                        .map(matrix -> matrix.within(reading.wanted()))
                        .toList();
            }
            return reader.all(workbook.getSheets().toList());
        }
    }

    static InvalidInputException uncalculated(Sheet sheet, Cell cell, ImportSource reading) {
        return reading.error(
                "sheet " + Excerpt.of(sheet.getName()) + ", cell " + cell.getAddress(),
                "the formula has no saved value: it was never calculated. Open the workbook in a spreadsheet program, and save it.");
    }

    private List<NamedMatrix> all(List<Sheet> all) throws IOException {
        List<String> names = new ArrayList<>();
        List<List<NamedMatrix>> sheets = new ArrayList<>();
        Map<String, InvalidInputException> unread = new LinkedHashMap<>();
        for (Sheet sheet : all) {
            if (sheet.getVisibility() != SheetVisibility.VISIBLE) {
                reading.note("skipped the hidden sheet " + Excerpt.of(sheet.getName()) + ".");
                continue;
            }
            Cells cells = cells(sheet);
            try {
                sheets.add(matrices(cells, sheet));
                names.add(sheet.getName());
            } catch (InvalidInputException e) {
                if (reading.wanted().isEmpty()
                        && (RoleName.parse(sheet.getName()).isPresent() || cells.grid.namesARole())) {
                    throw e;
                }
                unread.put(sheet.getName(), e);
            }
        }
        List<NamedMatrix> found = MatrixSet.merge(names, sheets);
        // A sheet that cannot be read is only skipped if the other sheets give what is wanted.
        boolean enough = found.stream()
                .anyMatch(matrix ->
                        reading.wanted().isEmpty() ? matrix.is(Role.TRANSITION) : !reading.ignores(matrix.name()));
        unread.forEach((name, reason) -> {
            if (!enough) {
                throw reason;
            }
            reading.note("skipped the sheet " + Excerpt.of(name) + ", which is no table of numbers.");
        });
        return found;
    }

    /** A sheet, and the first of its formulas if they were never calculated. */
    private record Cells(CellGrid grid, Optional<Cell> uncalculated) {}

    private Cells cells(Sheet sheet) throws IOException {
        CellGrid grid = new CellGrid(reading, CellGrid.Layout.SHEET, sheet.getName());
        List<Cell> formulas = new ArrayList<>();
        int[] previous = {0};
        try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
            rows.forEach(stored -> {
                if (stored.getRowNum() > previous[0] + 1) {
                    grid.addRow(stored.getRowNum() - 1, 0);
                }
                previous[0] = stored.getRowNum();
                List<Cell> cells = stored.stream()
                        .filter(cell -> cell != null && cell.getType() != CellType.EMPTY)
                        .toList();
                Row row = grid.addRow(
                        stored.getRowNum(),
                        cells.isEmpty() ? 0 : cells.get(cells.size() - 1).getColumnIndex() + 1);
                cells.forEach(cell -> put(grid, row, cell));
                stored.stream()
                        .filter(cell -> cell != null && cell.getFormula() != null && cell.getType() != CellType.ERROR)
                        .forEach(formulas::add);
            });
        }
        boolean zeros = awaitsCalculation
                && formulas.stream()
                        .allMatch(cell -> cell.getValue() instanceof BigDecimal number && number.signum() == 0);
        return new Cells(
                grid,
                formulas.stream()
                        .filter(cell -> zeros || cell.getValue() == null)
                        .findFirst());
    }

    private List<NamedMatrix> matrices(Cells cells, Sheet sheet) {
        cells.uncalculated.ifPresent(cell -> {
            throw uncalculated(sheet, cell, reading);
        });
        List<NamedMatrix> found = Tables.read(cells.grid);
        return found.size() == 1 && found.get(0).role().isEmpty()
                ? List.of(found.get(0).namedAfterSheet(sheet.getName()))
                : found;
    }

    private static void put(CellGrid grid, Row row, Cell cell) {
        int column = cell.getColumnIndex();
        if (cell.getValue() instanceof BigDecimal number) {
            if (isDate(cell)) {
                // Excel turns a typed 1/3 into a day of January or March, and stores about 45,000.
                grid.putText(row, column, "a date; enter a fraction as =1/3");
            } else {
                row.set(column, Double.parseDouble(number.toString()));
            }
        } else {
            grid.put(row, column, text(cell));
        }
    }

    /** The content of a cell that holds no number. */
    static String text(Cell cell) {
        return WorkbookText.unescape(
                cell.getValue() == null && cell.getRawValue() != null ? cell.getRawValue() : cell.getText());
    }

    static boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        String format = cell.getDataFormatString();
        // These are the built-in date formats, Western and East Asian.
        return (id != null && ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)))
                || (format != null
                        && !format.equalsIgnoreCase("Standard")
                        && DATE_CODES
                                .matcher(LITERALS.matcher(format).replaceAll(""))
                                .find());
    }
}
