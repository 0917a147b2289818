package whittle.cli.option;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;
import whittle.fit.Log;
import whittle.io.importing.log.LogCells;
import whittle.io.importing.log.LogLayout;
import whittle.io.importing.log.LogOption;
import whittle.io.importing.log.LogReader;
import whittle.model.InvalidInputException;
import whittle.model.Progress;
import whittle.model.Project;

/** The flags that say how to read a log: one for each {@link LogOption}. */
public final class LogOptions {
    private final Map<LogOption, OptionSpec> flags = new EnumMap<>(LogOption.class);

    @Spec
    void addFlags(CommandSpec spec) {
        for (LogOption option : LogOption.values()) {
            OptionSpec.Builder flag = OptionSpec.builder("--" + option.key())
                    .description(option.help() + (option.isColumn() ? " '' for none." : ""));
            flags.put(
                    option,
                    (option.isSwitch()
                                    ? flag.type(Boolean.class).negatable(true)
                                    : flag.type(String.class).paramLabel(option.parameter()))
                            .build());
            spec.addOption(flags.get(option));
        }
    }

    private LogLayout layout() {
        LogLayout layout = LogLayout.LONG;
        for (Map.Entry<LogOption, OptionSpec> flag : flags.entrySet()) {
            Object value = flag.getValue().getValue();
            LogLayout before = layout;
            layout = value == null
                    ? before
                    : flagged(flag.getValue().longestName(), () -> before.with(flag.getKey(), value.toString()));
        }
        return layout;
    }

    /** Reads a log to fit. */
    public Log read(Path file, List<String> absorbing, Progress progress) {
        LogLayout given = layout().withAbsorbing(absorbing);
        return LogReader.read(given.open(file, Map.of(), progress.stage(0, 0.6)), given, progress.stage(0.6, 1));
    }

    /** Reads a log for advice. What the flags leave open is read as the project's own log was. */
    public Log read(Path file, Project project, List<String> absorbing, Progress progress) {
        LogLayout given = layout().withAbsorbing(absorbing);
        LogCells cells = given.open(file, project.reading(), progress.stage(0, 0.6));
        return LogReader.read(cells, given.suiting(project, cells), progress.stage(0.6, 1));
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
