package whittle.io.importing.format;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.text.Excerpt;
import whittle.io.text.NumberText;

/** Streams one sheet of a workbook as rows of text. Dates become 2026-03-01, and a number keeps the zeros that pad it on the screen. */
final class WorkbookRows {
    private WorkbookRows() {}

    /** Reads the sheet that is wanted, or else the first visible one. */
    static Formats.Origin read(WorkbookArchive archive, ImportSource reading, ObjIntConsumer<List<String>> rows)
            throws IOException {
        try (ReadableWorkbook workbook = archive.open()) {
            List<Sheet> sheets = workbook.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .toList();
            String names =
                    sheets.stream().map(sheet -> Excerpt.of(sheet.getName())).collect(Collectors.joining(", "));
            Sheet sheet = (reading.wanted().isEmpty()
                            ? sheets.stream().findFirst()
                            : workbook.findSheet(reading.wanted()))
                    .orElseThrow(() -> reading.error(
                            "no sheet is called " + Excerpt.of(reading.wanted()) + ". It has " + names + "."));
            if (reading.wanted().isEmpty() && sheets.size() > 1) {
                reading.note("read only the first of the sheets " + names + ".");
            }
            // See WorkbookArchive: formulas that are all 0 in such a workbook were never calculated.
            List<Cell> zeros = new ArrayList<>();
            boolean[] calculated = {!archive.awaitsCalculation()};
            MergedCells merged = new MergedCells(archive.mergedRanges(sheet));
            try (Stream<Row> stored = sheet.openStream()) {
                stored.forEach(row -> {
                    row.stream()
                            .filter(cell ->
                                    cell != null && cell.getFormula() != null && cell.getType() != CellType.ERROR)
                            .forEach(cell -> {
                                if (cell.getValue() == null && cell.getType() != CellType.STRING) {
                                    throw WorkbookReader.uncalculated(sheet, cell, reading);
                                }
                                calculated[0] |=
                                        !(cell.getValue() instanceof BigDecimal number && number.signum() == 0);
                                if (zeros.isEmpty()) {
                                    zeros.add(cell);
                                }
                            });
                    rows.accept(
                            merged.spread(row.stream().map(WorkbookRows::text).toList(), row.getRowNum() - 1),
                            row.getRowNum());
                });
            }
            if (!calculated[0] && !zeros.isEmpty()) {
                throw WorkbookReader.uncalculated(sheet, zeros.get(0), reading);
            }
            return new Formats.Origin(
                    sheet.getName(), sheets.stream().map(Sheet::getName).toList(), false);
        }
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return WorkbookReader.text(cell);
        }
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        if (!format.equals("General") && WorkbookReader.isDate(cell)) {
            return cell.asDate().toString();
        }
        String digits = number.scale() <= 0 ? number.toPlainString() : NumberText.format(number.doubleValue());
        return format.length() > digits.length() && format.matches("0+") && digits.matches("\\d+")
                ? format.substring(digits.length()) + digits
                : digits;
    }
}
