package dev.fissure.internal.table.copy;

import java.util.concurrent.atomic.AtomicLong;

/**
 * What one query may spend on a copy, and what it has spent. The unit is about a nanosecond of one thread, but is counted
 * from rows and not from a clock, so a seeded run repeats. Thread-safe.
 */
final class Allowance {
    /** To find a changed row in its piece and take it out. */
    static final int PER_CHANGED_ROW = 1_000;

    /** To tell whether a row is among many changed ones. */
    static final int PER_SWEPT_ROW = 2;

    /** To deal a row to its first piece, and to move one of its values there. */
    static final int PER_DEALT_ROW = 6;

    static final int PER_COPIED_VALUE = 2;

    private volatile long limit;
    private final AtomicLong spent = new AtomicLong();

    Allowance(long limit) {
        this.limit = limit;
    }

    static long toBuild(long rows, int columns) {
        return rows * (PER_DEALT_ROW + (long) PER_COPIED_VALUE * columns);
    }

    /** Takes a cost unless all is spent. The last one may go over, so that no step is too large to be taken ever. */
    boolean take(long cost) {
        if (spent.get() >= limit) {
            return false;
        }
        charge(cost);
        return true;
    }

    void charge(long cost) {
        spent.addAndGet(cost);
    }

    /** Only the query's own thread may call this. */
    void leaveAtMost(long more) {
        limit = Math.min(limit, spent.get() + more);
    }

    long limit() {
        return limit;
    }

    long spent() {
        return spent.get();
    }
}
