package dev.fissure.internal.cli.shell;

import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Carries Ctrl-C from the thread that hears it to whatever the shell is doing: a statement, a load, or printing. */
final class Interrupter {
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private @Nullable Thread worker;
    private @Nullable Statement statement;
    private volatile boolean interrupted;
    private long firstAskedAt;
    private int timesIgnored;

    /** Marks the start of work on the calling thread. */
    synchronized void begin() {
        worker = Thread.currentThread();
        interrupted = false;
        timesIgnored = 0;
    }

    synchronized void watch(Statement running) {
        statement = running;
    }

    /** Marks the end of the work. No interrupt reaches the calling thread afterwards. */
    synchronized void end() {
        worker = null;
        statement = null;
        Thread.interrupted();
    }

    /** Asks the work to stop, and returns how often it has been asked again after it had time to. */
    synchronized int interrupt() {
        if (worker == null) {
            return 0;
        }
        if (!interrupted) {
            firstAskedAt = System.nanoTime();
        } else if (System.nanoTime() - firstAskedAt > PATIENCE.toNanos()) {
            timesIgnored++;
        }
        interrupted = true;
        worker.interrupt();
        if (statement != null) {
            try {
                statement.cancel();
            } catch (SQLException _) {
                // The statement has just closed, so there is nothing to cancel.
            }
        }
        return timesIgnored;
    }

    boolean wasInterrupted() {
        return interrupted;
    }

    void check() throws SQLException {
        if (interrupted) {
            throw new SQLException("The statement was cancelled.");
        }
    }
}
