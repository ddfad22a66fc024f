package dev.fissure.internal.index;

import dev.fissure.index.Strategy;
import dev.fissure.internal.concurrent.Workers;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * How an index works.
 *
 * @param threads the most threads that one query uses, the caller's included
 * @param executor where the others come from; null for the common pool
 */
public record IndexOptions(
        Strategy strategy, int threads, @Nullable Executor executor, long seed) {
    /** Cracking is bound by memory bandwidth, which a few cores use up. */
    private static final int MOST_DEFAULT_THREADS = 8;

    public static final int MOST_THREADS = 1024;

    public IndexOptions {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new IllegalArgumentException(
                    "The number of threads must be from 1 to " + MOST_THREADS + ", but is " + threads + ".");
        }
    }

    /** Returns {@code auto} on the available processors, with a new random seed. */
    public static IndexOptions defaults() {
        int threads = Math.min(MOST_DEFAULT_THREADS, Runtime.getRuntime().availableProcessors());
        return new IndexOptions(
                Strategy.AUTO, threads, null, ThreadLocalRandom.current().nextLong());
    }

    public Workers workers() {
        return threads == 1 ? Workers.CALLER_ONLY : new Workers(threads, executor);
    }
}
