package whittle.cli.option;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import whittle.fit.CalendarUnit;
import whittle.fit.Log;
import whittle.io.importing.log.DateOrder;
import whittle.io.importing.log.LogCells;
import whittle.io.importing.log.LogColumn;
import whittle.io.importing.log.LogLayout;
import whittle.io.importing.log.LogReader;
import whittle.io.importing.log.TypedLists;
import whittle.model.InvalidInputException;
import whittle.model.Progress;

/** The flags that say how to read a log. */
public final class LogOptions {
    @Option(names = "--wide", description = "Each row is an arm, and each epoch a column.")
    private boolean wide;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook. Default: the first.")
    private String sheet = "";

    @Option(names = "--bin", paramLabel = "UNIT", description = "What an epoch of dates is: day, week or month.")
    private @Nullable String bin;

    @Option(
            names = "--dates",
            paramLabel = "ORDER",
            description = "For dates such as 03/04/2026: day-first or month-first.")
    private @Nullable String dates;

    @Option(names = "--cuts", paramLabel = "X,...", description = "Cut a numeric observation at these thresholds.")
    private String cuts = "";

    @Option(
            names = "--active",
            paramLabel = "NAME,...",
            description = "The actions that are active. All others are passive.")
    private String active = "";

    @Option(names = "--merge", description = "Merge the rows that an arm has in one epoch.")
    private boolean merge;

    private final Map<LogColumn, OptionSpec> columns = new EnumMap<>(LogColumn.class);

    @Spec
    void addFlags(CommandSpec spec) {
        for (LogColumn column : LogColumn.values()) {
            OptionSpec option = OptionSpec.builder("--" + column.key())
                    .type(String.class)
                    .paramLabel("COLUMN")
                    .description("The heading of the " + column.key() + "s"
                            + (column.isRequired() ? "." : ", or '' for none."))
                    .build();
            columns.put(column, option);
            spec.addOption(option);
        }
    }

    private LogLayout layout() {
        Map<LogColumn, String> given = new EnumMap<>(LogColumn.class);
        columns.forEach((column, option) ->
                Optional.<String>ofNullable(option.getValue()).ifPresent(heading -> given.put(column, heading)));
        return new LogLayout(
                wide,
                given,
                bin == null ? null : SettingOptions.choice("--bin", CalendarUnit.class, bin),
                dates == null ? null : SettingOptions.choice("--dates", DateOrder.class, dates),
                flagged("--cuts", () -> TypedLists.numbers(cuts)),
                TypedLists.words(active),
                merge);
    }

    /** Reads the log. The function fills in what the flags leave open in its layout. */
    public Log read(Path file, BiFunction<LogLayout, LogCells, LogLayout> defaults, Progress progress) {
        LogLayout given = layout();
        LogCells cells = LogCells.read(file, sheet, progress.stage(0, 0.6));
        return LogReader.read(cells, defaults.apply(given, cells), progress.stage(0.6, 1));
    }

    /** Puts a flag's name before a refusal of its value. */
    public static <T> T flagged(String flag, Supplier<T> value) {
        try {
            return value.get();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(flag + ": " + e.getMessage(), e);
        }
    }
}
