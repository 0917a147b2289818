package whittle.io.importing.log;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import whittle.fit.Departures;
import whittle.fit.FitText;
import whittle.fit.Log;
import whittle.fit.Looks;
import whittle.io.text.DecimalMark;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.Project;

/** How to read a log: the options that are given, each as it would be typed. The rest is told from the log itself. */
public final class LogLayout {
    public static final LogLayout LONG = new LogLayout(Map.of(), Set.of(), List.of(), List.of(), false);

    /** The length of epoch under which each row is its arm's next epoch. */
    static final String EVENT = "event";

    private final Map<LogOption, String> values;
    private final Set<LogOption> kept;
    private final List<String> notes;
    private final List<String> absorbing;
    private final boolean advising;

    private LogLayout(
            Map<LogOption, String> values,
            Set<LogOption> kept,
            List<String> notes,
            List<String> absorbing,
            boolean advising) {
        this.values = Collections.unmodifiableMap(new TreeMap<>(values));
        this.kept = Set.copyOf(kept);
        this.notes = List.copyOf(notes);
        this.absorbing = List.copyOf(absorbing);
        this.advising = advising;
    }

    /**
     * With one more option. An empty text means none, even where the log or a project would suggest one.
     *
     * @throws InvalidInputException if the option cannot have this value
     */
    public LogLayout with(LogOption option, String text) {
        String value = option == LogOption.SHEET || option == LogOption.ACTIONS_SHEET ? text : text.strip();
        check(option, value);
        if (option == LogOption.MERGE) {
            String rule = isGiven(LogOption.MERGE_BY) ? text(LogOption.MERGE_BY) : MergeRule.LAST.key();
            return with(LogOption.MERGE_BY, Boolean.parseBoolean(value) ? rule : "");
        }
        Map<LogOption, String> changed = new TreeMap<>(values);
        changed.put(option, value);
        return new LogLayout(
                changed,
                kept.stream().filter(other -> other != option).collect(Collectors.toSet()),
                notes,
                absorbing,
                advising);
    }

    /** With a switch turned on. */
    public LogLayout with(LogOption option) {
        return with(option, "true");
    }

    /** With the observations that are known to be absorbing, which no merge may lose. */
    public LogLayout withAbsorbing(List<String> names) {
        return new LogLayout(values, kept, notes, names, advising);
    }

    List<String> absorbing() {
        return absorbing;
    }

    /** In another shape, in which the choice of columns starts afresh. Neither switch gives a long log. */
    public LogLayout withShape(Optional<LogOption> shape) {
        Map<LogOption, String> changed = new TreeMap<>(values);
        changed.keySet().removeIf(LogLayout::isStructural);
        changed.put(LogOption.WIDE, "false");
        shape.ifPresent(option -> changed.put(option, "true"));
        return new LogLayout(changed, kept, notes, absorbing, advising);
    }

    /** The words that an option takes, or none if its text is free. The length of an epoch may be a number too. */
    public static List<String> choices(LogOption option) {
        return switch (option) {
            case BIN ->
                Stream.concat(keys(CalendarUnit.values()), Stream.of(EVENT)).toList();
            case DATES -> keys(DateOrder.values()).toList();
            case MERGE_BY -> keys(MergeRule.values()).toList();
            default -> option.isSwitch() ? List.of("true", "false") : List.of();
        };
    }

    private static Stream<String> keys(Keyed[] constants) {
        return Arrays.stream(constants).map(Keyed::key);
    }

    private static void check(LogOption option, String value) {
        List<String> choices = choices(option);
        double number = DecimalMark.POINT.read(value);
        boolean length = option == LogOption.BIN && number > 0 && Double.isFinite(number);
        if (!choices.isEmpty() && !value.isEmpty() && !choices.contains(value) && !length) {
            throw new InvalidInputException(Excerpt.of(value) + " is not one of " + String.join(", ", choices)
                    + (option == LogOption.BIN ? ", or a number above 0." : "."));
        }
        if (option == LogOption.ACTION_COSTS) {
            TypedLists.costs(value);
        }
        List<Double> cuts = option == LogOption.CUTS ? TypedLists.numbers(value) : List.of();
        if (!cuts.stream().distinct().sorted().toList().equals(cuts)) {
            throw new InvalidInputException("The thresholds must be numbers in ascending order.");
        }
    }

    /** Empty if it is not given. */
    public String text(LogOption option) {
        return values.getOrDefault(option, "");
    }

    public boolean isOn(LogOption option) {
        return Boolean.parseBoolean(text(option));
    }

    /** The switch for a shape other than long. */
    public Optional<LogOption> shape() {
        return Stream.of(LogOption.WIDE, LogOption.ARMS_IN_COLUMNS)
                .filter(this::isOn)
                .findFirst();
    }

    /** Whether it is on, or has a text. */
    boolean isGiven(LogOption option) {
        return option.isSwitch() ? isOn(option) : !text(option).isEmpty();
    }

    /** Whether it is given, or said to be none. */
    boolean isDecided(LogOption option) {
        return values.containsKey(option);
    }

    /** Whether it comes from a project, and not from the user. */
    boolean isKept(LogOption option) {
        return kept.contains(option);
    }

    /** Whether the log is read for advice, where a few rows may be all there is. */
    boolean isAdvising() {
        return advising;
    }

    boolean hasActionTable() {
        return isGiven(LogOption.ACTIONS) || isGiven(LogOption.ACTIONS_SHEET);
    }

    boolean countsEvents() {
        return text(LogOption.BIN).equals(EVENT);
    }

    List<Double> cuts() {
        return TypedLists.numbers(text(LogOption.CUTS));
    }

    Optional<MergeRule> mergeRule() {
        return Keyed.find(MergeRule.class, text(LogOption.MERGE_BY));
    }

    /** What a project keeps of it. */
    Map<String, String> reading() {
        Map<String, String> reading = new TreeMap<>();
        values.forEach((option, value) -> {
            if (isGiven(option) || option.isColumn() || option == LogOption.MISSING) {
                reading.put(option.key(), value);
            }
        });
        return reading;
    }

    /** What was taken over from a project, and what could not be. */
    List<String> notes() {
        List<String> taken = values.keySet().stream()
                .filter(kept::contains)
                .map(option -> option.key() + (option.isSwitch() ? "" : " " + Excerpt.of(text(option))))
                .toList();
        return taken.isEmpty()
                ? notes
                : Stream.concat(
                                notes.stream(),
                                Stream.of("The log is read as for the fit: " + String.join(", ", taken) + "."))
                        .toList();
    }

    /** Reads the cells of a file: of a workbook, the sheet that is given, or else one that a project keeps. */
    public LogCells open(Path file, Map<String, String> reading, Progress progress) {
        LogCells cells = LogCells.read(file, text(LogOption.SHEET), progress);
        String usual = reading.getOrDefault(LogOption.SHEET.key(), cells.sheet());
        return isDecided(LogOption.SHEET)
                        || usual.equals(cells.sheet())
                        || !cells.sheets().contains(usual)
                ? cells
                : LogCells.read(file, usual, progress);
    }

    /** The second file that went into the log of a file, if any did. */
    public static Optional<Path> actionsFile(Path file, Log log) {
        return Optional.ofNullable(log.source().reading().get(LogOption.ACTIONS.key()))
                .map(file::resolveSibling);
    }

    /** In the shape that the headings suggest. */
    public LogLayout guessing(LogCells cells) {
        return !WideLog.isLikely(cells)
                ? this
                : LogColumns.isTrace(cells)
                        ? with(LogOption.ARMS_IN_COLUMNS)
                        : new LogColumns(cells, this).has(LogOption.EPOCH) ? this : with(LogOption.WIDE);
    }

    /** For advice: with the reading that a project keeps, as far as that is left open here and suits these cells. */
    public LogLayout suiting(Project project, LogCells cells) {
        LogLayout fitted = keptBy(project);
        LogColumns plain = new LogColumns(cells, LONG);
        boolean isLong = plain.has(LogOption.ARM) && plain.has(LogOption.EPOCH) && !WideLog.isLikely(cells);
        boolean sameShape = (isDecided(LogOption.WIDE) || isDecided(LogOption.ARMS_IN_COLUMNS))
                ? shape().equals(fitted.shape())
                : fitted.shape().isEmpty() || !isLong;
        Map<LogOption, String> all = new EnumMap<>(LogOption.class);
        all.putAll(fitted.values);
        all.keySet().removeIf(option -> option == LogOption.SHEET || (isStructural(option) && !sameShape));
        all.values().removeIf(value -> !value.isEmpty() && namesColumn(value));
        all.putAll(values);
        LogLayout joined = new LogLayout(all, Set.of(), List.of(), List.of(), true);
        Set<LogOption> taken = EnumSet.noneOf(LogOption.class);
        all.keySet().stream().filter(option -> !isDecided(option)).forEach(taken::add);
        LogColumns columns = new LogColumns(cells, joined);
        List<LogOption> lost = taken.stream()
                .filter(option -> option.isColumn() && joined.isGiven(option) && !columns.offers(option))
                .filter(option -> option != LogOption.ACTION || !joined.hasActionTable())
                .toList();
        lost.forEach(all::remove);
        // A log that has its own actions, or none at all, needs no help from the fit's.
        boolean acts =
                new LogColumns(cells, new LogLayout(all, Set.of(), List.of(), List.of(), true)).has(LogOption.ACTION);
        if (taken.contains(LogOption.ACTIVE) && !acts && !joined.hasActionTable()) {
            all.remove(LogOption.ACTIVE);
        }
        if (taken.contains(LogOption.ACTION_COSTS) && !acts && !joined.hasActionTable()) {
            all.remove(LogOption.ACTION_COSTS);
        }
        if (plain.has(LogOption.ACTION)
                && taken.contains(LogOption.ACTIONS)
                && !Files.exists(cells.beside(joined.text(LogOption.ACTIONS)))) {
            all.remove(LogOption.ACTIONS);
            all.remove(LogOption.ACTIONS_SHEET);
        }
        return new LogLayout(
                all,
                taken,
                lost.stream()
                        .filter(option -> option != LogOption.WEIGHT)
                        .map(option -> Log.Source.doubt(
                                "the headings",
                                "the fit took the " + option.key() + " from the column "
                                        + Excerpt.of(joined.text(option)) + ", which this log lacks. Choose another"
                                        + option.hint() + " if it has one."))
                        .toList(),
                Stream.of(
                                absorbing.stream(),
                                FitText.suspectedAbsorbing(project).stream(),
                                project.arms().stream().limit(1).flatMap(arm -> Departures.observations(arm).stream()))
                        .flatMap(names -> names)
                        .toList(),
                true);
    }

    private boolean namesColumn(String heading) {
        return values.keySet().stream()
                .anyMatch(option -> option.isColumn() && text(option).equalsIgnoreCase(heading));
    }

    private static boolean isStructural(LogOption option) {
        return option.isColumn()
                || option == LogOption.WIDE
                || option == LogOption.ARMS_IN_COLUMNS
                || option == LogOption.NEWEST_FIRST;
    }

    /** A project that keeps no thresholds may still name its observations after them. */
    private static LogLayout keptBy(Project project) {
        List<Double> named = project.arms().stream()
                .findFirst()
                .map(arm -> Thresholds.of(Looks.names(arm)))
                .orElse(List.of());
        LogLayout layout = named.isEmpty()
                ? LONG
                : LONG.with(LogOption.CUTS, named.stream().map(Numbers::exact).collect(Collectors.joining(", ")));
        layout = Log.Source.binOf(project).isEmpty()
                ? layout
                : layout.withKept(LogOption.BIN, Log.Source.binOf(project));
        for (LogOption option : LogOption.values()) {
            String value = project.reading().get(option.key());
            layout = value == null ? layout : layout.withKept(option, value);
        }
        return layout;
    }

    private LogLayout withKept(LogOption option, String value) {
        try {
            return with(option, value);
        } catch (InvalidInputException e) {
            throw new InvalidInputException("The project's reading." + option.key() + ": " + e.getMessage(), e);
        }
    }
}
