package whittle.cli.output;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import whittle.model.Progress;

/** One line of progress on standard error, drawn only on a terminal and only for work that takes a while. */
public final class ProgressBar implements Progress, AutoCloseable {
    private static final long PAUSE_NANOS = 100_000_000;
    private static final int WIDTH = 24;
    private static final int LINE = 79;

    private final PrintWriter err;
    private final boolean onTerminal;
    private long nextDraw = System.nanoTime() + 3 * PAUSE_NANOS;
    private boolean drawn;

    public ProgressBar(PrintWriter err) {
        this.err = err;
        onTerminal = errorIsTerminal();
    }

    // Java can only tell whether input and output are a terminal, so the launcher says, and Linux is asked otherwise.
    private static boolean errorIsTerminal() {
        String told = System.getProperty("whittle.terminal");
        if (told != null) {
            return Boolean.parseBoolean(told);
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException e) {
            return hasConsole();
        }
    }

    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        return System.console() != null;
    }

    @Override
    public synchronized void report(double fraction, String activity) {
        if (!onTerminal || System.nanoTime() - nextDraw < 0) {
            return;
        }
        nextDraw = System.nanoTime() + PAUSE_NANOS;
        int filled = (int) Math.round(WIDTH * Math.max(0, Math.min(1, fraction)));
        draw(String.format(
                Locale.ROOT,
                "[%s%s] %3.0f%%  %s",
                "#".repeat(filled),
                ".".repeat(WIDTH - filled),
                100 * fraction,
                activity));
        drawn = true;
    }

    private void draw(String text) {
        err.print("\r" + (text + " ".repeat(LINE)).substring(0, LINE) + "\r");
        err.flush();
    }

    @Override
    public boolean cancelled() {
        return false;
    }

    /** Wipes the line, so that other text can follow. The next report draws it again. */
    @Override
    public synchronized void close() {
        if (drawn) {
            draw("");
            drawn = false;
        }
    }
}
