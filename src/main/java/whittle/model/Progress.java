package whittle.model;

import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;

/** How long work reports its state and learns that it should stop. Any thread may call it, and often. */
public interface Progress {
    /** Hears nothing and never cancels. */
    Progress NONE = until(() -> false);

    /** Tells the share done, from 0 to 1, and what is being done. */
    void report(double fraction, String activity);

    boolean cancelled();

    /** Throws {@link CancellationException} once the work is cancelled. */
    default void checkCancelled() {
        if (cancelled()) {
            throw new CancellationException();
        }
    }

    /** Reports, and then stops the work if it is cancelled. */
    default void step(double fraction, String activity) {
        report(fraction, activity);
        checkCancelled();
    }

    /** For a stage that takes the work from one share to another. */
    default Progress stage(double from, double to) {
        return of((fraction, activity) -> report(from + fraction * (to - from), activity), this::cancelled);
    }

    /** Hears nothing, and cancels when told to. */
    static Progress until(BooleanSupplier cancelled) {
        return of((fraction, activity) -> {}, cancelled);
    }

    static Progress of(BiConsumer<Double, String> listener, BooleanSupplier cancelled) {
        return new Progress() {
            @Override
            public void report(double fraction, String activity) {
                listener.accept(fraction, activity);
            }

            @Override
            public boolean cancelled() {
                return cancelled.getAsBoolean();
            }
        };
    }
}
