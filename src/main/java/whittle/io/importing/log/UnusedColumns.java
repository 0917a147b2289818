package whittle.io.importing.log;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import whittle.fit.Log;
import whittle.io.text.Excerpt;

/** Warns of columns that have no role, but seem to say that an arm has left, or whether it was acted on. */
final class UnusedColumns {
    private static final Pattern LEAVING = Pattern.compile(
            "(?i)(.*[\\s_.-])?(died|dead|death(date)?|deceased|alive|dropout|dropped|withdrawn?|discharged|churn(ed)?|scrapped|retired)([\\s_.-].*)?");

    /** Among other words, one of these marks a column of kinds of action. */
    private static final Pattern NO_ACTION = Pattern.compile("(?i)none|nothing|rest|wait|passive|idle");

    private UnusedColumns() {}

    /** For a long log. */
    static void describe(LongLog log, ArmRows order, LogLayout layout, List<String> notes) {
        LogCells cells = log.cells();
        boolean allActive =
                log.find(LogOption.ACTION).isEmpty() && !layout.hasActionTable() && !layout.isDecided(LogOption.ACTION);
        for (int j = 0; j < cells.headings().size(); j++) {
            CodedColumn column = cells.column(j);
            if (log.columns().containsValue(column) || column.values().size() < 2) {
                continue;
            }
            String heading = cells.headings().get(j);
            String place = "the column " + Excerpt.of(heading);
            boolean yesOrNo = CellValues.isYesOrNo(column.values());
            if (LEAVING.matcher(heading).matches() || (yesOrNo && marksEnds(column, order))) {
                notes.add(
                        Log.Source.doubt(
                                place,
                                "it is not used, but seems to say that an arm has left. Such arms are advised like any other, until their last rows show that as an observation, such as \"died\"."));
            } else if (allActive
                    && (yesOrNo || column.values().stream().anyMatch(NO_ACTION.asMatchPredicate()))
                    && (log.changes(column) || column.values().contains(""))) {
                notes.add(Log.Source.doubt(
                        place,
                        "it is not used, and every row counts as active. If it says which were, choose it as the action, or else choose none"
                                + LogOption.ACTION.hint() + "."));
            }
        }
    }

    /** Whether it says yes only on arms' last rows, and for some before the log ends. */
    private static boolean marksEnds(CodedColumn column, ArmRows order) {
        List<Boolean> yes = column.values().stream().map(CellValues::isActive).toList();
        return order.arms.stream()
                        .allMatch(rows ->
                                IntStream.of(rows).limit(rows.length - 1).noneMatch(row -> yes.get(column.code(row))))
                && order.arms.stream()
                        .filter(rows -> rows.length > 1)
                        .map(rows -> rows[rows.length - 1])
                        .anyMatch(row -> yes.get(column.code(row)) && order.epoch(row) < order.last);
    }
}
