package dev.fissure.internal.concurrent;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A read-write lock whose readers write to no shared cache line. It is not reentrant.
 *
 * <p>A converged query takes a few hundred nanoseconds, about what two cores spend passing the JDK locks' one counter
 * back and forth. Here each reader counts itself in a stripe of its own, and a writer waits for all stripes to empty.
 */
public final class ReadMostlyLock {
    private static final int STRIPES =
            Math.min(64, Math.max(8, Integer.highestOneBit(Runtime.getRuntime().availableProcessors()) * 2));
    private static final int INTS_BETWEEN_STRIPES = 32;
    private static final int SPINS_BEFORE_PARKING = 2_000;
    private static final long PARK_NANOS = 20_000;

    private final AtomicIntegerArray readers = new AtomicIntegerArray(slotOf(STRIPES));
    private final ReentrantLock writers = new ReentrantLock();
    private volatile boolean writing;

    /** Waits for read access, and returns the ticket to pass to {@link #unlockRead}. */
    public int lockRead() {
        int slot = slotOf((int) Thread.currentThread().getId() & (STRIPES - 1));
        readers.incrementAndGet(slot);
        if (writing) {
            readers.decrementAndGet(slot);
            writers.lock();
            try {
                readers.incrementAndGet(slot);
            } finally {
                writers.unlock();
            }
        }
        return slot;
    }

    public void unlockRead(int ticket) {
        readers.decrementAndGet(ticket);
    }

    public void lockWrite() {
        writers.lock();
        writing = true;
        for (int stripe = 0; stripe < STRIPES; stripe++) {
            for (long spins = 0; readers.get(slotOf(stripe)) != 0; spins++) {
                if (spins < SPINS_BEFORE_PARKING) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.parkNanos(PARK_NANOS);
                }
            }
        }
    }

    public void unlockWrite() {
        writing = false;
        writers.unlock();
    }

    /** Leaves the first line empty, since it holds the array's length, which every reader reads. */
    private static int slotOf(int stripe) {
        return (stripe + 1) * INTS_BETWEEN_STRIPES;
    }
}
