package whittle.numeric;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Loops that use the idle cores. Unlike a parallel stream, a nested loop takes only cores that the outer one left, and
 * a failure is rethrown as it is, once every thread has stopped.
 */
public final class Parallel {
    public static final int CORES = Runtime.getRuntime().availableProcessors();

    private static final AtomicInteger IDLE = new AtomicInteger(CORES - 1);
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(Parallel::worker);

    private Parallel() {}

    /** A thread for long computation, not yet started. It gives way to the window, and keeps no program alive. */
    @SuppressWarnings("ThreadPriorityCheck")
    public static Thread worker(Runnable task) {
        Thread thread = new Thread(task, "whittle-compute");
        thread.setDaemon(true);
        thread.setPriority(Thread.MIN_PRIORITY);
        return thread;
    }

    /** Calls the body once for each number below the count. */
    public static void forEach(int count, IntConsumer body) {
        forEach(count, CORES, body);
    }

    /** The same on at most the given number of threads, for bodies that need much memory. */
    public static void forEach(int count, int threads, IntConsumer body) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Semaphore finished = new Semaphore(0);
        BooleanSupplier step = () -> {
            int i = next.getAndIncrement();
            try {
                if (i < count) {
                    body.accept(i);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                next.set(count);
            }
            return i < count;
        };
        int helpers = 0;
        do {
            // A core that another loop held at first may have come free since.
            while (helpers < threads - 1 && next.get() < count - 1 && IDLE.getAndUpdate(n -> n > 0 ? n - 1 : n) > 0) {
                helpers++;
                THREADS.execute(() -> help(step, finished));
            }
        } while (step.getAsBoolean());
        if (helpers > 0) {
            IDLE.incrementAndGet();
            finished.acquireUninterruptibly(helpers);
            IDLE.decrementAndGet();
        }
        rethrow(failure.get());
    }

    private static void help(BooleanSupplier step, Semaphore finished) {
        boolean more = true;
        while (more) {
            more = step.getAsBoolean();
        }
        IDLE.incrementAndGet();
        finished.release();
    }

    /** Throws what another thread caught, if it caught anything. */
    public static void rethrow(@Nullable Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }
}
