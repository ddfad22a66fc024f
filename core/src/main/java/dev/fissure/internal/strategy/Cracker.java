package dev.fissure.internal.strategy;

import dev.fissure.internal.store.Column;
import dev.fissure.internal.store.IndexImage;
import dev.fissure.internal.store.PendingUpdates;
import dev.fissure.internal.store.Sink;
import java.util.Collection;

/**
 * A strategy at work on one source. It owns the columns that it has copied from the source, and answers from them and
 * from the source; the caller corrects its answers for the updates that are still pending.
 *
 * <p>{@link #select}, {@link #merge} and {@link #restore} need exclusive access. The rest may run side by side.
 */
public interface Cracker {
    /** Answers a query, and reorganises as the strategy sees fit. */
    void select(Sink sink);

    /** Answers a query if that needs no reorganising, and otherwise returns false and leaves the sink untouched. */
    boolean selectIfSettled(Sink sink);

    /** Returns the columns with keys from {@code low} to {@code high}, ascending and disjoint. */
    Collection<? extends Column> columns(long low, long high);

    /** Starts from what another index of the same rows had learnt, and takes over its arrays. */
    void restore(IndexImage image);

    /** Returns whether a query has its range's updates merged, rather than its answer corrected for them. */
    default boolean mergesFor(Sink sink) {
        return !columns(sink.low(), sink.high()).isEmpty();
    }

    /** Merges the range's updates into the columns. Updates to keys that are only in the source stay pending. */
    default void merge(PendingUpdates pending, long low, long high) {
        for (Column column : columns(low, high)) {
            column.merge(pending, low, high);
        }
    }

    /** Returns the bytes that it holds, at a cost that does not grow with the number of queries. */
    default long bytes() {
        long bytes = 0;
        for (Column column : columns(Long.MIN_VALUE, Long.MAX_VALUE)) {
            bytes += column.bytes();
        }
        return bytes;
    }

    /** Returns the number of pieces, if it has any, in which it looks for the keys that are in none of its columns. */
    default int otherPieces() {
        return 0;
    }

    /** Returns whether it has found the source so well ordered that it needs no columns. */
    default boolean readsInPlace() {
        return false;
    }
}
