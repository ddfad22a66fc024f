package dev.fissure.internal.index;

import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.store.PendingUpdates;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Decides when all pending updates are merged, and when the index had better start again.
 *
 * <p>Ripple leaves updates pending where no query looks, and passes a range's growth on to the next; and answers are
 * corrected for what is pending. Once either has cost about as much as merging everything would, everything is merged.
 * Updates to keys that are only in the source cannot be. When those are the burden, the index is <i>stale</i>.
 */
final class Backlog {
    private static final int LEAST_UPDATES = 1 << 12;
    private static final int MOST_UPDATES = 1 << 20;

    /** Rippling through every piece, or making a zone map again, costs about as much as this many scans. */
    private static final int SCANS_FOR_A_FULL_MERGE = 4;

    private static final int LEAST_CORRECTIONS = 1 << 20;

    private final PendingUpdates pending;

    private final AtomicLong corrections = new AtomicLong();
    private volatile long rows;
    private long sizeAfterFullMerge;
    private volatile boolean stale;

    Backlog(PendingUpdates pending, int sourceRows) {
        this.pending = pending;
        rows = sourceRows;
    }

    /** Returns about how many rows the index has now. */
    long rows() {
        return rows;
    }

    void setRows(long now) {
        rows = now;
    }

    /** Takes what correcting an answer cost. Any thread may call it. */
    void chargeCorrections(long cost) {
        corrections.addAndGet(cost);
    }

    boolean hasCostlyCorrections() {
        return corrections.get() > SCANS_FOR_A_FULL_MERGE * rows() + LEAST_CORRECTIONS;
    }

    boolean isDue() {
        return pending.size() + pending.mergeWork() - sizeAfterFullMerge > allowed();
    }

    /** Notes a full merge, which was made for a query of the given keys, if any. */
    void noteFullMerge(KeyRange query) {
        boolean stillCorrected = !query.isEmpty() && pending.anyIn(query.low(), query.high());
        if (pending.size() > allowed() / 2 || (stillCorrected && hasCostlyCorrections())) {
            stale = true;
        }
        sizeAfterFullMerge = pending.size() + pending.mergeWork();
        if (!query.isEmpty() || pending.size() == 0) {
            corrections.set(0);
        }
    }

    void markStale() {
        stale = true;
    }

    boolean isStale() {
        return stale;
    }

    private long allowed() {
        return Math.max(LEAST_UPDATES, Math.min(MOST_UPDATES, rows() / 8));
    }
}
