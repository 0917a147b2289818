package whittle.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import whittle.cli.output.ProgressBar;
import whittle.model.Progress;

/** The base of the commands that print their results, as text or with {@code --json}. */
abstract class PrintingCommand implements Callable<Integer> {
    @Option(names = "--json", description = "Print JSON instead of tables.")
    boolean json;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    abstract void run() throws IOException;

    @Override
    public final Integer call() throws IOException {
        run();
        return 0;
    }

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    final <T> T withProgress(Function<Progress, T> work) {
        try (ProgressBar bar = new ProgressBar(err())) {
            return work.apply(bar);
        }
    }
}
