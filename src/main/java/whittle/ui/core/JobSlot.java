package whittle.ui.core;

import java.util.function.Consumer;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import org.jspecify.annotations.Nullable;

/** Runs one background job at a time. Starting another abandons the last, so an old result never replaces a newer one. */
public final class JobSlot {
    private final Jobs jobs;
    private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper();
    private @Nullable Job job;

    JobSlot(Jobs jobs) {
        this.jobs = jobs;
    }

    public <T> void start(String title, Jobs.Work<T> work, Consumer<T> done) {
        start(title, work, done, jobs::report);
    }

    public <T> void start(String title, Jobs.Work<T> work, Consumer<T> done, Consumer<Jobs.Failure> failed) {
        if (job != null) {
            job.abandon();
        }
        busy.set(true);
        job = jobs.start(
                title,
                work,
                result -> {
                    busy.set(false);
                    done.accept(result);
                },
                failure -> {
                    busy.set(false);
                    failed.accept(failure);
                });
    }

    public boolean owns(Job other) {
        return other.equals(job);
    }

    public void cancel() {
        if (job != null) {
            job.cancel();
        }
    }

    public void abandon() {
        if (job != null) {
            job.abandon();
        }
        busy.set(false);
    }

    public ReadOnlyBooleanProperty busy() {
        return busy.getReadOnlyProperty();
    }
}
