package whittle.ui.core;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import whittle.model.InvalidInputException;

/** Runs work off the JavaFX thread and brings its outcome back. Call it on that thread only. */
public final class Jobs {
    private final Executor background;
    private final Executor foreground;
    private final Consumer<String> warn;
    private final List<Job> running = new ArrayList<>();

    /** Background work, which may fail in any way. */
    @FunctionalInterface
    public interface Work<T> {
        T run(Job job) throws IOException;
    }

    /**
     * Why work gave no result.
     *
     * @param message for the user, with what to try next
     */
    public record Failure(String message, boolean cancelled) {}

    /** Failures that nobody else handles go to the last argument. */
    Jobs(Executor background, Executor foreground, Consumer<String> warn) {
        this.background = background;
        this.foreground = foreground;
        this.warn = warn;
    }

    public <T> Job start(String title, Work<T> work, Consumer<T> done) {
        return start(title, work, done, this::report);
    }

    public <T> Job start(String title, Work<T> work, Consumer<T> done, Consumer<Failure> failed) {
        Job job = new Job(title);
        running.add(job);
        background.execute(() -> {
            Runnable outcome = attempt(job, work, done, failed);
            foreground.execute(() -> {
                running.remove(job);
                if (!job.isAbandoned()) {
                    outcome.run();
                }
            });
        });
        return job;
    }

    private static <T> Runnable attempt(Job job, Work<T> work, Consumer<T> done, Consumer<Failure> failed) {
        try {
            T result = work.run(job);
            return () -> done.accept(result);
        } catch (IOException | RuntimeException | Error e) {
            Failure failure = new Failure(explain(e), e instanceof CancellationException);
            return () -> failed.accept(failure);
        }
    }

    /** Any failure in words for the user. */
    public static String explain(Throwable failure) {
        if (failure instanceof CancellationException) {
            return "Cancelled.";
        }
        if (failure instanceof OutOfMemoryError) {
            return "There was not enough memory. Your model is unchanged. Lower the most beliefs, the horizon or the number of arms, and try again.";
        }
        if (failure instanceof InvalidInputException refusal) {
            return ProblemText.of(refusal);
        }
        if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            return String.valueOf(failure.getMessage());
        }
        System.getLogger("whittle").log(System.Logger.Level.ERROR, "internal error", failure);
        return "An internal error stopped this step (" + failure
                + "). Your model is unchanged. Save it, and please report the error.";
    }

    /** Shows a failure unless it is a cancel. */
    public void report(Failure failure) {
        if (!failure.cancelled()) {
            warn.accept(failure.message());
        }
    }

    /** From a job's own thread, hands something to the JavaFX thread unless the job is abandoned by then. */
    public void publish(Job job, Runnable update) {
        foreground.execute(() -> {
            if (!job.isAbandoned()) {
                update.run();
            }
        });
    }

    /** The oldest first. */
    public List<Job> running() {
        return List.copyOf(running);
    }
}
