package whittle.study.experiment;

import java.util.List;
import java.util.Map;

/**
 * Rows of typed cells.
 *
 * @param rows cells by column key; a key is absent where the cell is empty
 */
public record StudyTable(List<Column> columns, List<Map<String, Object>> rows) {
    public StudyTable {
        columns = List.copyOf(columns);
        rows = rows.stream().map(Map::copyOf).toList();
    }
}
