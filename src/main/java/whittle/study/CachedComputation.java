package whittle.study;

import java.lang.ref.SoftReference;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import whittle.model.Progress;

/** A value that one thread computes while others wait for it. If that thread is cancelled, a waiting one takes over. */
final class CachedComputation<T> {
    private final ReentrantLock lock = new ReentrantLock();

    // The value can be computed again, so the garbage collector may drop it when memory is short.
    private volatile SoftReference<@Nullable T> value = new SoftReference<>(null);

    Optional<T> peek() {
        return Optional.ofNullable(value.get());
    }

    T get(Supplier<T> compute, Progress progress) {
        try {
            while (!lock.tryLock(50, TimeUnit.MILLISECONDS)) {
                progress.checkCancelled();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
        try {
            T known = value.get();
            if (known == null) {
                known = compute.get();
                value = new SoftReference<>(known);
            }
            return known;
        } finally {
            lock.unlock();
        }
    }
}
