package dev.fissure.internal.jdbc;

import dev.fissure.internal.sql.Failures;
import dev.fissure.internal.sql.text.SqlError;
import java.sql.SQLException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets one execution be cancelled or time out. It interrupts the thread that is working for it, since tables, loads
 * and locks all heed that, and takes the interrupt back before the thread returns to its caller.
 */
final class Cancellation {
    private String sql;
    private final int timeoutSeconds;
    private @Nullable Thread worker;
    private boolean interruptedWorker;
    private volatile @Nullable SqlError reason;

    /** Holds the timer, whose thread starts only when a timeout is first set. */
    private static final class Timer {
        static final ScheduledThreadPoolExecutor INSTANCE = new ScheduledThreadPoolExecutor(
                1, Thread.ofPlatform().daemon().name("fissure-sql-timeout").factory());

        static {
            INSTANCE.setRemoveOnCancelPolicy(true);
        }

        private Timer() {}
    }

    /** The timeout, if not 0, limits each call of {@link #run}. */
    Cancellation(String sql, int timeoutSeconds) {
        this.sql = sql;
        this.timeoutSeconds = timeoutSeconds;
    }

    /** Goes on to the next statement of a batch. */
    void moveTo(String nextSql) {
        sql = nextSql;
    }

    void cancel() {
        stop(new SqlError(SqlError.Kind.CANCELLED, "The statement was cancelled."));
    }

    void check() throws SQLException {
        SqlError stopped = reason;
        if (stopped != null) {
            throw Failures.toSqlException(stopped, sql);
        }
    }

    /** Runs a part of the execution. Work that ends before it notices a cancel keeps its result. */
    <T extends @Nullable Object> T run(Supplier<T> work) throws SQLException {
        enter();
        Future<?> alarm =
                timeoutSeconds == 0 ? null : Timer.INSTANCE.schedule(this::timeOut, timeoutSeconds, TimeUnit.SECONDS);
        try {
            return Failures.translate(sql, work);
        } catch (SQLException e) {
            check();
            throw e;
        } finally {
            if (alarm != null) {
                alarm.cancel(false);
            }
            leave();
        }
    }

    private void timeOut() {
        stop(new SqlError(SqlError.Kind.TIMED_OUT, "The statement ran past its timeout of " + timeoutSeconds + " s."));
    }

    private synchronized void stop(SqlError why) {
        if (reason == null) {
            reason = why;
            if (worker != null && !worker.isInterrupted()) {
                interruptedWorker = true;
                worker.interrupt();
            }
        }
    }

    private synchronized void enter() throws SQLException {
        check();
        worker = Thread.currentThread();
    }

    private synchronized void leave() {
        worker = null;
        if (interruptedWorker) {
            interruptedWorker = false;
            var unused = Thread.interrupted();
        }
    }
}
