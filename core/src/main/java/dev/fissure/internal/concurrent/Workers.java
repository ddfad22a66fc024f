package dev.fissure.internal.concurrent;

import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Shares numbered tasks between the calling thread and a pool.
 *
 * <p>The caller takes tasks too, and waits only for those that another thread has begun. So a pool that is busy, shut
 * down or blocked on the caller's own lock costs speed and nothing else.
 */
public final class Workers {
    public static final Workers CALLER_ONLY = new Workers(1, null);

    private static final int SPINS_BEFORE_PARKING = 20_000;

    private final int threads;
    private final @Nullable Executor pool;

    /** A null {@code pool} stands for the common one. */
    public Workers(int threads, @Nullable Executor pool) {
        this.threads = threads;
        this.pool = pool;
    }

    /** One of a run's tasks. No two threads share a {@code worker} number, which is under {@link #threads()}. */
    public interface Task {
        void run(int task, int worker);
    }

    public int threads() {
        return threads;
    }

    /** Runs tasks {@code 0} to {@code count - 1}. When it returns or throws, none of them is still running. */
    public void run(int count, Task task) {
        Run run = new Run(count, task);
        try {
            for (int helper = Math.min(threads, count) - 1; helper > 0; helper--) {
                (pool == null ? ForkJoinPool.commonPool() : pool).execute(run);
            }
        } catch (RejectedExecutionException | OutOfMemoryError noThread) {
            // The caller does that helper's share.
        }
        run.run();
        run.await();
    }

    private static final class Run implements Runnable {
        private final int count;
        private final Thread caller = Thread.currentThread();
        private final AtomicInteger nextTask = new AtomicInteger();
        private final AtomicInteger nextWorker = new AtomicInteger();
        private final AtomicInteger finished = new AtomicInteger();
        private volatile @Nullable Task task;
        private volatile @Nullable Throwable failure;

        Run(int count, Task task) {
            this.count = count;
            this.task = task;
        }

        @Override
        public void run() {
            int worker = nextWorker.getAndIncrement();
            for (int next = nextTask.getAndIncrement(); next < count; next = nextTask.getAndIncrement()) {
                Task current = task;
                try {
                    if (current != null && failure == null) {
                        current.run(next, worker);
                    }
                } catch (RuntimeException | Error thrown) {
                    failure = thrown;
                }
                if (finished.incrementAndGet() == count
                        && !Thread.currentThread().equals(caller)) {
                    LockSupport.unpark(caller);
                }
            }
        }

        void await() {
            for (long spins = 0; finished.get() < count; spins++) {
                if (spins < SPINS_BEFORE_PARKING) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.park(this);
                }
            }
            // A copy still queued in a busy pool must not keep the task's arrays alive.
            task = null;
            Throwable thrown = failure;
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
            if (thrown instanceof Error error) {
                throw error;
            }
        }
    }
}
