package whittle.io.importing.format;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/** Spreads the text of a sheet's merged cells, which a workbook keeps only in the first, as the rows go by. */
final class MergedCells {
    private final Deque<CellRangeAddress> coming;
    private final Map<CellRangeAddress, String> current = new LinkedHashMap<>();

    MergedCells(List<CellRangeAddress> ranges) {
        coming = new ArrayDeque<>(ranges.stream()
                .sorted(Comparator.comparingInt(CellRangeAddress::getFirstRow))
                .toList());
    }

    /** Rows count from 0. Sideways, a cell gets {@link Formats#MERGED}, so that a title does not pass for a full row. */
    List<String> spread(List<String> cells, int row) {
        while (!coming.isEmpty() && coming.getFirst().getFirstRow() <= row) {
            CellRangeAddress range = coming.removeFirst();
            int column = range.getFirstColumn();
            current.put(range, range.getFirstRow() == row && column < cells.size() ? cells.get(column) : "");
        }
        current.keySet().removeIf(range -> range.getLastRow() < row);
        if (current.isEmpty() || cells.stream().allMatch(String::isBlank)) {
            return cells;
        }
        List<String> spread = new ArrayList<>(cells);
        current.forEach((range, text) -> {
            while (spread.size() <= range.getLastColumn()) {
                spread.add("");
            }
            for (int j = range.getFirstColumn(); j <= range.getLastColumn(); j++) {
                spread.set(j, j == range.getFirstColumn() ? text : Formats.MERGED);
            }
        });
        return spread;
    }
}
