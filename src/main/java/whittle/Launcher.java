package whittle;

import whittle.cli.CommandRunner;

/** Starts the command line or the window. It extends nothing, so that JavaFX can run from the class path. */
public final class Launcher {
    private Launcher() {}

    public static void main(String[] arguments) {
        System.exit(new CommandRunner(file -> 0).run(arguments));
    }
}
