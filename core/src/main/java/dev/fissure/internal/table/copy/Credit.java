package dev.fissure.internal.table.copy;

import dev.fissure.internal.table.column.Snapshot;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The account from which all work on a table's copies is paid, in the units of an {@link Allowance}. It starts with enough
 * for a copy or two, and then gains what they save and a sixteenth of a scan for each query. So where copies do not help, they
 * soon cost no more than that sixteenth. Thread-safe.
 */
final class Credit {
    private static final long MOST_PER_ROW = 40;
    private static final long MOST_OVERDRAFT_PER_ROW = 20;
    private static final long MOST_PER_ROW_AND_QUERY = 2;
    private static final int SCANS_PER_GIFT = 16;

    private static final int KEYS_PER_CACHE_LINE = 8;

    /** Half a millisecond more is not noticed, and lets a small table build a whole segment in one query. */
    private static final int UNNOTICED = 1 << 19;

    private final AtomicLong debt = new AtomicLong();

    /** Returns what it costs to scan some rows for a query whose most selective condition keeps a share of them. */
    static long toScan(Demand demand, long rows, double share) {
        return (long) (rows * (1 + demand.all().cardinality() * Math.min(1, KEYS_PER_CACHE_LINE * share)) / 4);
    }

    long left(Snapshot snapshot) {
        return MOST_PER_ROW * snapshot.rowLimit() - debt.get();
    }

    Allowance forOneQuery(Snapshot snapshot) {
        int rows = snapshot.rowLimit();
        return new Allowance(Math.min(left(snapshot), MOST_PER_ROW_AND_QUERY * rows + Math.min(rows, UNNOTICED)));
    }

    /** Cracks can be put off a few rows at a time, so a query spends no more on them than on scanning a column. */
    static long forCracks(Snapshot snapshot) {
        return snapshot.rowLimit() / 2;
    }

    void countQuery(Demand demand, Snapshot snapshot) {
        spend(-toScan(demand, snapshot.rowLimit(), 1) / SCANS_PER_GIFT);
    }

    /** A saving is a negative cost. */
    void spend(long cost) {
        debt.updateAndGet(before -> Math.max(0, before + cost));
    }

    /** Whether work that cannot be put off, which is catching up, has cost far more than there was. */
    boolean isExhausted(Snapshot snapshot) {
        return left(snapshot) < -MOST_OVERDRAFT_PER_ROW * snapshot.rowLimit();
    }
}
