package whittle.io.importing.log;

import static whittle.io.importing.log.LogOption.ARM;
import static whittle.io.importing.log.LogOption.ARMS_IN_COLUMNS;
import static whittle.io.importing.log.LogOption.EPOCH;
import static whittle.io.importing.log.LogOption.GROUP;
import static whittle.io.importing.log.LogOption.NEWEST_FIRST;
import static whittle.io.importing.log.LogOption.OBSERVATION;
import static whittle.io.importing.log.LogOption.TIME;
import static whittle.io.importing.log.LogOption.WEIGHT;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.fit.Log;
import whittle.io.text.Excerpt;
import whittle.model.Progress;

/** Makes a long log of one that has a column for each epoch, or for each arm. An empty cell is no row. */
final class WideLog {
    /** The roles that have a column for each epoch. */
    static final List<LogOption> BY_EPOCH = List.of(OBSERVATION, LogOption.ACTION, LogOption.REWARD, LogOption.COST);

    private static final List<LogOption> BY_ARM = List.of(ARM, GROUP, WEIGHT);
    private static final Pattern NUMBERED = Pattern.compile("(\\D*?)[\\s_.-]*(\\d.*)");
    private static final Pattern MONTHLY = Pattern.compile("(?:(\\D*?)[\\s_.-]+)?([A-Za-z]{3,9}[\\s_.'/-]*\\d+)");
    private static final Pattern LAGGED = Pattern.compile("(?i)(.*[\\s_.])?(t-|lag|prev|past|minus)[\\s_.]*\\d+");

    private WideLog() {}

    /** For each word that several headings share, as in week1 and week2, the column of each epoch. */
    private static Map<String, Map<String, Integer>> series(LogCells cells) {
        Map<String, Map<String, Integer>> series = new LinkedHashMap<>();
        // With one month only, mar10 and mar11 are more likely waves of some variable.
        boolean monthly = cells.headings().stream()
                        .map(MONTHLY::matcher)
                        .filter(Matcher::matches)
                        .flatMap(parts -> Dates.month(parts.group(2)).stream())
                        .map(month -> month.getMonth())
                        .distinct()
                        .count()
                > 1;
        for (int j = 0; j < cells.headings().size(); j++) {
            String heading = cells.headings().get(j);
            Matcher parts = MONTHLY.matcher(heading);
            if (monthly && parts.matches() && Dates.month(parts.group(2)).isPresent()) {
                add(series, parts.group(1) == null ? "" : parts.group(1), parts.group(2), j);
            } else if (Dates.looksLikeOne(heading) || heading.matches("-?\\d{1,19}(\\.\\d+)?")) {
                add(series, "", heading, j);
            } else if (parts.usePattern(NUMBERED).matches()
                    && (parts.group(2).matches("\\d{1,9}|\\d{4}\\.\\d\\d") || Dates.looksLikeOne(parts.group(2)))) {
                // R writes the heading 2026-03 as X2026.03.
                add(series, parts.group(1), parts.group(2).replaceFirst("^(\\d{4})\\.(\\d\\d)$", "$1-$2"), j);
            }
        }
        series.values().removeIf(columns -> columns.size() < 2);
        return series;
    }

    private static void add(Map<String, Map<String, Integer>> series, String word, String epoch, int column) {
        series.computeIfAbsent(word, fresh -> new LinkedHashMap<>()).put(epoch, column);
    }

    static Set<String> words(LogCells cells) {
        return series(cells).keySet();
    }

    static boolean isLikely(LogCells cells) {
        return !series(cells).isEmpty();
    }

    static List<String> choices(LogCells cells, LogOption role) {
        Map<String, Map<String, Integer>> series = series(cells);
        if (BY_ARM.contains(role)) {
            Set<Integer> taken = series.values().stream()
                    .flatMap(columns -> columns.values().stream())
                    .collect(Collectors.toSet());
            return IntStream.range(0, cells.headings().size())
                    .filter(j -> !taken.contains(j))
                    .mapToObj(cells.headings()::get)
                    .toList();
        }
        return !BY_EPOCH.contains(role) || series.size() < 2 ? List.of() : List.copyOf(series.keySet());
    }

    static LongLog lengthen(LogCells cells, LogLayout layout, LogColumns roles, List<String> notes, Progress progress) {
        boolean wide = layout.isOn(LogOption.WIDE);
        if (wide && layout.isOn(ARMS_IN_COLUMNS)) {
            throw cells.error("its columns cannot be both the epochs" + LogOption.WIDE.hint() + " and the arms"
                    + ARMS_IN_COLUMNS.hint() + ".");
        }
        for (LogOption role : roles.headings().keySet()) {
            if (wide ? role == TIME || role == LogOption.NEXT : role != EPOCH && role != TIME) {
                throw cells.error("a log with a column for each " + (wide ? "epoch" : "arm") + " can have none for the "
                        + role.key() + role.hint() + ".");
            }
        }
        return wide ? byEpoch(cells, layout, roles, notes, progress) : byArm(cells, layout, roles, notes, progress);
    }

    private static LongLog byEpoch(
            LogCells cells, LogLayout layout, LogColumns roles, List<String> notes, Progress progress) {
        if (!layout.isDecided(ARM) && LogColumns.isTrace(cells)) {
            throw cells.error("its rows look like epochs, and its columns like arms. Read it so"
                    + ARMS_IN_COLUMNS.hint() + ", or say which column names the arms, if any does" + ARM.hint() + ".");
        }
        Map<String, Map<String, Integer>> series = series(cells);
        int group = roles.place(GROUP);
        int weight = roles.place(WEIGHT);
        boolean firstIsTaken =
                group == 0 || weight == 0 || series.values().stream().anyMatch(columns -> columns.containsValue(0));
        // Without numbered headings, the first column may be an epoch like the others. Names would not recur.
        boolean recurs =
                series.isEmpty() && cells.headings().size() > 1 && sharesCells(cells.column(0), cells.column(1));
        int arm = roles.has(ARM) || firstIsTaken || recurs || layout.isDecided(ARM) ? roles.place(ARM) : 0;
        if (!roles.has(ARM)) {
            notes.add((arm < 0 ? "The arms are numbered by their rows" : "The first column is taken to name the arms")
                    + ", unless you choose a column" + ARM.hint() + ".");
        }
        Set<Integer> used = new HashSet<>(List.of(arm, group, weight));
        if (series.isEmpty()) {
            Map<String, Integer> inOrder = new LinkedHashMap<>();
            others(cells, used).forEach(j -> inOrder.put(String.valueOf(inOrder.size() + 1), j));
            series.put("", inOrder);
            notes.add("The headings have no numbers or dates, so these are taken as the epochs, in their order: "
                    + inOrder.values().stream().map(cells.headings()::get).collect(Collectors.joining(", "))
                    + ". Remove any that is none.");
        }
        Map<LogOption, Map<String, Integer>> chosen = chosen(cells, roles, series);
        chosen.values().forEach(columns -> used.addAll(columns.values()));
        roles.describe(used, notes);
        List<String> epochs = chosen.values().stream()
                .flatMap(columns -> columns.keySet().stream())
                .distinct()
                .toList();
        List<String> times =
                epochs.stream().map(direction(cells, epochs, layout, notes)).toList();
        List<LogOption> made = Stream.of(
                        Stream.of(ARM, EPOCH), Stream.of(GROUP, WEIGHT).filter(roles::has), chosen.keySet().stream())
                .flatMap(some -> some)
                .toList();
        LogCells result = cells.like(made.stream().map(LogOption::key).toList());
        for (int row = 0; row < cells.size(); row++) {
            progress.checkCancelled();
            for (int k = 0; k < epochs.size(); k++) {
                List<String> line = new ArrayList<>(
                        List.of(arm < 0 ? String.valueOf(row + 1) : cells.text(row, arm), times.get(k)));
                for (int column : new int[] {group, weight}) {
                    if (column >= 0) {
                        line.add(cells.text(row, column));
                    }
                }
                boolean any = false;
                for (Map<String, Integer> columns : chosen.values()) {
                    Integer column = columns.get(epochs.get(k));
                    line.add(column == null ? "" : cells.text(row, column));
                    any |= !CodedColumn.isVoid(line.get(line.size() - 1));
                }
                if (any) {
                    result.add(line, cells.line(row));
                }
            }
        }
        return finished(cells, result, made, "");
    }

    private static boolean sharesCells(CodedColumn first, CodedColumn second) {
        return !first.isAllDifferent() && first.values().stream().anyMatch(new HashSet<>(second.values())::contains);
    }

    /** Turns the numbers of the headings round if they count backwards in time. Dates speak for themselves. */
    private static UnaryOperator<String> direction(
            LogCells cells, List<String> epochs, LogLayout layout, List<String> notes) {
        boolean numbered = epochs.size() > 1
                && epochs.stream().allMatch(text -> text.matches("-?\\d{1,9}") && !Dates.isCompact(text));
        if (!layout.isOn(NEWEST_FIRST)) {
            cells.headings().stream()
                    .filter(heading -> numbered && LAGGED.matcher(heading).matches())
                    .findFirst()
                    .ifPresent(heading -> notes.add(Log.Source.doubt(
                            "the column " + Excerpt.of(heading),
                            "a higher number is taken to be later. Say if the columns run backwards in time"
                                    + NEWEST_FIRST.hint() + ".")));
            return UnaryOperator.identity();
        }
        if (!numbered || Long.parseLong(epochs.get(0)) > Long.parseLong(epochs.get(epochs.size() - 1))) {
            notes.add("The columns are put in the order of their " + (numbered ? "numbers." : "dates."));
            return UnaryOperator.identity();
        }
        LongSummaryStatistics range = epochs.stream().mapToLong(Long::parseLong).summaryStatistics();
        return text -> String.valueOf(range.getMin() + range.getMax() - Long.parseLong(text));
    }

    private static Map<LogOption, Map<String, Integer>> chosen(
            LogCells cells, LogColumns roles, Map<String, Map<String, Integer>> series) {
        Map<LogOption, Map<String, Integer>> chosen = new EnumMap<>(LogOption.class);
        String words = series.keySet().stream().map(Excerpt::of).collect(Collectors.joining(", "));
        BY_EPOCH.stream().filter(roles::has).forEach(role -> {
            Map<String, Integer> columns = series.get(roles.heading(role));
            if (columns == null) {
                throw cells.error("no headings begin with " + Excerpt.of(roles.heading(role))
                        + " and go on with an epoch. Those that do begin with " + words + ".");
            }
            chosen.put(role, columns);
        });
        List<Map<String, Integer>> left = series.values().stream()
                .filter(columns -> !chosen.containsValue(columns))
                .toList();
        if (!chosen.containsKey(OBSERVATION)) {
            if (left.size() != 1) {
                throw cells.error("its headings begin with " + words + ". Say which of these holds the observations"
                        + OBSERVATION.hint() + ".");
            }
            chosen.put(OBSERVATION, left.get(0));
        }
        return chosen;
    }

    private static LongLog byArm(
            LogCells cells, LogLayout layout, LogColumns roles, List<String> notes, Progress progress) {
        List<String> first = cells.column(0).values();
        boolean timesFirst = !layout.isDecided(EPOCH)
                && cells.column(0).isAllDifferent()
                && (cells.headings().get(0).isEmpty() || first.stream().allMatch(Dates::looksLikeOne) || counts(first));
        int epoch = roles.has(EPOCH) || !timesFirst ? roles.place(EPOCH) : 0;
        int time = roles.place(TIME);
        List<Integer> arms = others(cells, new HashSet<>(List.of(epoch, time)));
        notes.add("The arms are the columns "
                + CellValues.listed(arms.stream().map(cells.headings()::get).toList())
                + (epoch < 0
                        ? ", and the epochs are the rows, oldest first unless you say otherwise" + NEWEST_FIRST.hint()
                                + "."
                        : roles.has(EPOCH) ? "." : ", and the first column gives the epochs."));
        Map<String, Long> columnsWith = arms.stream()
                .flatMap(arm -> cells.column(arm).values().stream())
                .filter(text -> !CodedColumn.isMissing(text))
                .collect(Collectors.groupingBy(text -> text, Collectors.counting()));
        arms.stream()
                .filter(arm -> columnsWith.containsValue(arms.size() - 1L) && arms.size() > 2)
                .filter(arm ->
                        cells.column(arm).values().stream().allMatch(text -> columnsWith.getOrDefault(text, 0L) < 2))
                .findFirst()
                .ifPresent(arm -> notes.add(Log.Source.doubt(
                        "the column " + Excerpt.of(cells.headings().get(arm)),
                        "it counts as an arm, but shows nothing that the others do. Remove it if it is none.")));
        List<LogOption> made = time < 0 ? List.of(ARM, EPOCH, OBSERVATION) : List.of(ARM, EPOCH, OBSERVATION, TIME);
        LogCells result = cells.like(made.stream().map(LogOption::key).toList());
        for (int row = 0; row < cells.size(); row++) {
            progress.checkCancelled();
            String when = epoch >= 0
                    ? cells.text(row, epoch)
                    : String.valueOf(layout.isOn(NEWEST_FIRST) ? cells.size() - row : row + 1);
            for (int arm : arms) {
                if (!CodedColumn.isVoid(cells.text(row, arm))) {
                    result.add(
                            List.of(
                                    cells.headings().get(arm),
                                    when,
                                    cells.text(row, arm),
                                    time < 0 ? "" : cells.text(row, time)),
                            cells.line(row));
                }
            }
        }
        return finished(cells, result, made, roles.heading(EPOCH));
    }

    /** Whether there are more than a few numbers, and they only rise or only fall. */
    private static boolean counts(List<String> texts) {
        return texts.size() > 3
                && texts.stream().allMatch(text -> text.matches("-?\\d+(\\.\\d+)?"))
                && IntStream.range(1, texts.size())
                                .map(k -> Double.compare(
                                        Double.parseDouble(texts.get(k)), Double.parseDouble(texts.get(k - 1))))
                                .distinct()
                                .count()
                        == 1;
    }

    private static List<Integer> others(LogCells cells, Set<Integer> used) {
        return IntStream.range(0, cells.headings().size())
                .filter(j -> !used.contains(j) && !cells.headings().get(j).isEmpty())
                .boxed()
                .toList();
    }

    private static LongLog finished(LogCells cells, LogCells result, List<LogOption> roles, String epochHeading) {
        if (result.size() == 0) {
            throw cells.error("every cell of its epochs is empty.");
        }
        Map<LogOption, CodedColumn> columns = new HashMap<>();
        roles.forEach(role -> columns.put(role, result.column(columns.size())));
        return new LongLog(result, columns, Map.of(ARM, "", EPOCH, epochHeading));
    }
}
