package whittle.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine;
import whittle.cli.command.AdviseCommand;
import whittle.cli.command.ExportCommand;
import whittle.cli.command.FigureCommand;
import whittle.cli.command.FitCommand;
import whittle.cli.command.GenerateCommand;
import whittle.cli.command.ImportCommand;
import whittle.cli.command.IndexCommand;
import whittle.cli.command.ModelCommand;
import whittle.cli.command.PoliciesCommand;
import whittle.cli.command.ReportCommand;
import whittle.cli.command.SimulateCommand;
import whittle.cli.command.SpaceCommand;
import whittle.cli.command.StudyCommand;
import whittle.cli.command.TuneCommand;
import whittle.cli.command.ValueCommand;
import whittle.cli.serve.Server;
import whittle.model.InvalidInputException;

/** Parses a command line, runs it, and turns any failure into a message and an exit status. */
public final class CommandRunner {
    private static final int BAD_INPUT = 2;
    private static final int FAILURE = 1;

    private final Window window;

    /** Opens the window on a project, with these jars loaded, and returns the exit status. */
    @FunctionalInterface
    public interface Window {
        int open(Optional<Path> file, List<Path> plugins);
    }

    public CommandRunner(Window window) {
        this.window = window;
    }

    private static Map<String, Class<?>> commands() {
        Map<String, Class<?>> commands = new LinkedHashMap<>();
        commands.put("space", SpaceCommand.class);
        commands.put("index", IndexCommand.class);
        commands.put("value", ValueCommand.class);
        commands.put("simulate", SimulateCommand.class);
        commands.put("policies", PoliciesCommand.class);
        commands.put("study", StudyCommand.class);
        commands.put("tune", TuneCommand.class);
        commands.put("model", ModelCommand.class);
        commands.put("generate", GenerateCommand.class);
        commands.put("import", ImportCommand.class);
        commands.put("fit", FitCommand.class);
        commands.put("advise", AdviseCommand.class);
        commands.put("export", ExportCommand.class);
        commands.put("figure", FigureCommand.class);
        commands.put("report", ReportCommand.class);
        return commands;
    }

    public int run(String... arguments) {
        // Picocli would otherwise open every jar in search of Groovy, and load converters that no option needs.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        PrintStream results = System.out;
        // Standard output is for results alone. What a plug-in or a library prints goes with the remarks.
        System.setOut(System.err);
        try {
            if (Arrays.equals(arguments, new String[] {"serve"})) {
                return serve(results);
            }
            return run(
                    new PrintWriter(new BufferedWriter(
                            new OutputStreamWriter(results, charset("sun.stdout.encoding")), 1 << 16)),
                    new PrintWriter(new OutputStreamWriter(System.err, charset("sun.stderr.encoding")), true),
                    arguments);
        } finally {
            System.setOut(results);
        }
    }

    private int serve(PrintStream answers) {
        InputStream requests = System.in;
        // A plug-in that reads standard input must not swallow a request.
        System.setIn(InputStream.nullInputStream());
        try {
            new Server(requests, answers, new Served()).serve();
            return 0;
        } catch (IOException e) {
            return explain(e, new PrintWriter(System.err, true, charset("sun.stderr.encoding")));
        }
    }

    /** Java sets the property only for a console, which on Windows has a code page. Files and pipes get UTF-8. */
    static Charset charset(String property) {
        try {
            return Charset.forName(System.getProperty(property, "UTF-8"));
        } catch (IllegalArgumentException unknown) {
            // Java 17 does not know Windows' name for UTF-8, cp65001.
            return StandardCharsets.UTF_8;
        }
    }

    private CommandLine parser(String... arguments) {
        // Reading a command's annotations is slow enough to notice, so only the one named is read.
        Class<?> named = arguments.length == 0 ? null : commands().get(arguments[0]);
        CommandLine line = new CommandLine(new WindowCommand(window));
        commands().forEach((name, command) -> {
            if (named == null
                    ? Arrays.stream(arguments).anyMatch(argument -> argument.startsWith("-"))
                    : named == command) {
                line.addSubcommand(name, command);
            }
        });
        return line;
    }

    int run(PrintWriter out, PrintWriter err, String... arguments) {
        return run(parser(arguments), out, err, arguments);
    }

    /** A parser serves once, and costs as much as a small command. So the next is made while the caller reads its answer. */
    private final class Served implements Server.Commands {
        private final Map<String, CommandLine> ready = new HashMap<>();

        @Override
        public int run(PrintWriter out, PrintWriter err, String... arguments) {
            CommandLine line = arguments.length == 0 ? null : ready.remove(arguments[0]);
            return CommandRunner.run(line == null ? parser(arguments) : line, out, err, arguments);
        }

        @Override
        public void expect(String command) {
            if (commands().containsKey(command)) {
                ready.put(command, parser(command));
            }
        }
    }

    private static int run(CommandLine line, PrintWriter out, PrintWriter err, String... arguments) {
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setUsageHelpAutoWidth(false)
                .setUsageHelpWidth(100);
        line.setParameterExceptionHandler((problem, given) -> {
            err.println("whittle: " + problem.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(problem, err);
            err.println("See '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
            return BAD_INPUT;
        });
        line.setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, err));
        try {
            int status = line.execute(arguments);
            return out.checkError() ? explain(new IOException("the output could not be written"), err) : status;
        } catch (OutOfMemoryError e) {
            err.println(
                    "whittle: out of memory. Lower --max-beliefs, or give Java more with WHITTLE_JAVA_OPTIONS=-Xmx8g.");
            return FAILURE;
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int explain(Exception failure, PrintWriter err) {
        if (failure instanceof InvalidInputException) {
            String.valueOf(failure.getMessage()).lines().forEach(problem -> err.println("whittle: " + problem));
            return BAD_INPUT;
        }
        if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            err.println("whittle: "
                    + Objects.requireNonNullElse(
                                    failure instanceof UncheckedIOException ? failure.getCause() : null, failure)
                            .getMessage());
        } else {
            err.println("whittle: an internal error. Please report it with the lines below.");
            failure.printStackTrace(err);
        }
        return FAILURE;
    }
}
