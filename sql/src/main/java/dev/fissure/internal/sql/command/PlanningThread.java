package dev.fissure.internal.sql.command;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The one thread on which statements are planned. Calcite's classes initialise each other in cycles, so two threads
 * that first use them at once can deadlock. It also recurses deeply, which must not depend on the caller's stack, and
 * never looks for an interrupt, which must not keep a caller from cancelling.
 */
final class PlanningThread {
    private static final long STACK_BYTES = 32 << 20;
    private static final long IDLE_SECONDS = 30;

    private static final ExecutorService THREAD = new ThreadPoolExecutor(
            0,
            1,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            Thread.ofPlatform()
                    .daemon()
                    .name("fissure-sql-planner")
                    .stackSize(STACK_BYTES)
                    .factory());

    private PlanningThread() {}

    static <T> T call(Callable<T> planning) {
        Future<T> plan = THREAD.submit(planning);
        try {
            return plan.get();
        } catch (ExecutionException e) {
            throw new CompletionException(e.getCause());
        } catch (InterruptedException e) {
            plan.cancel(true);
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
