package whittle.cli.command;

import java.util.concurrent.Callable;

/** A command that {@code whittle report} runs with others, so that nothing is computed twice. */
interface SharingCommand extends Callable<Integer> {
    void share(SharedResults computed);
}
