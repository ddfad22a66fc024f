package dev.fissure.internal.cli.shell;

import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.cli.terminal.ProgressLine;
import java.util.concurrent.TimeUnit;

/** Shows on a terminal how long a statement has been running, until it is closed. */
final class RunningTime implements AutoCloseable {
    private static final long TICK_MILLIS = 250;

    private final ProgressLine line;
    private final long start = System.nanoTime();
    private boolean closed;

    RunningTime(Console console) {
        line = console.progress();
        if (console.errIsTerminal()) {
            Thread.ofPlatform().daemon().name("fissure-running-time").start(this::tick);
        }
    }

    private synchronized void tick() {
        try {
            while (!closed) {
                long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
                if (seconds > 0) {
                    line.show("Running for " + seconds + " s. Ctrl-C stops it.");
                }
                wait(TICK_MILLIS);
            }
        } catch (InterruptedException _) {
            // Nothing but the display depends on this thread.
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        line.close();
        notifyAll();
    }
}
