package whittle.io.importing.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.fit.Log;
import whittle.model.InvalidInputException;
import whittle.model.Progress;

/**
 * An attempt to read a log, with what a window shows of it. Its messages name no flags.
 *
 * @param log empty if it is refused
 * @param fault the reason for that, or else empty
 * @param headings of the columns that have a role
 * @param choices the headings that each role may be given
 * @param needed the options that are in use, or that a message points to
 * @param samples the first few arms
 */
public record LogPreview(
        LogCells cells,
        LogLayout layout,
        Optional<Log> log,
        String fault,
        Map<LogOption, String> headings,
        Map<LogOption, List<String>> choices,
        Set<LogOption> needed,
        List<Sample> samples) {
    private static final int ARMS = 5;
    private static final int ROWS = 500;
    private static final int MANY_LABELS = 8;

    /** An arm's history, and the first of the file's rows that it came from, in the order of time. */
    public record Sample(Log.History history, List<Origin> origins) {}

    /** A row of the file's cells, and an epoch that it went into. A wide row goes into many. */
    public record Origin(int row, long epoch) {}

    public static LogPreview of(LogCells cells, LogLayout layout, Progress progress) {
        LogColumns roles = new LogColumns(cells, layout);
        Map<LogOption, List<String>> choices = new EnumMap<>(LogOption.class);
        LogColumns.roles().forEach(role -> choices.put(role, roles.choices(role)));
        Set<LogOption> needed = EnumSet.of(LogOption.ARM, LogOption.EPOCH, LogOption.OBSERVATION, LogOption.ACTION);
        needed.addAll(roles.headings().keySet());
        if (layout.isOn(LogOption.WIDE)) {
            needed.add(LogOption.NEWEST_FIRST);
        }
        List<String> messages = new ArrayList<>();
        Optional<Log> log = Optional.empty();
        List<Sample> samples = List.of();
        String fault = "";
        try {
            LogReader reader = new LogReader(cells, layout, progress);
            log = Optional.of(reader.log(LogOption::withoutHints, progress.stage(0.4, 1)));
            messages.addAll(reader.notes);
            samples = samples(cells, reader, log.get());
            if (log.get().observations().size() > MANY_LABELS
                    || layout.mergeRule().isPresent()) {
                needed.add(LogOption.CUTS);
            }
        } catch (InvalidInputException e) {
            messages.add(String.valueOf(e.getMessage()));
            fault = LogOption.withoutHints(messages.get(0));
        }
        Arrays.stream(LogOption.values())
                .filter(option ->
                        layout.isGiven(option) || messages.stream().anyMatch(text -> text.contains(option.hint())))
                .forEach(needed::add);
        if (needed.contains(LogOption.ACTIONS) && cells.sheets().size() > 1) {
            needed.add(LogOption.ACTIONS_SHEET);
        }
        return new LogPreview(cells, layout, log, fault, roles.headings(), choices, needed, samples);
    }

    private static List<Sample> samples(LogCells cells, LogReader reader, Log log) {
        CodedColumn arms = reader.table.column(LogOption.ARM);
        Set<String> names =
                log.arms().stream().limit(ARMS).map(Log.History::name).collect(Collectors.toSet());
        Map<String, List<Origin>> origins = reader.order.arms.stream()
                .filter(rows -> reader.hasPairs() || names.contains(arms.text(rows[0])))
                .flatMapToInt(rows -> IntStream.of(rows).limit(ROWS))
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> reader.hasPairs() ? reader.moveName(row) : arms.text(row),
                        Collectors.mapping(
                                row -> new Origin(
                                        reader.table.cells().equals(cells)
                                                ? row
                                                : cells.rowAt(
                                                        reader.table.cells().line(row)),
                                        reader.hasPairs() ? 0 : reader.order.epoch(row)),
                                Collectors.toList())));
        return log.arms().stream()
                .limit(ARMS)
                .map(history -> new Sample(history, origins.getOrDefault(history.name(), List.of())))
                .toList();
    }
}
