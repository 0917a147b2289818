package whittle.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import whittle.cli.option.PluginOptions;
import whittle.model.InvalidInputException;
import whittle.model.Version;

/** {@code whittle [FILE]}: the root command, which opens the window when no other is named. */
@Command(
        name = "whittle",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = WindowCommand.Release.class,
        sortOptions = false,
        description = "A workbench for restless bandits with limited observability. With no command, opens the window.")
final class WindowCommand implements Callable<Integer> {
    private final CommandRunner.Window window;

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "The project to open.")
    private @Nullable Path file;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    WindowCommand(CommandRunner.Window window) {
        this.window = window;
    }

    @Override
    public Integer call() {
        if (file != null && !Files.exists(file)) {
            throw new InvalidInputException("'" + file + "' is neither a command nor a file. See 'whittle --help'.");
        }
        return window.open(Optional.ofNullable(file), plugins.jars());
    }

    /** Answers {@code --version}. */
    static final class Release implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Whittle Workbench " + Version.current()};
        }
    }
}
