package whittle.io.importing.log;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.io.text.Excerpt;
import whittle.model.Progress;

/** Turns a log with a row for each arm and a column for each epoch into a long one. An empty cell is no row. */
final class WideLog {
    private static final Pattern NUMBERED = Pattern.compile("(\\D*?)[\\s_.-]*(\\d{1,9}|\\d{4}-\\d\\d(?:-\\d\\d)?)");
    private static final List<LogColumn> BY_EPOCH = List.of(LogColumn.OBSERVATION, LogColumn.ACTION, LogColumn.REWARD);

    private WideLog() {}

    /** For each word that several headings share, as in week1 and week2, the column of each epoch. */
    private static Map<String, Map<String, Integer>> series(LogCells cells) {
        Map<String, Map<String, Integer>> series = new LinkedHashMap<>();
        for (int j = 0; j < cells.headings().size(); j++) {
            String heading = cells.headings().get(j);
            Matcher numbered = NUMBERED.matcher(heading);
            boolean bare = Dates.looksLikeOne(heading) || heading.matches("-?\\d{1,9}");
            if (bare || numbered.matches()) {
                series.computeIfAbsent(bare ? "" : numbered.group(1), word -> new LinkedHashMap<>())
                        .put(bare ? heading : numbered.group(2), j);
            }
        }
        series.values().removeIf(columns -> columns.size() < 2);
        return series;
    }

    static boolean isLikely(LogCells cells) {
        return !series(cells).isEmpty();
    }

    static List<String> choices(LogCells cells, LogColumn column) {
        Map<String, Map<String, Integer>> series = series(cells);
        if (column == LogColumn.ARM || column == LogColumn.GROUP) {
            Set<Integer> taken = series.values().stream()
                    .flatMap(columns -> columns.values().stream())
                    .collect(Collectors.toSet());
            return IntStream.range(0, cells.headings().size())
                    .filter(j -> !taken.contains(j))
                    .mapToObj(cells.headings()::get)
                    .toList();
        }
        return column == LogColumn.EPOCH || series.size() < 2 ? List.of() : List.copyOf(series.keySet());
    }

    /** The columns of the result are headed by the keys of {@link LogColumn}. */
    static LogCells lengthen(LogCells cells, LogLayout layout, List<String> notes, Progress progress) {
        Map<String, Map<String, Integer>> series = series(cells);
        int group = LogReader.find(cells, layout, LogColumn.GROUP);
        int named = LogReader.find(cells, layout, LogColumn.ARM);
        boolean numberedFirst = series.values().stream().anyMatch(columns -> columns.containsValue(0));
        int arm = named >= 0 || numberedFirst || group == 0 || layout.columns().containsKey(LogColumn.ARM) ? named : 0;
        if (named < 0) {
            notes.add(arm < 0 ? "The arms are numbered by their rows." : "The first column is taken to name the arms.");
        }
        if (series.isEmpty()) {
            Map<String, Integer> inOrder = new LinkedHashMap<>();
            IntStream.range(0, cells.headings().size())
                    .filter(j ->
                            j != arm && j != group && !cells.headings().get(j).isEmpty())
                    .forEach(j -> inOrder.put(String.valueOf(inOrder.size() + 1), j));
            series.put("", inOrder);
            notes.add("The headings have no numbers or dates, so these are taken as the epochs, in their order: "
                    + inOrder.values().stream().map(cells.headings()::get).collect(Collectors.joining(", "))
                    + ". Remove any that is none.");
        }
        Map<LogColumn, Map<String, Integer>> chosen = chosen(cells, layout, series);
        Set<Integer> used = new HashSet<>(List.of(arm, group));
        chosen.values().forEach(columns -> used.addAll(columns.values()));
        LogReader.noteSkipped(cells, used, notes);
        List<String> epochs = chosen.values().stream()
                .flatMap(columns -> columns.keySet().stream())
                .distinct()
                .toList();
        LogCells result = cells.like(
                Stream.concat(Stream.of(LogColumn.ARM, LogColumn.GROUP, LogColumn.EPOCH), chosen.keySet().stream())
                        .map(LogColumn::key)
                        .toList());
        for (int row = 0; row < cells.size(); row++) {
            progress.checkCancelled();
            for (String epoch : epochs) {
                List<String> made = new ArrayList<>(List.of(
                        arm < 0 ? String.valueOf(row + 1) : cells.text(row, arm),
                        group < 0 ? "" : cells.text(row, group),
                        epoch));
                boolean any = false;
                for (Map<String, Integer> columns : chosen.values()) {
                    Integer column = columns.get(epoch);
                    made.add(column == null ? "" : cells.text(row, column));
                    any |= !CodedColumn.isMissing(made.get(made.size() - 1));
                }
                if (any) {
                    result.add(made, cells.line(row));
                }
            }
        }
        if (result.size() == 0) {
            throw cells.error("every cell of its epochs is empty.");
        }
        return result;
    }

    private static Map<LogColumn, Map<String, Integer>> chosen(
            LogCells cells, LogLayout layout, Map<String, Map<String, Integer>> series) {
        Map<LogColumn, Map<String, Integer>> chosen = new EnumMap<>(LogColumn.class);
        String words = series.keySet().stream().map(Excerpt::of).collect(Collectors.joining(", "));
        for (LogColumn column : BY_EPOCH) {
            layout.heading(cells, column).ifPresent(word -> {
                Map<String, Integer> columns = series.get(word);
                if (columns == null) {
                    throw cells.error("no headings begin with " + Excerpt.of(word)
                            + " and go on with an epoch. Those that do begin with " + words + ".");
                }
                chosen.put(column, columns);
            });
        }
        List<Map<String, Integer>> left = series.values().stream()
                .filter(columns -> !chosen.containsValue(columns))
                .toList();
        if (!chosen.containsKey(LogColumn.OBSERVATION)) {
            if (left.size() != 1) {
                throw cells.error("its headings begin with " + words + ". Say which of these holds the observations.");
            }
            chosen.put(LogColumn.OBSERVATION, left.get(0));
        }
        return chosen;
    }
}
